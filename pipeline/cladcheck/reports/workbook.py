"""results.xlsx: each table as it is, for programs, and a tab for each schedule, for people."""

import datetime
import errno
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from cladcheck.checks.results import Results
from cladcheck.reports.book.options import BookOptions
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.clock import now
from cladcheck.reports.readable import Readable, readable_columns, status_word
from cladcheck.statuses import FAULTS, STATUS_COLOURS

_ROWS_PER_TAB = 1_048_575  # Excel's limit, less the header
_ROWS_PER_BLOCK = 20_000
_HEADING = {"bold": True, "bg_color": "#E7E6E6", "bottom": 1}
_FONTS = {"ja": "Yu Gothic", "en": "Calibri"}
_WIDEST, _WIDEST_ID, _TEXTS_MEASURED = 44, 24, 2000  # widths are in digits
_WRAPPED = ("suggestion", "reason")
_FAULTY_TAB = "#C00000"


class _Style(NamedTuple):
    """Of one column's cells."""

    usual: Format | None = None
    of_text: Mapping[str, Format] = {}
    above_one: Format | None = None


def write_workbook(results: Results, tables: dict[str, pd.DataFrame], path: Path) -> None:
    """Text is stored as text, so it needs no guard."""
    options = {"constant_memory": True, "use_zip64": True, "nan_inf_to_errors": True, "tmpdir": str(path.parent)}
    subject = Subject(results, BookOptions(results.project.settings.project.language))
    try:
        with xlsxwriter.Workbook(str(path), options) as workbook:
            workbook.set_properties({"created": now().astimezone(datetime.UTC)})
            # These come first, since a program that names no tab is given the first.
            for name, table in tables.items():
                for tab, rows in _tabs(workbook, name, len(table)):
                    _write_table(workbook, tab, table.iloc[rows])
            for_people = [one for kind in subject.tables for one in _write_readable(workbook, subject, kind)]
            # It opens on the first with a fault, so that a clean tab hides none.
            max(for_people, key=lambda one: one[1])[0].activate()
    except FileCreateError as error:
        raise OSError(errno.EIO, str(error), str(path)) from None


def _tabs(workbook: xlsxwriter.Workbook, name: str, row_count: int) -> Iterator[tuple[Worksheet, slice]]:
    """One, and more where one can't hold the rows."""
    for part, start in enumerate(range(0, max(row_count, 1), _ROWS_PER_TAB), start=1):
        yield workbook.add_worksheet(name if part == 1 else f"{name} ({part})"), slice(start, start + _ROWS_PER_TAB)


def _write_table(workbook: xlsxwriter.Workbook, tab: Worksheet, table: pd.DataFrame) -> None:
    heading = workbook.add_format(_HEADING)
    colours = {status: workbook.add_format({"bg_color": colour}) for status, colour in STATUS_COLOURS.items()}
    for column, name in enumerate(table.columns):
        wordy = name in ("reason", "notes", "message", "suggestion")
        tab.set_column(column, column, 50 if wordy else 24 if "glass" in name else max(len(name) + 4, 14))
        _write_text(tab, 0, column, name, heading)
    _write_rows(tab, table, [_Style(of_text=colours if name == "status" else {}) for name in table.columns])


def _write_readable(workbook: xlsxwriter.Workbook, subject: Subject, kind: str) -> Iterator[tuple[Worksheet, bool]]:
    """Gives each tab, and whether it has a fault."""

    def style(**properties: object) -> Format:
        return workbook.add_format(
            {"font_name": _FONTS[subject.language], "font_size": 10, "valign": "top"} | properties
        )

    def style_of(column: Readable) -> _Style:
        if column.name == "status":
            colours = {
                status_word(subject, kind, status): style(align="center", bold=status in FAULTS, bg_color=colour)
                for status, colour in STATUS_COLOURS.items()
                if status != "OK" or kind in subject.judged
            }
            return _Style(style(align="center"), colours)
        if column.is_text:
            return _Style(style(num_format="@", align="left", indent=1, text_wrap=column.name in _WRAPPED))
        digits = "General" if column.decimals is None else f"{0:.{column.decimals}f}"
        failing = style(num_format=digits, bold=True, bg_color=STATUS_COLOURS["NG"]) if column.is_ratio else None
        return _Style(style(num_format=digits), above_one=failing)

    columns, statuses = readable_columns(subject, kind), subject.tables[kind]["status"]
    table, styles = pd.DataFrame(dict(enumerate(one.values for one in columns))), list(map(style_of, columns))
    heading = style(**_HEADING, text_wrap=True, align="center")
    for tab, rows in _tabs(workbook, subject.term(kind), len(table)):
        tab.set_row(0, 56)  # three lines, over the filters' buttons
        for number, column in enumerate(columns):
            tab.set_column(number, number, _width(column))
            _write_text(tab, 0, number, column.heading, heading)
        _write_rows(tab, table.iloc[rows], styles)
        if has_fault := bool(statuses.iloc[rows].isin(FAULTS).any()):
            tab.set_tab_color(_FAULTY_TAB)
        last_printed = [one.name for one in columns].index("reason") if kind in subject.judged else len(columns) - 2
        _set_for_print(tab, len(table.iloc[rows]), last_printed)
        yield tab, has_fault


def _width(column: Readable) -> float:
    def digits(text: str) -> float:
        return sum(2 if unicodedata.east_asian_width(letter) in "WFA" else 1.05 for letter in text[:_WIDEST])

    texts = column.values.cat.categories.tolist() if column.is_text else ["000000"]
    longest = max(map(digits, sorted(texts, key=len)[-_TEXTS_MEASURED:]))
    widest = _WIDEST_ID if column.name == "id" else _WIDEST  # which stays in view
    return min(max(longest + 3, digits(column.heading) / 2.2 + 3, 9), widest)


def _set_for_print(tab: Worksheet, row_count: int, last_column: int) -> None:
    tab.set_paper(9)  # A4
    tab.set_landscape()
    tab.set_margins(0.4, 0.4)
    tab.fit_to_pages(1, 0)
    tab.repeat_rows(0)
    tab.print_area(0, 0, row_count, last_column)
    tab.set_footer("&L&A&R&P / &N")


def _write_rows(tab: Worksheet, table: pd.DataFrame, styles: Sequence[_Style]) -> None:
    tab.freeze_panes(1, 1)
    tab.autofilter(0, 0, len(table), len(table.columns) - 1)
    # The file format is written cell by cell; blocks keep the Python objects few.
    for start in range(0, len(table), _ROWS_PER_BLOCK):
        block = table.iloc[start : start + _ROWS_PER_BLOCK].to_numpy(dtype=object, na_value="")
        for row, cells in enumerate(block.tolist(), start=start + 1):
            for column, cell in enumerate(cells):
                if not isinstance(cell, str):
                    usual, _, above_one = styles[column]
                    tab.write_number(row, column, cell, above_one if above_one and cell > 1 else usual)
                elif cell:
                    usual, of_text, _ = styles[column]
                    _write_text(tab, row, column, cell, of_text.get(cell, usual))


def _write_text(tab: Worksheet, row: int, column: int, text: str, style: Format | None) -> None:
    # XlsxWriter takes such a string for its own rich-text XML, and would write it unescaped.
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "
    tab.write_string(row, column, text, style)
