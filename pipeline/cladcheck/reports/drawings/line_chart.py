"""A chart of lines that differ by dash and marker, not by colour alone."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from cladcheck.reports.drawings.canvas import (
    ACCENT,
    ALARM,
    FAINT,
    GREY,
    INK,
    TEXT_MM,
    Canvas,
    Point,
    Scale,
    element,
    round_ticks,
    text_mm,
    tick_text,
)
from cladcheck.reports.pdf.font import shortened

_DASHES = ("none", "2.2 0.9", "0.5 0.7", "2.6 0.7 0.5 0.7", "1.2 1.2")
_COLOURS = (ACCENT, ALARM, "#1d6b45", "#8a5a00", "#5b3a8c", GREY)
_MARKERS = (
    ((-1, -1), (1, -1), (1, 1), (-1, 1)),
    ((0, -1.3), (1.2, 0.9), (-1.2, 0.9)),
    ((0, -1.4), (1.4, 0), (0, 1.4), (-1.4, 0)),
    ((0, 1.3), (1.2, -0.9), (-1.2, -0.9)),
)
_KEY_MM, _KEY_ROW_MM, _LEFT_MM, _RIGHT_MM = 9, 4.2, 16, 5


@dataclass(frozen=True)
class Series:
    label: str  # empty: not in the legend
    x: ArrayLike
    y: ArrayLike
    heavy: bool = False  # a thick, solid, black line
    markers: bool = False  # at each point


@dataclass(frozen=True)
class Guide:
    """A thin line across the chart at one value of x or of y, as a limit."""

    label: str
    x: float | None = None
    y: float | None = None


def line_chart(
    series: Sequence[Series],
    x_label: str,
    y_label: str,
    *,
    guides: Sequence[Guide] = (),
    x_range: tuple[float, float] | None = None,
    y_range: tuple[float, float] | None = None,
    width_mm: float = 170,
    height_mm: float = 90,
) -> Markup:
    """An axis with no range takes in zero and every point. The legend adds to the height."""
    keys = _legend_places(series, width_mm)
    canvas = Canvas(width_mm, height_mm + max((y + 3 for _, y, _ in keys.values()), default=0))
    x_ticks = _ticks([one.x for one in series], [guide.x for guide in guides], x_range, max(int(width_mm / 15), 3))
    y_ticks = _ticks([one.y for one in series], [guide.y for guide in guides], y_range, max(int(height_mm / 10), 3))
    across = Scale(x_ticks[0], x_ticks[-1], _LEFT_MM, width_mm - _RIGHT_MM)
    up = Scale(y_ticks[0], y_ticks[-1], height_mm - 10, 3)
    draw_axes(canvas, across, up, x_ticks, y_ticks, x_label, y_label)

    width, height = across.end_mm - across.start_mm, up.start_mm - up.end_mm
    frame = element("rect", x=across.start_mm - 1, y=up.end_mm - 1, width=width + 2, height=height + 2)
    canvas.add("defs", element("clipPath", frame, id="plot"))
    for number, one in enumerate(series):
        x, y = np.asarray(one.x, dtype=float), np.asarray(one.y, dtype=float)
        known = np.isfinite(x) & np.isfinite(y)
        points = [(across(a), up(b)) for a, b in zip(x[known].tolist(), y[known].tolist(), strict=True)]
        if points:
            _draw_series(canvas, one, number, points, points, clip_path="url(#plot)")
    for guide in guides:
        _draw_guide(canvas, guide, across, up)
    for number, (x_mm, y_mm, label) in keys.items():
        y_mm += height_mm
        _draw_series(canvas, series[number], number, [(x_mm, y_mm), (x_mm + 7.5, y_mm)], [(x_mm + 3.75, y_mm)])
        canvas.text(x_mm + _KEY_MM, y_mm, label)
    return canvas.svg()


def draw_axes(
    canvas: Canvas, across: Scale, up: Scale, x_ticks: list[float], y_ticks: list[float], x_label: str, y_label: str
) -> None:
    for tick in x_ticks:
        canvas.line((across(tick), up.start_mm), (across(tick), up.end_mm), stroke=FAINT if tick else GREY, width=0.13)
        canvas.text(across(tick), up.start_mm + 2.6, tick_text(tick), 0.5)
    for tick in y_ticks:
        canvas.line((across.start_mm, up(tick)), (across.end_mm, up(tick)), stroke=FAINT if tick else GREY, width=0.13)
        canvas.text(across.start_mm - 1.2, up(tick), tick_text(tick), 1)
    canvas.box(across.start_mm, up.end_mm, across.end_mm - across.start_mm, up.start_mm - up.end_mm)
    canvas.text((across.start_mm + across.end_mm) / 2, up.start_mm + 7, x_label, 0.5)
    widest_mm = max(text_mm(tick_text(tick)) for tick in y_ticks)
    canvas.text(max(across.start_mm - widest_mm - 4.5, 1.5), (up.start_mm + up.end_mm) / 2, y_label, 0.5, up=True)


def _ticks(
    values: list[ArrayLike], marks: list[float | None], limits: tuple[float, float] | None, count: int
) -> list[float]:
    every = np.concatenate([np.asarray(part, dtype=float) for part in (*values, marks, [0])])
    every = every[np.isfinite(every)]
    low, high = limits or (every.min(), every.max())
    return round_ticks(low, high, count)


def _legend_places(series: Sequence[Series], width_mm: float) -> dict[int, tuple[float, float, str]]:
    places, x_mm, y_mm = {}, float(_LEFT_MM), 2.0
    for number, one in enumerate(series):
        if label := shortened(one.label, (width_mm - _LEFT_MM - _KEY_MM) / TEXT_MM):
            if x_mm > _LEFT_MM and x_mm + _KEY_MM + text_mm(label) > width_mm:
                x_mm, y_mm = _LEFT_MM, y_mm + _KEY_ROW_MM
            places[number] = (x_mm, y_mm, label)
            x_mm += _KEY_MM + text_mm(label) + 4
    return places


def _draw_series(
    canvas: Canvas, series: Series, number: int, points: list[Point], marked: list[Point], **style: str
) -> None:
    colour = INK if series.heavy else _COLOURS[number % len(_COLOURS)]
    if not series.heavy and number % len(_DASHES):
        style["stroke_dasharray"] = _DASHES[number % len(_DASHES)]
    canvas.line(*points, stroke=colour, width=0.7 if series.heavy else 0.35, stroke_linejoin="round", **style)
    style.pop("stroke_dasharray", None)
    for x, y in marked if series.markers else []:
        corners = ((x + 0.6 * dx, y + 0.6 * dy) for dx, dy in _MARKERS[number % len(_MARKERS)])
        canvas.polygon(*corners, fill=colour, **style)


def _draw_guide(canvas: Canvas, guide: Guide, across: Scale, up: Scale) -> None:
    if guide.x is not None and across.low <= guide.x <= across.high:
        x = across(guide.x)
        canvas.line((x, up.start_mm), (x, up.end_mm), width=0.2, stroke_dasharray="3 0.6")
        on_left = x + 1 + text_mm(guide.label) > across.end_mm
        canvas.text(x + (-1 if on_left else 1), up.end_mm + 2.2, guide.label, on_left)
    if guide.y is not None and up.low <= guide.y <= up.high:
        y = up(guide.y)
        canvas.line((across.start_mm, y), (across.end_mm, y), width=0.2, stroke_dasharray="3 0.6")
        canvas.text(across.end_mm - 1, y + (2 if y - 4 < up.end_mm else -1.9), guide.label, 1)
