"""A pane's outline, of straight edges and true arcs, and its measures. y runs upwards."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from cladcheck.messages import Message
from cladcheck.standards.arrays import Floats

Point = tuple[float, float]
_DRAWN_STEP_RAD = math.pi / 48


@dataclass(frozen=True)
class Edge:
    start: Point
    end: Point
    turn_rad: float = 0.0  # an arc's; 0 when straight
    name: str = ""  # bottom, right, top or left; in a WKT polygon its number as written, from 1

    @cached_property
    def length(self) -> float:
        half = self.turn_rad / 2
        return math.dist(self.start, self.end) * (half / math.sin(half) if half else 1)

    @property
    def curvature(self) -> float:
        return self.turn_rad / self.length

    def heading_rad(self, part: Any) -> Any:
        """The direction of travel, `part` of the way along: a number, or an array of them."""
        return math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0]) + self.turn_rad * (part - 0.5)

    def at(self, parts: Floats) -> Floats:
        if not self.turn_rad:
            return np.outer(1 - parts, self.start) + np.outer(parts, self.end)
        chords = 2 * np.sin(self.turn_rad * parts / 2) / self.curvature
        return self.start + chords[:, None] * direction(self.heading_rad(parts / 2))

    def points(self) -> Floats:
        """From start to end, close enough to draw."""
        return self.at(np.linspace(0, 1, max(1, round(self.turn_rad / _DRAWN_STEP_RAD)) + 1))


@dataclass(frozen=True)
class Outline:
    """Edges run anticlockwise. In mm, with the corner of the upright box around it at (0, 0)."""

    edges: tuple[Edge, ...]
    holes: tuple[tuple[Point, ...], ...] = ()
    out_of_scope: Message | None = None  # a re-entrant corner or a hole: measured and drawn, but not solved

    @cached_property
    def points(self) -> Floats:
        """Once round, without repeating the first."""
        return np.concatenate([edge.points()[:-1] for edge in self.edges])

    @property
    def size_mm(self) -> Point:
        """The width and height of the upright box around it."""
        width, height = np.ptp(self.points, axis=0)
        return float(width), float(height)

    @property
    def area_mm2(self) -> float:
        arcs = sum((e.turn_rad - math.sin(e.turn_rad)) / (2 * e.curvature**2) for e in self.edges if e.turn_rad)
        holes = sum(abs(signed_area(np.array(hole))) for hole in self.holes)
        return signed_area(np.array([edge.start for edge in self.edges])) + arcs - holes

    @cached_property
    def enclosing_rectangle_mm(self) -> Point:
        """The sides of the rectangle of least area: first the more nearly level one. A tie goes to the upright."""
        corners = np.array([edge.start for edge in self.edges])
        # One side lies along the convex hull, which may bridge any two corners of a re-entrant outline.
        spans = corners[:, None] - corners if self.out_of_scope else corners - np.roll(corners, 1, axis=0)
        angles = np.append(0, (np.arctan2(spans[..., 1], spans[..., 0]) + np.pi / 4) % (np.pi / 2) - np.pi / 4)
        along, across = (np.ptp(self.points @ direction(angles + turn).T, axis=0) for turn in (0, np.pi / 2))
        areas = along * across
        best = np.argmax(areas <= areas.min() * (1 + 1e-9))
        return round(float(along[best]), 9), round(float(across[best]), 9)

    @property
    def is_rectangle(self) -> bool:
        """Whether it fills its upright box, so that the tables apply."""
        return math.isclose(self.area_mm2, math.prod(self.size_mm), rel_tol=1e-9)

    @cached_property
    def turns_rad(self) -> Floats:
        """The change of direction where each edge starts: π less the corner's angle."""
        leaving, arriving = (np.array([edge.heading_rad(part) for edge in self.edges]) for part in (0, 1))
        return (leaving - np.roll(arriving, 1) + np.pi / 2) % (2 * np.pi) - np.pi / 2

    @cached_property
    def sides(self) -> tuple[Floats, Floats]:
        """Inward normals and offsets: a convex outline holds the points where `point @ normal >= offset`."""
        spans = np.roll(self.points, -1, axis=0) - self.points
        normals = direction(np.arctan2(spans[:, 1], spans[:, 0]) + np.pi / 2)
        return normals, (normals * self.points).sum(axis=1)

    def depth(self, points: Floats) -> Floats:
        """How far inside a convex outline each point lies; negative outside."""
        normals, offsets = self.sides
        return (points @ normals.T - offsets).min(axis=-1)

    def in_units_of(self, length: float) -> "Outline":
        """Rounded and unnamed, so that similar outlines are equal."""
        return Outline(
            tuple(replace(e, start=shrunk(e.start, length), end=shrunk(e.end, length), name="") for e in self.edges)
        )


def shrunk(point: Point, length: float) -> Point:
    return round(point[0] / length, 11), round(point[1] / length, 11)


def direction(angle_rad: Floats | float) -> Floats:
    return np.stack([np.cos(angle_rad), np.sin(angle_rad)], axis=-1)


def signed_area(points: Floats) -> float:
    """Positive for an anticlockwise polygon."""
    x, y = points.T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
