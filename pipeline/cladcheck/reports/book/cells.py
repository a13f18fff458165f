"""Result columns as the columns of a long table. A heading is the text book.head_<name>."""

from collections.abc import Callable
from typing import Any

import pandas as pd
from numpy.typing import NDArray

from cladcheck.reports.book.subject import Subject
from cladcheck.reports.kinds.declaration import Listed
from cladcheck.reports.pdf.columns import Column
from cladcheck.reports.rounding import Direction, exact_text, rounded, rounded_ratios
from cladcheck.reports.wording import line_of

CellValues = pd.Series | NDArray[Any]


class Cells:
    def __init__(self, subject: Subject) -> None:
        self._subject = subject

    def words(self, name: str, values: CellValues, word: Callable[[str], str] = str, align: float = 0) -> Column:
        return Column.of(self._subject.say(f"head_{name}"), values, word, align)

    def terms(self, name: str, values: CellValues, prefix: str) -> Column:
        """Words of ours, as `corner`, by their texts `<prefix><word>`."""
        return self.words(name, values, lambda word: self._subject.say(prefix + word))

    def given(self, name: str, values: CellValues) -> Column:
        return Column.of(self._subject.say(f"head_{name}"), values, exact_text, 1)

    def numbers(self, name: str, values: pd.Series, decimals: int, direction: Direction = "nearest") -> Column:
        shown = rounded(values.to_numpy(dtype=float), decimals, direction)
        return Column.of(
            self._subject.say(f"head_{name}"), shown, lambda one: f"{one:.{decimals}f}".replace("-", "−"), 1
        )

    def listed(self, one: Listed, table: pd.DataFrame) -> Column:
        if one.terms:
            return self.terms(one.head, table[one.column], one.terms)
        if table[one.column].dtype == "category":
            return self.words(one.head, table[one.column])
        if one.decimals is None:
            return self.given(one.head, table[one.column])
        return self.numbers(one.head, table[one.column], one.decimals, one.direction)

    def ratios(self, name: str, values: pd.Series) -> Column:
        return self.numbers(name, pd.Series(rounded_ratios(values.to_numpy(dtype=float))), 2)

    def statuses(self, name: str, values: CellValues) -> Column:
        return self.words(name, values, self._subject.status, 0.5)

    def ids(self, table: pd.DataFrame) -> Column:
        """A row with no id is known by its line."""
        ids, nameless = table["id"].astype(object), table["id"] == ""
        sources = table.filter(["source_sheet", "source_line"])[nameless].to_dict("records")
        ids[nameless] = [self._subject.say("no_id", line=line_of(source)) for source in sources]
        return self.words("id", ids)
