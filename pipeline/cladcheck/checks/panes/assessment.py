"""Every check of loaded panes with given make-ups. Schedule rows and suggested glass both go through here."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cladcheck.checks.columns import is_one_of, spread_over, subset
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.panes.advisory import by_ishizaki
from cladcheck.checks.panes.capacity import by_capacity
from cladcheck.checks.panes.stress import by_stress, sides_mm
from cladcheck.checks.verdict import Check, Doubt, all_pass
from cladcheck.messages import Message
from cladcheck.project.model import Limits, ProjectFile
from cladcheck.standards import drift
from cladcheck.standards.arrays import Mask

# All that a pane's checks depend on.
INPUTS = [
    *("makeup", "width_mm", "height_mm", "area_m2", "surface", "support", "free_edge", "slope_deg", "temperature_c"),
    *("wind_pos_pa", "wind_neg_pa", "snow_pa", "load_pa", "point_load_n", "load_position_mm", "duration"),
    *("long_roof_snow_pa", "heavy_snow_pa", "edge_clearance_mm", "drift", "sash_demand_pa", "grade_pa"),
]
# Snow loads that the project leaves open, each with the reason of a pane that would not carry it.
_POSSIBLE_SNOW = {"long_roof_snow_pa": "reasons.no_roof_length", "heavy_snow_pa": "reasons.heavy_snow_unknown"}


@dataclass(frozen=True)
class Assessment:
    checks: list[Check]
    workings: dict[str, pd.DataFrame]  # each indexed like the panes, and holding the panes that its method covers
    doubts: list[Doubt]

    @property
    def passes(self) -> Mask:
        return all_pass(self.checks, self.doubts)


def goes_by_capacity(panes: pd.DataFrame) -> Mask:
    """Notification 1458 covers four-edge wall glass; every other pane goes by the stress method."""
    return is_one_of(panes["surface"], ["wall"]) & is_one_of(panes["support"], ["4"])


def assess(panes: pd.DataFrame, makeups: Makeups, settings: ProjectFile, *, with_advice: bool = True) -> Assessment:
    """Without `with_advice`, Ishizaki's values are worked out only where a limit needs them."""
    limits, index = settings.limits, panes.index
    framed = goes_by_capacity(panes)
    has_deflection_limit = limits.deflection_mm is not None or limits.deflection_ratio is not None
    limit_deflection = has_deflection_limit & is_one_of(panes["surface"], limits.deflection_surfaces)
    limit_frequency = (limits.frequency_hz is not None) & is_one_of(panes["surface"], limits.frequency_surfaces)
    advised = framed & (with_advice | limit_deflection | limit_frequency)
    racked = is_one_of(panes["surface"], ["wall"]) & panes["edge_clearance_mm"].notna().to_numpy()

    workings: dict[str, pd.DataFrame] = {}
    if framed.any():
        workings["capacity"], workings["capacity_leaves"] = by_capacity(subset(panes, framed), makeups)
    if not framed.all():
        workings["stress"], workings["stress_cases"] = by_stress(subset(panes, ~framed), makeups)
    if advised.any():
        workings["advice"], workings["advice_sheets"] = by_ishizaki(subset(panes, advised), makeups, settings.ishizaki)
    if racked.any():
        workings["racking"] = _racking(subset(panes, racked))
    if limit_deflection.any():
        workings["deflection_limit"] = _deflection_limits(subset(panes, limit_deflection), limits)

    def column(working: str, name: str) -> np.ndarray:
        return spread_over(workings[working], name, index) if working in workings else np.full(len(index), np.nan)

    deflection_mm = np.where(framed, column("advice", "ishizaki_deflection_mm"), column("stress", "deflection_mm"))
    grade_pa = panes["grade_pa"].to_numpy()
    checks = [
        Check("capacity", column("capacity", "ratio"), framed),
        Check("stress", column("stress", "ratio"), ~framed),
        Check("racking", column("racking", "ratio"), racked),
        Check("deflection", deflection_mm / column("deflection_limit", "deflection_limit_mm"), limit_deflection),
        Check("frequency", (limits.frequency_hz or np.nan) / column("advice", "frequency_hz"), limit_frequency),
        Check("sash", panes["sash_demand_pa"].to_numpy() / grade_pa, ~np.isnan(grade_pa), pass_or_fail=True),
    ]
    doubts = []
    for name, reason in _POSSIBLE_SNOW.items():
        if (in_doubt := panes[name].notna().to_numpy() & all_pass(checks)).any():
            loaded = subset(panes, in_doubt)
            loaded = loaded.assign(snow_pa=loaded[name], **dict.fromkeys(_POSSIBLE_SNOW, np.nan))
            in_doubt[in_doubt] = ~assess(loaded, makeups, settings, with_advice=False).passes
            doubts.append(Doubt(Message(reason), in_doubt))
    return Assessment(checks, workings, doubts)


def _racking(panes: pd.DataFrame) -> pd.DataFrame:
    capacity_mm = drift.racking_capacity_mm(panes["edge_clearance_mm"], panes["width_mm"], panes["height_mm"])
    demand_mm = drift.racking_demand_mm(panes["drift"], panes["height_mm"])
    return panes[["drift"]].assign(demand_mm=demand_mm, capacity_mm=capacity_mm, ratio=demand_mm / capacity_mm)


def _deflection_limits(panes: pd.DataFrame, limits: Limits) -> pd.DataFrame:
    span_mm = sides_mm(panes)[0]
    limit_mm = np.minimum(limits.deflection_mm or np.inf, span_mm * (limits.deflection_ratio or np.inf))
    return pd.DataFrame({"span_mm": span_mm, "deflection_limit_mm": limit_mm}, index=panes.index)
