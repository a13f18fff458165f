"""Triangles over a convex outline: points spaced by a Sizing, joined by Delaunay's rule."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import Delaunay, QhullError
from skfem import MeshTri

from cladcheck.plates.outline import Outline
from cladcheck.plates.sizing import Sizing
from cladcheck.plates.supports import Plate
from cladcheck.standards.arrays import Floats, Integers

_MOST_POINTS = 6000
_QUARTERS = np.array([(-1, -1), (1, -1), (-1, 1), (1, 1)]) / 4


class NoMesh(Exception):
    """The outline needs too many elements, or they did not fit together."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """The first points run round the rim, and the fixings come next. Rim side i joins points i and i + 1."""

    triangles: MeshTri
    rim_edges: Integers  # the outline's edge that each rim side lies on
    rim_parts: Floats  # how far along that edge it starts
    rim_facets: Integers  # its number among the triangles' facets


def mesh(plate: Plate, sizing: Sizing) -> Mesh:
    rim, edges, parts = _rim_points(plate.outline, sizing)
    fixings, inner = np.reshape(plate.fixings, (-1, 2)), _inner_points(plate.outline, sizing)
    for fixing in fixings:
        inner = inner[np.hypot(*(inner - fixing).T) > 0.6 * sizing.at(inner)]
    points = np.concatenate([rim, fixings, inner])
    try:
        cells = Delaunay(points - points.mean(axis=0)).simplices
    except QhullError as error:
        raise NoMesh from error
    # Rounding leaves flat triangles along straight edges.
    a, b = (points[cells[:, corner]] - points[cells[:, 0]] for corner in (1, 2))
    areas = np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])
    cells = cells[areas > 1e-9 * np.sqrt((a * a + b * b).sum(axis=1))]
    triangles = MeshTri(np.ascontiguousarray(points.T), np.ascontiguousarray(cells.T))
    facets = triangles.boundary_facets()
    low, high = np.sort(triangles.facets[:, facets], axis=0)
    sides = np.where(high - low == 1, low, high)
    is_rim = (high < len(rim)) & np.isin(high - low, (1, len(rim) - 1))
    if len(facets) != len(rim) or not is_rim.all() or len(cells) != 2 * len(points) - len(rim) - 2:
        raise NoMesh
    return Mesh(triangles, edges, parts, facets[np.argsort(sides)])


def _rim_points(outline: Outline, sizing: Sizing) -> tuple[Floats, Integers, Floats]:
    """Each edge is cut evenly, and its pieces are halved until they are small enough."""
    cuts = []
    for edge in outline.edges:
        count = math.ceil(max(edge.length / sizing.largest, edge.turn_rad / sizing.arc_step_rad))
        if count > _MOST_POINTS:
            raise NoMesh
        parts = np.linspace(0, 1, count + 1)
        while True:
            middles = (parts[1:] + parts[:-1]) / 2
            is_long = np.diff(parts) * edge.length > 1.15 * sizing.at(edge.at(middles))
            if not is_long.any():
                break
            parts = np.sort(np.concatenate([parts, middles[is_long]]))
            if len(parts) > _MOST_POINTS:
                raise NoMesh
        cuts.append(parts[:-1])
    points = np.concatenate([edge.at(parts) for edge, parts in zip(outline.edges, cuts, strict=True)])
    return points, np.repeat(np.arange(len(cuts)), [len(parts) for parts in cuts]), np.concatenate(cuts)


def _inner_points(outline: Outline, sizing: Sizing) -> Floats:
    """The centres of a quadtree's cells, where they stand clear of the rim."""
    side, size = sizing.largest, np.array(outline.size_mm)
    counts = np.maximum(np.ceil(size / side) - 1, 1) + 2
    if counts.prod() > 100 * _MOST_POINTS:
        raise NoMesh
    lines = ((np.arange(count) - (count - 1) / 2) * side for count in counts)
    centres = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2) + size / 2
    found: list[Floats] = []
    while len(centres):
        depths = outline.depth(centres)
        centres, depths = centres[depths > -0.71 * side], depths[depths > -0.71 * side]
        if len(centres) + sum(map(len, found)) > _MOST_POINTS:
            raise NoMesh
        is_large = side > 1.3 * sizing.at(centres)
        found.append(centres[~is_large & (depths > 0.4 * side)])
        centres, side = (centres[is_large, None] + side * _QUARTERS).reshape(-1, 2), side / 2
    return np.concatenate(found)
