"""Makes a schedule of texts that come from no table."""

from collections.abc import Mapping, Sequence

import numpy as np

from cladcheck.schedules.columns.assignment import Where, assign_columns
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.joining import Origin, join_tables
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.ledger import Entry
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.schedule import Schedule
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.body import Body
from cladcheck.schedules.tables.table import Table
from cladcheck.schedules.tables.taking_apart import Found, column_fates, refuse_missing
from cladcheck.schedules.values.table_values import read_values


def read_texts(
    origin: Origin,
    fields: tuple[Field, ...],
    texts: Mapping[str, Sequence[str]],
    lines: Sequence[int],
    settings: Settings,
    problems: Problems,
) -> Schedule:
    """A schedule from texts that stood in no grid, by header. Each row is kept, and `lines` has its `source_line`."""
    where = Where(origin.file, origin.kind, 0, settings.in_project)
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
    return join_tables(origin, fields, [read_values(found, fields, settings)], problems, [])
