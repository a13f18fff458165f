"""Worked steps, as a template prints them."""

import re
from dataclasses import dataclass
from math import ceil

from cladcheck.messages import Language
from cladcheck.reports.pdf.font import width_em
from cladcheck.reports.worked.steps import Section, Step

# Of table.steps in templates/book/book.css.
_LABEL_COLUMN_EM, _FORMULA_COLUMN_EM = 16.5, 33
_LINE_MM, _PADDING_MM, _DENSE_PADDING_MM, _ROOM_MM = 3.2, 1.4, 0.5, 200
_SCRIPT_SIGNS = re.compile(r"[_^]")


@dataclass(frozen=True)
class PrintedStep:
    label: str
    lines: list[str]  # in the steps' notation: symbol = formula = numbers, on one line or two
    result: str
    unit: str
    clause: str
    passed: bool | None
    governs: bool


@dataclass(frozen=True)
class PrintedSection:
    title: str
    steps: list[PrintedStep]
    governs: bool
    advisory: bool


def printed(sections: list[Section], language: Language) -> list[PrintedSection]:
    return [
        PrintedSection(
            one.title.text(language), [_printed(step, language) for step in one.steps], one.governs, one.advisory
        )
        for one in sections
    ]


def is_dense(sections: list[PrintedSection]) -> bool:
    """Whether to set the steps close: where that, and only that, is likely to keep them on one page."""
    lines = [1] * len(sections) + [
        max(
            ceil(width_em(step.label) / _LABEL_COLUMN_EM),
            sum(ceil(_em(line) / _FORMULA_COLUMN_EM) for line in step.lines),
        )
        for section in sections
        for step in section.steps
    ]
    usual_mm, dense_mm = (sum(lines) * _LINE_MM + len(lines) * pad for pad in (_PADDING_MM, _DENSE_PADDING_MM))
    return usual_mm > _ROOM_MM and dense_mm < 1.2 * _ROOM_MM


def _em(formula: str) -> float:
    """About as wide as it is set, with its spaces narrowed."""
    return width_em(_SCRIPT_SIGNS.sub("", formula)) - 0.1 * formula.count(" ")


def _printed(step: Step, language: Language) -> PrintedStep:
    general = " = ".join(filter(None, [step.symbol, step.formula]))
    lines = [general, f"= {step.substitution}"] if step.substitution else [general]
    if _em(" ".join(lines)) <= _FORMULA_COLUMN_EM:
        lines = [" ".join(lines)]
    clause = step.clause.text(language) if step.clause else ""
    return PrintedStep(step.label.text(language), lines, step.result, step.unit, clause, step.passed, step.governs)
