"""The outlines that a schedule names. An impossible one raises UnreadableValue."""

import math

from cladcheck.messages import Message, UnreadableValue
from cladcheck.plates.outline import Edge, Outline, Point

SIDES = ("bottom", "right", "top", "left")


def rectangle(width_mm: float, height_mm: float) -> Outline:
    return raked(width_mm, height_mm, height_mm)


def circle(diameter_mm: float) -> Outline:
    """Its two halves are `bottom` and `top`."""
    require_sizes(diameter_mm)
    left, right = (0.0, diameter_mm / 2), (diameter_mm, diameter_mm / 2)
    return Outline((Edge(left, right, math.pi, "bottom"), Edge(right, left, math.pi, "top")))


def triangle(width_mm: float, height_mm: float, apex_mm: float) -> Outline:
    """On its base, with the apex `apex_mm` from the left."""
    require_sizes(width_mm, height_mm)
    if not 0 <= apex_mm <= width_mm:
        raise UnreadableValue(Message("plates.apex_outside", apex=apex_mm, width=width_mm))
    return _through((0, 0), (width_mm, 0), (apex_mm, height_mm), (apex_mm, height_mm))


def raked(width_mm: float, height_mm: float, height2_mm: float) -> Outline:
    """A trapezoid with upright sides: `height_mm` at the left and `height2_mm` at the right."""
    require_sizes(width_mm, height_mm, height2_mm or height_mm)
    return _through((0, 0), (width_mm, 0), (width_mm, height2_mm), (0, height_mm))


def tapered(width_mm: float, height_mm: float, width2_mm: float) -> Outline:
    """A symmetric trapezoid: `width_mm` at the bottom and `width2_mm` at the top."""
    require_sizes(width_mm, height_mm, width2_mm or width_mm)
    middle, foot, head = max(width_mm, width2_mm) / 2, width_mm / 2, width2_mm / 2
    return _through((middle - foot, 0), (middle + foot, 0), (middle + head, height_mm), (middle - head, height_mm))


def arch(width_mm: float, height_mm: float) -> Outline:
    """A semicircular head, within `height_mm`."""
    require_sizes(width_mm, height_mm)
    side_mm = height_mm - width_mm / 2
    if side_mm < 0:
        raise UnreadableValue(Message("plates.arch_too_low", height=height_mm, least=width_mm / 2))
    return _through((0, 0), (width_mm, 0), (width_mm, side_mm), (0, side_mm), top_turn_rad=math.pi)


def require_sizes(*sizes_mm: float) -> None:
    for size_mm in sizes_mm:
        if not 0 < size_mm < math.inf:
            raise UnreadableValue(Message("plates.bad_size", size=size_mm))


def _through(*corners: Point, top_turn_rad: float = 0.0) -> Outline:
    """Four corners from the bottom left. A side of no length is left out."""
    sides = zip(corners, (*corners[1:], corners[0]), (0.0, 0.0, top_turn_rad, 0.0), SIDES, strict=True)
    return Outline(tuple(Edge(start, end, turn, name) for start, end, turn, name in sides if start != end))
