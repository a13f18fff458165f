"""The calculation of any row."""

from cladcheck.checks.results import Results
from cladcheck.checks.wind import Wind
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.worked.loads import wind_steps
from cladcheck.reports.worked.steps import Calculation, Section


def worked_sections(results: Results, kind: str, row: int) -> list[Section]:
    """Every step of a row, by its place in its schedule. A row that was not checked has its wind at most."""
    calculation, checked = Calculation(), results.checked[kind]
    if checked.findings.is_usable(row):
        REPORTED_KINDS[kind].steps(calculation, checked, row, results)
    elif checked.find(Wind, row) and not checked.findings.has_error[row]:
        wind_steps(calculation, checked, row)
    return calculation.sections
