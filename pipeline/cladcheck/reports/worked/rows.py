"""The calculation of any row."""

from collections.abc import Callable
from functools import partial

from cladcheck.checks.results import Results
from cladcheck.reports.worked.fasteners import fastener_steps
from cladcheck.reports.worked.frames import frame_steps
from cladcheck.reports.worked.panes import pane_steps
from cladcheck.reports.worked.steps import Section, Worksheet


def worked_sections(results: Results, kind: str, row: int) -> list[Section]:
    """Every step of a row, by its place in its schedule. A row that was never calculated has none."""
    sheet, checked = Worksheet(), results.checked[kind]
    if checked.findings.is_usable(row):
        steps: dict[str, Callable[..., None]] = {
            "panes": pane_steps,
            "fasteners": partial(fastener_steps, tests=results.load_tests),
            "frames": frame_steps,
        }
        steps[kind](sheet, checked.conditions, checked, row)
    return sheet.sections
