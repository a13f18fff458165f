"""A building's plan, with the corner bands of its walls."""

import math

from markupsafe import Markup

from cladcheck.messages import Language, Message
from cladcheck.reports.drawings.canvas import Canvas
from cladcheck.reports.rounding import exact_text


def corner_plan(short_side_m: float, long_side_m: float, band_m: float, language: Language) -> Markup:
    """A long side that is unknown (NaN), or too long to draw to scale, is drawn broken."""
    known = not math.isnan(long_side_m)
    drawn_m = min(long_side_m, 2.5 * short_side_m) if known else 1.5 * short_side_m
    mm_per_m = min(52 / drawn_m, 40 / short_side_m)
    width, depth, band = drawn_m * mm_per_m, short_side_m * mm_per_m, band_m * mm_per_m
    canvas = Canvas(74, depth + 29)
    left, top = (74 - width) / 2, 9.0
    right, bottom = left + width, top + depth
    canvas.box(left, top, width, depth, "#f4f8fb")
    for x, inward_x in ((left, band), (right, -band)):
        for y, inward_y in ((top, band), (bottom, -band)):
            canvas.line((x + inward_x, y), (x, y), (x, y + inward_y), width=1.2)
    if drawn_m != long_side_m:
        for y in (top, bottom):
            canvas.box(36.3, y - 0.5, 1.4, 1, "#fff", "none")
            canvas.line((35.8, y + 1.5), (36.8, y - 1.5))
            canvas.line((37.2, y + 1.5), (38.2, y - 1.5))
    canvas.dimension((left, top - 3.5), (left + band, top - 3.5), f"{exact_text(band_m)} m")
    canvas.dimension((right + 4, top), (right + 4, top + band), f"{exact_text(band_m)} m", 1)
    canvas.dimension((left - 4, top), (left - 4, bottom), f"B = {exact_text(short_side_m)} m")
    if known:
        canvas.dimension((left, bottom + 4), (right, bottom + 4), f"{exact_text(long_side_m)} m", 1)
    for y, weight, zone in ((bottom + 12, 1.2, "corner"), (bottom + 16.2, 0.18, "general")):
        canvas.line((left, y), (left + 7, y), width=weight)
        canvas.text(left + 9, y, Message(f"terms.{zone}").text(language))
    return canvas.svg()
