"""results.xlsx, for QA."""

import datetime
import errno
from pathlib import Path

import pandas as pd
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from cladcheck.reports.clock import now
from cladcheck.statuses import STATUS_COLOURS

_ROWS_PER_TAB = 1_048_575  # Excel's limit, less the header
_ROWS_PER_BLOCK = 20_000


def write_workbook(tables: dict[str, pd.DataFrame], path: Path) -> None:
    """A tab for each table, and more where one can't hold it. Text is stored as text, so it needs no guard."""
    options = {"constant_memory": True, "use_zip64": True, "nan_inf_to_errors": True, "tmpdir": str(path.parent)}
    try:
        with xlsxwriter.Workbook(str(path), options) as workbook:
            workbook.set_properties({"created": now().astimezone(datetime.UTC)})
            for name, table in tables.items():
                for part, start in enumerate(range(0, max(len(table), 1), _ROWS_PER_TAB), start=1):
                    title = name if part == 1 else f"{name} ({part})"
                    _write_tab(workbook, title, table.iloc[start : start + _ROWS_PER_TAB])
    except FileCreateError as error:
        raise OSError(errno.EIO, str(error), str(path)) from None


def _write_tab(workbook: xlsxwriter.Workbook, title: str, table: pd.DataFrame) -> None:
    tab = workbook.add_worksheet(title)
    heading = workbook.add_format({"bold": True, "bg_color": "#E7E6E6", "bottom": 1})
    colours = {status: workbook.add_format({"bg_color": colour}) for status, colour in STATUS_COLOURS.items()}
    for column, name in enumerate(table.columns):
        wordy = name in ("reason", "notes", "message", "suggestion")
        tab.set_column(column, column, 50 if wordy else 24 if "glass" in name else max(len(name) + 4, 14))
        tab.write_string(0, column, name, heading)
    tab.freeze_panes(1, 1)
    tab.autofilter(0, 0, len(table), len(table.columns) - 1)

    status_column = list(table.columns).index("status") if "status" in table else -1
    # The file format is written cell by cell; blocks keep the Python objects few.
    for start in range(0, len(table), _ROWS_PER_BLOCK):
        block = table.iloc[start : start + _ROWS_PER_BLOCK].to_numpy(dtype=object, na_value="")
        for row, cells in enumerate(block.tolist(), start=start + 1):
            for column, cell in enumerate(cells):
                if not isinstance(cell, str):
                    tab.write_number(row, column, cell)
                elif cell:
                    _write_text(tab, row, column, cell, colours.get(cell) if column == status_column else None)


def _write_text(tab: xlsxwriter.worksheet.Worksheet, row: int, column: int, text: str, style: object) -> None:
    # XlsxWriter takes such a string for its own rich-text XML, and would write it unescaped.
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "
    tab.write_string(row, column, text, style)
