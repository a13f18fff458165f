"""Turns a 建具表, which has one mark to a column and its headers down the side, into ordinary tables."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from cladcheck.messages import InputError, Message
from cladcheck.schedules.columns.vocabulary import Vocabulary, header_key
from cladcheck.schedules.files.grid import Grid, text_array
from cladcheck.schedules.files.tab import Tab
from cladcheck.schedules.tables.recognising import is_word

_SEARCHED_LINES, _SEARCHED_COLUMNS = 200, 6
_Cell = tuple[str, int, int]  # its text, and its line and column in the file
_NO_CELL = ("", 0, 0)
_MARK = re.compile(r"[A-Za-zＡ-Ｚ]{1,5}[-‐－ー_ ]?\d")


def marks_label(grid: Grid, words: Vocabulary, stop: int = _SEARCHED_LINES) -> tuple[int, int] | None:
    """The record and position of a mark's header that has the sizes' headers under it, not beside it."""
    top = [cells[:_SEARCHED_COLUMNS] for cells in grid.records(np.arange(min(len(grid), stop)))]
    labels = [
        (claim.rank, record, position)
        for record, cells in enumerate(top)
        for position, cell in enumerate(cells)
        for claim in words.claims(cell)
        if claim.field.name in ("id", "mark")
    ]
    # Under a header that we don't know (Window type), the marks show their line.
    labels = labels or [
        (0, record, 0)
        for record, cells in enumerate(top[:20])
        if len(cells) > 2 and cells[0] and not _MARK.match(cells[0]) and not words.claims(cells[0])
        if all(_MARK.match(cell) and not words.claims(cell) for cell in cells[1:3])
    ]
    for _, record, position in sorted(labels)[:3]:
        lines = top[max(record - 10, 0) : record + 40]
        named = words.named([cell for cells in lines for cell in cells[position : position + 2]])
        if words.names_sizes(named) and not words.names_sizes(words.named(top[record])):
            return record, position
    return None


def turned(tab: Tab, words: Vocabulary, file: str) -> list[Grid]:
    """A grid for each run of blocks with the same headers; none if the tab is not laid out so."""
    grid = tab.grid
    if (label := marks_label(grid, words)) is None:
        return []
    first, side = label
    texts = grid.records(np.arange(len(grid)))
    lines = [[(text, int(grid.lines[at]), n + 1) for n, text in enumerate(cells)] for at, cells in enumerate(texts)]
    labels = [header_key("".join(cells[side : side + 1])) for cells in texts]
    in_use = {label for label, cells in zip(labels, texts, strict=True) if any(cells[side + 1 :])}

    def is_title(at: int) -> bool:
        filled = [cell for cell in texts[at] if cell]
        if not filled or is_word(filled[0], "title_block"):
            return True
        is_label = labels[at] and (labels[at] in in_use or words.claims(filled[0]) or is_word(filled[0], "side_label"))
        return len(filled) == 1 and not is_label and not any(texts[at][side + 1 :])

    def is_mark(at: int) -> bool:
        claims = [(claim.field, claim.rank) for claim in words.claims("".join(texts[at][side : side + 1]))]
        is_alike = claims == [(claim.field, claim.rank) for claim in words.claims(texts[first][side])]
        is_alike = is_alike and (bool(claims) or labels[at] == labels[first])
        return is_alike and (at == first or texts[at] != texts[at - 1])

    lead = 0  # the headers that stand above the mark's
    while first > lead and labels[first - lead - 1] and not is_title(first - lead - 1):
        lead += 1
    marks = [at for at in range(first, len(grid)) if is_mark(at)]
    starts = [at - lead * (labels[at - lead : at] == labels[first - lead : first]) for at in marks]
    titles = [lines[at] for at in range(len(grid)) if any(texts[at]) and (at < starts[0] or is_title(at))]
    blocks = []
    for mark, start, stop in zip(marks, starts, [*starts[1:], len(grid)], strict=True):
        # A merged cell that is several lines high was copied to each.
        own = [
            at
            for at in range(start, stop)
            if at == mark or not (is_title(at) or (at > start and texts[at] == texts[at - 1]))
        ]
        for at in own:
            is_short = len(texts[at]) < len(texts[mark]) and any(texts[at][side + 1 :])
            if is_short or len(texts[at]) > len(texts[mark]):
                values = {"line": int(grid.lines[at]), "cells": len(texts[at]), "marks": len(texts[mark])}
                raise InputError(Message("schedules.uneven_block", file=file, **values))
        blocks.append((mark, own))
    for (top, left), (bottom, right) in tab.markup.merged:
        for at in range(top, min(bottom + 1, len(grid))):
            # A cell merged across several marks holds for each.
            mark = marks[max(bisect_right(starts, at) - 1, 0)]
            for n in range(left + 1, min(right + 1, len(lines[at]))):
                if left > side and at >= starts[0] and texts[mark][left] and texts[mark][n] and not texts[at][n]:
                    lines[at][n] = lines[at][left]
    grids = []
    for _, run in groupby(blocks, key=lambda block: [texts[at][: side + 1] for at in block[1]]):
        records = [(title[0][1], title) for title in titles]
        for mark, own in run:
            block = [list(_with_sizes_joined(lines[at], len(texts[mark]))) for at in own]
            if _is_paired(texts[mark][side:], words):
                block = [half for line in block for half in _halves(line[side:]) if any(cell[0] for cell in half)]
            columns = zip(*block, strict=True)
            records += [(int(grid.lines[mark]), list(cells)) for cells in columns if any(cell[0] for cell in cells)]
        grids.append(_grid_of(grid, records))
    return grids


def _is_paired(marks: list[str], words: Vocabulary) -> bool:
    """Whether each line has two headers, and two cells for each mark: 符号 | 数量 | AW-1 | 4 | AW-2 | 2."""
    if len(marks) < 4 or marks[0] == marks[1] or not (words.claims(marks[1]) or is_word(marks[1], "side_label")):
        return False
    return any(marks[3::2]) and not any(map(_MARK.match, marks[3::2]))


def _halves(line: list[_Cell]) -> tuple[list[_Cell], list[_Cell]]:
    line = line + [_NO_CELL] * (len(line) % 2)
    return line[::2], line[1::2]


def _with_sizes_joined(line: list[_Cell], width: int) -> Iterator[_Cell]:
    """800 | × | 1100 under one mark is one size."""
    line = line + [_NO_CELL] * (width - len(line))
    for at in range(1, width - 1):
        if re.fullmatch("[x×✕*ｘXＸ]", line[at][0]):
            size = f"{line[at - 1][0]}×{line[at + 1][0]}" if line[at - 1][0] or line[at + 1][0] else ""
            line[at - 1 : at + 2] = [(size, *line[at - 1][1:]), _NO_CELL, _NO_CELL]
    return iter(line)


def _grid_of(grid: Grid, records: list[tuple[int, list[_Cell]]]) -> Grid:
    cells = [cell for _, record in records for cell in record]
    return replace(
        grid,
        raw_cells=text_array([cell[0] for cell in cells]),
        starts=np.cumsum([0, *(len(record) for _, record in records)]),
        lines=np.array([line for line, _ in records]),
        tidy=lambda texts: texts,
        origins=np.array([cell[1:] for cell in cells]).T,
    )
