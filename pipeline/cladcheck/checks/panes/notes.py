"""The defaults and assumptions behind each calculated pane."""

import numpy as np
import pandas as pd

from cladcheck.checks.columns import is_one_of
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.panes.advisory import Advisory
from cladcheck.checks.panes.guards import note_guards
from cladcheck.checks.panes.limits import deflection_mm
from cladcheck.checks.panes.stress import SHALLOW, Stress
from cladcheck.checks.panes.trial import Trial
from cladcheck.checks.placement import note_drift, of_building
from cladcheck.messages import Message
from cladcheck.standards import drift, glass_capacity, glass_stress, ishizaki

RACKING_NOT_CHECKED = Message("notes.racking_not_checked")


def note_panes(rows: pd.DataFrame, trial: Trial, conditions: Conditions, findings: Findings) -> None:
    panes, makeups, makeup = trial.panes, trial.makeups, trial.panes.makeup
    on_wall, indoor, framed = panes.on("wall"), panes.on("indoor"), panes.goes_by_capacity
    laminated, bonded, unstated = makeups.laminated[makeup], makeups.bonded[makeup], makeups.unstated[makeup]
    has_clearance, has_point_load = ~np.isnan(panes.edge_clearance_mm), indoor & (panes.point_load_n > 0)
    has_duration, has_position = ~is_one_of(panes.duration, [""]), ~np.isnan(panes.load_position_mm)
    tall = of_building(rows, conditions, "height_m") > drift.REQUIRED_ABOVE_M
    frequency_hz = trial.for_all(Advisory, lambda advisory: advisory.frequency_hz)
    layered = trial.for_all(Stress, lambda stress: stress.layered.astype(float)) > 0
    notes = {
        "z_top": on_wall & rows["z_m"].isna().to_numpy(),
        "unusual_thickness": makeups.unusual_thickness[makeup],
        "leaf_ratio": makeups.leaf_ratio[makeup] > glass_capacity.MAX_LEAF_RATIO,
        "interlayer_as_pvb": framed & (unstated | ~bonded),
        "interlayer_both_ways": ~framed & unstated,
        "temperature_unused": framed & laminated & (panes.temperature_c >= glass_stress.HOT_C),
        "indoor_values_unused": ~indoor & (~np.isnan(panes.load_pa) | ~np.isnan(panes.point_load_n) | has_duration),
        "load_position_unused": ~has_point_load & has_position,
        "temperature": ~framed & laminated & bonded & np.isnan(panes.temperature_c),
        "duration": indoor & ~has_duration & ~(np.isnan(panes.load_pa) & np.isnan(panes.point_load_n)),
        "load_position": has_point_load & ~has_position & ~panes.is_shaped,
        "point_load_spread": has_point_load & ~panes.is_shaped,
        "projects_by_width": panes.held_by("cantilever") & is_one_of(panes.free_edge, ["width"]),
        "projects_by_height": panes.held_by("cantilever") & is_one_of(panes.free_edge, ["height"]),
        "pane_drift": on_wall & has_clearance & panes.racks & ~of_building(rows, conditions, "drift_stated"),
        "clearance_unused": ~on_wall & has_clearance,
        RACKING_NOT_CHECKED.code: on_wall & ~(has_clearance & panes.racks) & tall,
        "sash_grade": ~np.isnan(panes.grade_pa),
        "layered_interlayer": ~framed & ~bonded,
        "layered_heat": layered & bonded & ~unstated,
        "shallow_three_edges": trial.for_all(Stress, lambda stress: (stress.plate == SHALLOW).astype(float)) > 0,
        "ishizaki_extended": (laminated | (makeups.leaf_count[makeup] > 1)) & ~np.isnan(frequency_hz),
        "low_frequency": frequency_hz < ishizaki.USUAL_LOWEST_HZ,
        "large_deflection": deflection_mm(trial) > glass_stress.LARGE_DEFLECTION * panes.sides_mm[0],
    }
    note_drift(rows[["building_number"]][on_wall & has_clearance], conditions, findings)
    for code, said_of in notes.items():
        findings.note(panes.index[said_of], Message(f"notes.{code}"))
    for surface in ("awning", "soffit"):
        findings.note(panes.index[panes.on(surface)], Message(f"surfaces.{surface}"))
    note_guards(rows, makeups, findings)
    findings.note(panes.index[makeups.leaf_count[makeup] == 3], Message("products.triple"))
    for number in np.flatnonzero(makeups.is_product):
        rated = conditions.settings.glass[makeups.text[number]]
        assert not isinstance(rated, str)
        findings.note(panes.index[makeup == number], Message("products.rated_glass", source=rated.source))
