"""Frame parts in the reports."""

from cladcheck.reports.kinds.declaration import Listed, ReportedKind
from cladcheck.reports.worked.frames import frame_steps

FRAMES = ReportedKind(
    steps=lambda calculation, checked, row, _: frame_steps(calculation, checked, row),
    typed_item="part",
    group_keys=("building", "part"),
    severity=("force_max_n", "force_min_n"),
    measures=("area_m2",),
    register=(
        Listed("area", "area_m2"),
        Listed("z", "z_used_m", 1),
        Listed("q", "q_pa", 0, "up"),
        *(Listed(f"cf_{way}", f"cf_{way}", 3) for way in ("max", "min")),
        *(Listed(f"pressure_{way}", f"pressure_{way}_pa", 0, "up") for way in ("max", "min")),
        *(Listed(f"force_{way}", f"force_{way}_n", 0, "up") for way in ("max", "min")),
    ),
)
