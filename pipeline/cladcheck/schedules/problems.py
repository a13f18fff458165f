"""Collects what is wrong or worth knowing in one file."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd

from cladcheck.messages import Message
from cladcheck.schedules.files.grid import Column, Indices, Mask
from cladcheck.schedules.schedule import PROBLEM_COLUMNS

Severity = Literal["error", "warning", "info"]
_SHOWN_CHARACTERS = 120


def shortened(text: str) -> str:
    """A user's text as it goes into a message: on one line, and not too long."""
    text = " ".join(text.split())
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "…"


def about_cell(header: str, text: str, why: Message) -> Message:
    """Names the column and the value before the cause, and keeps the cause's code."""
    where = Message(
        "schedules.cell" if text else "schedules.empty_cell", column=shortened(header), value=shortened(text)
    )
    return Message(why.key, **why.values, where=where)


class Problems:
    def __init__(self) -> None:
        self._of_file: list[tuple[int, int, str, str, Severity, Message, str]] = []
        self._of_rows: list[pd.DataFrame] = []
        self._of_shape: list[pd.DataFrame] = []
        self._said: dict[tuple[str, Severity], Mask] = {}

    def of_file(
        self, severity: Severity, message: Message, line: int = 0, column: str = "", value: str = "", tab: str = ""
    ) -> None:
        self._of_file.append((-1, line, column, value, severity, message, tab))

    def add(self, other: "Problems", rows_before: int, tab: str) -> None:
        """Take over the problems of one of the file's tables."""
        known = set(self._of_file)  # tables side by side share their titles
        self._of_file += [own for problem in other._of_file if (own := (*problem[:-1], tab)) not in known]
        self._of_rows += [part.assign(row=part["row"] + rows_before) for part in other._of_rows]
        self._of_shape += [part.assign(row=part["row"] + rows_before) for part in other._of_shape]

    def of_shape(self, rows: Indices, values: Sequence[str], messages: Sequence[Message]) -> None:
        """Errors of whole rows. Their cells are out of place, so nothing more is said of those."""
        self._of_shape.append(_table(rows, "", values, "error", messages))

    def of_whole_rows(self, rows: Indices, value: str, message: Message) -> None:
        """An error that lies in no one cell."""
        self._of_rows.append(_table(rows, "", value, "error", message))

    def of_cells(
        self, severity: Severity, header: str, cells: Column, whys: dict[int, Message], only: Mask | None = None
    ) -> None:
        """One problem for each row whose distinct text has an entry in `whys`."""
        if not whys:
            return
        codes = np.fromiter(whys, np.int64, len(whys))
        texts = np.array(cells.texts.take(codes).to_pylist(), object)
        messages = np.array([about_cell(header, *pair) for pair in zip(texts, whys.values(), strict=True)], object)
        entry = np.full(len(cells.texts), -1)
        entry[codes] = np.arange(len(codes))
        entries = entry[cells.codes]
        rows = np.flatnonzero(entries >= 0 if only is None else (entries >= 0) & only)
        # Two fields that share a column find the same faults in it.
        said = self._said.setdefault((header, severity), np.zeros(len(entries), bool))
        rows = rows[~said[rows]]
        said[rows] = True
        self._of_rows.append(_table(rows, header, texts[entries[rows]], severity, messages[entries[rows]]))

    def of_rows(self, severity: Severity, header: str, cells: Column, rows: Mask, why: Message) -> None:
        """The same problem in each of these rows."""
        self.of_cells(severity, header, cells, dict.fromkeys(np.unique(cells.codes[rows]).tolist(), why), rows)

    def table(self, lines: Indices, tabs: Column | None = None) -> pd.DataFrame:
        """In the order of the file; `lines` and `tabs` hold each row's."""
        tabs = tabs or Column.empty(len(lines))
        names = np.array(tabs.texts.to_pylist(), object)
        misshapen = np.concatenate([np.empty(0, np.int64), *(part["row"] for part in self._of_shape)])
        parts = [*self._of_shape, *(part[~part["row"].isin(misshapen)] for part in self._of_rows)]
        parts = [
            part.assign(line=lines[at], tab=names[tabs.codes[at]]) for part in parts for at in [part["row"].to_numpy()]
        ]
        table = pd.concat([pd.DataFrame(self._of_file, columns=[*PROBLEM_COLUMNS, "tab"]), *parts])
        types = {"row": np.int64, "line": np.int64, "column": str, "value": str, "severity": str, "tab": str}
        table = table.astype(types)
        order = np.lexsort((table["line"], pd.Index(names).get_indexer(pd.Index(table["tab"]))))
        return table.iloc[order].reset_index(drop=True)


def _table(rows: Indices, header: str, values: Any, severity: Severity, messages: Any) -> pd.DataFrame:
    return pd.DataFrame({"row": rows, "column": header, "value": values, "severity": severity, "message": messages})
