"""Reads a project's schedules: file, heading, columns, rows, cells, defaults."""

import os
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from cladcheck.messages import InputError, Message
from cladcheck.project.model import Project
from cladcheck.schedules.columns.assignment import Where, assign_columns, missing_fields
from cladcheck.schedules.columns.pressures import SPECIFIED, WIND_TUNNEL, hinted_pressure
from cladcheck.schedules.columns.sources import gather_sources, unit_is_written
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.evidence.glass_columns import refuse_hidden_glass, with_other_columns
from cladcheck.schedules.evidence.stray_words import (
    check_captions,
    check_tab_name,
    check_unknown_headers,
    check_unread_cells,
)
from cladcheck.schedules.files.grid import Column, Grid, Indices
from cladcheck.schedules.files.limits import hold_to_limit
from cladcheck.schedules.files.locating import find_schedule_files
from cladcheck.schedules.files.opening import open_grid
from cladcheck.schedules.kinds import KINDS
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.problems import Problems, shortened
from cladcheck.schedules.schedule import Schedule
from cladcheck.schedules.settings import Settings, fill_in, settings_of
from cladcheck.schedules.tables.body import Body, Layout, find_body
from cladcheck.schedules.tables.header_rows import Heading, find_heading
from cladcheck.schedules.tables.row_lengths import check_lengths
from cladcheck.schedules.values.battens import take_direction
from cladcheck.schedules.values.cells import Source, Values, as_text, read_cells
from cladcheck.schedules.values.ids import check_ids, number_repeats
from cladcheck.schedules.values.numbers import plain

__all__ = ["FIELDS", "find_schedule_files", "read_schedules", "read_table"]

_WORTH_THREADS = 200_000  # records
FIELDS: dict[str, tuple[Field, ...]] = {kind.name: kind.fields for kind in KINDS}


def read_schedules(project: Project) -> dict[str, Schedule]:
    """The schedules that the project has, by their kind."""
    settings = {str(kind.name): settings_of(project, kind.name, kind.fields) for kind in KINDS}
    return {
        kind: read_table(path, _known_as(path, project.folder), FIELDS[kind], kind, settings[kind])
        for kind, path in find_schedule_files(project).items()
    }


def read_table(
    path: Path, file: str, fields: tuple[Field, ...], kind: str, settings: Settings | None = None
) -> Schedule:
    """Read any table whose columns are declared; `file` names it in messages."""
    try:
        return _read(path, file, fields, kind, settings or Settings())
    except MemoryError:
        raise InputError(Message("schedules.out_of_memory", file=file)) from None


