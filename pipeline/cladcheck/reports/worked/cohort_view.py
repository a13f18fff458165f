"""A checked schedule as the steps see it while they are run for a cohort. The row that they name is its first."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd

from cladcheck.checks.checked import Checked
from cladcheck.checks.working import Working
from cladcheck.reports.worked.cohort import Cohort
from cladcheck.standards.arrays import Integers


class CheckedView:
    def __init__(self, checked: Checked, cohort: Cohort) -> None:
        self._checked, self._cohort = checked, cohort
        self.conditions, self.makeups = checked.conditions, checked.makeups  # they hold nothing by row

    def inputs_of(self, _: int) -> "_RecordView":
        return _RecordView(self._checked.rows, self._cohort)

    def result_of(self, _: int) -> "_RecordView":
        return _RecordView(self._checked.table, self._cohort)

    def find(self, kind: type[Working], _: int) -> "_WorkingView | None":
        working = self._checked.workings.get(kind)
        return next(iter(_entries(working, self._cohort)), None) if working else None

    def working(self, kind: type[Working], row: int) -> Any:
        return self.find(kind, row) or self._checked.working(kind, row)  # which raises

    def __getattr__(self, name: str) -> Any:
        """Anything else may be read at the first row, unseen."""
        self._cohort.keep_first_alone()
        return getattr(self._checked, name)


class _RecordView(Mapping[str, Any]):
    def __init__(self, frame: pd.DataFrame, cohort: Cohort) -> None:
        self._frame, self._cohort = frame, cohort

    def __getitem__(self, name: str) -> Any:
        return self._cohort.value(self._frame[name].values[self._cohort.rows])

    def __iter__(self) -> Iterator[str]:
        return iter(self._frame.columns)

    def __len__(self) -> int:
        return len(self._frame.columns)


class _WorkingView:
    """One entry for each row."""

    def __init__(self, working: Working, places: Integers, cohort: Cohort) -> None:
        self._working, self._places, self._cohort = working, places, cohort
        self.index = cohort.rows[:1]

    def __getattr__(self, name: str) -> Any:
        if isinstance(own := getattr(type(self._working), name, None), property) and own.fget:
            return own.fget(self)
        if name not in (one.name for one in fields(self._working)):
            self._cohort.keep_first_alone()
            return getattr(self._working.take(int(self._places[0])), name)
        values = getattr(self._working, name)
        if isinstance(values, Working):
            return _Children(values, self._cohort)
        return self._cohort.value(values[self._places])


class _Children:
    """A working within another, as a pane's leaves."""

    def __init__(self, working: Working, cohort: Cohort) -> None:
        self._working, self._cohort = working, cohort

    def of_row(self, _: int) -> list[_WorkingView]:
        return _entries(self._working, self._cohort)


def _entries(working: Working, cohort: Cohort) -> list[_WorkingView]:
    index = working.index.to_numpy()
    first, stop = np.searchsorted(index, cohort.rows), np.searchsorted(index, cohort.rows, "right")
    # A row that has left may have fewer entries.
    places = (np.minimum(first + number, len(index) - 1) for number in range(cohort.first_of(stop - first)))
    return [_WorkingView(working, one, cohort) for one in places]
