"""Finds where a patch load does most harm, by trying places on one even mesh."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from cladcheck.plates.forces import forces, patch_forces
from cladcheck.plates.loads import Load, Patch
from cladcheck.plates.outline import Outline, direction
from cladcheck.plates.peaks import Reader
from cladcheck.plates.similarity import UnitPlate
from cladcheck.plates.sizing import Sizing, sizing
from cladcheck.plates.supports import Plate
from cladcheck.standards.arrays import Floats

_MOST_CELLS = 500
_GRID_PLACES = 36
_COMPASS = direction(np.arange(8) * np.pi / 4)
# A place that looks this near to the worst is solved too, since an even mesh blunts some peaks more than others.
_RIVAL = 0.85


def search_sizing(unit: UnitPlate, loads: tuple[Load, ...], patch: Patch) -> Sizing:
    coarse = sizing(unit, loads, 0)
    size = max(0.6 * patch.side_mm, math.sqrt(unit.plate.outline.area_mm2 / _MOST_CELLS))
    return replace(coarse, largest=min(size, coarse.largest / 2))


def worst_places(reader: Reader, others: tuple[Load, ...], patch: Patch, spring: float | None) -> list[Patch]:
    """The candidates for the greatest stress and, on rigid supports, deflection and reaction."""
    model = reader.model
    solve, standing, outline = model.solver(spring), forces(model, others), model.plate.outline

    @cache
    def effects(placed: Patch) -> tuple[float, float, float]:
        load = standing + patch_forces(model, placed, cells=3)
        solution = solve(load)
        values = model.elements.on_reference(solution)
        reaction = np.abs(model.reactions(load, solution)).max() if model.plate.fixings else 0.0
        return reader.stress(values, spring is None)[0], reader.deflection(values), float(reaction)

    step = math.sqrt(outline.area_mm2 / _GRID_PLACES)
    families = _starts(model.plate, patch, step)
    found = []
    for effect in range(1 if spring else 3 if model.plate.fixings else 2):

        def harm(placed: Patch, effect: int = effect) -> float:
            return effects(placed)[effect]

        starts = sorted((max(family, key=harm) for family in families), key=harm, reverse=True)
        rivals = [start for start in starts[: 1 if effect else 4] if harm(start) >= _RIVAL * harm(starts[0])]
        found += [_climbed(outline, start, step, harm) for start in rivals]
    return list(dict.fromkeys(found))


def _starts(plate: Plate, patch: Patch, step: float) -> list[list[Patch]]:
    """Places in families: over the face, flush with each free edge, and beside the obtuse corners and the fixings."""
    outline = plate.outline
    lines = (np.linspace(0, size, 2 * math.ceil(size / min(step, 0.5) / 2) + 1)[1:-1] for size in outline.size_mm)
    grid = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2)
    face = np.concatenate([[outline.points.mean(axis=0)], grid[outline.depth(grid) > 0]])
    families = [[_fitted(outline, patch, centre) for centre in face]]
    for edge, support in zip(outline.edges, plate.supports, strict=True):
        if support != "simple":
            parts = np.linspace(0, 1, 2 * math.ceil(edge.length / step) + 1)
            flush = (replace(patch, angle_rad=float(edge.heading_rad(part)) % (np.pi / 2)) for part in parts)
            families.append([_fitted(outline, p, centre) for p, centre in zip(flush, edge.at(parts), strict=True)])
    spots = plate.singular_points
    if len(spots):
        families.append([_fitted(outline, patch, spot) for spot in spots[:: math.ceil(len(spots) / 16)]])
    return families


def _climbed(outline: Outline, patch: Patch, step: float, harm: Callable[[Patch], float]) -> Patch:
    for reach in step * np.array([0.5, 0.5, 0.25, 0.12, 0.06]):
        around = (_fitted(outline, patch, centre) for centre in np.array(patch.centre_mm) + reach * _COMPASS)
        patch = max((patch, *around), key=harm)
    return patch


def _fitted(outline: Outline, patch: Patch, centre: Floats) -> Patch:
    """Pushed in from the edges until the square is on the plate, or where it can't be, until its centre is."""
    normals, offsets = outline.sides
    axes = direction(patch.angle_rad + np.array([0, np.pi / 2]))
    for margins in (np.abs(normals @ axes.T).sum(axis=1) * patch.side_mm / 2, 0.0):
        moved = centre
        for _ in range(60):
            gaps = normals @ moved - offsets - margins
            if gaps.min() > -1e-4 * patch.side_mm:
                return replace(patch, centre_mm=(round(float(moved[0]), 7), round(float(moved[1]), 7)))
            moved = moved - gaps.min() * normals[gaps.argmin()]
    x, y = outline.points.mean(axis=0).tolist()
    return replace(patch, centre_mm=(x, y))
