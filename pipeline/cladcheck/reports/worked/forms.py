"""The steps of every row, without tracing every row: each form of calculation once, with blanks for what differs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, TypeVar, cast

import numpy as np

from cladcheck.checks.checked import Checked
from cladcheck.checks.results import Results
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.rounding import Direction, exact_texts, rounded_ratios
from cladcheck.reports.worked.cohort import Cohort, Varying
from cladcheck.reports.worked.cohort_view import CheckedView
from cladcheck.reports.worked.rows import unchecked_steps
from cladcheck.reports.worked.steps import Calculation, One, Section
from cladcheck.standards.arrays import Floats, Integers

Worded = TypeVar("Worded")
_Print = Callable[[Floats], list[str]]


@dataclass(frozen=True)
class Form(Generic[Worded]):
    """Rows whose steps differ in their numbers alone."""

    rows: Integers
    worded: Worded  # with {0}, {1} and so on for those numbers
    blanks: list[list[str]]  # for each of them, what each row prints there


def forms(results: Results, kind: str, word: Callable[[list[Section]], Worded]) -> Iterator[Form[Worded]]:
    """Of all rows but those in error. `word` must word every message, since one may hold a row's own number."""
    findings = results.checked[kind].findings
    usable = findings.usable
    waiting: list[Integers] = [np.flatnonzero(rows) for rows in (usable, ~usable & ~findings.has_error) if rows.any()]
    while waiting:
        cohort, calculation = Cohort(waiting.pop()), _WithBlanks()
        view = cast(Checked, CheckedView(results.checked[kind], cohort))
        steps = REPORTED_KINDS[kind].steps if usable[cohort.rows[0]] else unchecked_steps
        try:
            steps(calculation, view, int(cohort.rows[0]), replace(results, checked={kind: view}))
            worded = word(calculation.sections)
        except (AttributeError, TypeError, ValueError):
            # A step that only takes a real float. A lone row has those, so a fault of ours is still raised.
            if len(cohort.rows) == 1:
                raise
            cohort.keep_first_alone()
            waiting.append(cohort.rows[:1])
        else:
            blanks = [show(values[cohort.staying]) for values, show in calculation.blanks]
            yield Form(cohort.rows[cohort.staying], worded, blanks)
        waiting += cohort.left


class _WithBlanks(Calculation):
    def __init__(self) -> None:
        super().__init__()
        self.blanks: list[tuple[Floats, _Print]] = []

    def _number(self, value: One) -> float:
        return cast(float, value) if isinstance(value, Varying) else super()._number(value)

    def _shown(self, value: One, rounding: Direction = "nearest") -> str:
        if not isinstance(value, Varying):
            return super()._shown(value, rounding)
        # The sign belongs to the form, since it decides the brackets.
        return "−" * bool(value < 0) + self._blank(np.abs(value.values), partial(exact_texts, direction=rounding))

    def _ratio_shown(self, ratio: One) -> str:
        return self._blank(ratio.values, _ratio_texts) if isinstance(ratio, Varying) else super()._ratio_shown(ratio)

    def _blank(self, values: Any, show: _Print) -> str:
        self.blanks.append((values, show))
        return f"{{{len(self.blanks) - 1}}}"


def _ratio_texts(ratios: Floats) -> list[str]:
    return [f"{ratio:.2f}" for ratio in rounded_ratios(ratios).tolist()]
