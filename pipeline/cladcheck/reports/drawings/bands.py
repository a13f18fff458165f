"""The bands of ratio that drawings tell apart, by hatching as well as by colour."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from cladcheck.messages import Language, Message
from cladcheck.reports.drawings.canvas import ALARM, GREY, Canvas, path_through, text_mm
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
    _hatch(canvas, band, partial(_ruled, boxes=np.array(boxes)))


def fill_outline(canvas: Canvas, number: int, rings: Sequence[Floats]) -> None:
    """A polygon, and then its holes."""
    path = "".join(path_through([(x, y) for x, y in ring.tolist()]) + "Z" for ring in rings)
    canvas.add("path", d=path, fill=BANDS[number].colour, fill_rule="evenodd", stroke=GREY, stroke_width=0.08)
    _hatch(canvas, BANDS[number], partial(_ruled_within, rings=rings))


def _hatch(canvas: Canvas, band: Band, ruled: Callable[[Ruling], Floats]) -> None:
    # Line by line: a browser prints an SVG pattern at 72 dpi, and drops a clip from the legend's second page on.
    for ruling in band.hatch:
        ends = ruled(ruling).tolist()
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


def _ruled_within(ruling: Ruling, rings: Sequence[Floats]) -> Floats:
    """The same lines, from each crossing of the outline to the next."""
    along = np.array(ruling.direction) / np.hypot(*ruling.direction)
    axes = np.array([along, [-along[1], along[0]]])
    start = np.concatenate(rings) @ axes.T
    end = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings]) @ axes.T
    levels = ruling.pitch_mm * np.arange(*np.ceil(np.sort(start[:, 1])[[0, -1]] / ruling.pitch_mm))
    line, side = np.nonzero((start[:, 1] <= levels[:, None]) != (end[:, 1] <= levels[:, None]))
    spans = (end - start)[side]
    crossings = start[side] + spans * ((levels[line] - start[side, 1]) / spans[:, 1])[:, None]
    return (crossings[np.lexsort((crossings[:, 0], line))] @ axes).reshape(-1, 4)


def band_legend(language: Language) -> Markup:
    labels = [Message(f"book.band_{band.name}").text(language) for band in BANDS]
    canvas, x = Canvas(sum(text_mm(label) + 11 for label in labels), 5), 0.5
    for number, label in enumerate(labels):
        fill_band(canvas, number, [(x, 0.6, 6, 3.8)])
        canvas.text(x + 7, 2.5, label)
        x += text_mm(label) + 11
    return canvas.svg()