def _known_as(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else os.fspath(path)


def _read(path: Path, file: str, fields: tuple[Field, ...], kind: str, settings: Settings) -> Schedule:
    problems = Problems()
    settings = _without_specified_as_tested(settings, problems)
    words = Vocabulary(fields, settings.columns)
    grid, sha256 = open_grid(path, file, settings.source, words, problems)
    heading = find_heading(grid, words, lambda named: not missing_fields(words, named, settings.defaults))
    heading = heading or _widest_line(grid)
    where = Where(file, kind, int(grid.lines[heading.names_record]), settings.in_project)
    sources, extra, body = _take_apart(grid, heading, words, settings, where, problems)
    all_lines, lines, tab = grid.lines, grid.lines[body.records], grid.tab
    del grid  # the file's bytes and every cell's place: most of the memory

    present = sources.keys() | settings.columns.keys()
    check_unknown_headers(extra, [field for field in fields if field.name not in present], where, problems)
    values = {
        field.name: read_cells(field, sources[field.name], problems)
        if field.name in sources
        else Values.absent(field, len(lines))
        for field in fields
    }
    if "id" in values:
        _read_ids(values, sources, lines, problems)
    headers = {name: sources[name].header for name in values if name in sources}
    if "batten" in values:
        columns = {source.header: source.cells for source in sources.values()} | extra
        take_direction(values, columns, headers.get("batten", "batten"), problems)
    labels = {headers[name]: sources[name].cells for name in ("id", "mark", "facade") if name in headers}
    for field in fields:
        # A row with no zone gets the worst, unless [defaults] says otherwise.
        is_safe = field.name == "zone" and "zone" not in settings.defaults
        if field.telltale and settings.columns.get(field.name) != "" and not is_safe:
            check_tab_name(field, values[field.name], tab, where, problems)
            check_unread_cells(field, values[field.name], extra, labels, where, problems)
            check_captions(field, values[field.name], body, all_lines, where, problems)
    defaulted = fill_in(values, settings, headers.get("level", "level"), problems)
    if "glass" in values:
        if "glass" not in present:
            refuse_hidden_glass(extra, where)
        values["glass"] = with_other_columns(values["glass"], extra, settings.symbols, problems)
    for field in fields:
        if field.required and field.name in sources:
            source, empty = sources[field.name], values[field.name].empty
            problems.of_rows("error", source.header, source.cells, empty, Message("schedules.required"))

    written = {name: np.zeros(len(lines), bool) for name in (*WIND_TUNNEL, *SPECIFIED) if name in values}
    for name in written:
        if name in sources:
            written[name] |= unit_is_written(name, sources[name])
        if name in defaulted and name in settings.defaults_with_unit:
            written[name] |= defaulted[name]
    rows = {"source_line": lines} | {field.name: values[field.name].series(field) for field in fields}
    passed = pd.DataFrame({name: as_text(cells.cells()) for name, cells in extra.items()}, pd.RangeIndex(len(lines)))
    table = pd.DataFrame(rows, copy=False)
    return Schedule(kind, path, file, sha256, table, passed, headers, problems.table(lines), defaulted, written)


def _without_specified_as_tested(settings: Settings, problems: Problems) -> Settings:
    """A specification's pressure can't stand in for the law's, even where [columns] calls it a wind tunnel's."""
    columns = dict(settings.columns)
    for name in WIND_TUNNEL:
        header = columns.get(name, "")
        if re.search("設計|要求|指定|仕様|design|spec|required", plain(header)) and hinted_pressure(header):
            del columns[name]
            columns.setdefault(hinted_pressure(header), header)
            values = {"header": header, "tested": name, "field": hinted_pressure(header)}
            problems.of_file("warning", Message("schedules.specified_not_tested", **values))
    return replace(settings, columns=columns)


def _widest_line(grid: Grid) -> Heading:
    """What to call the header of a file with no known one, to say what is missing from it."""
    index = max(range(min(len(grid), 20)), key=lambda record: sum(map(bool, grid.record(record))))
    return Heading(range(index, index + 1), grid.record(index), index)


def _take_apart(
    grid: Grid, heading: Heading, words: Vocabulary, settings: Settings, where: Where, problems: Problems
) -> tuple[dict[str, Source], dict[str, Column], Body]:
    """The cells of each field, those of the other columns, and the records that they are from."""
    headers = heading.headers
    hold_to_limit("cells", len(grid) * len(headers), where.file)
    # Arrow works outside the interpreter's lock. Threads cost memory, so a small file gets none.
    if len(grid) < _WORTH_THREADS:
        columns = [grid.column(position) for position in range(len(headers))]
    else:
        with ThreadPoolExecutor(2) as threads:
            columns = list(threads.map(grid.column, range(len(headers))))
    below = np.arange(heading.records.stop, len(grid))
    chosen = assign_columns(headers, words, lambda position: columns[position].take(below), where, problems)
    for field in missing_fields(words, chosen, settings.defaults):
        found = shortened(", ".join(filter(None, headers)))
        accepted = (field.name, *filter(None, [field.alternative]), *field.headers()[:3])
        mend = "name_column" if field.name == "id" else "name_or_default"
        raise where.refusal("missing_column", field.name, mend, accepted=accepted, found=found)

    positions = {name: position for name, (position, _) in chosen.items()}
    layout = Layout(grid, heading, columns, positions, words, where.file)
    body = find_body(layout, problems)
    check_lengths(layout, body.records, problems)
    if not len(body.records):
        problems.of_file("warning", Message("schedules.no_rows"), where.line)
    columns = [column.take(body.records) for column in columns]
    remarks = [text for _, text in body.remarks]
    sources = gather_sources(chosen, headers, columns, remarks, grid.delimiter, where, problems)
    extra: dict[str, Column] = {}
    for position, (header, column) in enumerate(zip(headers, columns, strict=True)):
        if position not in positions.values() and (header or column.filled.any()):
            name = header or f"column {position + 1}"
            while name in extra or name in words.declared or name == "source_line":
                name = f"{name} ({position + 1})"
            extra[name] = column
    return sources, extra, body


def _read_ids(values: dict[str, Values], sources: dict[str, Source], lines: Indices, problems: Problems) -> None:
    if "id" not in sources:
        marks = sources["mark"]
        sources["id"] = Source(marks.header, number_repeats(marks.cells), marks.notation)
        values["id"] = Values(sources["id"].cells, ~marks.cells.filled)
    check_ids(sources["id"].header, sources["id"].cells, lines, problems)
