"""How many rows have each ratio."""

import numpy as np
import pandas as pd
from markupsafe import Markup

from cladcheck.messages import Language, Message
from cladcheck.reports.drawings.bands import FAILING, UNCHECKED, band_numbers, fill_band
from cladcheck.reports.drawings.canvas import Canvas, Scale

_UPPER_RATIOS = np.arange(1, 11) / 10
_WIDTH_MM, _HEIGHT_MM, _BASE_MM = 176, 44, 34


def spread_chart(ratios: pd.Series, statuses: pd.Series, language: Language) -> Markup:
    """Ten bars of passing rows, then one of failing rows and one of rows with no verdict."""
    passing = np.bincount(np.searchsorted(_UPPER_RATIOS, ratios[statuses == "OK"]), minlength=10).tolist()
    failing = int((statuses == "NG").sum())
    counts = [*passing, failing, len(statuses) - sum(passing) - failing]
    bands = [*band_numbers(_UPPER_RATIOS, np.full(10, "OK")).tolist(), FAILING, UNCHECKED]
    lefts = [*(4 + 12.5 * step for step in range(10)), 134, 157]

    canvas, up = Canvas(_WIDTH_MM, _HEIGHT_MM), Scale(0, max(*counts, 1), 0, _BASE_MM - 5)
    for left, count, band in zip(lefts, counts, bands, strict=True):
        height = max(up(count), 0.5) if count else 0
        if count:
            fill_band(canvas, band, [(left + 0.4, _BASE_MM - height, 11.7, height)])
        canvas.text(left + 6.25, _BASE_MM - height - 2, f"{count:,}", 0.5)
    canvas.line((2, _BASE_MM), (_WIDTH_MM - 2, _BASE_MM))
    for step in range(11):
        canvas.line((4 + 12.5 * step, _BASE_MM), (4 + 12.5 * step, _BASE_MM + 1))
        canvas.text(4 + 12.5 * step, _BASE_MM + 3, f"{step / 10:.1f}", 0.5)
    canvas.line((129, _BASE_MM), (129, 1), width=0.25, stroke_dasharray="1.5 0.8")
    canvas.text(140.25, _BASE_MM + 3, "NG", 0.5)
    canvas.text(163.25, _BASE_MM + 3, Message("book.band_unchecked").text(language), 0.5)
    canvas.text(66.5, _BASE_MM + 7.5, Message("book.spread_axis").text(language), 0.5)
    return canvas.svg()
