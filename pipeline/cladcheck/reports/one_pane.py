"""The answer for one pane: as text, and as its result row."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from cladcheck.checks.results import Results
from cladcheck.messages import Language, Message
from cladcheck.reports.rounding import exact_text, ratio_text
from cladcheck.reports.terminal import advice_text, one_line, verdict_lines, working_lines
from cladcheck.reports.worked.rows import worked_sections
from cladcheck.reports.worked.steps import Section


def answer_lines(results: Results, language: Language, *, all_steps: bool) -> Iterator[str]:
    """The verdict with the glass that would do, then the steps that decided it and what was assumed."""
    checked = results.checked["panes"]
    result = checked.result_of(0)
    if ratio := ratio_text(result["ratio"]):
        answer = Message(
            "pane.answer",
            status=result["status"],
            ratio=ratio,
            width=exact_text(result["width_mm"]),
            height=exact_text(result["height_mm"]),
            glass=result["glass_makeup"],
            check=Message(f"checks.{result['governing_check']}"),
        )
        yield "  -> ".join(filter(None, [answer.text(language), advice_text(checked, 0, language)]))
        yield from (one_line(f"  {reason.text(language)}") for reason in checked.findings.reasons.of_row(0))
    else:
        yield from verdict_lines(checked, 0, language)
        yield Message("pane.as_options").text(language)
    problems = checked.findings.problems
    yield from (one_line(f"  {why.text(language)}") for why in problems["message"][problems["severity"] != "error"])
    if not checked.findings.is_usable(0):
        return

    conditions, building = checked.conditions, checked.conditions.buildings.iloc[0]
    yield ""
    origin = conditions.v0_origin if conditions.settings.site.v0_m_s is None else Message("pane.as_stated")
    yield Message("pane.wind", v0_m_s=conditions.v0_m_s, origin=origin).text(language)
    years, height_m = conditions.return_period_years, building["height_m"]
    yield Message("pane.building", years=years, height_m=height_m, terrain=building["terrain"]).text(language)
    sections = worked_sections(results, "panes", 0)
    yield from working_lines(checked, 0, sections if all_steps else _deciding(sections), language)


def _deciding(sections: list[Section]) -> list[Section]:
    """Those that govern, and those that work out what the governing ratio is made of."""
    shown = {at for at, section in enumerate(sections) if section.governs}
    worked_out_in: dict[str, int] = {}
    for at, section in enumerate(sections):
        for step in section.steps:
            if step.governs:
                shown |= {at, *(worked_out_in.get(symbol, at) for symbol in step.formula.split())}
            elif step.formula and (section.governs or worked_out_in.get(step.symbol) not in shown):
                worked_out_in[step.symbol] = at
    return [sections[at] for at in sorted(shown)]


def result_record(results: Results) -> dict[str, Any]:
    """The result row for JSON, with null for an empty cell."""

    def value(cell: Any) -> Any:
        if pd.isna(cell) or cell == "":
            return None
        cell = cell.item() if hasattr(cell, "item") else cell
        return str(cell) if isinstance(cell, float) and math.isinf(cell) else cell

    return {name: value(cell) for name, cell in results.checked["panes"].result_of(0).items()}
