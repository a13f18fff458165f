"""Long tables, laid out from the font's metrics and written straight to pages: far faster than typesetting HTML.

The headings follow templates/print/base.css.
"""

import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cladcheck.reports.pdf.columns import Column, column_widths_em
from cladcheck.reports.pdf.font import width_em, wrapped
from cladcheck.reports.pdf.lettering import FONT_RESOURCE, Lettering
from cladcheck.reports.pdf.page import ACCENT, BOTTOM, HEIGHT, INK, LEFT, RIGHT, TOP, WIDTH, Bookmark, Link, Page
from cladcheck.standards.arrays import Integers, Mask

_ROOM = WIDTH - LEFT - RIGHT
_SIZE, _NARROWED = 7.0, 0.9  # the font's Latin letters are wide
_EM, _LINE, _ROW_PAD, _CELL_PAD = _SIZE * _NARROWED, 8.4, 2.2, 2.2
_WIDEST_PAD, _INDENT, _GAP = 5, 10, "  "
_MOST_LINES = 60  # of a cell, so that a row fits a page; a key is never cut
_SLACK_EM = 1e-6
_TABLE_STYLE = f"0 g 0.65 G 0.25 w {_NARROWED * 100:g} Tz\n"
_BEGIN = f"BT {FONT_RESOURCE} {_SIZE:g} Tf\n"
_TAIL = 170  # so much of a table's end stays together, so that no page holds just a row or two


