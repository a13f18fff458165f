"""Puts the tables of one file together as one schedule."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np
import pandas as pd

from cladcheck.schedules.files.grid import Column, Mask, text_array
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.ledger import Entry, Ledger
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.schedule import Schedule
from cladcheck.schedules.values.cells import Values, as_text
from cladcheck.schedules.values.ids import check_ids, number_repeats
from cladcheck.schedules.values.table_values import TableValues

Key = TypeVar("Key")


@dataclass(frozen=True)
class Origin:
    kind: str
    path: Path
    file: str
    sha256: str


def join_tables(
    origin: Origin, fields: tuple[Field, ...], tables: list[TableValues], problems: Problems, others: Iterable[Entry]
) -> Schedule:
    """`problems` and `others` are the file's own, which belong to no one table."""
    counts = [len(table.found.table.records) for table in tables]
    starts = np.cumsum([0, *counts]).tolist()
    lines = _end_to_end([table.found.record_lines[table.found.table.records] for table in tables])
    values = {field.name: Values.end_to_end([table.values[field.name] for table in tables]) for field in fields}
    headers = {name: header for table in (*tables, *reversed(tables)) for name, header in table.headers.items()}
    entries = []
    for table, start in zip(tables, starts, strict=False):
        problems.add(table.found.problems, start, table.found.tab)
        entries += [entry.moved(start) for entry in table.found.entries]
    if "id" in values:
        ids = Column.end_to_end([table.ids for table in tables])
        are_marks = np.repeat(["id" not in table.found.chosen for table in tables], counts)
        ids = number_repeats(ids, are_marks)
        values["id"] = Values(ids, values["id"].empty)
        check_ids(headers["id"], ids, lines, problems)

    rows = {"source_line": lines} | {field.name: values[field.name].series(field) for field in fields}
    tabs = Column.of(text_array([table.found.tab for table in tables]))
    row_tabs = np.repeat(tabs.codes, counts)
    if tabs.filled.any():
        rows["source_sheet"] = pd.Categorical.from_codes(row_tabs, pd.Index(as_text(tabs.texts)))
    extra = {
        name: Column.end_to_end([t.found.extra.get(name, Column.empty(n)) for t, n in zip(tables, counts, strict=True)])
        for name in dict.fromkeys(name for table in tables for name in table.found.extra)
    }

    def masks(of_tables: Sequence[dict[Key, Mask]]) -> dict[Key, Mask]:
        return {
            key: _end_to_end([own.get(key, np.zeros(n, bool)) for own, n in zip(of_tables, counts, strict=True)])
            for key in dict.fromkeys(key for own in of_tables for key in own)
        }

    return Schedule(
        origin.kind,
        origin.path,
        origin.file,
        origin.sha256,
        rows=pd.DataFrame(rows, copy=False),
        extra=pd.DataFrame({name: as_text(cells.cells()) for name, cells in extra.items()}, pd.RangeIndex(len(lines))),
        headers=headers,
        problems=problems.table(lines, Column(row_tabs, tabs.texts)),
        defaulted=masks([table.defaulted for table in tables]),
        unit_written=masks([table.unit_written for table in tables]),
        notes=masks([table.notes for table in tables]),
        notes_if_failing=masks([table.notes_if_failing for table in tables]),
        ledger=Ledger((*entries, *others)),
    )


def _end_to_end(parts: list[np.ndarray]) -> np.ndarray:
    return parts[0] if len(parts) == 1 else np.concatenate(parts)
