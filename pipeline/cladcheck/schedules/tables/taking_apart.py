"""Takes a grid with one heading apart: into its rows, its columns and the lines among them."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.accounting import TAB_NAME, column_entries, line_entries
from cladcheck.schedules.columns.assignment import Chosen, Where, assign_columns, missing_fields
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.grid import Column, Grid, Indices
from cladcheck.schedules.files.limits import hold_to_limit
from cladcheck.schedules.ledger import Entry
from cladcheck.schedules.problems import Problems, shortened
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.body import Body, Layout, find_body, list_skipped
from cladcheck.schedules.tables.counts import (
    counted_columns,
    with_a_row_for_each_count,
    with_pieces_times_places,
    with_quantity_found,
)
from cladcheck.schedules.tables.glass_captions import glass_from_captions
from cladcheck.schedules.tables.header_rows import Heading
from cladcheck.schedules.tables.left_out import (
    emptied,
    with_dittos_followed,
    without_struck_cells,
    without_struck_lines,
    without_unglazed,
)
from cladcheck.schedules.tables.row_lengths import check_lengths
from cladcheck.schedules.tables.several_panes import (
    Pane,
    panes_in_a_row,
    with_a_row_for_each_pane,
    with_first_pane_alone,
    with_unread_panes_refused,
)
from cladcheck.schedules.tables.spread_cells import with_cells_joined
from cladcheck.schedules.tables.tab_names import with_place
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
    is_cut: bool = False  # from its tab, by cutting or turning


def take_apart(
    grid: Grid, heading: Heading, words: Vocabulary, settings: Settings, where: Where, place: dict[str, str]
) -> Found:
    """`place` is what the tab's name says of all its rows."""
    where, problems, width = (
        replace(where, line=int(grid.lines[heading.names_record])),
        Problems(),
        len(heading.headers),
    )
    typed = _columns(grid, width, where.file)
    whole = with_cells_joined(Table(heading.headers, typed, np.arange(len(grid))), words, heading.records.stop)
    panes = panes_in_a_row(whole.headers, [cell for at in heading.records for cell in grid.record(at)], words)
    whole = with_first_pane_alone(whole, panes)
    below = np.arange(heading.records.stop, len(grid))
    chosen = assign_columns(whole.headers, words, lambda at: whole.columns[at].take(below), where, Problems())
    refuse_missing(heading.headers, chosen, words, settings, where, but="glass")

    positions = {name: at for name, (at, _) in chosen.items()}
    other_sizes = tuple(at for pane in panes[1:] for name, (at, _) in pane.columns.items() if name != "glass")
    layout = Layout(grid, heading, whole.columns, positions, words, where.file, other_sizes)
    table, body, struck = _rows(layout, whole, panes, chosen, settings)
    table = with_pieces_times_places(table, words, problems, where.line)
    table = with_unread_panes_refused(with_quantity_found(table, words, problems, where.line), words)
    table, from_name = with_place(table, place, words)
    chosen = assign_columns(table.headers, words, table.columns.__getitem__, where, problems, settings.sizes == "sash")
    refuse_missing(heading.headers, chosen, words, settings, where)
    if words.lists_glass and "glass" in chosen and "glass" not in settings.defaults:
        table, body = without_unglazed(grid, table, body, chosen["glass"][0], width)

    used, unread = column_fates(table, chosen, words)
    list_skipped(grid, body, problems)
    check_lengths(layout, table.records, used, problems)
    for rows, why in table.faults:
        problems.of_whole_rows(np.flatnonzero(rows), "", why)
    if not len(table.records):
        problems.of_file("warning", Message("schedules.no_rows"), where.line)
    is_as_typed = table.records is body.records and table.headers == heading.headers and not (table.read_as or struck)
    typed = table.columns if is_as_typed else [column.take(body.records) for column in typed]
    entries = []
    for at in struck:
        rows = grid.is_struck(body.records, at)
        places = grid.places(body.records[rows], at)
        entries.append(
            Entry.of("skipped", "struck_out", where.file, grid.tab, typed[at].take(np.flatnonzero(rows)), places)
        )
        typed[at] = emptied(typed[at], rows)
    entries += column_entries(layout, typed, body, table.records, used, unread)
    entries += line_entries(layout, body, table.records)
    if from_name:
        span = (0, len(table.records))
        entries.append(
            Entry.of("used", " ".join(from_name), where.file, grid.tab, [grid.tab], rows=span, header=TAB_NAME)
        )
    extra = {name: table.columns[position] for position, name in unread.items()}
    is_cut = grid.origins is not None
    return Found(table, chosen, body, grid.lines, where, problems, entries, extra, grid.tab, grid.delimiter, is_cut)


def _rows(
    layout: Layout, whole: Table, panes: list[Pane], chosen: Chosen, settings: Settings
) -> tuple[Table, Body, list[int]]:
    """One row for each part, the records that they are from, and the columns with struck-out cells."""
    grid, words, lines = layout.grid, layout.words, find_body(layout)
    body = without_struck_lines(layout, lines)
    table = replace(whole.take(lines.records), records=lines.records)
    counted, positions = counted_columns(table, chosen, words, settings)
    if panes or counted or len(body.records) < len(lines.records):
        table = with_dittos_followed(table)
    glass = None
    if words.lists_glass and "glass" not in {*chosen, *words.own, counted}:
        body, glass = glass_from_captions(layout, body, settings) or (body, None)
    if len(body.records) < len(lines.records):
        table = table.take(np.searchsorted(lines.records, body.records))
    table = replace(table, records=body.records)
    used = {*layout.positions.values(), *table.read_as}
    table, struck = without_struck_cells(grid, table, used, len(layout.heading.headers))
    if glass:
        table = table.with_column("glass", glass)
    if panes:
        table = with_a_row_for_each_pane(table, panes, chosen)
    if counted:
        table = with_a_row_for_each_count(table, counted, positions, chosen)
    return table, body, struck


def _columns(grid: Grid, width: int, file: str) -> list[Column]:
    hold_to_limit("cells", len(grid) * width, file)
    # Arrow works outside the interpreter's lock. Threads cost memory, so a small file gets none.
    if len(grid) < _WORTH_THREADS:
        return [grid.column(position) for position in range(width)]
    with ThreadPoolExecutor(2) as threads:
        return list(threads.map(grid.column, range(width)))


def refuse_missing(
    headers: list[str], chosen: Chosen, words: Vocabulary, settings: Settings, where: Where, but: str = ""
) -> None:
    """A row with no mark is known by its line; `but` may yet come from elsewhere."""
    for field in (field for field in missing_fields(words, chosen, settings.defaults) if field.name not in ("id", but)):
        found = shortened(", ".join(filter(None, headers)))
        accepted = (field.name, *filter(None, [field.alternative]), *field.headers()[:3])
        values = {"accepted": accepted, "found": found, "headers": tuple(headers)}  # the last, to offer as answers
        raise where.refusal("missing_column", field.name, "name_or_default", **values)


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
