"""Each row's verdict, inputs and steps. The page fills in a form's blanks, and calculates nothing."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from cladcheck.checks.remarks import Remarks, categories_at
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.pdf.mathematics import summands
from cladcheck.reports.pdf.notation import notation
from cladcheck.reports.readable import readable_columns
from cladcheck.reports.review.packing import Data, packed, packed_texts
from cladcheck.reports.worked.forms import forms
from cladcheck.reports.worked.steps import Section, Step
from cladcheck.reports.worked.tracing import Term
from cladcheck.statuses import STATUSES

_OF_THE_VERDICT = ("status", "ratio", "governing_check", "suggestion", "by_others", "required_sash_grade")


def rows_of(subject: Subject, kind: str, advance: Callable[[int], None]) -> Data:
    checked = subject.results.checked[kind]
    table, read = checked.table, checked.schedule.rows
    columns = {
        one.name: packed_texts(one.values, one.decimals) | {"heading": one.heading}
        for one in readable_columns(subject, kind)
        if one.name in ("id", "mark", "item", *_OF_THE_VERDICT)
    }
    columns["place"] = packed_texts(subject.places(kind, table))
    columns["reason"] = packed_texts(_in_lines(subject, checked.findings.reasons, table["reason"]))
    columns["notes"] = packed_texts(_in_lines(subject, checked.findings.notes, table["notes"]))
    inputs = {name: packed_texts(values) for name, values in read.items()}
    if "glass_makeup" in table:
        inputs["glass_makeup"] = packed_texts(table["glass_makeup"])
    return {
        "title": subject.term(kind),
        "file": checked.schedule.file,
        "is_judged": kind in subject.judged,
        "status": packed(pd.Index(STATUSES).get_indexer(pd.Index(table["status"].astype("str")))),
        "columns": columns,
        "inputs": {name: one for name, one in inputs.items() if any(one["distinct"])},
    } | _steps(subject, kind, advance)


def _in_lines(subject: Subject, remarks: Remarks, joined: pd.Series) -> pd.Series:
    codes = pd.factorize(joined)[0]
    firsts = np.unique(codes, return_index=True)[1]
    texts = ["\n".join(one.text(subject.language) for one in remarks.of_row(row)) for row in firsts.tolist()]
    return pd.Series(categories_at(texts, codes))


def _steps(subject: Subject, kind: str, advance: Callable[[int], None]) -> Data:
    lines: dict[tuple[object, ...], int] = {}  # most are in many forms

    equations: dict[tuple[str, ...], str] = {}
    language = subject.language

    def line_of(step: Step) -> tuple[object, ...]:
        sides = [step.term, step.term.substituted()] if step.term else []
        if (key := (step.symbol, *(side.text for side in sides))) not in equations:
            equations[key] = _equation(step.symbol, sides)
        label, clause = step.label.text(language), step.clause.text(language) if step.clause else ""
        return label, step.governs, equations[key], step.result, notation(step.unit), clause, step.passed

    def worded(sections: list[Section]) -> list[int]:
        own: list[tuple[object, ...]] = []
        for section in sections:
            own += [(section.title.text(language), section.governs, section.advisory), *map(line_of, section.steps)]
        return [lines.setdefault(line, len(lines)) for line in own]

    form_of, place_in_form = np.full((2, len(subject.tables[kind])), -1)
    found: list[Data] = []
    for form in forms(subject.results, kind, worded):
        form_of[form.rows], place_in_form[form.rows] = len(found), np.arange(len(form.rows))
        found.append({"lines": form.worded, "blanks": [" ".join(blank) for blank in form.blanks]})
        advance(len(form.rows))
    return {"lines": list(lines), "forms": found, "form": packed(form_of), "place_in_form": packed(place_in_form)}


def _equation(symbol: str, sides: list[Term]) -> str:
    """Symbol = formula = numbers, as HTML that breaks before an equals sign first."""
    sides = sides if sides and sides[1].operation else sides[:1]  # numbers that are the result already say nothing
    parts = [str(notation(symbol))] * bool(symbol) + [
        " ".join(piece.html for piece in summands(side)) for side in sides
    ]
    return " ".join(f'<span class="side">{"= " * bool(at)}{part}</span>' for at, part in enumerate(parts))
