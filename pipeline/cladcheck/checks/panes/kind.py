"""Panes, as a kind of part."""

from cladcheck.checks.panes.checking import check_panes
from cladcheck.checks.part_kind import PartKind
from cladcheck.checks.result_columns import PANE_RESULTS

PANES = PartKind(
    "panes",
    check=lambda schedule, job: check_panes(schedule, job.conditions, economise=job.economise, progress=job.progress),
    result_file="pane_results.csv",
    result_columns=PANE_RESULTS,
    item="glass_makeup",
    totals=("area_m2", "weight_kg"),
)