class Listing:
    """Flows headings, paragraphs and tables down as many pages as they need."""

    def __init__(self, lettering: Lettering) -> None:
        self._lettering = lettering
        self._done: list[Page] = []
        self._uprights: list[float] = []
        self._ruled_from: float | None = None
        self._start_page()

    def pages(self) -> list[Page]:
        return [*self._done, self._finished_page()]

    def heading(self, level: int, text: str) -> None:
        self._make_room(110)
        self._y -= 12 if level == 2 and self._operators else 0
        self._page.bookmarks.append(Bookmark(level, text, self._y))
        text = self._lettering.glyphs.line(text)
        if level == 1:
            self._put(self._lettering.text(LEFT, self._y - 14, text, 14, ACCENT))
            self._put(f"{LEFT:.1f} {self._y - 22.1:.1f} {_ROOM:.1f} 1.2 re f\n")
            self._y -= 32
        else:
            self._put(self._lettering.text(LEFT + 8.7, self._y - 10.5, text, 10.5, ACCENT))
            self._put(f"{LEFT:.1f} {self._y - 13.1:.1f} 3 13.1 re f\n")
            self._y -= 19

    def paragraph(self, text: str, size: float = 8.5) -> None:
        for line in wrapped(self._lettering.glyphs.line(text), _ROOM / size):
            self._make_room(size * 1.55)
            self._put(self._lettering.text(LEFT, self._y - size * 1.15, line, size, INK))
            self._y -= size * 1.55
        self._y -= 4

    def table(
        self,
        columns: Sequence[Column],
        *,
        marked: "pd.Series[bool] | Mask | bool" = False,
        links: Integers | int = 0,
        beneath: Mapping[int, Sequence[str]] | None = None,
        on_page: Callable[[int], None] = lambda rows_done: None,
    ) -> None:
        """A column with no text is left out, but for the first. `marked` rows stand out; `links` are page numbers.

        `beneath` gives some rows a list of keys, which runs under the row across the whole table.
        """
        row_count = len(columns[0].codes)
        if row_count == 0:
            return
        columns = [column for number, column in enumerate(columns) if number == 0 or any(column.texts)]
        columns = [replace(one, texts=[self._lettering.glyphs.line(text) for text in one.texts]) for one in columns]
        widths_em = column_widths_em(columns, (_ROOM - 2 * _CELL_PAD * len(columns)) / _EM)
        # Spare room pads the cells first, then widens them.
        pad = min((_ROOM - widths_em.sum() * _EM) / (2 * len(columns)), _WIDEST_PAD)
        widths_em += (_ROOM - widths_em.sum() * _EM - 2 * pad * len(columns)) / (_EM * len(columns))
        edges = LEFT + np.cumsum([0, *(widths_em[:-1] * _EM + 2 * pad)])
        places = list(zip((edges + pad).tolist(), widths_em.tolist(), strict=True))
        self._uprights = edges[1:].tolist()
        head = self._head(columns, places)

        keys = columns[0]
        long_keys = {code: text for code, text in enumerate(keys.texts) if width_em(text) > places[0][1] + _SLACK_EM}
        columns[0] = replace(keys, texts=["" if code in long_keys else text for code, text in enumerate(keys.texts)])
        cells, line_counts = zip(*map(self._cells, columns, places), strict=True)
        heights = (np.max(line_counts, axis=0) * _LINE + _ROW_PAD).tolist()
        per_row = (np.broadcast_to(values, row_count).tolist() for values in (keys.codes, marked, links))

        def make_room(height: float, row: int) -> None:
            if self._make_room(height):
                self._put_head(*head)
                on_page(row)

        def lines_beneath(row: int) -> list[str]:
            room_em = (_ROOM - 2 * pad - _INDENT) / _EM
            return self._in_lines(beneath[row], room_em) if beneath and row in beneath else []

        tail_row, tail_height = row_count, 0.0
        for row in reversed(range(row_count)):
            lines = lines_beneath(row)
            if (height := tail_height + heights[row] + len(lines) * _LINE + bool(lines) * _ROW_PAD) > _TAIL:
                break
            tail_row, tail_height = row, height
        self._make_room(head[1] + heights[0])
        self._put_head(*head)
        for row, (height, key, is_marked, link, *texts) in enumerate(zip(heights, *per_row, *cells, strict=True)):
            if row == tail_row > 0:
                make_room(tail_height, row)
            if key in long_keys:
                # On a line of its own a key stays in one piece, and so can be searched for.
                for line in wrapped(long_keys[key], (_ROOM - 2 * pad) / _EM):
                    make_room(_LINE + height, row)
                    self._put_row(self._lettering.show(LEFT + pad, -7.7, line), _LINE, is_marked, ruled=False)
            make_room(height + (_LINE + _ROW_PAD if beneath and row in beneath else 0), row)
            if link:
                self._page.links.append(Link(link, (LEFT, self._y - height, LEFT + _ROOM, self._y)))
            lines = lines_beneath(row)
            self._put_row("".join(texts), height, is_marked)
            for number, line in enumerate(lines, start=1):
                make_room(_LINE + _ROW_PAD, row)
                self._rule_uprights()
                is_last = number == len(lines)
                shown = self._lettering.show(LEFT + pad + _INDENT, -7.7, line)
                self._put_row(shown, _LINE + is_last * _ROW_PAD, is_marked, ruled=is_last)
                self._ruled_from = None
        self._rule_uprights()
        self._y -= 6

    def _in_lines(self, keys: Sequence[str], room_em: float) -> list[str]:
        """Broken between keys, so that each can be searched for."""
        lines: list[str] = []
        left_em = 0.0
        for key in map(self._lettering.glyphs.line, keys):
            if (needed_em := width_em(_GAP + key)) <= left_em:
                lines[-1] += _GAP + key
                left_em -= needed_em
            else:
                lines += wrapped(key, room_em)
                left_em = room_em - width_em(lines[-1])
        return lines

    def _cells(self, column: Column, place: tuple[float, float]) -> tuple[NDArray[np.object_], Integers]:
        """For each row: the operators of its cell, from the row's top, and its number of lines."""
        limit_em, operators, counts = place[1] + _SLACK_EM, [], []
        for text in column.texts:
            lines = [text] if width_em(text) <= limit_em else wrapped(text, limit_em)
            lines = lines if len(lines) <= _MOST_LINES else [*lines[: _MOST_LINES - 1], "…"]
            operators.append(self._lines(lines, place, column.align))
            counts.append(len(lines))
        return np.array(operators, dtype=object)[column.codes], np.array(counts)[column.codes]

    def _lines(self, lines: list[str], place: tuple[float, float], align: float) -> str:
        left, room_em = place
        return "".join(
            self._lettering.show(left + (align and align * (room_em - width_em(line)) * _EM), -7.7 - at * _LINE, line)
            for at, line in enumerate(lines)
            if line
        )

    def _head(self, columns: Sequence[Column], places: list[tuple[float, float]]) -> tuple[str, float]:
        headings = [
            [line for part in column.heading.split("\n") for line in wrapped(part, place[1] + _SLACK_EM)]
            for column, place in zip(columns, places, strict=True)
        ]
        texts = "".join(map(self._lines, headings, places, (column.align for column in columns)))
        height = max(map(len, headings)) * _LINE + _ROW_PAD + 2
        band = f"0.91 0.93 0.95 rg {LEFT:.1f} {-height:.1f} {_ROOM:.1f} {height:.1f} re f {ACCENT} rg "
        rules = f"{LEFT:.1f} -0.7 {_ROOM:.1f} 0.7 re {LEFT:.1f} {-height:.1f} {_ROOM:.1f} 0.5 re f"
        return f"{band}{rules} 0 g 1 0 0 1 0 -1 cm {_BEGIN}{texts}ET", height

    def _put_head(self, operators: str, height: float) -> None:
        self._put(f"q {_TABLE_STYLE}1 0 0 1 0 {self._y:.1f} cm {operators} Q\n")
        self._y -= height

    def _put_row(self, texts: str, height: float, marked: bool, ruled: bool = True) -> None:
        rule = f"{LEFT:.1f} {0.2 - height:.1f} m {LEFT + _ROOM:.1f} {0.2 - height:.1f} l S " if ruled else ""
        if not ruled:
            self._rule_uprights()
        elif self._ruled_from is None:
            self._ruled_from = self._y
        if marked:
            # A tint, a bar in the margin, and outlined letters for the bold that the font lacks.
            tint = f"0.98 0.87 0.85 rg {LEFT:.1f} {-height:.1f} {_ROOM:.1f} {height:.1f} re f 0 g "
            rule = f"{tint}{LEFT - 4:.1f} {-height:.1f} 3 {height:.1f} re f {rule}0 G 0.15 w 2 Tr "
        self._put(f"q {_TABLE_STYLE}1 0 0 1 0 {self._y:.1f} cm {rule}{_BEGIN}{texts}ET Q\n")
        self._y -= height

    def _rule_uprights(self) -> None:
        """Between the columns of the rows since the last head or long key."""
        if self._ruled_from is not None:
            lines = "".join(f"{x:.1f} {self._ruled_from:.1f} m {x:.1f} {self._y:.1f} l " for x in self._uprights)
            self._put(f"q 0.8 G 0.2 w {lines}S Q\n")
        self._ruled_from = None

    def _put(self, operators: str) -> None:
        self._operators.append(operators)

    def _make_room(self, height: float) -> bool:
        """Whether that took a new page."""
        if self._y - height >= BOTTOM:
            return False
        self._rule_uprights()
        self._done.append(self._finished_page())
        self._start_page()
        return True

    def _finished_page(self) -> Page:
        return replace(self._page, content=zlib.compress("".join(self._operators).encode(), 4))

    def _start_page(self) -> None:
        self._page, self._y = Page(b""), HEIGHT - TOP
        self._operators: list[str] = []
