"""Facades, hatched by ratio: pane by pane, or level by level."""

import numpy as np
import pandas as pd
from markupsafe import Markup

from cladcheck.reports.drawings.bands import BANDS, UNCHECKED, fill_band, fill_outline
from cladcheck.reports.drawings.canvas import GREY, TEXT_MM, Canvas, Scale, round_ticks, text_mm, tick_text
from cladcheck.reports.pdf.font import shortened

MARGIN_MM = 19  # beside the facade, for its axis and levels
_LEFT_MM, _TOP_MM, _FOOT_MM = 9, 5, 7
_MOST_PANES = 6000  # beyond this, panes are too small to see, and are drawn in cells
_CELL_MM = 2.4
_MOST_RINGS = 60
_RECTANGLES_PER_PATH = 150  # WeasyPrint's time to read a path grows with the square of its length


def pane_elevation(panes: pd.DataFrame, mm_per_m: float) -> Markup:
    """`panes` has left_m, right_m, bottom_m, top_m, level, band, and `outline` where one is no rectangle."""
    left_m, right_m = panes["left_m"].min(), panes["right_m"].max()
    bottom_m, top_m = min(panes["bottom_m"].min(), 0), panes["top_m"].max()
    width_mm, height_mm = (right_m - left_m) * mm_per_m, (top_m - bottom_m) * mm_per_m
    across = Scale(left_m, right_m, _LEFT_MM, _LEFT_MM + width_mm)
    up = Scale(bottom_m, top_m, _TOP_MM + height_mm, _TOP_MM)
    canvas = Canvas(width_mm + MARGIN_MM, height_mm + _TOP_MM + _FOOT_MM)
    boxes = pd.DataFrame(
        {
            "x": across(panes["left_m"].to_numpy()),
            "y": up(panes["top_m"].to_numpy()),
            "width": (panes["right_m"] - panes["left_m"]) * mm_per_m,
            "height": (panes["top_m"] - panes["bottom_m"]) * mm_per_m,
            "band": panes["band"],
        }
    )
    outlines = panes["outline"].dropna() if "outline" in panes and len(boxes) <= _MOST_PANES else pd.Series()
    boxes = boxes if len(boxes) <= _MOST_PANES else _in_cells(boxes)
    for band in range(len(BANDS)):
        if band == UNCHECKED:  # under the panes that they point out
            _ring(canvas, boxes[boxes["band"] >= UNCHECKED])
        of_band = boxes[boxes["band"] == band].drop(columns="band")
        shaped = of_band.index.isin(outlines.index)
        for row, (x, y, _, height) in zip(of_band.index[shaped], of_band[shaped].to_numpy(), strict=True):
            rings = [outlines[row].points, *map(np.array, outlines[row].holes)]
            fill_outline(canvas, band, [(x, y + height) + ring * (1, -1) * mm_per_m / 1000 for ring in rings])
        distinct = of_band[~shaped].round(2).drop_duplicates().to_numpy().tolist()
        for start in range(0, len(distinct), _RECTANGLES_PER_PATH):
            fill_band(canvas, band, distinct[start : start + _RECTANGLES_PER_PATH])
    _draw_axes(canvas, across, up)
    _name_levels(canvas, panes, across.end_mm + 1.2, up)
    return canvas.svg()


def _in_cells(boxes: pd.DataFrame) -> pd.DataFrame:
    """The worst band of the panes whose middles lie in each cell."""
    width, height = (max(_CELL_MM, boxes[side].median()) for side in ("width", "height"))
    cells = boxes.assign(
        x=_LEFT_MM + (boxes["x"] + boxes["width"] / 2 - _LEFT_MM) // width * width,
        y=_TOP_MM + (boxes["y"] + boxes["height"] / 2 - _TOP_MM) // height * height,
    )
    worst = cells.groupby(["x", "y"], as_index=False)[["band"]].max()
    return worst.assign(width=width, height=height)[boxes.columns]


