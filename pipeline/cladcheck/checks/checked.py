"""One schedule, checked."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.remarks import Remarks
from cladcheck.checks.working import AnyWorking, Workings
from cladcheck.schedules.schedule import Schedule
from cladcheck.statuses import Counts

Record = dict[str, Any]


def _record(frame: pd.DataFrame, row: int) -> Record:
    return dict(zip(frame.columns, frame.iloc[row].tolist(), strict=True))


@dataclass(frozen=True)
class Checked:
    """One schedule, checked. Every frame's index is the row's place in the schedule, from 0."""

    schedule: Schedule
    conditions: Conditions  # the project's, with the return period of this kind of part
    table: pd.DataFrame  # the result table, worded in the project's language
    findings: Findings  # reasons and notes as messages, for another language
    advice: Remarks  # likewise, the `suggestion` column
    rows: pd.DataFrame  # the inputs, with their defaults
    workings: Workings
    makeups: Makeups | None = None
    economies: pd.DataFrame | None = None

    def inputs_of(self, row: int) -> Record:
        return _record(self.rows, row)

    def result_of(self, row: int) -> Record:
        return _record(self.table, row)

    def find(self, kind: type[AnyWorking], row: int) -> AnyWorking | None:
        """What a method worked out for a row, as plain values; None if it doesn't cover the row."""
        working = self.workings.get(kind)
        return next(iter(working.of_row(row)), None) if working else None

    def working(self, kind: type[AnyWorking], row: int) -> AnyWorking:
        """Likewise, of a method that is known to cover the row."""
        if (found := self.find(kind, row)) is None:
            raise LookupError(f"row {row} has no {kind.__name__}")
        return found

    def counts(self) -> dict[str, int]:
        return Counts.of({str(status): count for status, count in self.table["status"].value_counts().items()})
