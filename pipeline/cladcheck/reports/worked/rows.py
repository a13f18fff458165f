"""The calculation of any row."""

from cladcheck.checks.results import Results
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.worked.steps import Calculation, Section


def worked_sections(results: Results, kind: str, row: int) -> list[Section]:
    """Every step of a row, by its place in its schedule. A row that was never calculated has none."""
    calculation, checked = Calculation(), results.checked[kind]
    if checked.findings.is_usable(row):
        REPORTED_KINDS[kind].steps(calculation, checked, row, results)
    return calculation.sections
