"""The defaults and assumptions behind each calculated pane."""

import numpy as np
import pandas as pd

from cladcheck.checks.columns import is_one_of
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.panes.assessment import Assessment, goes_by_capacity
from cladcheck.checks.panes.stress import SHALLOW, sides_mm
from cladcheck.checks.placement import note_drift, of_building
from cladcheck.messages import Message
from cladcheck.standards import drift, glass_capacity, glass_stress, ishizaki

RACKING_NOT_CHECKED = Message("notes.racking_not_checked")


def note_panes(
    panes: pd.DataFrame, makeups: Makeups, assessment: Assessment, conditions: Conditions, findings: Findings
) -> None:
    every = pd.Series(True, index=panes.index)
    on_wall, indoor = (every & is_one_of(panes["surface"], [surface]) for surface in ("wall", "indoor"))
    framed, has_clearance = every & goes_by_capacity(panes), panes["edge_clearance_mm"].notna()
    laminated, bonded = makeups.of(panes, "laminated"), makeups.of(panes, "bonded")
    unstated = every & makeups.of(panes, "unstated")
    insulating, has_point_load = makeups.of(panes, "leaf_count") > 1, indoor & (panes["point_load_n"] > 0)
    has_duration, cantilever = ~is_one_of(panes["duration"], [""]), every & is_one_of(panes["support"], ["cantilever"])
    tall = of_building(panes, conditions, "height_m") > drift.REQUIRED_ABOVE_M
    notes = {
        "z_top": on_wall & panes["z_m"].isna(),
        "unusual_thickness": every & makeups.of(panes, "unusual_thickness"),
        "leaf_ratio": every & (makeups.of(panes, "leaf_ratio") > glass_capacity.MAX_LEAF_RATIO),
        "interlayer_as_pvb": framed & (unstated | ~bonded),
        "interlayer_both_ways": ~framed & unstated,
        "temperature_unused": framed & laminated & (panes["temperature_c"] >= glass_stress.HOT_C),
        "indoor_values_unused": ~indoor & (panes["load_pa"].notna() | panes["point_load_n"].notna() | has_duration),
        "load_position_unused": ~has_point_load & panes["load_position_mm"].notna(),
        "temperature": ~framed & laminated & bonded & panes["temperature_c"].isna(),
        "duration": indoor & ~has_duration,
        "load_position": has_point_load & panes["load_position_mm"].isna(),
        "point_load_spread": has_point_load,
        **{f"projects_by_{side}": cantilever & is_one_of(panes["free_edge"], [side]) for side in ("width", "height")},
        "pane_drift": on_wall & has_clearance & ~of_building(panes, conditions, "drift_stated"),
        "clearance_unused": ~on_wall & has_clearance,
        RACKING_NOT_CHECKED.code: on_wall & ~has_clearance & tall,
        "sash_grade": panes["grade_pa"].notna(),
    }
    note_drift(panes[["building_number"]][on_wall & has_clearance], conditions, findings)
    deflection_mm = pd.Series(np.nan, index=panes.index)
    if (stress := assessment.workings.get("stress")) is not None:
        unbonded = (every & ~bonded).loc[stress.index]
        notes |= {
            "layered_interlayer": unbonded,
            "layered_heat": stress["layered"] & ~unbonded & ~unstated.loc[stress.index],
            "shallow_three_edges": stress["plate"] == SHALLOW,
        }
        deflection_mm.loc[stress.index] = stress["deflection_mm"]
    if (advice := assessment.workings.get("advice")) is not None:
        built_up = (every & (laminated | insulating)).loc[advice.index]
        notes["ishizaki_extended"] = built_up & advice["frequency_hz"].notna()
        notes["low_frequency"] = advice["frequency_hz"] < ishizaki.USUAL_LOWEST_HZ
        deflection_mm.loc[advice.index] = advice["ishizaki_deflection_mm"]
    notes["large_deflection"] = deflection_mm > glass_stress.LARGE_DEFLECTION * sides_mm(panes)[0]
    for code, rows in notes.items():
        findings.note(rows, Message(f"notes.{code}"))
