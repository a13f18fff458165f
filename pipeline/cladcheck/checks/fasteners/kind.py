"""Fasteners, as a kind of part."""

from cladcheck.checks.fasteners.checking import check_fasteners
from cladcheck.checks.part_kind import PartKind
from cladcheck.checks.result_columns import FASTENER_RESULTS

FASTENERS = PartKind(
    "fasteners",
    check=lambda schedule, job: check_fasteners(schedule, job.conditions, job.load_tests),
    result_file="fastener_results.csv",
    result_columns=FASTENER_RESULTS,
    item="fastener_type",
)
