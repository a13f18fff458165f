"""One tab of a workbook, in whatever format, as its user sees it. A text file is one tab with no name."""

import datetime
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cladcheck.schedules.files.grid import Grid, place_codes, text_array
from cladcheck.schedules.files.limits import hold_to_limit

Place = tuple[int, int]  # row and column, from 0
Runs = list[tuple[str, bool]]  # a cell's text in pieces, each with whether it is struck out
UNCALCULATED = "#UNCALCULATED!"


@dataclass
class Markup:
    """What a tab holds beside its cells' values."""

    merged: list[tuple[Place, Place]] = field(default_factory=list)  # first and last cell
    hidden_rows: list[int] = field(default_factory=list)  # by line
    struck: dict[Place, Runs] = field(default_factory=dict)  # no runs where the whole cell is
    comments: dict[Place, str] = field(default_factory=dict)
    text_boxes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Tab:
    grid: Grid
    markup: Markup = field(default_factory=Markup)
    erased: dict[Place, str] = field(default_factory=dict)  # the struck-out parts of cells that have more to say

    @classmethod
    def of(cls, name: str, cells: Any, markup: Markup) -> "Tab":
        """From a rectangle of texts."""
        is_struck, erased = np.zeros(cells.shape, bool), {}
        for place, runs in markup.struck.items():
            if place[0] >= cells.shape[0] or place[1] >= cells.shape[1]:
                continue
            gone, left = ("".join(text for text, struck in runs if struck == wanted) for wanted in (True, False))
            if not left.strip():
                is_struck[place] = bool(cells[place].strip())
            elif gone.strip():
                cells[place], erased[place] = left, gone
        # A cell merged downwards holds for each of its rows, but makes no row of one that is otherwise empty.
        has_content = (cells != "").any(axis=1)
        for (top, column), (bottom, _) in markup.merged:
            if top < cells.shape[0] and column < cells.shape[1]:
                rows = top + np.flatnonzero(has_content[top : bottom + 1])
                cells[rows, column], is_struck[rows, column] = cells[top, column], is_struck[top, column]
        if not has_content.any():
            cells = cells[:0]
        starts, lines = np.arange(len(cells) + 1) * cells.shape[1], np.arange(len(cells)) + 1
        struck = place_codes(*(np.argwhere(is_struck).T + 1))
        return cls(Grid(text_array(cells.ravel().tolist()), starts, lines, tab=name, struck=struck), markup, erased)


def blank_cells(height: int, width: int, file: str) -> Any:
    hold_to_limit("columns", width, file)
    hold_to_limit("sheet_cells", height * width, file)
    return np.full((height, width), "", object)


def value_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # the digits that Excel keeps
    if isinstance(value, bool):
        return str(value).upper()
    return value.isoformat() if isinstance(value, datetime.date | datetime.time) else str(value)


def formatted(number: float, code: str) -> str:
    """The number in full, with the zeros and words that its format puts around it (001, AW-7, 120 cm, 3%)."""
    section = re.sub(r"\[[^\]]*\]|[_*].", "", code.partition(";")[0])
    parts = re.fullmatch(r'((?:"[^"]*"|\\.|[^#0?])*?)([#0?,.]+|General)((?:"[^"]*"|\\.|[^#0?])*)', section)
    if parts is None or (number < 0 and ";" in code and not parts[3].strip("\\ ")):
        return value_text(number)
    before, after = (re.sub(r'["\\]', "", words) for words in (parts[1], parts[3]))
    digits = value_text(number * 100 if parts[3].startswith("%") else number)
    return before + (digits.zfill(len(parts[2])) if set(parts[2]) == {"0"} else digits) + after


def adds_words(code: str) -> bool:
    """Whether a format may add to what a number says: leading zeros, a unit, a per cent sign."""
    return bool(re.search(r'^00|["\\%]', code))
