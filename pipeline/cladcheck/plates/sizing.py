"""How large the elements may be, place by place. Each level is finer everywhere than the one before."""

from dataclasses import dataclass

import numpy as np

from cladcheck.plates.corners import chord_bedding
from cladcheck.plates.loads import Load, Patch, Water
from cladcheck.plates.outline import Point
from cladcheck.plates.similarity import UnitPlate
from cladcheck.plates.supports import STRAIGHT_RAD
from cladcheck.standards.arrays import Floats

_COARSEST = 0.36
_STEP = 1.5
_AT_CLAMP = 0.002


@dataclass(frozen=True)
class Sizing:
    largest: float
    growth: float  # of the size, with distance from a spot
    arc_step_rad: float
    spots: tuple[tuple[float, float, float, float], ...]  # x, y, a radius, and the size within it
    shallows: tuple[Point, ...]  # a height, and the size below it

    def at(self, points: Floats) -> Floats:
        x, y, radius, size = np.array(self.spots).T
        away = np.maximum(np.hypot(points[:, :1] - x, points[:, 1:] - y) - radius, 0)
        sizes = np.minimum((size + self.growth * away).min(axis=1), self.largest)
        for height, size in self.shallows:
            sizes = np.minimum(sizes, size + self.growth * np.maximum(points[:, 1] - height, 0))
        return sizes


def sizing(unit: UnitPlate, loads: tuple[Load, ...], level: int) -> Sizing:
    fineness = _STEP**-level
    spots = [(x, y, 0.0, size) for (x, y), size in zip(unit.plate.corners, _corner_sizes(unit, fineness), strict=True)]
    for fixing in unit.plate.fixings:
        room = float(unit.plate.outline.depth(np.array(fixing)))
        spots.append((*fixing, 0.0, min(unit.clear / 3, 0.05, room) * fineness))
    shallows = []
    for load in loads:
        if isinstance(load, Patch) and load.centre_mm:
            spots.append((*load.centre_mm, 0.6 * load.side_mm, 0.55 * load.side_mm * fineness))
        elif isinstance(load, Water) and load.depth_mm < 2 * _COARSEST:
            shallows.append((load.depth_mm, load.depth_mm / 2 * fineness))
    return Sizing(_COARSEST * fineness, 0.9 * fineness**0.75, 0.3 * fineness, tuple(spots), tuple(shallows))


def _corner_sizes(unit: UnitPlate, fineness: float) -> Floats:
    plate, turns = unit.plate, unit.plate.outline.turns_rad
    lengths = np.array([edge.length for edge in plate.outline.edges])
    shorter = np.minimum(lengths, np.roll(lengths, 1))
    sizes = np.minimum(1.2 * shorter, 0.6 * _COARSEST * fineness)
    is_held = plate.corners_with("simple") | plate.corners_with("clamped")
    if unit.clear:  # springs spread a corner's force over some tens of millimetres
        sizes = np.where(is_held, np.minimum(sizes, 0.7 * unit.clear * fineness), sizes)
    curvatures = np.array([edge.curvature for edge in plate.outline.edges])
    is_joint = (turns <= STRAIGHT_RAD) & ~np.isclose(curvatures, np.roll(curvatures, 1))
    sizes = np.where(is_joint, np.minimum(sizes, 0.06 * fineness), sizes)
    # Where a clamp meets a free edge, the moment can peak within millimetres of the corner.
    sizes = np.where(plate.corners_with("clamped"), np.minimum(sizes, _AT_CLAMP * fineness**2), sizes)
    is_rigid = chord_bedding(plate) == 0
    # The blunter the corner, the stronger its singularity.
    depths = np.interp(np.degrees(turns), (10, 25, 50, 70, 90), (0.008, 0.002, 0.004, 0.03, 0.12)) * fineness**2
    graded = np.minimum(sizes, depths * np.minimum(2 * shorter, 1))
    on_curve = np.minimum(sizes, np.maximum(1.6 * shorter, 0.15) * fineness)
    return np.where(plate.is_obtuse, np.where(is_rigid & np.roll(is_rigid, 1), graded, on_curve), sizes)
