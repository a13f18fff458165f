"""Cuts apart the tables that stand side by side."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from cladcheck.messages import InputError, Message
from cladcheck.schedules.columns.assignment import names_enough
from cladcheck.schedules.columns.vocabulary import Vocabulary, header_key
from cladcheck.schedules.files.grid import Grid, text_array
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.header_rows import Heading
from cladcheck.schedules.tables.line_words import is_note
from cladcheck.schedules.tables.recognising import is_glass

_MARK = r"^\pL{1,5}[-‐－ー_ ]?\pN"
_SIZE = r"^\pN,?\pN{2,3}$"
_BOTH_SIZES = r"^w?\pN,?\pN{2,3} ?[x×*] ?h?\pN,?\pN{2,3}$"


def side_by_side(
    grid: Grid, heading: Heading, words: Vocabulary, settings: Settings, file: str
) -> list[tuple[Grid, Heading]]:
    """Each table with its own heading; the grid itself if it holds one."""
    headers = heading.headers
    starts = [0, *_starts_of_headed(headers, words, settings)]
    width = 1 + max(at for at, header in enumerate(headers) if header)
    lead = next(at for at in range(starts[-1], width) if headers[at])
    pattern = _row_pattern(headers[lead:width], words)
    # Rows with no header are read under the headers to their left. Anywhere else they are refused.
    bare = list(_starts_of_bare(grid, pattern, range(width, len(headers))))
    _refuse_misplaced_rows(grid, heading, pattern, file)
    if words.lists_glass:
        _refuse_unmarked_rows(
            grid, [*range(lead * (len(starts) == 1)), *range(width, min([*bare, len(headers)]))], file
        )
    if len(starts) == 1 and not bare:
        return [(grid, heading)]
    stops = [*starts[1:], *bare, len(headers)]
    tables = []
    for start, stop in zip([*starts, *bare], stops, strict=True):
        over = (lead, min(width, lead + stop - start)) if start in bare else (start, stop)
        own = [*headers[slice(*over)], *[""] * (stop - start)][: stop - start]
        tables.append((_window(grid, heading, (start, stop), over), replace(heading, headers=own)))
    return tables


def _starts_of_headed(headers: list[str], words: Vocabulary, settings: Settings) -> Iterator[int]:
    def is_table(part: list[str]) -> bool:
        named = words.named(part)
        return bool(named & {"id", "mark"}) and names_enough(words, named, settings.defaults, but="glass")

    keys, start = [header_key(header) for header in headers], 0
    for at in range(1, len(headers)):
        # Without a gap, a column that only one of them has may be meant for both.
        after_gap = not keys[at - 1] and keys[at]
        rest = keys[at:][: max((n + 1 for n, key in enumerate(keys[at:]) if key), default=0)]
        own = [key for key in keys[start:at] if key]
        repeats = bool(own) and rest == own * (len(rest) // len(own))
        if (after_gap or repeats) and is_table(headers[start:at]) and is_table(headers[at:]):
            yield (start := at)


def _row_pattern(headers: list[str], words: Vocabulary) -> dict[int, str]:
    """What a row holds at each step from its first cell: a mark, its sizes, its glass. Empty if it has no mark."""
    fields = {
        claim.field.name: (at, claim.field) for at, header in enumerate(headers) for claim in words.claims(header)
    }
    pattern = {
        at: _MARK if name in ("id", "mark") else r"\pN" if field.is_numeric else "."
        for name, (at, field) in fields.items()
        if field.required or name in ("size", "mark" if "id" not in fields else "")
    }
    return pattern if _MARK in pattern.values() and len(pattern) > 2 else {}


def _starts_of_bare(grid: Grid, pattern: dict[int, str], positions: range) -> Iterator[int]:
    """Where cells with no header repeat that pattern."""
    column, at = cache(grid.column), positions.start
    while pattern and at + max(pattern) in positions:
        if np.logical_and.reduce([column(at + step).matches(cell) for step, cell in pattern.items()]).any():
            yield at
            at += max(pattern)
        at += 1


def _refuse_misplaced_rows(grid: Grid, heading: Heading, pattern: dict[int, str], file: str) -> None:
    """Those to the left of the table, and one on the header's own line."""
    headers = heading.headers
    line = Grid(text_array(headers), np.array([0, len(headers)]), np.ones(1, np.int64))
    lead = next(at for at, header in enumerate(headers) if header)
    numbers = any(re.fullmatch(r"[\d,.]{3,}", header) for header in headers)
    for at in (
        *_starts_of_bare(grid, pattern, range(lead)),
        *_starts_of_bare(line, pattern, range(len(headers) * numbers)),
    ):
        raise InputError(Message("schedules.rows_beside", file=file, column=at + 1))


def _refuse_unmarked_rows(grid: Grid, positions: list[int], file: str) -> None:
    """Sizes next to a glass, in columns with no header. With no mark, nothing says which size is the width."""
    columns = {at: grid.column(at) for at in positions}
    nowhere = np.zeros(len(grid), bool)
    sizes = {at: cells.matches(_SIZE) for at, cells in columns.items()}
    for at, cells in columns.items():
        for span, rows in ((1, cells.matches(_BOTH_SIZES)), (2, sizes[at] & sizes.get(at + 1, nowhere))):
            beside = [columns[n] for n in (at - 1, at + span, at + span + 1) if n in columns and rows.any()]
            if any((other.where(is_glass) & rows).any() for other in beside):
                raise InputError(Message("schedules.rows_beside", file=file, column=at + 1))


def _window(grid: Grid, heading: Heading, columns: tuple[int, int], over: tuple[int, int]) -> Grid:
    """These columns, under the headers of the columns `over`. A title or a note is for every table on its line."""
    first, stop = (np.full(len(grid), at) for at in columns)
    first[heading.records], stop[heading.records] = over
    # A line with too many cells has them all out of place: it keeps them, and is refused for it.
    is_long = grid.lengths > len(heading.headers)
    stop[is_long] = grid.lengths[is_long]
    owners, positions, texts = grid.filled_cells(np.arange(len(grid)))
    is_glass_line = np.zeros(len(grid), bool)
    candidates = np.flatnonzero((owners < heading.records.start) | (np.bincount(owners)[owners] == 1))
    is_glass_line[owners[candidates][texts.take(candidates).where(is_glass)]] = True
    is_said = texts.take(candidates).where(lambda text: is_note(text) or re.match(r"\W|\D*$", text))
    shared = candidates[is_said | (owners[candidates] < heading.records.start)]
    shared = shared[~is_glass_line[owners[shared]] & ~np.isin(owners[shared], heading.records)][::-1]
    first[owners[shared]] = positions[shared]
    is_title = owners[shared] < heading.records.start
    stop[owners[shared]] = np.where(is_title, grid.lengths[owners[shared]], positions[shared] + 1)
    return grid.window(first, stop)
