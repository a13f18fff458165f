"""One schedule, checked."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.remarks import Remarks
from cladcheck.checks.verdict import STATUSES
from cladcheck.schedules.schedule import Schedule

Record = dict[str, Any]


def _records(frame: pd.DataFrame, row: int) -> list[Record]:
    """Every frame's index is sorted, so a row is found by bisection."""
    places = range(frame.index.searchsorted(row), frame.index.searchsorted(row, side="right"))
    return [dict(zip(frame.columns, frame.iloc[place].tolist(), strict=True)) for place in places]


@dataclass(frozen=True)
class Checked:
    """One schedule, checked. Every frame's index is the row's place in the schedule, from 0."""

    schedule: Schedule
    conditions: Conditions  # the project's, with the return period of this kind of part
    table: pd.DataFrame  # the result table, worded in the project's language
    findings: Findings  # reasons and notes as messages, for another language
    advice: Remarks  # likewise, the `suggestion` column
    rows: pd.DataFrame  # the inputs as settled
    workings: dict[str, pd.DataFrame]  # intermediate values by method, each holding the rows that it covers
    makeups: Makeups | None = None
    economies: pd.DataFrame | None = None

    def inputs_of(self, row: int) -> Record:
        return _records(self.rows, row)[0]

    def result_of(self, row: int) -> Record:
        return _records(self.table, row)[0]

    def workings_of(self, method: str, row: int) -> list[Record]:
        """What a method worked out for a row: one record for each leaf, sheet or case; none if it doesn't cover it."""
        return _records(self.workings[method], row) if method in self.workings else []

    def working_of(self, method: str, row: int) -> Record:
        """Likewise, of a method with one record for each row; empty if it doesn't cover the row."""
        return next(iter(self.workings_of(method, row)), {})

    def counts(self) -> dict[str, int]:
        counts = self.table["status"].value_counts()
        return {status: int(counts.get(status, 0)) for status in STATUSES}
