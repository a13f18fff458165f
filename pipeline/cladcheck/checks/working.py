"""The intermediate values of a method, by name and type."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, Self, TypeVar, cast

import numpy as np
import pandas as pd

from cladcheck.standards.arrays import Floats, Integers, Mask

Words = pd.Categorical


def is_constant(values: Any) -> bool:
    """Whether this is one number that stands for every entry, and so takes no memory. It can't be written to."""
    return isinstance(values, np.ndarray) and values.strides == (0,) and len(values) > 0


def lean(values: Any) -> Any:
    """Most inputs are the same in every row of a schedule, or stated in none."""
    if isinstance(values, np.ndarray) and values.dtype == float and len(values) > 1 and not is_constant(values):
        bits = values.view(np.int64)  # since NaN equals nothing
        if bits[0] == bits[-1] and (bits == bits[0]).all():
            return np.broadcast_to(values[0], len(values))
    return values


@dataclass(frozen=True)
class Working:
    """Each field is an array with one entry for each of `index`, or a Working of its own, as a pane's leaves."""

    index: pd.Index  # each entry's row in its schedule, in order; a row may have several

    @classmethod
    def of(cls, frame: pd.DataFrame) -> Self:
        """From the columns of the fields' names."""
        columns: dict[str, Any] = {one.name: lean(frame[one.name].values) for one in fields(cls)[1:]}
        return cls(frame.index, **columns)

    @classmethod
    def of_some(cls, frame: pd.DataFrame) -> Self:
        """Likewise, with NaN for what no row needed."""
        absent = np.broadcast_to(np.nan, len(frame))
        columns: dict[str, Any] = {
            one.name: lean(frame[one.name].values) if one.name in frame else absent for one in fields(cls)[1:]
        }
        return cls(frame.index, **columns)

    def __len__(self) -> int:
        return len(self.index)

    def take(self, places: Integers | Mask | int) -> Self:
        """Some entries; a single place gives plain values."""
        if isinstance(places, np.ndarray) and places.dtype == bool and places.all():
            return self
        index = self.index[np.atleast_1d(places)]
        taken = {
            name: np.broadcast_to(values[0], len(index)) if np.ndim(places) and is_constant(values) else values[places]
            for name, values in self._arrays().items()
        }
        return replace(self, index=index, **taken)

    def of_row(self, row: int) -> list[Self]:
        return [self.take(at) for at in range(self.index.searchsorted(row), self.index.searchsorted(row, "right"))]

    def frame(self) -> pd.DataFrame:
        return pd.DataFrame(self._arrays(), index=self.index, copy=False)

    def spread(self, values: Floats, index: pd.Index) -> Floats:
        """One of its fields over the rows of a sorted index: NaN for those that it doesn't cover."""
        if self.index.equals(index):
            return values
        if is_constant(values) and np.isnan(values[0]):
            return np.broadcast_to(np.nan, len(index))
        spread = np.full(max(rows[-1] + 1 if len(rows) else 0 for rows in (index, self.index)), np.nan)
        spread[self.index] = values
        return spread[index]

    def _arrays(self) -> dict[str, Any]:
        named = ((one.name, getattr(self, one.name)) for one in fields(self)[1:])
        return {name: values for name, values in named if not isinstance(values, Working)}


AnyWorking = TypeVar("AnyWorking", bound=Working)


class Workings:
    """What each method worked out, found by its type."""

    def __init__(self, *workings: Working) -> None:
        self._by_type = {type(working): working for working in workings}

    def add(self, working: AnyWorking) -> AnyWorking:
        self._by_type[type(working)] = working
        return working

    def get(self, kind: type[AnyWorking]) -> AnyWorking | None:
        """None where the method covered no row."""
        return cast(AnyWorking | None, self._by_type.get(kind))

    def __iter__(self) -> Iterator[Working]:
        return iter(self._by_type.values())
