"""Which wall rows are drawn where: pane by pane where a row has its place, else by level."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup

from cladcheck.reports.book.chapter import Chapter
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.drawings.bands import UNCHECKED, band_legend, band_numbers
from cladcheck.reports.drawings.canvas import round_ticks, tick_text
from cladcheck.reports.drawings.elevation import MARGIN_MM, level_elevation, pane_elevation
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.pdf.font import shortened
from cladcheck.reports.pdf.page import Page
from cladcheck.reports.rounding import ratio_text
from cladcheck.statuses import FAULTS

_PAGE_WIDTH_MM, _HALF_PAGE_MM, _WHOLE_PAGE_MM = 176, 92, 205
_LEAST_PANE_MM = 1.6  # below this the hatching can't be told apart
_MOST_LEVELS, _FACADES_AT_ONCE = 66, 6
_COLUMNS = ["building", "facade", "level", "x_m", "z_m", "ratio", "status"]
_EDGES = (("right_m", "left_m"), ("top_m", "bottom_m"))
_SMALL_MM, _FEW_LEVELS = 40, 6


class Figure(NamedTuple):
    caption: str
    rows: pd.DataFrame
    draw: Callable[[], Markup]
    is_small: bool


def wall_rows(subject: Subject) -> dict[str, pd.DataFrame]:
    """With the rows whose surface could not be read."""
    walls = {kind: table[table["surface"].isin(["wall", ""])] for kind, table in subject.judged.items()}
    return {kind: table for kind, table in walls.items() if len(table)}


def elevation_pages(chapter: Chapter) -> list[Page]:
    subject, walls = chapter.subject, wall_rows(chapter.subject)
    sets: list[list[Figure]] = []
    for kind, table in walls.items():
        placed, others = placed_and_others(subject, kind, table)
        sets += [list(_by_pane(subject, placed)), list(_by_level(subject, kind, others))]
    figures = [figure for one in _ending_large(sets) for figure in one]
    other_count = sum(map(len, subject.judged.values())) - sum(map(len, walls.values()))
    items = (_figure(figure.caption, figure.rows, figure.draw) for figure in figures)
    return chapter.typeset_each(items, len(figures), legend=band_legend(subject.language), other_count=other_count)


def _ending_large(sets: list[list[Figure]]) -> list[list[Figure]]:
    """The last set that has a large figure goes to the end, so that no small one is left alone on the last page."""
    last = max((at for at, figures in enumerate(sets) if not all(one.is_small for one in figures)), default=len(sets))
    return sets[:last] + sets[last + 1 :] + sets[last : last + 1]


def _figure(caption: str, rows: pd.DataFrame, draw: Callable[[], Markup]) -> dict[str, Any]:
    return {
        "caption": shortened(caption, 60),
        "drawing": draw(),
        "row_count": len(rows),
        "fault_count": int(rows["status"].isin(FAULTS).sum()),
        "highest_ratio": ratio_text(rows["ratio"].max()) or "–",
    }


def placed_and_others(subject: Subject, kind: str, walls: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows that can be drawn in their places, with their edges and any `outline`; and the rest."""
    rows = walls[_COLUMNS].assign(band=band_numbers(walls["ratio"], walls["status"]))
    if not (outline_mm := REPORTED_KINDS[kind].outline_mm):
        return rows.iloc[:0], rows
    sizes_mm = list(outline_mm(walls))
    if len(outlines := REPORTED_KINDS[kind].outlines(subject.results.checked[kind], walls.index)):
        boxes_mm = pd.DataFrame([outline.size_mm for outline in outlines], index=outlines.index)
        sizes_mm = [boxes_mm[at].reindex(walls.index).fillna(size) for at, size in enumerate(sizes_mm)]
        rows = rows.assign(outline=outlines)
    placed = _placed(rows, *sizes_mm)
    return placed, rows.drop(placed.index)


