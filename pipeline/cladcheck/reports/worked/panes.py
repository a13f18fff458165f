"""A pane's whole calculation."""

import numpy as np

from cladcheck.checks.checked import Checked, Record
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.panes.advisory import ishizaki_constants
from cladcheck.messages import Message
from cladcheck.project.model import Ishizaki, Limits
from cladcheck.reports.worked.glass_strength import capacity_steps, for_sheet, share_steps, sheet_name, stress_steps
from cladcheck.reports.worked.loads import snow_steps, wind_steps
from cladcheck.reports.worked.steps import Worksheet

_EQUATION_6 = "{E} × ({t} / {a} / {C_1}^3 × ({δ} / {a})^3 + ({t} / {a})^3 / {C_2} × {δ} / {a})"
_EQUATION_8 = "π / 2 × √({E} / (12 × (1 − {ν}^2) × {ρ})) × {t} × 1000 × (1 / {a}^2 + 1 / {b}^2)"
_EQUATION_20 = "9.80665 × {f} × {S_0} × {t} / {a} × (1 + 70 × {t} / {b} × log10(10^7 / {T}))"


def pane_steps(sheet: Worksheet, conditions: Conditions, checked: Checked, row: int) -> None:
    part, result, makeups = checked.inputs_of(row), checked.result_of(row), checked.makeups
    assert makeups is not None
    governing = result["governing_check"]
    sheet.know("b_w", part["width_mm"])
    sheet.know("h_w", part["height_mm"])
    if part["surface"] != "indoor":
        wind_steps(sheet, conditions, checked, row)
    if not np.isnan(result["sash_ratio"]):
        _sash_steps(sheet, part, result, checked.working_of("sash", row))
    if part["surface"] == "roof":
        snow_steps(sheet, conditions, checked, row)
    if np.isnan(result["capacity_pa"]):
        stress_steps(sheet, checked, makeups, row, governing == "stress")
    else:
        capacity_steps(sheet, checked, makeups, row, governing == "capacity")
    if racking := checked.working_of("racking", row):
        by_proviso = conditions.buildings["drift_by_proviso"].iloc[part["building_number"]]
        _racking_steps(sheet, part, racking, "drift_proviso" if by_proviso else "drift", governing == "racking")
    if not np.isnan(result["frequency_hz"]):
        _ishizaki_steps(sheet, checked, makeups, row, conditions.settings.ishizaki)
    _limit_steps(sheet, result, checked.working_of("deflection_limit", row), conditions.settings.limits)


def _sash_steps(sheet: Worksheet, part: Record, result: Record, sash: Record) -> None:
    sheet.section(Message("checks.sash"))
    sheet.step("design_pressure", "W", "max({W_+}, −{W_−})", sash["sash_demand_pa"], "N/m²", "wind", "up")
    sheet.given(Message("steps.grade_pressure", grade=part["sash_grade"]), "W_S", sash["grade_pa"], "N/m²", "sash")
    sheet.check("ratio", "{W} / {W_S}", result["sash_ratio"], "sash", governs=result["governing_check"] == "sash")
    sheet.step("raised_pressure", "W_+", "max({W_+}, {W_S})", sash["wind_pos_pa"], "N/m²", "", "up")
    sheet.step("raised_pressure", "W_−", "min({W_−}, −{W_S})", sash["wind_neg_pa"], "N/m²", "", "up")


def _racking_steps(sheet: Worksheet, part: Record, racking: Record, clause: str, governs: bool) -> None:
    sheet.section(Message("checks.racking"))
    sheet.given("edge_clearance", "c", part["edge_clearance_mm"], "mm")
    sheet.know("n", 1 / racking["drift"])
    sheet.step("racking_demand", "δ_d", "{h_w} / {n}", racking["demand_mm"], "mm", clause, "up")
    formula = "2 × {c} × (1 + {h_w} / {b_w})"
    sheet.step("racking_capacity", "δ_a", formula, racking["capacity_mm"], "mm", "bouwkamp", "down")
    sheet.check("ratio", "{δ_d} / {δ_a}", racking["ratio"], "drift", governs=governs)


