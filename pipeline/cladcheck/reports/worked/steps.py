"""Steps of a calculation: formula, numbers substituted, result with unit, and clause."""

from dataclasses import dataclass, field
from typing import Any, cast

import numpy as np

from cladcheck.messages import Message
from cladcheck.reports.rounding import Direction, exact_text, ratio_text
from cladcheck.reports.worked.tracing import Term, as_term
from cladcheck.standards.arrays import Floats

Text = str | Message  # a str is a key: of texts/steps.toml for a label, and of texts/clauses.toml for a clause
One = Floats | float  # a value of one row


@dataclass(frozen=True)
class Step:
    label: Message
    symbol: str
    term: Term | None  # None for a value that is given or looked up
    result: str
    unit: str
    clause: Message | None
    passed: bool | None = None  # None unless the step is a check's ratio
    governs: bool = False  # the highest ratio of the row

    @property
    def formula(self) -> str:
        return self.term.text if self.term else ""

    @property
    def substitution(self) -> str:
        """The formula with its numbers, each as it was printed; a calculator gives the result from it."""
        return self.term.substituted().text if self.term else ""


@dataclass
class Section:
    title: Message
    steps: list[Step] = field(default_factory=list)
    governs: bool = False  # the governing one among its like: a load case, a leaf
    advisory: bool = False


class Calculation:
    """Collects steps. Each gives back its symbol, to hand to the next formula of `standards` in place of an array.

    What is printed as a result is the value that the checks stored. A formula that doesn't give it is a fault of ours.
    """

    def __init__(self) -> None:
        self.sections: list[Section] = []
        self._symbols: dict[str, Floats] = {}

    def __getitem__(self, symbol: str) -> Floats:
        return self._symbols[symbol]

    def section(self, title: Text, *, governs: bool = False, advisory: bool = False) -> None:
        self.sections.append(Section(_message("steps", title), governs=bool(governs), advisory=advisory))

    def know(self, symbol: str, value: One) -> Floats:
        """A value for later formulas that needs no line of its own."""
        return self._define(symbol, value, self._shown(value))

    def given(self, label: Text, symbol: str, value: One, unit: str = "", clause: Text = "") -> Floats:
        return self.step(label, symbol, None, value, unit, clause)

    def word(self, label: Text, result: str, clause: Text = "") -> None:
        """A step whose result is a name, as a terrain category."""
        self._add(label, "", None, result, "", clause)

    def step(
        self,
        label: Text,
        symbol: str,
        formula: One | None,
        value: One,
        unit: str = "",
        clause: Text = "",
        rounding: Direction = "nearest",
    ) -> Floats:
        """A formula that came to a plain number, as on a table's row, is shown as given; None shows a result alone."""
        term = None if formula is None else _giving(formula, value)
        if term and term.is_number:
            return self.given(label, symbol, value, unit, clause)
        shown = self._shown(value, rounding)
        self._add(label, symbol, term, shown, unit, clause)
        return self._define(symbol, value, shown)

    def check(self, label: Text, formula: Floats, ratio: One, clause: Text = "", *, governs: bool = False) -> None:
        """Demand ÷ capacity."""
        verdict = bool(ratio <= 1), bool(governs)
        self._add(label, "", _giving(formula, ratio), self._ratio_shown(ratio), "", clause, *verdict)

    def _define(self, symbol: str, value: One, shown: str) -> Floats:
        self._symbols[symbol] = cast(Floats, Term(self._number(value), symbol, shown=shown))
        return self._symbols[symbol]

    # A row's values are read in these three alone, so that forms.py can leave blanks for them.
    def _number(self, value: One) -> float:
        return float(value)

    def _shown(self, value: One, rounding: Direction = "nearest") -> str:
        return exact_text(float(value), rounding).replace("-", "−")

    def _ratio_shown(self, ratio: One) -> str:
        return ratio_text(float(ratio))

    def _add(
        self, label: Text, symbol: str, term: Term | None, result: str, unit: str, clause: Text, *verdict: Any
    ) -> None:
        cited = _message("clauses", clause) if clause else None
        step = Step(_message("steps", label), symbol, term, result.replace("-", "−"), unit, cited, *verdict)
        self.sections[-1].steps.append(step)


def _giving(formula: One, stored: One) -> Term:
    term = as_term(formula)
    if not np.isclose(term.value, stored, rtol=1e-8, atol=1e-9):
        raise RuntimeError(f"{term.text} gives {term.value}, but the check used {stored}")
    return term


def _message(area: str, text: Text) -> Message:
    return text if isinstance(text, Message) else Message(f"{area}.{text}")