def _placed(rows: pd.DataFrame, width_mm: pd.Series, height_mm: pd.Series) -> pd.DataFrame:
    """The panes that have x_m and a height. One whose size is unreadable is drawn at the usual size, not as a gap."""
    width_m, height_m = (size.fillna(size.median()).fillna(1000) / 1000 for size in (width_mm, height_mm))
    rows = rows.assign(
        left_m=rows["x_m"], right_m=rows["x_m"] + width_m, top_m=rows["z_m"], bottom_m=rows["z_m"] - height_m
    )
    # An impossible height would flatten the rest of the drawing.
    sound_top_m = rows["z_m"].where(rows["status"] != "ERROR").max()
    return rows[rows["x_m"].notna() & (rows["z_m"] <= sound_top_m)]


def _by_pane(subject: Subject, panes: pd.DataFrame) -> Iterator[Figure]:
    """A building's facades share one scale."""
    for building, of_building in panes.groupby("building", observed=True):
        facades = of_building.groupby("facade", observed=True)
        widths_m = (facades["right_m"].max() - facades["left_m"].min()).sort_values()
        height_m = of_building["top_m"].max() - min(of_building["bottom_m"].min(), 0)
        usual_m = min((of_building[high] - of_building[low]).median() for high, low in _EDGES)
        scale = min((_PAGE_WIDTH_MM - MARGIN_MM) / widths_m.max(), _HALF_PAGE_MM / height_m, 12)
        if scale * usual_m < _LEAST_PANE_MM:
            scale = min(
                (_PAGE_WIDTH_MM - MARGIN_MM) / widths_m.max(), _WHOLE_PAGE_MM / height_m, 2 * _LEAST_PANE_MM / usual_m
            )
        for facade, rows in facades:
            caption = f"{building!s} {facade or subject.say('no_facade')!s}"
            yield Figure(caption, rows, partial(pane_elevation, rows, scale), rows["top_m"].max() * scale < _SMALL_MM)


def _by_level(subject: Subject, kind: str, rows: pd.DataFrame) -> Iterator[Figure]:
    for building, of_building in rows.groupby("building", observed=True):
        leveled = of_building.assign(level=levels_of(subject, of_building))
        facades = leveled["facade"].unique().tolist()
        for start in range(0, len(facades), _FACADES_AT_ONCE):
            some = leveled[leveled["facade"].isin(facades[start : start + _FACADES_AT_ONCE])]
            caption = subject.say("by_level", building=building, schedule=subject.term(kind))
            yield Figure(caption, some, partial(_level_drawing, subject, some), some["level"].nunique() <= _FEW_LEVELS)


def levels_of(subject: Subject, rows: pd.DataFrame) -> pd.Series:
    """The row's level; else its band of height; else a word for neither."""
    levels = rows["level"].astype("str")
    if levels.nunique() > _MOST_LEVELS:
        levels[:] = ""
    heights_m = rows["z_m"].where((levels == "") & (rows["status"] != "ERROR")).dropna()
    if len(heights_m):
        ticks = np.array(round_ticks(0, max(heights_m.max(), 1), 20))
        names = np.array([f"≦ {tick_text(tick)} m" for tick in ticks])
        levels[heights_m.index] = names[np.minimum(np.searchsorted(ticks, heights_m), len(ticks) - 1)]
    return levels.mask(levels == "", subject.say("no_level"))


def _level_drawing(subject: Subject, rows: pd.DataFrame) -> Markup:
    rows = rows.assign(facade=rows["facade"].astype("str").replace("", subject.say("no_facade")))
    cells = rows.groupby(["level", "facade"], as_index=False)[["band", "ratio"]].max()
    labels = cells["ratio"].map(ratio_text).mask(cells["band"] == UNCHECKED, subject.say("band_unchecked"))
    # Levels with no height of their own stay in the schedule's order.
    levels = rows.groupby("level", sort=False)["z_m"].median().sort_values(kind="stable").index[::-1]
    return level_elevation(cells.assign(label=labels), levels.tolist(), rows["facade"].unique().tolist())
