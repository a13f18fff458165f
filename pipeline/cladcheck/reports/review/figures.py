"""Where each row is drawn: in its place if it has one, else as a tile on its level. Lengths are in mm, y upward."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from cladcheck.reports.book.elevations import levels_of, placed_and_others, wall_rows
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.drawings.bands import band_numbers
from cladcheck.reports.review.packing import Data, packed

_EDGES = ["left_m", "right_m", "bottom_m", "top_m"]
_LEAST_TILES_ACROSS = 12


def figures(subject: Subject) -> Iterator[Data]:
    walls = wall_rows(subject)
    for kind, table in subject.judged.items():
        rows = table[["building", "level", "z_m", "status"]].assign(
            facade=table["facade"].astype("str").replace("", subject.say("no_facade")),
            band=band_numbers(table["ratio"], table["status"]),
        )
        placed = placed_and_others(subject, kind, walls[kind])[0] if kind in walls else rows.iloc[:0]
        in_place = rows.join(placed.filter([*_EDGES, "outline"]), how="inner")
        for building, own in in_place.groupby("building", observed=True):
            yield _figure(subject, kind, str(building), own, to_scale=True)
        for building, own in rows.drop(placed.index).groupby("building", observed=True, dropna=False):
            yield _figure(subject, kind, str(building), _tiled(subject, own), to_scale=False)


def _tiled(subject: Subject, rows: pd.DataFrame) -> pd.DataFrame:
    """A square for each row, in the schedule's order. A long level is wrapped."""
    rows = rows.assign(level=levels_of(subject, rows))
    nth = rows.groupby(["level", "facade"]).cumcount()
    line, column = divmod(nth, max(_LEAST_TILES_ACROSS, int(np.sqrt(len(rows) / rows["facade"].nunique()) * 1.3)))
    order = rows.groupby("level", sort=False)["z_m"].median().sort_values(kind="stable").index
    tops = (line.groupby(rows["level"]).max()[order] + 1.3).cumsum()
    top = rows["level"].map(tops) - line
    return rows.assign(left_m=column, right_m=column + 1, bottom_m=top - 1, top_m=top)


def _figure(subject: Subject, kind: str, building: str, rows: pd.DataFrame, *, to_scale: bool) -> Data:
    """The facades stand side by side. Where rows overlap, the worst comes last, and so on top."""
    by_facade = rows.groupby("facade", sort=False)
    lefts, rights = by_facade["left_m"].min(), by_facade["right_m"].max()
    gap_m = max(0.08 * (rights - lefts).max(), 1)
    shifts = (rights - lefts + gap_m).cumsum() - gap_m - rights
    rows = rows.sort_values("band", kind="stable")
    levels = rows[rows["level"] != ""].groupby("level", observed=True)
    middles = ((levels["bottom_m"].min() + levels["top_m"].max()) / 2).sort_values()
    boxes = {
        "x": rows["left_m"] + rows["facade"].map(shifts),
        "y": rows["bottom_m"],
        "width": rows["right_m"] - rows["left_m"],
        "height": rows["top_m"] - rows["bottom_m"],
    }
    key = "page.in_place" if to_scale else "page.tiles"
    return {
        "kind": kind,
        "title": subject.say(key, building=building, schedule=subject.term(kind), count=len(rows)).strip(),
        "facades": list(zip(shifts.index, 1000 * (lefts + shifts), 1000 * (rights + shifts), strict=True)),
        "levels": [[name, round(1000 * middle)] for name, middle in middles.items()],
        "row": packed(rows.index),
        "band": packed(rows["band"]),
        **{name: packed((1000 * metres).round()) for name, metres in boxes.items()},
        **_outlines(rows),
    }


def _outlines(rows: pd.DataFrame) -> Data:
    """Of the panes that are no rectangles: each distinct one's rings, from its lower left corner."""
    codes, distinct = pd.factorize(rows["outline"] if "outline" in rows else pd.Series(np.nan, rows.index))
    rings = [[np.round(ring).astype(int).tolist() for ring in (one.points, *one.holes)] for one in distinct]
    return {"outline": packed(codes), "outlines": rings}
