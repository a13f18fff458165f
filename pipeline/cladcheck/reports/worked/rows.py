"""The calculation of any row."""

from cladcheck.checks.checked import Checked
from cladcheck.checks.results import Results
from cladcheck.checks.wind import Wind
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.worked.loads import wind_steps
from cladcheck.reports.worked.steps import Calculation, Section


def worked_sections(results: Results, kind: str, row: int) -> list[Section]:
    """Every step of a row, by its place in its schedule."""
    calculation, checked = Calculation(), results.checked[kind]
    if checked.findings.is_usable(row):
        REPORTED_KINDS[kind].steps(calculation, checked, row, results)
    elif not checked.findings.has_error[row]:
        unchecked_steps(calculation, checked, row, results)
    return calculation.sections


def unchecked_steps(calculation: Calculation, checked: Checked, row: int, _: Results) -> None:
    """A sound row that was not checked has its wind at most."""
    if checked.find(Wind, row):
        wind_steps(calculation, checked, row)