def _ring(canvas: Canvas, boxes: pd.DataFrame) -> None:
    """A few small panes that are not OK would be easy to miss."""
    if len(boxes) <= _MOST_RINGS:
        for x, y, width, height, _ in boxes.to_numpy().tolist():
            if (radius := np.hypot(width, height) / 2 + 1) < 6:
                circle = {"cx": x + width / 2, "cy": y + height / 2, "r": radius, "fill": "none"}
                canvas.add("circle", stroke="#fff", stroke_width=0.9, **circle)
                canvas.add("circle", stroke="#000", stroke_width=0.35, **circle)


def _draw_axes(canvas: Canvas, across: Scale, up: Scale) -> None:
    foot, left = up.start_mm, across.start_mm - 1
    canvas.line((left, up(0)), (across.end_mm + 1, up(0)), width=0.4)
    canvas.line((left, foot), (left, up.end_mm), width=0.13)
    for tick in round_ticks(up.low, up.high, max(int((foot - up.end_mm) / 9), 1)):
        if up.low <= tick <= up.high:
            canvas.line((left - 0.8, up(tick)), (left, up(tick)), width=0.13)
            canvas.text(left - 1.3, up(tick), tick_text(tick), 1, 2.2)
    for tick in round_ticks(across.low, across.high, max(int((across.end_mm - left) / 10), 1)):
        if across.low - 0.1 <= tick <= across.high + 0.1:
            canvas.line((across(tick), foot), (across(tick), foot + 1), width=0.13)
            canvas.text(across(tick), foot + 2.7, tick_text(tick), 0.5, 2.2)
    canvas.text(left - 1, 1.8, "(m)", 1, 2.2, GREY)


def _name_levels(canvas: Canvas, panes: pd.DataFrame, x: float, up: Scale) -> None:
    named = panes[panes["level"] != ""].groupby("level", observed=True)
    middles_m, last_y = ((named["bottom_m"].min() + named["top_m"].max()) / 2).sort_values(), np.inf
    for level, middle_m in middles_m.items():
        if last_y - up(middle_m) >= 2.6:
            last_y = up(middle_m)
            canvas.text(x, last_y, shortened(str(level), 4), 0, 2.2, GREY)


def level_elevation(cells: pd.DataFrame, levels: list[str], facades: list[str]) -> Markup:
    """A strip for each facade, with `levels` from the top down. `cells` has level, facade, band and label."""
    labels = [shortened(level, 10) for level in levels]
    left, storey_mm = max(map(text_mm, labels)) + 3, float(np.clip(200 / len(levels), 2.3, 6))
    strip_mm = min((174 - left) / len(facades), 40)
    canvas = Canvas(left + strip_mm * len(facades), storey_mm * len(levels) + 7)
    for level, facade, band, label in cells[["level", "facade", "band", "label"]].to_numpy().tolist():
        x, y = left + strip_mm * facades.index(facade), 1 + storey_mm * levels.index(level)
        fill_band(canvas, band, [(x, y, strip_mm - 3, storey_mm)])
        middle, plate_mm = x + (strip_mm - 3) / 2, text_mm(label, 2.2) + 1.6
        canvas.box(middle - plate_mm / 2, y + storey_mm / 2 - 1.3, plate_mm, 2.6, "#fff", "none")
        canvas.text(middle, y + storey_mm / 2, label, 0.5, 2.2)
    foot = 1 + storey_mm * len(levels)
    for number, label in enumerate(labels):
        canvas.text(left - 1.5, 1 + storey_mm * (number + 0.5), label, 1)
    for number, facade in enumerate(facades):
        x = left + strip_mm * number
        canvas.line((x - 0.8, foot), (x + strip_mm - 2.2, foot), width=0.4)
        canvas.text(x + (strip_mm - 3) / 2, foot + 3, shortened(facade, (strip_mm - 1) / TEXT_MM), 0.5)
    return canvas.svg()
