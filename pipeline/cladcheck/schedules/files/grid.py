"""A file's cells as text, before any of them has a meaning."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from cladcheck.schedules.files.limits import LIMITS, hold_to_limit

Mask = NDArray[np.bool_]
Indices = NDArray[np.integer]

# Spaces of every width, and the invisible leavings of other programs.
BLANKS = " \t\n\r\v\f\0\x1a\xa0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"
_SAMPLE_CELLS = 2000


def text_array(texts: list[str]) -> pa.Array:
    return pa.array(texts, pa.large_string())


def as_mask(flags: pa.Array) -> Mask:
    return flags.to_numpy(zero_copy_only=False)


def matching(texts: pa.Array, pattern: str) -> Mask:
    """The texts in which the pattern (RE2's syntax) is found, in any case."""
    return as_mask(pc.match_substring_regex(texts, pattern, ignore_case=True)) if len(texts) else np.zeros(0, bool)


def place_codes(lines: Indices, columns: Indices) -> Indices:
    """One number for each cell's place."""
    return lines.astype(np.int64) * (LIMITS["columns"] + 1) + columns


@dataclass(frozen=True)
class Column:
    """Each row's cell as an index into the distinct texts, so that a text is looked at once however often it comes."""

    codes: Indices
    texts: pa.Array

    @classmethod
    def of(cls, cells: pa.Array) -> "Column":
        encoded = cells.dictionary_encode(null_encoding="encode")
        return cls(encoded.indices.to_numpy(), encoded.dictionary.fill_null(""))

    @classmethod
    def empty(cls, length: int) -> "Column":
        return cls(np.zeros(length, np.int8), text_array([""]))

    @classmethod
    def end_to_end(cls, parts: list["Column"]) -> "Column":
        return parts[0] if len(parts) == 1 else cls.of(pa.concat_arrays([part.cells() for part in parts]))

    def reworded(self, texts: pa.Array) -> "Column":
        """With each distinct text replaced; texts that become equal are merged."""
        merged = Column.of(texts)
        return Column(self.codes if len(merged.texts) == len(texts) else merged.codes[self.codes], merged.texts)

    def take(self, rows: Indices) -> "Column":
        """These rows, and no text that they don't use."""
        codes = self.codes[rows]
        used = np.zeros(len(self.texts), bool)
        used[codes] = True
        return Column((np.cumsum(used, dtype=np.int32) - 1)[codes], self.texts.filter(used))

    def cells(self, rows: Indices | None = None) -> pa.Array:
        return self.texts.take(self.codes if rows is None else self.codes[rows])

    def matches(self, pattern: str) -> Mask:
        return matching(self.texts, pattern)[self.codes]

    def matches_words(self, pattern: str) -> Mask:
        """For a pattern that has no digit in it. Quick on a column of prices or serial numbers."""
        of_forms = matching(self.forms.texts, pattern)
        return of_forms[self.forms.codes][self.codes] if of_forms.any() else np.zeros(len(self.codes), bool)

    @cached_property
    def forms(self) -> "Column":
        """For each of the distinct texts, itself with every digit as 0. That leaves few that are distinct."""
        _, offsets, data = self.texts.buffers()
        signs = np.frombuffer(data or b"", np.uint8)
        figures = signs - ord("0")
        figures *= figures < 10
        buffers = [None, offsets, pa.py_buffer(signs - figures)]
        return Column.of(pa.Array.from_buffers(self.texts.type, len(self.texts), buffers, 0, self.texts.offset))

    def where(self, test: Callable[[str], object]) -> Mask:
        return np.array([bool(test(text)) for text in self.texts.to_pylist()], bool)[self.codes]

    @cached_property
    def filled(self) -> Mask:
        return as_mask(pc.not_equal(self.texts, ""))[self.codes]


@dataclass(frozen=True)
class Grid:
    """Records of any length, their cells end to end in one array."""

    raw_cells: pa.Array
    starts: Indices  # each record's first cell, and the end of the last record
    lines: Indices  # where each record starts in the file
    delimiter: str = ""  # none in a workbook
    tidy: Callable[[pa.Array], pa.Array] = lambda texts: texts  # from raw cells to their text
    tab: str = ""  # its name, in a workbook
    # Of a grid that was cut or turned from the file's own: each cell's line and column there, as two rows.
    origins: Indices | None = None
    struck: Indices = field(default_factory=lambda: np.empty(0, np.int64))  # wholly struck-out cells, by place_codes

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def lengths(self) -> Indices:
        return np.diff(self.starts)

    def record(self, index: int) -> list[str]:
        return self._text(self.raw_cells[self.starts[index] : self.starts[index + 1]]).to_pylist()

    def records(self, indices: Indices) -> list[list[str]]:
        raw = pa.LargeListArray.from_arrays(self.starts, self.raw_cells).take(indices)
        return pa.LargeListArray.from_arrays(raw.offsets, self._text(raw.values)).to_pylist()

    def typed(self, records: Indices) -> list[str]:
        """These records as they stand in the file."""
        cells = pa.LargeListArray.from_arrays(self.starts, self.raw_cells).take(records)
        joined = pc.binary_join(cells, pa.scalar("" if self.delimiter else " ", pa.large_string()))
        return pc.utf8_trim(joined, BLANKS).to_pylist()

    def column(self, position: int) -> Column:
        """Every record's cell at this position; empty where the record is shorter."""
        return self._column(self.raw_cells.take(pa.array(self.starts[:-1] + position, mask=self.lengths <= position)))

    def filled_cells(self, records: Indices, start: int = 0) -> tuple[Indices, Indices, Column]:
        """The record, position and text of each filled cell of these records, from one position on."""
        counts = np.maximum(self.lengths[records] - start, 0)
        owners = np.repeat(records, counts)
        positions = np.arange(len(owners)) - np.repeat(np.cumsum(counts) - counts, counts) + start
        cells = self._column(self.raw_cells.take(self.starts[owners] + positions))
        kept = np.flatnonzero(cells.filled)
        return owners[kept], positions[kept], cells.take(kept)

    def places(self, records: Indices, positions: Indices | int) -> tuple[Indices, Indices]:
        """The line and the column, from 1, that these cells have in the file."""
        if self.origins is None:
            return self.lines[records], np.broadcast_to(positions + 1, len(records))
        inside = positions < self.lengths[records]
        lines, columns = self.origins[:, np.where(inside, self.starts[records] + positions, 0)] * inside
        return lines, columns

    def is_struck(self, records: Indices, positions: Indices | int) -> Mask:
        return np.isin(place_codes(*self.places(records, positions)), self.struck)

    def window(self, first: Indices, stop: Indices) -> "Grid":
        """Each record's cells from its first position to before its stop."""
        counts = np.maximum(np.minimum(stop, self.lengths) - first, 0)
        starts = np.concatenate([[0], np.cumsum(counts)])
        owners = np.repeat(np.arange(len(self)), counts)
        positions = np.arange(len(owners)) - starts[owners] + first[owners]
        cells = self.raw_cells.take(self.starts[owners] + positions)
        return replace(self, raw_cells=cells, starts=starts, origins=np.stack(self.places(owners, positions)))

    def filled_beyond(self, width: int) -> Mask:
        """The records with something in a cell after the first `width`."""
        spare = np.maximum(self.lengths - width, 0)
        owners = np.repeat(np.arange(len(self)), spare)
        cells = np.arange(len(owners)) + (self.starts[1:] - np.cumsum(spare))[owners]
        found = np.zeros(len(self), bool)
        found[owners[self._column(self.raw_cells.take(cells)).filled]] = True
        return found

    def hold_cells_to_limit(self, file: str) -> None:
        offsets = np.frombuffer(self.raw_cells.buffers()[1], np.int64, len(self.raw_cells) + 1)
        for cell in np.flatnonzero(offsets[1:] > offsets[:-1] + LIMITS["cell_characters"]):
            line = self.lines[np.searchsorted(self.starts, cell, side="right") - 1]
            characters = pc.utf8_length(self._text(self.raw_cells[cell : cell + 1]))[0].as_py()
            hold_to_limit("cell_characters", characters, file, int(line))

    def _column(self, raw: pa.Array) -> Column:
        # Tidying only the distinct texts pays, except in a column such as the ids, where it means hashing twice.
        if len(raw[:_SAMPLE_CELLS].unique()) == _SAMPLE_CELLS:
            return Column.of(self._text(raw.fill_null("")))
        distinct = Column.of(raw)
        return distinct.reworded(self._text(distinct.texts))

    def _text(self, raw: pa.Array) -> pa.Array:
        return pc.utf8_trim(self.tidy(raw), BLANKS)
