"""The calculation of any row."""

from cladcheck.checks.results import Results
from cladcheck.reports.worked.fasteners import fastener_steps
from cladcheck.reports.worked.frames import frame_steps
from cladcheck.reports.worked.panes import pane_steps
from cladcheck.reports.worked.steps import Section, Worksheet

_STEPS = {"panes": pane_steps, "fasteners": fastener_steps, "frames": frame_steps}


def worked_sections(results: Results, kind: str, row: int) -> list[Section]:
    """Every step of a row, by its place in its schedule. A row that was never calculated has none."""
    sheet, checked = Worksheet(), results.checked[kind]
    if checked.findings.is_usable(row):
        _STEPS[kind](sheet, results.conditions, checked, row)
    return sheet.sections
