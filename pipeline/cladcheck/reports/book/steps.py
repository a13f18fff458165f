"""Worked steps, as a template prints them."""

from dataclasses import dataclass

from markupsafe import Markup

from cladcheck.messages import Language
from cladcheck.reports.pdf.mathematics import Piece, joined, plain, summands
from cladcheck.reports.worked.steps import Section, Step

# Of table.steps in templates/book/book.css.
_FORMULA_COLUMN_EM = 30.5


@dataclass(frozen=True)
class PrintedStep:
    label: str
    lines: list[str]  # symbol = formula = numbers, in the steps' notation, for a template that sets no fractions
    equation: Markup
    heights: list[int]  # of each of the equation's rows, in lines
    size_percent: int  # under 100 where a bracket would not fit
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
    stays_with_previous: bool = False  # no page starts with it


def printed(sections: list[Section], language: Language) -> list[PrintedSection]:
    return [
        PrintedSection(
            one.title.text(language), [_printed(step, language) for step in one.steps], one.governs, one.advisory
        )
        for one in sections
    ]


def _printed(step: Step, language: Language) -> PrintedStep:
    general = " = ".join(filter(None, [step.symbol, step.formula]))
    rows = _rows(step)
    widest_em = max((row.width_em for row in rows), default=0)
    return PrintedStep(
        label=step.label.text(language),
        lines=[general, f"= {step.substitution}"] if step.substitution else [general],
        equation=Markup("<br>".join(row.html for row in rows)),
        heights=[row.lines for row in rows],
        size_percent=min(int(100 * _FORMULA_COLUMN_EM / max(widest_em, 1)), 100),
        result=step.result,
        unit=step.unit,
        clause=step.clause.text(language) if step.clause else "",
        passed=step.passed,
        governs=step.governs,
    )


def _rows(step: Step) -> list[Piece]:
    """Symbol = formula = numbers, broken before an equals sign or between summands, and never within a bracket."""
    sides = [[plain(step.symbol)]] if step.symbol else []
    if step.term:
        if not step.term.is_interpolation:  # which would print the table's numbers twice
            sides.append(summands(step.term))
        # Numbers that are the result already say nothing.
        if (numbers := step.term.substituted()).operation:
            sides.append(summands(numbers))
    rows: list[Piece] = []
    for number, (first, *others) in enumerate(sides):
        pieces = [joined([plain("= "), first]) if number else first, *others]
        for piece in [joined(pieces, " ")] if joined(pieces, " ").width_em <= _FORMULA_COLUMN_EM else pieces:
            is_after_symbol = bool(step.symbol) and number == 1 and len(rows) == 1 and piece is pieces[0]
            if rows and (is_after_symbol or joined([rows[-1], piece], " ").width_em <= _FORMULA_COLUMN_EM):
                rows[-1] = joined([rows[-1], piece], " ")
            else:
                rows.append(piece)
    return rows
