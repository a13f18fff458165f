"""Parts of the structural frame, as a kind of part."""

from cladcheck.checks.frames.checking import check_frames
from cladcheck.checks.part_kind import PartKind
from cladcheck.checks.result_columns import FRAME_RESULTS

FRAMES = PartKind(
    "frames",
    check=lambda schedule, job: check_frames(schedule, job.conditions),
    result_file="frame_results.csv",
    result_columns=FRAME_RESULTS,
    outcomes=("force_max_n", "force_min_n"),
    is_judged=False,
)
