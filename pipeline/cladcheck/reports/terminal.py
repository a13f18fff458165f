"""Results as plain text: a run's summary, and one row's calculation."""

import difflib
from collections.abc import Iterator

import numpy as np

from cladcheck.checks.checked import Checked
from cladcheck.checks.kinds import PART_KINDS
from cladcheck.checks.results import Results
from cladcheck.messages import InputError, Language, Message
from cladcheck.project.loading import name_key
from cladcheck.reports.rounding import exact_text, ratio_text
from cladcheck.reports.unread import unread_lines, warning_lines
from cladcheck.reports.wording import line_of
from cladcheck.reports.worked.steps import Section, Step
from cladcheck.statuses import UNCHECKED

_ROWS_SHOWN = 5
_MOST_IDS_COMPARED = 50_000


def summary_lines(results: Results, language: Language) -> Iterator[str]:
    """Counts, the worst rows with their advice, and the first rows that were not checked."""
    yield results.project.settings.project.name
    for kind, checked in results.checked.items():
        counts = tuple(f"{status} {count:,}" for status, count in checked.counts().items() if count)
        key = "console.counts" if PART_KINDS[kind].is_judged else "console.frame_counts"
        yield Message(key, schedule=Message(f"terms.{kind}"), rows=len(checked.table), counts=counts).text(language)

    if not (worst := results.worst_rows(_ROWS_SHOWN)).empty:
        yield Message("console.highest").text(language)
    for kind, row in zip(worst["schedule"], worst["row"], strict=True):
        checked = results.checked[kind]
        result = checked.result_of(row)
        check, advice = (
            Message(f"checks.{result['governing_check']}").text(language),
            advice_text(checked, row, language),
        )
        line = f"  {ratio_text(result['ratio']):>6} {result['status']}  {one_line(result['id'])}  {check}"
        yield f"{line}  -> {advice}" if advice else line

    for checked in results.checked.values():
        rows = np.flatnonzero(checked.table["status"].isin(UNCHECKED))
        if len(rows):
            yield Message("console.unchecked", file=checked.schedule.file).text(language)
        for row in rows[:_ROWS_SHOWN].tolist():
            result = checked.result_of(row)
            place = line_of(result).text(language)
            reason = checked.findings.reasons.of_row(row)[0].text(language)
            yield one_line(f"  {place} {result['status']}  {result['id']}  {reason}")
        if len(rows) > _ROWS_SHOWN:
            yield Message("console.more", count=len(rows) - _ROWS_SHOWN).text(language)
    for checked in results.checked.values():
        for remark in checked.schedule.model.remarks if checked.schedule.model else ():
            yield remark.text(language)
    for checked in results.checked.values():
        yield from warning_lines(checked, language)
        yield from unread_lines(checked.schedule, results.reviewed, language)
    if skipped := int((results.problems["severity"] == "info").sum()):
        yield Message("review.skipped", count=skipped).text(language)


def find_rows(results: Results, row_id: str) -> list[tuple[str, int]]:
    """Each row with this id, in any schedule; or the one that differs only in width, case or spaces."""
    ids = {kind: checked.table["id"] for kind, checked in results.checked.items()}
    found = [(kind, int(row)) for kind in ids for row in np.flatnonzero(ids[kind] == row_id)]
    if not found:
        key = name_key(row_id)
        found = [(kind, int(row)) for kind in ids for row in np.flatnonzero(ids[kind].map(name_key) == key)]
    if not found:
        known = [text for column in ids.values() for text in column.head(_MOST_IDS_COMPARED)]
        raise InputError(
            Message("console.no_such_id", id=row_id, near=tuple(difflib.get_close_matches(row_id, known, 3, 0)))
        )
    return found


def explanation_lines(results: Results, kind: str, row: int, language: Language) -> Iterator[str]:
    from cladcheck.reports.worked.rows import worked_sections  # late: `check` needs no drawings or fonts

    checked = results.checked[kind]
    result, schedule = checked.result_of(row), checked.schedule
    place = line_of(result).text(language)
    yield f"{one_line(result['id'])}  ({schedule.file}, {one_line(place)})"
    names = schedule.rows.columns.drop(["id", "source_line", "source_sheet"], errors="ignore")
    read = {name: schedule.rows[name].iloc[row] for name in names}
    read["glass_makeup"] = result.get("glass_makeup", "")
    texts = {name: value if isinstance(value, str) else exact_text(value) for name, value in read.items()}
    yield one_line("  " + ", ".join(f"{name} = {text}" for name, text in texts.items() if text))

    yield from working_lines(checked, row, worked_sections(results, kind, row), language)
    yield ""
    yield from verdict_lines(checked, row, language)


def working_lines(checked: Checked, row: int, sections: list[Section], language: Language) -> Iterator[str]:
    """These sections of a row's calculation, and what was assumed for it."""
    governing = f"  << {Message('terms.governs').text(language)}"
    for section in sections:
        yield ""
        yield section.title.text(language) + (governing if section.governs else "")
        for step in section.steps:
            yield from _step_lines(step, language, governing)
    if notes := checked.findings.notes.of_row(row):
        yield ""
        yield Message("console.notes").text(language)
        yield from (f"  - {note.text(language)}" for note in notes)


def verdict_lines(checked: Checked, row: int, language: Language) -> Iterator[str]:
    result = checked.result_of(row)
    ratio = ratio_text(result.get("ratio", np.nan))
    yield Message(
        "console.verdict_with_ratio" if ratio else "console.verdict", status=result["status"], ratio=ratio
    ).text(language)
    yield from (one_line(f"  {reason.text(language)}") for reason in checked.findings.reasons.of_row(row))
    if advice := advice_text(checked, row, language):
        yield f"  -> {advice}"


def _step_lines(step: Step, language: Language, governing: str) -> Iterator[str]:
    label = f"  {step.label.text(language)}"
    clause = f"  [{step.clause.text(language)}]" if step.clause else ""
    outcome = f"{step.result} {step.unit}".strip()
    if step.passed is not None:
        outcome += (" ≤ 1  OK" if step.passed else " > 1  NG") + (governing if step.governs else "")
    equation = " = ".join(part for part in (step.symbol, step.formula, step.substitution, outcome) if part)
    if step.formula:
        yield label + clause
        yield f"      {equation}"
    else:
        yield f"{label}: {equation}{clause}"


def advice_text(checked: Checked, row: int, language: Language) -> str:
    """The advice for a row, with what it suggests."""
    result = checked.result_of(row)
    suggested = [
        value if isinstance(value, str) else f"{exact_text(value)} mm"
        for value in (result[name] for name in PART_KINDS[checked.schedule.kind].suggested)
        if isinstance(value, str) or value > 0
    ]
    words = " / ".join(message.text(language) for message in checked.advice.of_row(row))
    return ": ".join(filter(None, [words, ", ".join(filter(None, suggested))]))


def one_line(text: str) -> str:
    return " ".join(text.rstrip().splitlines())
