"""Runs code that was written for one row on many rows at once.

The code follows the first row. Wherever it branches on a value, or takes one as a plain number or word, the rows that
differ there leave, to be run later. So the rows that stay to the end would each have taken the same path alone.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.lib.mixins import NDArrayOperatorsMixin

from cladcheck.reports.worked.tracing import Term
from cladcheck.standards.arrays import Floats, Integers

# The arguments that these take element by element.
_ELEMENTWISE: dict[Callable[..., Any], tuple[int, ...]] = {
    np.where: (0, 1, 2),
    np.clip: (0, 1, 2),
    np.isclose: (0, 1),
    np.nan_to_num: (0,),
    np.interp: (0,),
    np.searchsorted: (1,),
}


class Cohort:
    """Every array that it is given has a value for each of `rows`, whether that row has left or not."""

    def __init__(self, rows: Integers) -> None:
        self.rows = rows
        self.staying = np.arange(len(rows))  # places in `rows`; the first never leaves
        self.left: list[Integers] = []  # the rows that left together

    def value(self, values: Any) -> Any:
        """What stands for these in the code: a plain value, unless they are numbers that differ."""
        if values.dtype != float:
            return self.first_of(values)
        kept = values[self.staying]
        return values[0] if (kept == kept[0]).all() or np.isnan(kept).all() else Varying(self, values)

    def first_of(self, values: Any) -> Any:
        """The first row's value. Rows with another leave."""
        kept = (values.codes if isinstance(values, pd.Categorical) else values)[self.staying]
        if len(kept) > 1 and not (kept.dtype.kind in "biu" and (kept == kept[0]).all()):
            codes = pd.factorize(kept)[0]
            if (differs := codes != codes[0]).any():
                order = np.argsort(codes[differs], kind="stable")
                starts = np.flatnonzero(np.diff(codes[differs][order])) + 1
                self.left += np.split(self.rows[self.staying[differs][order]], starts)
                self.staying = self.staying[~differs]
        return values[0]

    def keep_first_alone(self) -> None:
        self.first_of(self.rows)


class Varying(NDArrayOperatorsMixin):
    """A number that differs from row to row. It is no float, so that nothing can read it unnoticed."""

    dtype = np.dtype(float)

    def __init__(self, cohort: Cohort, values: Floats) -> None:
        self.cohort, self.values = cohort, values

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        options.pop("out", None)  # of +=, which for a number makes a new one
        return self._apply(getattr(ufunc, method), inputs, options, tuple(range(ufunc.nin * (method == "__call__"))))

    def __array_function__(self, function: Callable[..., Any], _: Any, arguments: Any, options: Any) -> Any:
        return self._apply(function, arguments, options, _ELEMENTWISE.get(function, ()))

    def _apply(self, function: Callable[..., Any], arguments: Any, options: Any, elementwise: tuple[int, ...]) -> Any:
        if any(isinstance(one, Term) for one in arguments):
            return NotImplemented
        options = {name: _plain(one) for name, one in options.items()}
        varying = [at for at in elementwise if at < len(arguments) and isinstance(arguments[at], Varying)]
        if not varying or any(np.ndim(arguments[at]) for at in elementwise if at not in varying):
            return function(*map(_plain, arguments), **options)
        arrays = [one.values if at in varying else _plain(one) for at, one in enumerate(arguments)]
        with np.errstate(all="ignore"):  # a row that has left may be out of range
            return self.cohort.value(function(*arrays, **options))

    def __float__(self) -> float:
        return float(self.cohort.first_of(self.values))

    def __int__(self) -> int:
        return int(float(self))

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __hash__(self) -> int:
        return hash(float(self))

    def __format__(self, spec: str) -> str:
        return format(float(self), spec)

    def __repr__(self) -> str:
        return repr(float(self))


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return type(value)(map(_plain, value))
    return np.float64(float(value)) if isinstance(value, Varying) else value
