"""Reads Excel's old .xls. Calamine reads it too, but hides its errors and tells nothing of what is struck out."""

import io
from typing import Any

import xlrd

from cladcheck.schedules.files.tab import Markup, Runs, Tab, adds_words, blank_cells, formatted, value_text


class Xls:
    def __init__(self, content: bytes, file: str) -> None:
        self._file = file
        self._book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        self.is_hidden = {tab.name: bool(tab.visibility) for tab in self._book.sheets()}

    def tab(self, name: str) -> Tab:
        tab = self._book.sheet_by_name(name)
        filled = {
            (row, column): cell
            for row in range(tab.nrows)
            for column, cell in enumerate(tab.row(row))
            if cell.value != ""
        }
        height, width = (max((place[axis] + 1 for place in filled), default=0) for axis in (0, 1))
        cells = blank_cells(height, width, self._file)
        markup = Markup(
            merged=[((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in tab.merged_cells],
            hidden_rows=sorted(row + 1 for row, info in tab.rowinfo_map.items() if info.hidden),
            comments={place: note.text for place, note in tab.cell_note_map.items()},
        )
        for place, cell in filled.items():
            style = self._book.xf_list[cell.xf_index]
            cells[place] = self._text(cell, style)
            runs = self._runs(cells[place], [(0, style.font_index), *tab.rich_text_runlist_map.get(place, ())])
            if any(struck for _, struck in runs):
                markup.struck[place] = runs
        return Tab.of(name, cells, markup)

    def _text(self, cell: Any, style: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#ERROR!"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return value_text(xlrd.xldate_as_datetime(cell.value, self._book.datemode)).removesuffix("T00:00:00")
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            code = getattr(self._book.format_map.get(style.format_key), "format_str", None) or ""
            return formatted(cell.value, code) if adds_words(code) else value_text(cell.value)
        return value_text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    def _runs(self, text: str, fonts: list[tuple[int, int]]) -> Runs:
        ends = [*(start for start, _ in fonts[1:]), len(text)]
        return [
            (text[start:end], bool(self._book.font_list[font].struck_out))
            for (start, font), end in zip(fonts, ends, strict=True)
        ]
