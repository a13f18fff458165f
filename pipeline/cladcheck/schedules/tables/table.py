"""A table's rows, column by column, as they are before any has a meaning."""

from dataclasses import dataclass, field, replace

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.files.grid import Column, Indices, Mask


@dataclass(frozen=True)
class Table:
    """The file's columns keep their places. One that is made from others is added after them, and they are emptied."""

    headers: list[str]
    columns: list[Column]
    records: Indices  # the grid's record that each row is from, in order; a record may give several rows
    read_as: dict[int, str] = field(default_factory=dict)  # an emptied column -> the fields that it went to
    suffixes: Column | None = None  # what tells the ids of one record's rows apart
    has_several_panes: bool = False  # in one record
    faults: list[tuple[Mask, Message]] = field(default_factory=list)

    def take(self, rows: Indices) -> "Table":
        return replace(
            self,
            columns=[column.take(rows) for column in self.columns],
            records=self.records[rows],
            suffixes=self.suffixes and self.suffixes.take(rows),
            faults=[(mask[rows], why) for mask, why in self.faults],
        )

    def without(self, positions: list[int], read_as: str) -> "Table":
        empty = Column.empty(len(self.records))
        return replace(
            self,
            headers=["" if at in positions else header for at, header in enumerate(self.headers)],
            columns=[empty if at in positions else column for at, column in enumerate(self.columns)],
            read_as=self.read_as | dict.fromkeys(positions, read_as),
        )

    def with_column(self, header: str, cells: Column, position: int | None = None) -> "Table":
        """In place of the column at this position, or else after the last."""
        at = len(self.headers) if position is None else position
        headers = [*self.headers[:at], header, *self.headers[at + 1 :]]
        return replace(self, headers=headers, columns=[*self.columns[:at], cells, *self.columns[at + 1 :]])

    def with_fault(self, rows: Mask, why: Message) -> "Table":
        return replace(self, faults=[*self.faults, (rows, why)]) if np.any(rows) else self
