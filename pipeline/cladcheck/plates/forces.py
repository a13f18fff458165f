"""Loads as forces on a model's unknowns."""

import numpy as np
import shapely

from cladcheck.plates import argyris
from cladcheck.plates.loads import Line, Load, Patch, Uniform, Water, top_edges
from cladcheck.plates.model import Model
from cladcheck.standards.arrays import Floats

_GAUSS_SHAPES = argyris.shapes(argyris.GAUSS_PLACES)


def forces(model: Model, loads: tuple[Load, ...]) -> Floats:
    total = np.zeros(model.elements.unknown_count)
    for load in loads:
        if isinstance(load, Patch):
            total += patch_forces(model, load)
        elif isinstance(load, Line):
            top = [edge for edge in top_edges(model.plate.outline) if model.plate.supports[edge] == "free"]
            total += _along_rim(model, load.load_n_mm * model.rim.lengths * np.isin(model.rim.edges, top))
        else:
            total += _pressure_forces(model, load)
    return total


def patch_forces(model: Model, patch: Patch, cells: int = 8) -> Floats:
    """What overhangs the plate is carried by the rest of the square, so that no force is lost."""
    corners = patch.corners()
    if model.plate.outline.depth(corners).min() > -1e-3 * patch.side_mm:
        parts = ((np.arange(cells)[:, None] + 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)) / cells - 0.5).ravel()
        points, weights = patch.spread(parts).reshape(-1, 2), np.ones(len(parts) ** 2)
    else:
        points, weights = _on_overlap(model.plate.outline.points, corners, cells // 2)
    owners, places = model.elements.locate(points)
    return model.elements.vector(argyris.shapes(places) * (patch.force_n * weights / weights.sum())[:, None], owners)


def _on_overlap(first: Floats, second: Floats, cells: int) -> tuple[Floats, Floats]:
    """Gauss points and weights over what two convex polygons share, cut into `cells` pieces each way."""
    overlap = shapely.Polygon(first).intersection(shapely.Polygon(second))
    x, y = np.linspace(overlap.bounds[:2], overlap.bounds[2:], cells + 1).T
    pieces = shapely.intersection(overlap, shapely.box(x[:-1, None], y[:-1], x[1:, None], y[1:])).ravel()
    rings = [shapely.get_coordinates(piece) for piece in pieces if piece.area > 0]
    fans = np.array([(ring[0], *ring[n : n + 2]) for ring in rings for n in range(1, len(ring) - 2)])
    axes = fans[:, 1:] - fans[:, :1]
    weights = np.outer(np.abs(np.linalg.det(axes)), argyris.GAUSS_WEIGHTS)
    return (fans[:, :1] + argyris.GAUSS_PLACES @ axes).reshape(-1, 2), weights.ravel()


def _pressure_forces(model: Model, load: Uniform | Water) -> Floats:
    def pressure(points: Floats) -> Floats:
        if isinstance(load, Uniform):
            return np.full(points.shape[:-1], load.pressure_mpa)
        return load.weight_n_mm3 * np.maximum(load.depth_mm - points[..., 1], 0)

    elements = model.elements
    weights = pressure(elements.points_at(argyris.GAUSS_PLACES)) * np.outer(elements.jacobians, argyris.GAUSS_WEIGHTS)
    inside = elements.vector(weights @ _GAUSS_SHAPES, np.arange(elements.count))
    return inside + _along_rim(model, pressure(model.rim.points) * model.rim.areas)


def _along_rim(model: Model, weights: Floats) -> Floats:
    used = weights != 0
    return model.elements.vector(argyris.shapes(model.rim.places[used]) * weights[used, None], model.rim.elements[used])
