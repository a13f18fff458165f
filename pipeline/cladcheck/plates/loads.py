"""Loads across a plate, in N and mm. Each gives the pressure q that its β and α refer to, for a length L."""

from dataclasses import dataclass

import numpy as np

from cladcheck.plates.outline import Outline, Point, direction, shrunk
from cladcheck.standards.arrays import Floats

WATER_N_MM3 = 9.80665e-6


@dataclass(frozen=True)
class Uniform:
    pressure_mpa: float = 1.0

    def reference_mpa(self, length_mm: float) -> float:
        return abs(self.pressure_mpa)

    def in_units_of(self, length_mm: float, pressure_mpa: float) -> "Uniform":
        return Uniform(_ratio(self.pressure_mpa, pressure_mpa))


@dataclass(frozen=True)
class Line:
    """Along the top edge, for each mm of its length. q is the load ÷ L."""

    load_n_mm: float = 1.0

    def reference_mpa(self, length_mm: float) -> float:
        return abs(self.load_n_mm) / length_mm

    def in_units_of(self, length_mm: float, pressure_mpa: float) -> "Line":
        return Line(_ratio(self.load_n_mm, pressure_mpa * length_mm))


@dataclass(frozen=True)
class Patch:
    """On a square, at the worst place unless its centre is stated. q is the force ÷ L²."""

    force_n: float = 1.0
    side_mm: float = 100.0
    centre_mm: Point | None = None
    angle_rad: float = 0.0

    def reference_mpa(self, length_mm: float) -> float:
        return abs(self.force_n) / length_mm**2

    def in_units_of(self, length_mm: float, pressure_mpa: float) -> "Patch":
        centre = shrunk(self.centre_mm, length_mm) if self.centre_mm else None
        force = _ratio(self.force_n, pressure_mpa * length_mm**2)
        return Patch(force, _ratio(self.side_mm, length_mm), centre, self.angle_rad)

    def corners(self) -> Floats:
        return self.spread(np.array([-0.5, 0.5])).reshape(4, 2)[[0, 1, 3, 2]]

    def spread(self, parts: Floats) -> Floats:
        """A grid of points on the square, at `parts` of its side from its centre."""
        along, across = direction(self.angle_rad + np.array([0, np.pi / 2]))
        return np.array(self.centre_mm) + self.side_mm * (parts[:, None, None] * along + parts[:, None] * across)


@dataclass(frozen=True)
class Water:
    """Its surface stands `depth_mm` above the outline's lowest point, where the pressure is q."""

    depth_mm: float
    weight_n_mm3: float = WATER_N_MM3

    def reference_mpa(self, length_mm: float) -> float:
        return abs(self.weight_n_mm3) * self.depth_mm

    def in_units_of(self, length_mm: float, pressure_mpa: float) -> "Water":
        return Water(_ratio(self.depth_mm, length_mm), _ratio(self.weight_n_mm3 * length_mm, pressure_mpa))


Load = Uniform | Line | Patch | Water


def top_edges(outline: Outline) -> list[int]:
    """Those that face upwards and slope by 60° or less; failing any, the least steep."""
    upward = np.array([-np.cos(edge.heading_rad(0.5)) for edge in outline.edges])
    return np.flatnonzero(upward >= min(0.5, upward.max()) - 1e-6).tolist()


def _ratio(value: float, unit: float) -> float:
    """Rounded, so that similar loads are equal."""
    return float(f"{value / unit:.11g}")
