"""Operands that record what a formula does to them, so that the function which computes also gives what is printed.

Notation is plain text. `_` starts a subscript, which runs over letters, digits, commas and signs + and −. `^` starts a
superscript: one symbol, one number, or a bracket. The rest is × / + − ° π, and functions with their brackets.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from cladcheck.reports.rounding import exact_text

_OPERATIONS: dict[np.ufunc, str] = {
    **{np.add: "+", np.subtract: "−", np.multiply: "×", np.divide: "/", np.power: "^", np.negative: "negative"},
    **{np.maximum: "max", np.minimum: "min", np.sqrt: "√", np.radians: "°"},
    **{np.cos: "cos", np.sin: "sin", np.log10: "log10"},
}
_BINDING = {"+": 1, "−": 1, "negative": 1, "×": 2, "/": 2, "^": 3}
_NEUTRAL = {"+": 0, "−": 0, "×": 1, "/": 1}


@dataclass(frozen=True, eq=False)
class Term(NDArrayOperatorsMixin):
    """A symbol, a plain number, or an operation on others; with its value."""

    value: float
    symbol: str = ""
    operation: str = ""
    operands: tuple["Term", ...] = ()

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        terms = tuple(map(as_term, inputs))
        with np.errstate(all="ignore"):  # a branch that is not taken may be out of range
            value = ufunc(*(term.value for term in terms))
        if value.dtype == bool:  # a condition picks a branch, and isn't printed
            return value
        operation = _OPERATIONS[ufunc]
        for term, other in (terms, terms[::-1])[: 1 + (operation in "+×")] if operation in _NEUTRAL else ():
            if other.is_number and other.value == _NEUTRAL[operation]:
                return term
        if operation in ("max", "min"):
            terms = tuple(one for term in terms for one in (term.operands if term.operation == operation else [term]))
        return Term(float(value), operation=operation, operands=terms)

    def __array_function__(self, function: Callable[..., Any], _: Any, arguments: Any, options: Any) -> Any:
        if function is np.where:
            return arguments[1] if arguments[0] else arguments[2]
        return _interpolated(*arguments) if function is np.interp else NotImplemented

    @property
    def is_number(self) -> bool:
        return not (self.symbol or self.operation)

    @property
    def binding(self) -> int:
        """How tightly it holds together: the higher, the fewer brackets it needs."""
        return _BINDING.get(self.operation, 4)

    def text(self, *, substituted: bool) -> str:
        """On one line, in symbols or in their numbers."""
        if not self.operation:
            return self.symbol if self.symbol and not substituted else _number(self)

        def inner(place: int, least: int) -> str:
            text = self.operands[place].text(substituted=substituted)
            return f"({text})" if self.operands[place].binding < least else text

        match self.operation:
            case "negative":
                return f"−{inner(0, 2)}"
            case "°":
                return f"{inner(0, 2)}°"
            case "^":
                return f"{inner(0, 4)}^{inner(1, 4)}"
            case "+" | "−" | "×" | "/":
                is_undone = self.operation in "−/" or self.operands[1].operation == "negative"
                return f"{inner(0, self.binding)} {self.operation} {inner(1, self.binding + is_undone)}"
        return f"{self.operation}({', '.join(inner(place, 0) for place in range(len(self.operands)))})"


def as_term(value: Any) -> Term:
    return value if isinstance(value, Term) else Term(float(value))


def _interpolated(at: Term, knots: Any, values: Any) -> Term | float:
    """A value read from a table, with the two rows that it lies between; a plain number where it lies on one."""
    knots, values = np.asarray(knots, dtype=float), np.array([as_term(value).value for value in values])
    upper = int(np.searchsorted(knots, at.value))
    if upper in (0, len(knots)) or knots[upper] == at.value or values[upper] == values[upper - 1]:
        return float(np.interp(at.value, knots, values))
    # Each stands for itself, so that a knot of 0 is printed too.
    x0, x1, y0, y1 = (Term(one, _number(Term(one))) for one in (*knots[upper - 1 :][:2], *values[upper - 1 :][:2]))
    return y0 + (y1 - y0) * (at - x0) / (x1 - x0)


def _number(term: Term) -> str:
    if term.is_number and term.value == math.pi:
        return "π"
    if term.is_number and term.value >= 1e6 and math.log10(term.value).is_integer():
        return f"10^{math.log10(term.value):.0f}"
    return f"(−{exact_text(-term.value)})" if term.value < 0 else exact_text(term.value)
