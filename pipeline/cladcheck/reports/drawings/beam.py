"""The member on a worked sheet: the area that it carries, and its moment and deflection under the wind."""

import numpy as np
from markupsafe import Markup

from cladcheck.checks.checked import Record
from cladcheck.checks.members.actions import UnderWind
from cladcheck.reports.drawings.canvas import ACCENT, GLASS, GREY, Canvas, Point
from cladcheck.reports.rounding import exact_text, number_text
from cladcheck.standards.arrays import Floats

_WIDTH_MM, _HEIGHT_MM, _SMALL_MM = 72, 33, 2.1
_TINT = "#b5cde3"
_BEAM_FROM_MM, _BEAM_TO_MM, _DEPTH_MM = 42, 70, 4.5
_ALONG = np.linspace(0, 1, 41)


def member_sketch(part: Record, wind: UnderWind) -> Markup:
    canvas = Canvas(_WIDTH_MM, _HEIGHT_MM)
    bays_mm = part["left_mm"], part["right_mm"]
    ramps_mm = float(wind.left_ramp_mm), float(wind.right_ramp_mm)
    from_end_mm = np.minimum(_ALONG, 1 - _ALONG) * part["span_mm"]
    widths_mm = [
        np.minimum(from_end_mm, ramp_mm) if part["is_trapezoid"] else np.full(len(_ALONG), bay_mm / 2)
        for bay_mm, ramp_mm in zip(bays_mm, ramps_mm, strict=True)
    ]
    _bays(canvas, part, widths_mm)
    load = widths_mm[0] + widths_mm[1]
    moment = _bent_by(load)
    _diagram(canvas, 8, -load, f"R = {number_text(float(wind.reaction_n), 0, 'up')} N", _TINT)
    _diagram(canvas, 13.5, moment, f"M = {number_text(float(wind.wind_moment_n_mm) / 1000, 1, 'up')} N·m", GLASS)
    _diagram(canvas, 24, _bent_by(moment), f"δ = {number_text(float(wind.deflection_mm), 2, 'up')} mm", "none")
    return canvas.svg()


def _bays(canvas: Canvas, part: Record, widths_mm: list[Floats]) -> None:
    """As seen from outside: a mullion upright, and a transom level with its first bay above it."""
    span_mm, first_mm, second_mm, is_level = part["span_mm"], part["left_mm"], part["right_mm"], part["is_transom"]
    room = (27, 24) if is_level else (24, 27)
    scale = min(room[0] / span_mm, room[1] / (first_mm + second_mm))
    # Neither side is drawn too small for its dimension.
    length, across = max(span_mm * scale, 12), max(scale, 16 / (first_mm + second_mm))
    first, second = first_mm * across, second_mm * across

    def at(along: float, aside: float) -> Point:
        return (8 + along, 2 + first + aside) if is_level else (8 + first + aside, 2 + along)

    for widths, sign, bay, bay_mm in zip(widths_mm, (-1, 1), (first, second), (first_mm, second_mm), strict=True):
        if bay_mm:
            corners = at(0, 0), at(0, sign * bay), at(length, sign * bay), at(length, 0)
            canvas.polygon(*corners, fill="#fafafa", stroke=GREY, stroke_width=0.18)
            edge = map(at, _ALONG * length, sign * widths * across)
            canvas.polygon(at(0, 0), *edge, at(length, 0), fill=_TINT, stroke=ACCENT, stroke_width=0.13)
            out = -3 if is_level else length + 3
            canvas.dimension(at(out, 0), at(out, sign * bay), exact_text(bay_mm), -1 if is_level else 1)
    canvas.line(at(0, 0), at(length, 0), width=0.7)
    out = second + 3 if is_level else -first - 3
    canvas.dimension(at(0, out), at(length, out), exact_text(span_mm), 1 if is_level else -1)


def _bent_by(load: Floats) -> Floats:
    """The shape of a simple beam's moment under a load; and so of its deflection, under that moment."""
    here, there = _ALONG[:, None], _ALONG[None, :]
    return (np.minimum(here, there) * (1 - np.maximum(here, there))) @ load


def _diagram(canvas: Canvas, y: float, shape: Floats, label: str, fill: str) -> None:
    """The label lies beyond the curve's peak."""
    xs, offsets = _BEAM_FROM_MM + _ALONG * (_BEAM_TO_MM - _BEAM_FROM_MM), shape / np.abs(shape).max() * _DEPTH_MM
    ends = (_BEAM_FROM_MM, y), (_BEAM_TO_MM, y)
    canvas.polygon(ends[0], *zip(xs, y + offsets, strict=True), ends[1], fill=fill, stroke=ACCENT, stroke_width=0.2)
    canvas.line(*ends, width=0.35)
    for x, _ in ends:
        canvas.polygon((x, y), (x - 0.8, y + 1.3), (x + 0.8, y + 1.3), fill=GREY)
    canvas.text(xs.mean(), y + np.sign(shape.sum()) * (_DEPTH_MM + 1.8), label, 0.5, _SMALL_MM)
