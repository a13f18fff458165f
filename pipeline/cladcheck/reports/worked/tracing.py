"""Operands that record what a formula does to them, so that the function which computes also gives what is printed.

Notation is plain text. `_` starts a subscript, which runs over letters, digits, commas and signs + and −. `^` starts a
superscript: one symbol, one number, or a bracket. The rest is × / + − ° π, and functions with their brackets.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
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
    shown: str = ""  # a symbol's value as it was printed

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
        if operation == "×" and (reciprocals := [one for one in terms if one.is_reciprocal]):
            return terms[terms[0] is reciprocals[0]] / reciprocals[0].operands[1]
        if operation in ("max", "min"):
            terms = tuple(one for term in terms for one in (term.operands if term.operation == operation else [term]))
        return Term(value, operation=operation, operands=terms)

    def __array_function__(self, function: Callable[..., Any], _: Any, arguments: Any, options: Any) -> Any:
        if function is np.where:
            return arguments[1] if arguments[0] else arguments[2]
        return _interpolated(*arguments) if function is np.interp else NotImplemented

    @property
    def is_number(self) -> bool:
        return not (self.symbol or self.operation)

    @property
    def is_reciprocal(self) -> bool:
        return self.operation == "/" and self.operands[0].is_number and self.operands[0].value == 1

    @property
    def is_interpolation(self) -> bool:
        """Only a table's values stand for themselves."""
        return self.operation == "+" and self.operands[0].symbol == _number(self.operands[0].value)

    @property
    def binding(self) -> int:
        """How tightly it holds together: the higher, the fewer brackets it needs."""
        return 1 if self.text_of_leaf.startswith("−") else _BINDING.get(self.operation, 4)

    @property
    def text_of_leaf(self) -> str:
        return "" if self.operation else self.symbol or _number(self.value)

    def has(self, *operations: str) -> bool:
        return self.operation in operations or any(operand.has(*operations) for operand in self.operands)

    def needs_brackets(self, place: int) -> bool:
        operand = self.operands[place]
        is_signed = operand.operation == "negative" or operand.text_of_leaf.startswith("−")
        if self.operation in ("+", "−", "×", "/"):
            if is_signed:
                return place > 0
            return operand.binding < self.binding + (place > 0 and self.operation in "−/")
        return operand.binding < {"negative": 2, "°": 2, "^": 4}.get(self.operation, 0)

    @property
    def text(self) -> str:
        """On one line."""
        inner = [f"({one.text})" if self.needs_brackets(at) else one.text for at, one in enumerate(self.operands)]
        match self.operation:
            case "":
                return self.text_of_leaf
            case "negative":
                return f"−{inner[0]}"
            case "°":
                return f"{inner[0]}°"
            case "^":
                return "^".join(inner)
            case "+" | "−" | "×" | "/":
                return f" {self.operation} ".join(inner)
        return f"{self.operation}({', '.join(inner)})"

    def substituted(self) -> "Term":
        """With numbers for its symbols, and without the signs that cancel."""
        if not self.operation:
            return Term(self.value, self.shown or exact_text(self.value).replace("-", "−")) if self.symbol else self
        *first, last = (operand.substituted() for operand in self.operands)
        if self.operation in ("negative", "+", "−") and last.text_of_leaf.startswith("−"):
            last = Term(-last.value, last.text_of_leaf[1:])
            return (
                replace(self, operation="+" if self.operation == "−" else "−", operands=(*first, last))
                if first
                else last
            )
        return replace(self, operands=(*first, last))


def as_term(value: Any) -> Term:
    return value if isinstance(value, Term) else Term(float(value))


def _interpolated(at: Term, knots: Any, values: Any) -> Term | float:
    """A value read from a table, with the two rows that it lies between; a plain number where it lies on one."""
    knots, values = np.asarray(knots, dtype=float), np.array([as_term(value).value for value in values])
    upper = int(np.searchsorted(knots, at.value))
    if upper in (0, len(knots)) or knots[upper] == at.value or values[upper] == values[upper - 1]:
        return float(np.interp(at.value, knots, values))
    # Each stands for itself, so that a knot of 0 is printed too.
    x0, x1, y0, y1 = (Term(one, _number(one)) for one in (*knots[upper - 1 :][:2], *values[upper - 1 :][:2]))
    return y0 + (y1 - y0).substituted() * ((at - x0) / (x1 - x0))


def _number(value: float) -> str:
    if value == math.pi:
        return "π"
    if value >= 1e6 and math.log10(value).is_integer():
        return f"10^{math.log10(value):.0f}"
    return exact_text(value).replace("-", "−")
