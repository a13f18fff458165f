"""Small operations on a table's columns that the checks share."""

from collections.abc import Sequence
from typing import Any, cast

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from cladcheck.standards.arrays import Floats, Integers, Mask

# Some of a table's rows: a mask, or their positions.
Rows = NDArray[Any] | pd.Series | pd.Index


def codes(column: pd.Series) -> Integers:
    return words(column).codes


def words(column: pd.Series) -> pd.Categorical:
    return cast(pd.Categorical, column.array)


def replaced(column: pd.Series, rows: Rows, word: str) -> pd.Series:
    """A categorical column with `word` in the given rows."""
    if word not in column.cat.categories:
        column = column.cat.add_categories([word])
    categories = column.cat.categories
    new_codes = np.where(rows, categories.get_indexer(pd.Index([word])), codes(column))
    return pd.Series(pd.Categorical.from_codes(new_codes, categories=categories, validate=False), index=column.index)


def is_one_of(column: pd.Series | pd.Categorical, choices: Sequence[str]) -> Mask:
    """Like `isin`, deciding once for each category."""
    texts = words(column) if isinstance(column, pd.Series) else column
    return np.array([*(category in choices for category in texts.categories.tolist()), False])[texts.codes]


def subset(rows: pd.DataFrame, mask: Rows) -> pd.DataFrame:
    """The rows of a mask, without a copy where that is all of them."""
    mask = np.asarray(mask)
    return rows if mask.all() else rows[mask]


def spread_over(part: pd.DataFrame, name: str, index: pd.Index) -> Floats:
    """A column of some rows, as an array over all the rows of the sorted `index`: NaN for the others."""
    if part.index.equals(index):
        return part[name].to_numpy(dtype=float)
    spread = np.full(len(index), np.nan)
    spread[_places(part.index, index)] = part[name].to_numpy()
    return spread


def _places(some: pd.Index, index: pd.Index) -> Integers:
    """Where some labels stand in a sorted index. Unlike `reindex`, this builds no hash table."""
    return some.to_numpy() if len(index) == 0 or index[-1] == len(index) - 1 else index.searchsorted(some)


class Children:
    """Gives each parent a run of `count` ≥ 1 consecutive items of a small table, starting at `first`."""

    def __init__(self, first: Integers | int, count: Integers) -> None:
        self.starts: Integers = np.cumsum(count) - count
        self.parent: Integers = np.repeat(np.arange(len(count)), count)
        self.item: Integers = np.repeat(first - self.starts, count) + np.arange(len(self.parent))

    def reduce(self, operation: np.ufunc, values: ArrayLike) -> NDArray[Any]:
        """One value for each parent. Unlike a pandas group's, NumPy's maximum and minimum keep NaN."""
        return operation.reduceat(np.asarray(values), self.starts)

    def first_largest(self, values: Floats) -> Integers:
        """For each parent, where its first largest child stands; a NaN counts as the largest."""
        is_largest = np.isnan(values) | (values == self.reduce(np.maximum, values)[self.parent])
        return self.reduce(np.minimum, np.where(is_largest, np.arange(len(values)), len(values)))
