"""Worked steps, as a template prints them."""

import re
from dataclasses import dataclass

from cladcheck.messages import Language
from cladcheck.reports.pdf.font import width_em
from cladcheck.reports.worked.steps import Section, Step

_FORMULA_COLUMN_EM = 33  # of table.steps in templates/book/book.css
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


def _printed(step: Step, language: Language) -> PrintedStep:
    general = " = ".join(filter(None, [step.symbol, step.formula]))
    lines = [general, f"= {step.substitution}"] if step.substitution else [general]
    if width_em(_SCRIPT_SIGNS.sub("", " ".join(lines))) <= _FORMULA_COLUMN_EM:
        lines = [" ".join(lines)]
    clause = step.clause.text(language) if step.clause else ""
    return PrintedStep(step.label.text(language), lines, step.result, step.unit, clause, step.passed, step.governs)
