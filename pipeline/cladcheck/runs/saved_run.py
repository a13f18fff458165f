"""Reads a run back: of each result table, what a comparison needs."""

import codecs
import csv
import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv as arrow_csv

from cladcheck.checks.kinds import PART_KINDS
from cladcheck.messages import InputError, Message
from cladcheck.reports.csv_files import unguarded
from cladcheck.reports.result_files import PROBLEMS_FILE
from cladcheck.runs.containment import holds_file, require_within
from cladcheck.runs.publishing import recover
from cladcheck.runs.summary import SUMMARY_FILE, ScheduleSummary, Summary, read_record

# What a row came to, in no language. A table need not have them all.
OUTCOME_TEXTS = ("status", "reason_code", *(kind.item for kind in PART_KINDS.values() if kind.item))
OUTCOME_NUMBERS = tuple(dict.fromkeys(name for kind in PART_KINDS.values() for name in kind.outcomes))
_SOURCE = ("source_line", "source_sheet")
_BLOCK_BYTES = 16 << 20  # must hold the longest row
_MOST_SETTING_LEVELS = 16


@dataclass(frozen=True)
class SavedTable:
    outcomes: pd.DataFrame  # `id`, OUTCOME_TEXTS and OUTCOME_NUMBERS
    inputs: pd.DataFrame  # as text
    refused: dict[str, pd.Series] = field(default_factory=dict)  # by column and row: cells that were errors, as typed


@dataclass(frozen=True)
class SavedRun:
    summary: Summary
    tables: dict[str, SavedTable]


def load_run(folder: Path) -> SavedRun:
    if folder.name == SUMMARY_FILE and folder.is_file():
        folder = folder.parent
    recover(folder)
    require_within(folder, folder / SUMMARY_FILE)
    summary = read_record(Summary, folder / SUMMARY_FILE)
    if not (summary.schedules.keys() <= PART_KINDS.keys() and _are_settings(summary.settings)):
        raise InputError(Message("runs.not_a_summary", path=str(folder / SUMMARY_FILE)))
    return read_tables(folder, summary)


def _are_settings(value: Any, levels: int = _MOST_SETTING_LEVELS) -> bool:
    """Whether a project file could have given them: they are shallow, and an item of a list is named by a text."""
    if isinstance(value, dict):
        value = list(value.values())
    elif not isinstance(value, list):
        return True
    elif any(isinstance(item, dict) and not isinstance(item.get("name", ""), str) for item in value):
        return False
    return levels > 0 and all(_are_settings(item, levels - 1) for item in value)


def read_tables(folder: Path, summary: Summary) -> SavedRun:
    """Refuses a table that is not the one that the summary describes."""
    return SavedRun(summary, {kind: _read(folder, one, summary) for kind, one in summary.schedules.items()})


def _read(folder: Path, schedule: ScheduleSummary, summary: Summary) -> SavedTable:
    path, written = folder / schedule.results, summary.files.get(schedule.results)
    refusal = InputError(Message("runs.mixed", path=str(path)))
    if written is None or not holds_file(folder, schedule.results):
        raise refusal
    # Opened once, so that what is parsed is what was hashed, even while another run replaces the file.
    with path.open("rb") as stream:
        if hashlib.file_digest(stream, "sha256").hexdigest() != written.sha256:
            raise refusal
        try:
            table = _parse(stream, schedule)
        except (ValueError, csv.Error, pa.ArrowException):
            raise refusal from None
    computed = [name for name in table if name not in schedule.input_columns]
    if len(table) != schedule.rows or not table.columns.is_unique or not {"id", "status"} <= set(computed):
        raise refusal

    def text(name: str) -> pd.Series:
        if schedule.input_columns.get(name) == "number":
            # 7 is written as 7.0 once any number of its column has a fraction.
            return table[name].str.removesuffix(".0")
        return unguarded(table[name]) if table[name].str.startswith("'").any() else table[name]

    outcomes = {name: text(name) if name in computed else "" for name in ("id", *OUTCOME_TEXTS)}
    numbers = {name: table[name] if name in computed else np.nan for name in OUTCOME_NUMBERS}
    inputs = {name: text(name) for name in table.columns if name in schedule.input_columns}
    refused = _refused_cells(folder, schedule, summary, table)
    return SavedTable(pd.DataFrame(outcomes | numbers), pd.DataFrame(inputs, index=table.index), refused)


def _refused_cells(
    folder: Path, schedule: ScheduleSummary, summary: Summary, rows: pd.DataFrame
) -> dict[str, pd.Series]:
    """A result table holds nothing for a cell that could not be read, and problems.csv what was typed."""
    written, faulty = summary.files.get(PROBLEMS_FILE), rows[rows["status"] == "ERROR"]
    if faulty.empty or not (
        written and holds_file(folder, PROBLEMS_FILE) and written.describes(folder / PROBLEMS_FILE)
    ):
        return {}
    try:
        problems = pd.read_csv(folder / PROBLEMS_FILE, dtype="str", keep_default_na=False).apply(unguarded)
        errors = problems[(problems["severity"] == "error") & (problems["file"] == schedule.source)]
        places = faulty.filter(_SOURCE).apply(unguarded).rename(columns={"source_line": "line"})
        found = places.reset_index(names="row").merge(errors, on=list(places)).drop_duplicates(["row", "column"])
        typed = dict(list(found.set_index("row").groupby("column")["value"]))
    except (ValueError, KeyError):
        return {}
    headers = {name: schedule.headers.get(name, name) for name in schedule.input_columns}
    return {name: typed[header] for name, header in headers.items() if header in typed}


def _parse(stream: BinaryIO, schedule: ScheduleSummary) -> pd.DataFrame:
    stream.seek(0)
    header = next(csv.reader(codecs.iterdecode(stream, "utf-8-sig")), [""])
    names = unguarded(pd.Series(header, dtype="str")).tolist()
    computed = [name for name in names if name not in schedule.input_columns]
    types = {name: pa.large_string() for name in ("id", *_SOURCE, *OUTCOME_TEXTS) if name in computed}
    types |= {name: pa.float64() for name in OUTCOME_NUMBERS if name in computed}
    types |= {name: pa.large_string() for name in names if name in schedule.input_columns}
    stream.seek(0)
    table: pd.DataFrame = arrow_csv.read_csv(
        stream,
        arrow_csv.ReadOptions(column_names=names, skip_rows_after_names=1, block_size=_BLOCK_BYTES),
        arrow_csv.ParseOptions(newlines_in_values=True),
        arrow_csv.ConvertOptions(column_types=types, include_columns=list(types), strings_can_be_null=False),
    ).to_pandas()
    return table