def _ishizaki_steps(sheet: Worksheet, checked: Checked, makeups: Makeups, row: int, settings: Ishizaki) -> None:
    part, advice = checked.inputs_of(row), checked.working_of("advice", row)
    sheets, constants = checked.workings_of("advice_sheets", row), ishizaki_constants(settings)
    sheet.section("ishizaki", advisory=True)
    for symbol, key in (("E", "young_modulus_pa"), ("ν", "poisson_ratio"), ("ρ", "density_kg_m3")):
        sheet.know(symbol, constants[key])
    sheet.know("a", min(part["width_mm"], part["height_mm"]))
    sheet.know("b", max(part["width_mm"], part["height_mm"]))
    sheet.step("membrane_constant", "C_1", "0.5 × {b} / {a} + 0.3", advice["c1"], "", "ishizaki_7")
    sheet.step("bending_constant", "C_2", "0.08 × {b} / {a} − 0.025", advice["c2"], "", "ishizaki_7")
    # A lone ply's thickness is on the sheet already.
    if len(sheets) == 1 and not makeups.table["laminated"].iloc[part["makeup"]]:
        suffixes = [""]
    else:
        suffixes = share_steps(sheet, makeups, sheets, makeups.table["leaf_count"].iloc[part["makeup"]] > 1)
    worked: set[float] = set()
    for working, suffix in zip(sheets, suffixes, strict=True):
        if working["thickness_mm"] in worked:  # equal sheets give equal values
            continue
        worked.add(working["thickness_mm"])
        name = sheet_name(makeups, int(working["sheet"]))
        if suffix:
            sheet.step("shared_load", "p", f"{{S{suffix}}} × {{W}}", working["load_pa"], "N/m²", "", "up")
        label = Message("steps.large_deflection_of", sheet=name)
        sheet.step(label, "δ", "", working["deflection_mm"], "mm", "ishizaki_6", "up")
        sheet.step(
            "load_from_deflection", "p", for_sheet(_EQUATION_6, suffix), working["load_pa"], "N/m²", "ishizaki_6", "up"
        )
        label = Message("steps.frequency_of", sheet=name)
        sheet.step(label, "F", for_sheet(_EQUATION_8, suffix), working["frequency_hz"], "Hz", "ishizaki_8", "down")
    sheet.step("own_weight_deflection", "δ_s", "", advice["own_weight_deflection_mm"], "mm", "ishizaki_6")
    sheet.step("khan", "F_K", "17.6 / √({δ_s})", advice["khan_frequency_hz"], "Hz", "ishizaki_9", "down")
    if not np.isnan(advice["ishizaki_capacity_pa"]):
        sheet.know("f", constants["strength_factor"])
        sheet.know("k_f", constants["fatigue_factor"])
        sheet.know("S_0", settings.s_kgf_m2)
        sheet.know("T", settings.duration_s)
        formula = ("{k_f} × " if settings.fatigue else "") + _EQUATION_20
        sheet.step("strength", "p_T", formula, advice["ishizaki_capacity_pa"], "N/m²", "ishizaki_20", "down")


def _limit_steps(sheet: Worksheet, result: Record, limit: Record, limits: Limits) -> None:
    governing = result["governing_check"]
    if not np.isnan(result["deflection_ratio"]):
        sheet.section(Message("checks.deflection"))
        name = "ishizaki_deflection_mm" if np.isnan(result["deflection_mm"]) else "deflection_mm"
        sheet.step("largest_deflection", "δ_max", "", result[name], "mm", "", "up")
        if limits.deflection_ratio is None:
            sheet.given("deflection_limit", "δ_a", limit["deflection_limit_mm"], "mm", "project")
        else:
            sheet.know("a", limit["span_mm"])
            sheet.know("n", 1 / limits.deflection_ratio)
            sheet.know("δ_0", limits.deflection_mm or np.nan)
            formula = "{a} / {n}" if limits.deflection_mm is None else "min({a} / {n}, {δ_0})"
            sheet.step("deflection_limit", "δ_a", formula, limit["deflection_limit_mm"], "mm", "project", "down")
        sheet.check("ratio", "{δ_max} / {δ_a}", result["deflection_ratio"], governs=governing == "deflection")
    if not np.isnan(result["frequency_ratio"]):
        sheet.section(Message("checks.frequency"))
        sheet.step("lowest_frequency", "F_min", "", result["frequency_hz"], "Hz", "", "down")
        sheet.given("frequency_limit", "F_a", limits.frequency_hz, "Hz", "project")
        sheet.check("ratio", "{F_a} / {F_min}", result["frequency_ratio"], governs=governing == "frequency")
