"""Reads a project's schedules."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from cladcheck.messages import InputError, Message
from cladcheck.project.model import Project
from cladcheck.schedules.columns.assignment import Where, assign_columns
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.evidence.judging import with_evidence_held
from cladcheck.schedules.file_reading import read_file
from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.files.locating import find_schedule_files
from cladcheck.schedules.joining import Origin, join_tables
from cladcheck.schedules.kinds import KINDS
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.ledger import Entry
from cladcheck.schedules.other_files import account_for_files
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.schedule import Schedule
from cladcheck.schedules.settings import Settings, settings_of
from cladcheck.schedules.tables.body import Body
from cladcheck.schedules.tables.table import Table
from cladcheck.schedules.tables.taking_apart import Found, column_fates, refuse_missing
from cladcheck.schedules.values.table_values import read_values

__all__ = ["FIELDS", "Origin", "find_schedule_files", "read_schedules", "read_table", "read_texts"]

FIELDS: dict[str, tuple[Field, ...]] = {kind.name: kind.fields for kind in KINDS}


def read_schedules(project: Project) -> dict[str, Schedule]:
    """The schedules that the project has, by their kind."""
    settings = {str(kind.name): settings_of(project, kind.name, kind.fields) for kind in KINDS}
    schedules = {
        kind: read_table(path, _known_as(path, project.folder), FIELDS[kind], kind, settings[kind])
        for kind, path in find_schedule_files(project).items()
    }
    schedules = account_for_files(project.folder, schedules, settings)
    return {kind: with_evidence_held(schedule, FIELDS[kind], project.settings) for kind, schedule in schedules.items()}


def read_table(
    path: Path, file: str, fields: tuple[Field, ...], kind: str, settings: Settings | None = None
) -> Schedule:
    """Read any table whose columns are declared; `file` names it in messages."""
    try:
        return read_file(path, file, fields, kind, settings or Settings())
    except MemoryError:
        raise InputError(Message("schedules.out_of_memory", file=file)) from None


def read_texts(
    origin: Origin,
    texts: Mapping[str, Sequence[str]],
    lines: Sequence[int],
    settings: Settings,
    problems: Problems | None = None,
) -> Schedule:
    """A schedule from texts that stood in no grid, by header. Each row is kept, and `lines` has its `source_line`."""
    fields, where = FIELDS[origin.kind], Where(origin.file, origin.kind, 0, settings.in_project)
    words, own, rows = Vocabulary(fields, settings.columns), Problems(), np.arange(len(lines))
    table = Table(list(texts), [Column.of(text_array(list(cells))) for cells in texts.values()], rows)
    chosen = assign_columns(table.headers, words, table.columns.__getitem__, where, own)
    refuse_missing(table.headers, chosen, words, settings, where)
    used, unread = column_fates(table, chosen, words)
    numbers = np.array(lines, np.int64)
    entries = [
        Entry.of(
            "used" if at in used else "unread",
            used.get(at, "column"),
            origin.file,
            "",
            cells,
            (numbers, at + 1),
            (rows, rows + 1),
            unread.get(at, table.headers[at]),
        )
        for at, cells in enumerate(table.columns)
    ]
    extra = {name: table.columns[at] for at, name in unread.items()}
    found = Found(table, chosen, Body(rows, [], {}), numbers, where, own, entries, extra)
    return join_tables(origin, fields, [read_values(found, fields, settings)], problems or Problems(), [])


def _known_as(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else os.fspath(path)
