"""Cuts apart the tables that stand side by side."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cladcheck.schedules.columns.assignment import names_enough
from cladcheck.schedules.columns.vocabulary import Vocabulary, header_key
from cladcheck.schedules.files.grid import Grid
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.body import is_note
from cladcheck.schedules.tables.header_rows import Heading
from cladcheck.schedules.tables.recognising import is_glass

_MARK = r"^\pL{1,5}[-‐－ー_ ]?\pN"


def side_by_side(grid: Grid, heading: Heading, words: Vocabulary, settings: Settings) -> list[tuple[Grid, Heading]]:
    """Each table with its own heading; the grid itself if it holds one."""
    headers = heading.headers
    starts = [0, *_starts_of_headed(headers, words, settings)]
    width = 1 + max(at for at, header in enumerate(headers) if header)
    # Rows with no header of their own are read under the last table's.
    bare = list(_starts_of_bare(grid, heading, words, starts[-1], width)) if len(headers) > width else []
    if len(starts) == 1 and not bare:
        return [(grid, heading)]
    lead = next(at for at in range(starts[-1], width) if headers[at])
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


def _starts_of_bare(grid: Grid, heading: Heading, words: Vocabulary, start: int, width: int) -> Iterator[int]:
    """Where cells with no header repeat the table's own pattern: a mark, its sizes, its glass."""
    fields = {c.field.name: (at, c.field) for at in range(start, width) for c in words.claims(heading.headers[at])}
    lead = next(at for at in range(start, width) if heading.headers[at])
    patterns = {
        at - lead: _MARK if name in ("id", "mark") else r"\pN" if field.is_numeric else "."
        for name, (at, field) in fields.items()
        if field.required or name in ("size", "mark" if "id" not in fields else "")
    }
    columns = {at: grid.column(at) for at in range(width, len(heading.headers))}
    at = width
    while _MARK in patterns.values() and at + max(patterns) in columns:
        if np.logical_and.reduce([columns[at + step].matches(pattern) for step, pattern in patterns.items()]).any():
            yield at
            at += max(patterns)
        at += 1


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
