"""Takes a grid with one heading apart: into its rows, its columns and the lines among them."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.accounting import column_entries, line_entries
from cladcheck.schedules.columns.assignment import Chosen, Where, assign_columns, missing_fields
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.grid import Column, Grid, Indices
from cladcheck.schedules.files.limits import hold_to_limit
from cladcheck.schedules.ledger import Entry
from cladcheck.schedules.problems import Problems, shortened
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.body import Body, Layout, find_body, list_skipped
from cladcheck.schedules.tables.header_rows import Heading
from cladcheck.schedules.tables.row_lengths import check_lengths
from cladcheck.schedules.tables.table import Table

_WORTH_THREADS = 200_000  # records


@dataclass(frozen=True)
class Found:
    """A table with all that is known of it, and nothing that keeps its grid in memory."""

    table: Table
    chosen: Chosen
    body: Body
    record_lines: Indices
    where: Where
    problems: Problems
    entries: list[Entry]
    extra: dict[str, Column]  # the columns that are no field
    tab: str = ""
    delimiter: str = ""


def take_apart(grid: Grid, heading: Heading, words: Vocabulary, settings: Settings, where: Where) -> Found:
    problems, headers = Problems(), heading.headers
    columns = _columns(grid, len(headers), where.file)
    below = np.arange(heading.records.stop, len(grid))
    chosen = assign_columns(headers, words, lambda position: columns[position].take(below), where, problems)
    refuse_missing(headers, chosen, words, settings, where)

    layout = Layout(grid, heading, columns, {name: at for name, (at, _) in chosen.items()}, words, where.file)
    body = find_body(layout)
    list_skipped(grid, body, problems)
    table = Table(headers, [column.take(body.records) for column in columns], body.records)
    check_lengths(layout, table.records, problems)
    if not len(table.records):
        problems.of_file("warning", Message("schedules.no_rows"), where.line)
    used, unread = column_fates(table, chosen, words)
    entries = column_entries(layout, table.columns, body, table.records, used, unread)
    entries += line_entries(layout, body, table.records)
    extra = {name: table.columns[position] for position, name in unread.items()}
    return Found(table, chosen, body, grid.lines, where, problems, entries, extra, grid.tab, grid.delimiter)


def _columns(grid: Grid, width: int, file: str) -> list[Column]:
    hold_to_limit("cells", len(grid) * width, file)
    # Arrow works outside the interpreter's lock. Threads cost memory, so a small file gets none.
    if len(grid) < _WORTH_THREADS:
        return [grid.column(position) for position in range(width)]
    with ThreadPoolExecutor(2) as threads:
        return list(threads.map(grid.column, range(width)))


def refuse_missing(headers: list[str], chosen: Chosen, words: Vocabulary, settings: Settings, where: Where) -> None:
    for field in missing_fields(words, chosen, settings.defaults):
        found = shortened(", ".join(filter(None, headers)))
        accepted = (field.name, *filter(None, [field.alternative]), *field.headers()[:3])
        mend = "name_column" if field.name == "id" else "name_or_default"
        raise where.refusal("missing_column", field.name, mend, accepted=accepted, found=found)


def column_fates(table: Table, chosen: Chosen, words: Vocabulary) -> tuple[dict[int, str], dict[int, str]]:
    """By position: the fields that each used column is read as, and a name of its own for each of the others."""
    used = dict(table.read_as)
    for name, (position, _) in chosen.items():
        used[position] = f"{used.get(position, '')} {name}".strip()
    unread: dict[int, str] = {}
    for position, (header, column) in enumerate(zip(table.headers, table.columns, strict=True)):
        if position not in used and (header or column.filled.any()):
            name = header or f"column {position + 1}"
            while name in unread.values() or name in words.declared or name in ("source_line", "source_sheet"):
                name = f"{name} ({position + 1})"
            unread[position] = name
    return used, unread
