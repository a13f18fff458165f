"""A fastener's whole calculation."""

from collections.abc import Mapping

import numpy as np

from cladcheck.checks.checked import Checked, Record
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.messages import Message
from cladcheck.project.model import Batten
from cladcheck.reports.worked.load_tests import rating_steps, sag_steps
from cladcheck.reports.worked.loads import snow_steps, wind_steps
from cladcheck.reports.worked.steps import Worksheet


def fastener_steps(
    sheet: Worksheet, conditions: Conditions, checked: Checked, row: int, tests: Mapping[str, LoadTest]
) -> None:
    part, result, loads = checked.inputs_of(row), checked.result_of(row), checked.working_of("loads", row)
    outdoor, rated_by = part["surface"] != "indoor", "series" if part["built_in"] else "own_fastener"
    if outdoor:
        wind_steps(sheet, conditions, checked, row, pressure=False)
    if under_snow := loads["held_snow_pa"] > 0:
        snow_steps(sheet, conditions, checked, row)
        if loads["held_snow_pa"] > checked.working_of("snow", row)["snow_pa"]:
            sheet.step("possible_snow", "W_s", "", loads["held_snow_pa"], "N/m²", "ours", "up")

    sheet.section(Message("steps.fastener_loads", fastener=part["fastener_type"]))
    sheet.given("spacing_h", "l_s", part["spacing_h_mm"], "mm")
    sheet.given("spacing_v", "l_f", part["spacing_v_mm"], "mm")
    sheet.given("cladding_mass", "m", part["cladding_kg_m2"], "kg/m²")
    sheet.step("cladding_weight", "W", "({m} + 3) × 10", loads["weight_pa"], "N/m²", "fastener_dead", "up")
    sheet.given("horizontal_g", "k_h", conditions.settings.seismic.horizontal_g, "G", "fastener_article_2")
    per_fastener = "{l_s} × {l_f} / 10^6 × "
    for label, symbol, load, name, clause in (
        ("dead_load", "P_s", "{W}", "dead_n", "fastener_dead"),
        ("vertical_load", "P_g", "({W} + 0.5 × {W})", "seismic_vertical_n", "fastener_seismic"),
        ("horizontal_load", "P_h", "{k_h} × {W}", "seismic_horizontal_n", "fastener_article_2"),
        *([("suction_load", "P_w", "(−{W_−})", "suction_n", "fastener_wind")] if outdoor else []),
        *([("sliding_snow", "P_n", "({W} + {W_s} × sin({θ}°))", "sliding_snow_n", "ours")] if under_snow else []),
    ):
        sheet.step(label, symbol, per_fastener + load, loads[name], "N", clause, "up")

    if test := tests.get(part["fastener_type"]):
        rating_steps(sheet, test)
    sheet.section("fastener_checks")
    for label, symbol in (("dead_allowable", "F_s"), ("seismic_allowable", "F_g"), ("pullout_allowable", "F_p")):
        if not test or label == "pullout_allowable":
            sheet.given(label, symbol, part[f"{label}_n"], "N", rated_by)
    _check(sheet, result, "dead", "{P_s} / {F_s}", "fastener_dead")
    _check(sheet, result, "seismic_vertical", "{P_g} / {F_g}", "fastener_seismic")
    _check(sheet, result, "seismic_in_plane", "{P_h} / {F_g}", "fastener_article_2")
    _check(sheet, result, "seismic_out_of_plane", "{P_h} / {F_p}", "fastener_article_2")
    _check(sheet, result, "pullout", "{P_w} / {F_p}", "fastener_wind")
    if under_snow:
        sheet.step("sliding_snow_ratio", "", "{P_n} / {F_s}", loads["sliding_snow_ratio"], "", "ours", "up")
    sheet.know("t_i", part["insulation_mm"])
    sheet.know("t_i,max", part["max_insulation_mm"])
    sheet.know("b", part["batten_depth_mm"])
    sheet.know("b_max", part["deepest_batten_mm"])
    through = "({t_i} + {b} − {b_max})" if part["batten_depth_mm"] > part["deepest_batten_mm"] else "{t_i}"
    _check(sheet, result, "length", through + " / {t_i,max}", "series_length" if part["built_in"] else rated_by)
    sheet.know("n", 1 / part["drift"])
    sheet.know("n_test", 1 / part["tested_drift"])
    _check(sheet, result, "drift", "(1 / {n}) / (1 / {n_test})", "fastener_drift")
    if part["has_batten"]:
        _batten_steps(sheet, part, result, loads, conditions.settings.batten)
    if test:
        sag_steps(sheet, checked.working_of("sag", row))


def _check(sheet: Worksheet, result: Record, name: str, formula: str, clause: str) -> None:
    if not np.isnan(ratio := result[f"{name}_ratio"]):
        sheet.check(Message(f"checks.{name}"), formula, ratio, clause, governs=result["governing_check"] == name)


def _batten_steps(sheet: Worksheet, part: Record, result: Record, loads: Record, batten: Batten) -> None:
    clause = "fastener_wind"
    sheet.section(Message("steps.batten", width=part["batten_width_mm"], depth=part["batten_depth_mm"]))
    sheet.know("a", part["batten_width_mm"])
    sheet.know("b", part["batten_depth_mm"])
    sheet.know("E", batten.young_modulus_mpa)
    sheet.know("f_b", batten.allowable_mpa)
    sheet.know("y_a", batten.deflection_limit_mm)
    load = "{k_h} × {W}" if part["surface"] == "indoor" else "−{W_−}"
    apart, span = ("{l_f}", "{l_s}") if part["is_horizontal"] else ("{l_s}", "{l_f}")
    by = "ours" if part["is_horizontal"] else clause
    sheet.step("line_load", "p", f"{load} / 10^6 × {apart}", loads["line_load_n_mm"], "N/mm", by, "up")
    sheet.step("moment", "M", "{p} × " + span + "^2 / 4", loads["moment_n_mm"], "N·mm", clause, "up")
    sheet.step("section_modulus", "Z", "{a} × {b}^2 / 6", loads["section_modulus_mm3"], "mm³", clause, "down")
    sheet.step("inertia", "I", "{a} × {b}^3 / 12", loads["inertia_mm4"], "mm⁴", clause, "down")
    sheet.step("bending_stress", "F_b", "{M} / {Z}", loads["batten_stress_mpa"], "N/mm²", clause, "up")
    _check(sheet, result, "batten_stress", "{F_b} / {f_b}", clause)
    formula = "{p} × " + span + "^4 / (48 × {E} × {I})"
    sheet.step("batten_deflection", "y", formula, loads["batten_deflection_mm"], "mm", clause, "up")
    _check(sheet, result, "batten_deflection", "{y} / {y_a}", clause)
