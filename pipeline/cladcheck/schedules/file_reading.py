"""From a file to its tables, and from those to a schedule."""

import re
from dataclasses import replace
from pathlib import Path

from cladcheck.messages import Message
from cladcheck.schedules.columns.assignment import Where, missing_fields
from cladcheck.schedules.columns.pressures import WIND_TUNNEL, hinted_pressure
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.grid import Grid
from cladcheck.schedules.files.opening import open_grid
from cladcheck.schedules.joining import Origin, join_tables
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.ledger import Entry
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.schedule import Schedule
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.header_rows import Heading, find_heading
from cladcheck.schedules.tables.taking_apart import take_apart
from cladcheck.schedules.values.numbers import plain
from cladcheck.schedules.values.table_values import read_values


def read_file(path: Path, file: str, fields: tuple[Field, ...], kind: str, settings: Settings) -> Schedule:
    problems = Problems()
    settings = _without_specified_as_tested(settings, problems)
    words = Vocabulary(fields, settings.columns)
    grid, sha256 = open_grid(path, file, settings.source, words, problems)
    heading = find_heading(grid, words, lambda named: not missing_fields(words, named, settings.defaults))
    heading = heading or _widest_line(grid)
    where = Where(file, kind, int(grid.lines[heading.names_record]), settings.in_project)
    found = take_apart(grid, heading, words, settings, where)
    del grid  # the file's bytes and every cell's place: most of the memory
    name = Entry.of("unread", "tab_name", file, found.tab, [found.tab], rows=(0, len(found.table.records)))
    tables = [read_values(found, fields, settings)]
    return join_tables(Origin(kind, path, file, sha256), fields, tables, problems, [name] * bool(found.tab))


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
