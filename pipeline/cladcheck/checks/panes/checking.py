"""Checks a pane schedule."""

import numpy as np
import pandas as pd

from cladcheck.checks.checked import Checked
from cladcheck.checks.columns import is_one_of, spread_over, subset
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.panes.assessment import INPUTS, assess
from cladcheck.checks.panes.capacity import design_pressure_pa
from cladcheck.checks.panes.inputs import settle_panes
from cladcheck.checks.panes.notes import note_panes
from cladcheck.checks.panes.sash_grades import grade_pressure_pa, raised_to_grade, required_grade
from cladcheck.checks.panes.sizing import economies, suggest_glass
from cladcheck.checks.remarks import Remarks, categories_at
from cladcheck.checks.result_columns import PANE_RESULTS
from cladcheck.checks.result_table import result_table
from cladcheck.checks.snow import SNOW_LOADS, snow_loads
from cladcheck.checks.verdict import judge
from cladcheck.checks.wind import wind_loads
from cladcheck.schedules.schedule import Schedule
from cladcheck.standards import roof_loads


def check_panes(schedule: Schedule, conditions: Conditions, *, economise: bool = False) -> Checked:
    findings, advice, settings = Findings(schedule), Remarks(len(schedule.rows)), conditions.settings
    rows, makeups = settle_panes(schedule.rows, conditions, findings)
    wind = wind_loads(subset(rows, findings.usable), conditions, findings)
    panes = subset(rows, findings.usable)
    snow = snow_loads(panes, conditions, findings)
    panes = panes.assign(
        **{name: spread_over(wind, name, panes.index) for name in ("wind_pos_pa", "wind_neg_pa")},
        **{name: spread_over(snow, name, panes.index) for name in SNOW_LOADS},
    )
    panes["sash_demand_pa"] = design_pressure_pa(panes)
    panes["required_sash_grade"] = required_grade(panes["sash_demand_pa"].to_numpy())
    outdoor = ~is_one_of(panes["surface"], ["indoor"])
    panes = raised_to_grade(panes, np.where(outdoor, grade_pressure_pa(panes["sash_grade"]), np.nan))
    sash = panes[["sash_demand_pa", "required_sash_grade", "grade_pa", "wind_pos_pa", "wind_neg_pa"]]
    assessment = assess(panes[INPUTS], makeups, settings)
    note_panes(panes, makeups, assessment, conditions, findings)
    verdict = judge(assessment.checks, panes.index, findings, assessment.doubts)

    failing = panes[(verdict["status"] == "NG").to_numpy()[panes.index]]
    suggestions = suggest_glass(failing, makeups, verdict["racking_ratio"], settings, advice)
    for message, said_of in schedule.notes_if_failing.items():
        advice.add(failing.index[said_of[failing.index]], message)
    total_mm = np.append(makeups.table["total_mm"], np.nan)[rows["makeup"]]
    rows["weight_kg"] = roof_loads.glass_mass_kg(total_mm, rows["area_m2"])
    workings = {"sash": sash, "wind": wind, "snow": snow, **assessment.workings}
    by_pane = [workings[name] for name in ("sash", "wind", "snow", "capacity", "stress", "advice") if name in workings]
    parts = [verdict, suggestions, _governing(workings, makeups), *by_pane]
    if "deflection_limit" in workings:
        parts.append(workings["deflection_limit"])
    table = result_table(schedule, rows, PANE_RESULTS, parts, findings, advice, settings.project.language)
    savings = economies(rows, verdict["status"], panes, makeups, settings) if economise else None
    return Checked(schedule, conditions, table, findings, advice, rows, workings, makeups, savings)


def _governing(workings: dict[str, pd.DataFrame], makeups: Makeups) -> pd.DataFrame:
    """The load case and the glass with the highest ratio in the pane's strength check."""
    methods = [workings[name][["governing_case", "sheet"]] for name in ("capacity", "stress") if name in workings]
    if not methods:
        return pd.DataFrame()
    sheet = pd.concat([method["sheet"] for method in methods])
    governing = {
        "governing_case": pd.api.types.union_categoricals([method["governing_case"] for method in methods]),
        "governing_leaf": categories_at(makeups.leaves["side"].iloc[makeups.sheets["leaf_number"]], sheet.to_numpy()),
        "governing_ply": categories_at(makeups.sheets["text"], sheet.to_numpy()),
    }
    return pd.DataFrame(governing, index=sheet.index)
