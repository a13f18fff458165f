"""Steps of a calculation: formula, numbers substituted, result with unit, and clause.

Notation is plain text. `_` starts a subscript, which runs over letters, digits, commas and signs + and −. `^` starts a
superscript: one symbol, one number, or a bracket. The rest is × / + − π, and √ min max cos sin log10 with brackets.
"""

import re
from dataclasses import dataclass, field

import numpy as np

from cladcheck.messages import Message
from cladcheck.reports.rounding import Direction, exact_text, number_text, ratio_text
from cladcheck.standards.arrays import Values

_OPERAND = re.compile(r"\{([^}]+)\}")
_DECIMALS = {"": 3, "N/m²": 0, "N": 1, "N/mm²": 2, "N/mm": 3, "N·mm": 0, "mm": 2, "mm³": 0, "mm⁴": 0, "m": 3}
_DECIMALS |= {"m²": 3, "Hz": 1}


@dataclass(frozen=True)
class Step:
    label: Message
    symbol: str
    formula: str  # empty for a value that is given or looked up
    substitution: str  # the formula with its numbers, to six digits; a calculator gives the result from it
    result: str
    unit: str
    clause: Message | None
    passed: bool | None = None  # None unless the step is a check's ratio
    governs: bool = False  # the highest ratio of the row


@dataclass
class Section:
    title: Message
    steps: list[Step] = field(default_factory=list)
    governs: bool = False  # the governing one among its like: a load case, a leaf
    advisory: bool = False


class Worksheet:
    """Collects steps. It remembers each symbol's value for later formulas, and computes nothing.

    A label or clause is a Message, or a key of texts/steps.toml or texts/clauses.toml.
    """

    def __init__(self) -> None:
        self.sections: list[Section] = []
        self._values: dict[str, float] = {}

    def section(self, title: str | Message, *, governs: bool = False, advisory: bool = False) -> None:
        self.sections.append(Section(_message("steps", title), governs=governs, advisory=advisory))

    def know(self, symbol: str, value: Values) -> None:
        """A value for later formulas that needs no line of its own."""
        self._values[symbol] = float(value)

    def given(
        self, label: str | Message, symbol: str, value: Values, unit: str = "", clause: str | Message = ""
    ) -> None:
        self._add(label, symbol, "", value, exact_text(value), unit, clause)

    def word(self, label: str | Message, result: str, clause: str | Message = "") -> None:
        """A step whose result is a name, as a terrain category."""
        step = Step(_message("steps", label), "", "", "", result, "", _message("clauses", clause) if clause else None)
        self.sections[-1].steps.append(step)

    def step(
        self,
        label: str | Message,
        symbol: str,
        formula: str,
        value: Values,
        unit: str = "",
        clause: str | Message = "",
        rounding: Direction = "nearest",
    ) -> None:
        """`formula` holds each operand's symbol in braces."""
        self._add(label, symbol, formula, value, number_text(value, _DECIMALS[unit], rounding), unit, clause)

    def interpolated(
        self,
        label: str | Message,
        symbol: str,
        over: str,
        knots: Values,
        values: Values,
        value: Values,
        clause: str | Message,
        unit: str = "",
    ) -> None:
        """A value read from a table at the symbol `over`, with the two rows that it lies between."""
        knots, values, at = np.asarray(knots, dtype=float), np.asarray(values, dtype=float), self._values[over]
        upper = int(np.searchsorted(knots, at))
        if upper in (0, len(knots)) or knots[upper] in (at, np.inf) or values[upper] == values[upper - 1]:
            self.given(label, symbol, value, unit, clause)
            return
        x0, x1, y0, y1 = map(_operand, (*knots[upper - 1 : upper + 1], *values[upper - 1 : upper + 1]))
        self.step(label, symbol, f"{y0} + ({y1} − {y0}) × ({{{over}}} − {x0}) / ({x1} − {x0})", value, unit, clause)

    def check(
        self, label: str | Message, formula: str, ratio: Values, clause: str | Message = "", *, governs: bool = False
    ) -> None:
        """Demand ÷ capacity."""
        self._add(label, "", formula, ratio, ratio_text(ratio), "", clause, bool(ratio <= 1), bool(governs))

    def _add(
        self,
        label: str | Message,
        symbol: str,
        formula: str,
        value: Values,
        result: str,
        unit: str,
        clause: str | Message,
        passed: bool | None = None,
        governs: bool = False,
    ) -> None:
        substitution = _OPERAND.sub(lambda match: _operand(self._values[match[1]]), formula)
        step = Step(
            _message("steps", label),
            symbol,
            _OPERAND.sub(r"\1", formula),
            substitution,
            result.replace("-", "−"),
            unit,
            _message("clauses", clause) if clause else None,
            passed,
            governs,
        )
        self.sections[-1].steps.append(step)
        self.know(symbol, value)


def _operand(value: float) -> str:
    return f"(−{exact_text(-value)})" if value < 0 else exact_text(value)


def _message(area: str, text: str | Message) -> Message:
    return text if isinstance(text, Message) else Message(f"{area}.{text}")
