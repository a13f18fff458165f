"""The rows that a schedule itself leaves out: those that are struck out, and doors and louvres with no glass."""

from dataclasses import replace

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.files.grid import Column, Grid, Mask, text_array
from cladcheck.schedules.problems import Problems, shortened
from cladcheck.schedules.tables.body import Body, Layout
from cladcheck.schedules.tables.recognising import is_word
from cladcheck.schedules.tables.table import Table
from cladcheck.schedules.values.cells import DASH, follow_dittos

_SPEAKS_OF_GLASS = (
    r"(ガラス|硝子)($|[^な無])|glass|glaz|複層|ペア|強化|網入|合わせ|型板|low-?e|(fl|pw|fw|pt|hs) ?\d|未定|別途|tb[acd]"
)


def without_struck_lines(layout: Layout, body: Body) -> Body:
    """A row is struck out when its mark, its sizes and its glass all are; any other line, when all its cells are."""
    grid, fields = layout.grid, layout.words.fields
    if not len(grid.struck):
        return body
    names = "id" if "id" in layout.positions else "mark"
    needed = [at for name, at in layout.positions.items() if fields[name].required or name in (names, "size")]
    owners, positions, _ = grid.filled_cells(np.arange(len(grid)))
    counts = np.isin(positions, needed) | ~np.isin(owners, body.records)
    is_struck = grid.is_struck(owners, positions)
    gone = np.setdiff1d(owners[counts & is_struck], owners[counts & ~is_struck])
    return body.without(dict.fromkeys(np.setdiff1d(gone, layout.heading.records).tolist(), "struck_out"))


def without_struck_cells(grid: Grid, table: Table, used: set[int], width: int) -> tuple[Table, list[int]]:
    """Empty them, and say which columns had some. No default may stand in for one that a field needs."""
    struck = {at: grid.is_struck(table.records, at) for at in range(width)} if len(grid.struck) else {}
    struck = {at: rows for at, rows in struck.items() if rows.any()}
    for at, rows in struck.items():
        if at in used:
            table = table.with_fault(
                rows, Message("schedules.struck_cell", header=shortened(table.headers[at]) or at + 1)
            )
        else:
            table = table.with_column(table.headers[at], emptied(table.columns[at], rows), at)
    return table, list(struck)


def emptied(cells: Column, rows: Mask) -> Column:
    both = Column.end_to_end([cells, Column.of(text_array([""]))])
    return both.take(np.where(rows, len(rows), np.arange(len(rows))))


def with_dittos_followed(table: Table) -> Table:
    """A ditto means the line above it in the file, so it is followed before rows are left out or split."""
    return replace(table, columns=[follow_dittos("", column, Problems()) for column in table.columns])


def without_unglazed(grid: Grid, table: Table, body: Body, glass: int, width: int) -> tuple[Table, Body]:
    if not _unglazed_rows(grid, table, glass, width).any():
        return table, body
    table = with_dittos_followed(table)
    table = table.take(np.flatnonzero(~_unglazed_rows(grid, table, glass, width)))
    return table, body.without(dict.fromkeys(np.setdiff1d(body.records, table.records).tolist(), "unglazed"))


def _unglazed_rows(grid: Grid, table: Table, glass: int, width: int) -> Mask:
    """A dash or なし for the glass, where nothing else in the row speaks of any and some other row has one."""
    cells = table.columns[glass]
    rows = cells.matches(DASH)
    if len(cells.texts) < 5000:
        rows |= cells.where(lambda text: is_word(text, "no_glass") and "(" not in text and "（" not in text)
    if not rows.any() or rows.all():
        return np.zeros(len(rows), bool)
    suspects = np.flatnonzero(rows & (grid.lengths[table.records] == width))
    rows = np.zeros(len(rows), bool)
    rows[suspects] = True
    for at, column in enumerate(table.columns):
        rows[suspects] &= (at == glass) | ~column.take(suspects).matches(_SPEAKS_OF_GLASS)
    return rows
