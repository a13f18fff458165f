"""One tab of an .xlsx workbook as the cells that its user sees."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import replace
from typing import Any
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from cladcheck.messages import InputError, Message
from cladcheck.project.loading import name_key
from cladcheck.schedules.files.grid import Grid, text_array
from cladcheck.schedules.files.limits import hold_to_limit
from cladcheck.schedules.files.tab_xml import TabXml
from cladcheck.schedules.problems import Problems

_DAMAGE = (
    *(CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError),
    *(LookupError, ValueError, OverflowError, EOFError, OSError, RuntimeError),
)


def read_tab(
    content: bytes, file: str, tab: str | None, is_schedule: Callable[[Grid], bool], problems: Problems
) -> Grid:
    """The named tab, or else the only one that can be the schedule."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        hold_to_limit("unpacked_bytes", sum(part.file_size for part in archive.infolist()), file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        tabs = [entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
        names = tuple(entry.name for entry in tabs)
        wanted = _named(tab, names, file) if tab is not None else names
        read = {name: _read(book, TabXml(archive, name), name, file) for name in wanted}
    except _DAMAGE as error:
        raise InputError(Message("schedules.damaged_workbook", file=file, cause=str(error)[:200])) from None
    filled = [name for name, (grid, _) in read.items() if len(grid)]
    if not filled:
        raise InputError(Message("schedules.empty_file", file=file))
    chosen = filled if len(filled) == 1 else [name for name in filled if is_schedule(read[name][0])]
    hidden = {entry.name for entry in tabs if entry.visible != SheetVisibleEnum.Visible}
    chosen = [name for name in chosen if name not in hidden] or chosen
    if len(chosen) != 1:
        raise InputError(Message("schedules.which_sheet", file=file, sheets=tuple(filled)))
    if others := tuple(name for name in filled if name != chosen[0]):
        problems.of_file("warning", Message("schedules.other_sheets", sheet=chosen[0], others=others))
    grid, hidden_rows = read[chosen[0]]
    if hidden_rows:
        problems.of_file("info", Message("schedules.hidden_rows", count=len(hidden_rows)), line=hidden_rows[0])
    return replace(grid, tab=chosen[0])


def _named(tab: str, names: tuple[str, ...], file: str) -> tuple[str, ...]:
    alike = (tab,) if tab in names else tuple(name for name in names if name_key(name) == name_key(tab))
    if len(alike) != 1:
        raise InputError(Message("schedules.no_such_sheet", file=file, sheet=tab, sheets=names))
    return alike


def _read(book: CalamineWorkbook, xml: TabXml, name: str, file: str) -> tuple[Grid, list[int]]:
    height, width = xml.extent()
    hold_to_limit("columns", width, file)
    hold_to_limit("sheet_cells", height * width, file)
    tab = book.get_sheet_by_name(name)
    values = tab.to_python(skip_empty_area=False)
    width = max(width, len(values[0]) if values else 0)
    cells = np.full((max(height, len(values)), width), "", object)
    for row, record in enumerate(values):
        cells[row, : len(record)] = [value if type(value) is str else _as_text(value) for value in record]
    for (row, column), code in xml.number_formats():
        if row < len(values) and column < len(values[row]) and type(values[row][column]) in (int, float):
            cells[row, column] = _formatted(float(cells[row, column]), code)
    for place, fault in xml.faults().items():
        cells[place] = fault
    _fill_merged(cells, tab.merged_cell_ranges or [])
    if not cells.any():
        cells = cells[:0]
    lines = np.arange(len(cells)) + 1
    return Grid(text_array(cells.ravel().tolist()), np.arange(len(cells) + 1) * width, lines), xml.hidden_rows()


def _as_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # the digits that Excel keeps
    if isinstance(value, bool):
        return str(value).upper()
    return value.isoformat() if isinstance(value, datetime.date | datetime.time) else str(value)


def _formatted(number: float, code: str) -> str:
    """The number in full, with the zeros and words that its format puts around it (001, AW-7, 120 cm, 3%)."""
    section = re.sub(r"\[[^\]]*\]|[_*].", "", code.partition(";")[0])
    parts = re.fullmatch(r'((?:"[^"]*"|\\.|[^#0?])*?)([#0?,.]+|General)((?:"[^"]*"|\\.|[^#0?])*)', section)
    if parts is None or (number < 0 and ";" in code and not parts[3].strip("\\ ")):
        return _as_text(number)
    before, after = (re.sub(r'["\\]', "", words) for words in (parts[1], parts[3]))
    digits = _as_text(number * 100 if parts[3].startswith("%") else number)
    return before + (digits.zfill(len(parts[2])) if set(parts[2]) == {"0"} else digits) + after


def _fill_merged(cells: Any, ranges: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    """A cell merged downwards holds for each of its rows, but makes no row of one that is otherwise empty."""
    has_content = (cells != "").any(axis=1)
    for (top, left), (bottom, _) in ranges:
        if top < cells.shape[0] and left < cells.shape[1]:
            cells[top + np.flatnonzero(has_content[top : bottom + 1]), left] = cells[top, left]
