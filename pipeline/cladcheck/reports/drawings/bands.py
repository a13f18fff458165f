"""The bands of ratio that drawings tell apart, by hatching as well as by colour."""

from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from cladcheck.messages import Language, Message
from cladcheck.reports.drawings.canvas import ALARM, GREY, Canvas, element, text_mm
from cladcheck.standards.arrays import Integers, Values


@dataclass(frozen=True)
class Band:
    name: str
    colour: str
    hatch: str = ""  # a path in a square tile
    tile_mm: float = 1.0


_UPPER_RATIOS = (0.6, 0.8, 0.9)
# From best to worst: where rows share a place, the later band shows.
BANDS = (
    Band("low", "#f4f8fb"),
    Band("moderate", "#d3e5f3", "M0.55 0.7L0.85 0.7", 1.4),
    Band("high", "#fdf0bf", "M0 1.4L1.4 0", 1.4),
    Band("near", "#fbd08e", "M0 0L0.9 0.9", 0.9),
    Band("unchecked", "#a98ad4", "M0 0.35L0.7 0.35M0.35 0L0.35 0.7", 0.7),
    Band("failing", ALARM),
)
UNCHECKED, FAILING = len(BANDS) - 2, len(BANDS) - 1


def band_numbers(ratios: Values, statuses: Values) -> Integers:
    """The status decides, so that no row looks passed for want of a ratio."""
    passing = np.searchsorted(_UPPER_RATIOS, np.asarray(ratios))
    return np.select([np.asarray(statuses == "OK"), np.asarray(statuses == "NG")], [passing, FAILING], UNCHECKED)


def banded_canvas(width_mm: float, height_mm: float) -> Canvas:
    canvas = Canvas(width_mm, height_mm)
    patterns = (
        element(
            "pattern",
            element("path", d=band.hatch, fill="none", stroke="#333", stroke_width=0.12),
            id=band.name,
            width=band.tile_mm,
            height=band.tile_mm,
            patternUnits="userSpaceOnUse",
        )
        for band in BANDS
        if band.hatch
    )
    canvas.add("defs", Markup("").join(patterns))
    return canvas


def rectangle(x: float, y: float, width: float, height: float) -> str:
    return f"M{x:.2f} {y:.2f}h{width:.2f}v{height:.2f}h{-width:.2f}z"


def fill_band(canvas: Canvas, number: int, outline: str) -> None:
    band = BANDS[number]
    canvas.add("path", d=outline, fill=band.colour, stroke=GREY, stroke_width=0.08)
    if band.hatch:
        canvas.add("path", d=outline, fill=f"url(#{band.name})")


def band_legend(language: Language) -> Markup:
    labels = [Message(f"book.band_{band.name}").text(language) for band in BANDS]
    canvas, x = banded_canvas(sum(text_mm(label) + 11 for label in labels), 5), 0.5
    for number, label in enumerate(labels):
        fill_band(canvas, number, rectangle(x, 0.6, 6, 3.8))
        canvas.text(x + 7, 2.5, label)
        x += text_mm(label) + 11
    return canvas.svg()
