"""The bands of ratio that drawings tell apart, by hatching as well as by colour."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from cladcheck.messages import Language, Message
from cladcheck.reports.drawings.canvas import ALARM, GREY, Canvas, text_mm
from cladcheck.standards.arrays import Floats, Integers

Box = tuple[float, float, float, float]  # x, y, width and height


@dataclass(frozen=True)
class Ruling:
    """Parallel lines."""

    direction: tuple[int, int]
    pitch_mm: float
    dashes: str = "none"


@dataclass(frozen=True)
class Band:
    name: str
    colour: str
    hatch: tuple[Ruling, ...] = ()


_UPPER_RATIOS = (0.6, 0.8, 0.9)
# From best to worst: where rows share a place, the later band shows.
BANDS = (
    Band("low", "#f4f8fb"),
    Band("moderate", "#d3e5f3", (Ruling((1, 0), 1.4, "0 0.55 0.3 0.55"),)),
    Band("high", "#fdf0bf", (Ruling((1, -1), 1.0),)),
    Band("near", "#fbd08e", (Ruling((1, 1), 0.64),)),
    Band("unchecked", "#a98ad4", (Ruling((1, 0), 0.7), Ruling((0, 1), 0.7))),
    Band("failing", ALARM),
)
UNCHECKED, FAILING = len(BANDS) - 2, len(BANDS) - 1


def band_numbers(ratios: ArrayLike, statuses: ArrayLike) -> Integers:
    """The status decides, so that no row looks passed for want of a ratio."""
    passing = np.searchsorted(_UPPER_RATIOS, np.asarray(ratios))
    statuses = np.asarray(statuses)
    return np.where(statuses == "OK", passing, np.where(statuses == "NG", FAILING, UNCHECKED))


def fill_band(canvas: Canvas, number: int, boxes: Sequence[Box]) -> None:
    band = BANDS[number]
    outline = "".join(f"M{x:.2f} {y:.2f}h{width:.2f}v{height:.2f}h{-width:.2f}z" for x, y, width, height in boxes)
    canvas.add("path", d=outline, fill=band.colour, stroke=GREY, stroke_width=0.08)
    # Line by line: a browser prints an SVG pattern at 72 dpi, and drops a clip from the legend's second page on.
    for ruling in band.hatch:
        ends = _ruled(ruling, np.array(boxes)).tolist()
        if lines := "".join("M{:.2f} {:.2f} {:.2f} {:.2f}".format(*line) for line in ends):
            canvas.add("path", d=lines, fill="none", stroke="#333", stroke_width=0.12, stroke_dasharray=ruling.dashes)


def _ruled(ruling: Ruling, boxes: Floats) -> Floats:
    """x and y of both ends of each line in the boxes. Lines lie whole pitches from the origin, so neighbours' meet."""
    along = np.array(ruling.direction) / np.hypot(*ruling.direction)
    across = np.array([-along[1], along[0]])
    low, high = boxes[:, :2], boxes[:, :2] + boxes[:, 2:]
    reach = np.stack([low * across, high * across]) / ruling.pitch_mm
    first, last = np.floor(reach.min(0).sum(1)) + 1, np.ceil(reach.max(0).sum(1)) - 1
    box, nth = np.nonzero(np.arange((last - first).max() + 1) <= (last - first)[:, None])
    origins = ((first[box] + nth) * ruling.pitch_mm)[:, None] * across
    moving = along != 0
    at_edges = (np.stack([low[box], high[box]]) - origins)[..., moving] / along[moving]
    return np.hstack([origins + at[:, None] * along for at in (at_edges.min(0).max(1), at_edges.max(0).min(1))])


def band_legend(language: Language) -> Markup:
    labels = [Message(f"book.band_{band.name}").text(language) for band in BANDS]
    canvas, x = Canvas(sum(text_mm(label) + 11 for label in labels), 5), 0.5
    for number, label in enumerate(labels):
        fill_band(canvas, number, [(x, 0.6, 6, 3.8)])
        canvas.text(x + 7, 2.5, label)
        x += text_mm(label) + 11
    return canvas.svg()
