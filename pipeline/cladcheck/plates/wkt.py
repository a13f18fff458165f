"""Reads an outline from a WKT polygon."""

import re

import numpy as np

from cladcheck.messages import Message, UnreadableValue
from cladcheck.plates.outline import Edge, Outline, Point, signed_area
from cladcheck.plates.shapes import require_sizes
from cladcheck.standards.arrays import Floats

MOST_POINTS = 200
# Coordinates rounded to whole millimetres overshoot a size, or dent a curve, by up to this.
ROUNDING_MM = 1.5
# GEOS also reads hexadecimal, NaN and a third coordinate, none of which is an outline in mm.
_NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d{1,2})?"
_RING = rf"\(\s*{_NUMBER}\s+{_NUMBER}\s*(?:,\s*{_NUMBER}\s+{_NUMBER}\s*)*\)"
_POLYGON = re.compile(rf"\s*POLYGON\s*\(\s*{_RING}\s*(?:,\s*{_RING}\s*)*\)\s*", re.IGNORECASE | re.ASCII)


def polygon(text: str, width_mm: float, height_mm: float) -> Outline:
    """Edge "1" runs from the first point written to the second. An impossible outline raises UnreadableValue."""
    import shapely

    require_sizes(width_mm, height_mm)
    shape = shapely.from_wkt(text, on_invalid="ignore") if _POLYGON.fullmatch(text) else None
    if shape is None:
        raise UnreadableValue(Message("plates.not_a_polygon"))
    rings = [np.array(ring.coords)[:-1] for ring in (shape.exterior, *shape.interiors)]
    if (count := sum(map(len, rings))) > MOST_POINTS:
        raise UnreadableValue(Message("plates.too_many_points", count=count, most=MOST_POINTS))
    if not shape.is_valid:
        raise UnreadableValue(Message("plates.crosses_itself"))
    points, origin = rings[0], rings[0].min(axis=0)
    _require_stated_size(np.ptp(points, axis=0), width_mm, height_mm)

    hull, corners = shape.convex_hull.exterior, shapely.points(points)
    dents_mm = shapely.distance(hull, corners)
    out_of_scope = None
    if len(rings) > 1:
        out_of_scope = Message("plates.hole")
    elif dents_mm.max() > ROUNDING_MM:
        out_of_scope = Message("plates.re_entrant", point=int(dents_mm.argmax()) + 1)
    else:
        on_hull = shapely.get_coordinates(hull.interpolate(hull.project(corners)))
        points = np.where(dents_mm[:, None] > 0, on_hull, points)
    outline = Outline(_edges(points - origin), tuple(_tuples(ring - origin) for ring in rings[1:]), out_of_scope)
    if out_of_scope is None and not np.all((outline.turns_rad > -1e-6) & (outline.turns_rad < np.pi - 1e-9)):
        # A dent that doubles back can't be pressed out.
        return Outline(_edges(rings[0] - origin), (), Message("plates.re_entrant", point=int(dents_mm.argmax()) + 1))
    return outline


def _require_stated_size(size_mm: Floats, width_mm: float, height_mm: float) -> None:
    stated_mm = np.array([width_mm, height_mm])
    sizes = {"found": "{:g} × {:g}".format(*size_mm), "stated": f"{width_mm:g} × {height_mm:g}"}
    if np.any(size_mm > stated_mm + ROUNDING_MM):
        raise UnreadableValue(Message("plates.outside_size", **sizes))
    # An outline in metres or centimetres would pass as a tiny pane.
    if np.all(size_mm < stated_mm / 2):
        raise UnreadableValue(Message("plates.far_smaller", **sizes))


def _edges(points: Floats) -> tuple[Edge, ...]:
    corners = _tuples(points)
    sides = list(enumerate(zip(corners, (*corners[1:], corners[0]), strict=True), 1))
    if signed_area(points) < 0:
        sides = [(number, (end, start)) for number, (start, end) in reversed(sides)]
    return tuple(Edge(start, end, 0.0, str(number)) for number, (start, end) in sides if start != end)


def _tuples(points: Floats) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in points.tolist())
