"""A fastener's whole calculation."""

from collections.abc import Mapping

import numpy as np

from cladcheck.checks.checked import Checked, Record
from cladcheck.checks.fasteners.assessment import FastenerLoads
from cladcheck.checks.fasteners.rated_by_test import Sags
from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.checks.snow import Snow
from cladcheck.messages import Message
from cladcheck.project.model import Batten
from cladcheck.reports.worked.load_tests import rating_steps, sag_steps
from cladcheck.reports.worked.loads import design_pressure_step, snow_steps, wind_steps
from cladcheck.reports.worked.steps import Calculation
from cladcheck.standards import fastening, roof_loads
from cladcheck.standards.arrays import Floats


def fastener_steps(calc: Calculation, checked: Checked, row: int, tests: Mapping[str, LoadTest]) -> None:
    part, result, loads = checked.inputs_of(row), checked.result_of(row), checked.working(FastenerLoads, row)
    outdoor, rated_by = part["surface"] != "indoor", "series" if part["built_in"] else "own_fastener"
    settings, hangs = checked.conditions.settings, part["surface"] == "soffit"
    is_rated = outdoor and not np.isnan(part["cladding_rated_pa"])
    if outdoor:
        wind_steps(calc, checked, row, pressure=is_rated)
    if under_snow := loads.held_snow_pa > 0:
        snow_steps(calc, checked, row)
        if loads.held_snow_pa > checked.working(Snow, row).snow_pa:
            calc.step("possible_snow", "W_s", None, loads.held_snow_pa, "N/m²", "ours", "up")

    calc.section(Message("steps.fastener_loads", fastener=part["fastener_type"]))
    spacings = [
        calc.given(f"spacing_{way}", f"l_{mark}", part[f"spacing_{way}_mm"], "mm") for way, mark in ("hs", "vf")
    ]
    formula = fastening.weight_pa(calc.given("cladding_mass", "m", part["cladding_kg_m2"], "kg/m²"))
    weight = calc.step("cladding_weight", "W", formula, loads.weight_pa, "N/m²", "fastener_dead", "up")
    g = calc.given("horizontal_g", "k_h", settings.seismic.horizontal_g, "G", "fastener_article_2")
    horizontal_pa = fastening.horizontal_seismic_pa(weight, g)

    def per_fastener(label: str, symbol: str, load_pa: Floats, load_n: Floats, clause: str) -> Floats:
        formula = fastening.load_per_fastener_n(spacings[0], spacings[1], load_pa)
        return calc.step(label, symbol, formula, load_n, "N", clause, "up")

    dead = per_fastener("dead_load", "P_s", weight, loads.dead_n, "fastener_dead")
    vertical_pa = fastening.vertical_seismic_pa(weight)
    vertical = per_fastener("vertical_load", "P_g", vertical_pa, loads.seismic_vertical_n, "fastener_seismic")
    horizontal = per_fastener("horizontal_load", "P_h", horizontal_pa, loads.seismic_horizontal_n, "fastener_article_2")
    if outdoor:
        suction_pa = fastening.hanging_load_pa(-calc["W_−"], weight) if hangs else -calc["W_−"]
        per_fastener("suction_load", "P_w", suction_pa, loads.suction_n, "ours" if hangs else "fastener_wind")
    if under_snow:
        sliding_pa = weight + roof_loads.sliding_snow_pa(calc["W_s"], calc["θ"])
        per_fastener("sliding_snow", "P_n", sliding_pa, loads.sliding_snow_n, "ours")

    if test := tests.get(part["fastener_type"]):
        rating_steps(calc, test)
    calc.section("fastener_checks")
    for label, symbol in (("dead_allowable", "F_s"), ("seismic_allowable", "F_g"), ("pullout_allowable", "F_p")):
        if not test or label == "pullout_allowable":
            calc.given(label, symbol, part[f"{label}_n"], "N", rated_by)
    check_step(calc, result, "dead", dead / calc["F_s"], "fastener_dead")
    check_step(calc, result, "seismic_vertical", vertical / calc["F_g"], "fastener_seismic")
    check_step(calc, result, "seismic_in_plane", horizontal / calc["F_g"], "fastener_article_2")
    across, clause = (np.maximum(horizontal, vertical), "ours") if hangs else (horizontal, "fastener_article_2")
    check_step(calc, result, "seismic_out_of_plane", across / calc["F_p"], clause)
    if outdoor:
        check_step(calc, result, "pullout", calc["P_w"] / calc["F_p"], "fastener_wind")
    if under_snow:
        calc.step("sliding_snow_ratio", "", calc["P_n"] / calc["F_s"], loads.sliding_snow_ratio, "", "ours", "up")
    through = calc.know("t_i", part["insulation_mm"])
    if part["batten_depth_mm"] > part["deepest_batten_mm"]:
        depths = calc.know("b", part["batten_depth_mm"]), calc.know("b_max", part["deepest_batten_mm"])
        through = fastening.passed_through_mm(through, *depths)
    formula = through / calc.know("t_i,max", part["max_insulation_mm"])
    check_step(calc, result, "length", formula, "series_length" if part["built_in"] else rated_by)
    formula = (1 / calc.know("n", 1 / part["drift"])) / (1 / calc.know("n_test", 1 / part["tested_drift"]))
    check_step(calc, result, "drift", formula, "fastener_drift")
    if part["has_batten"]:
        _batten_steps(calc, part, result, loads, suction_pa if outdoor else horizontal_pa, settings.batten)
    if is_rated:
        calc.section(Message("checks.cladding"))
        demand = design_pressure_step(calc, loads.design_pressure_pa)
        rating = calc.given(Message("products.cladding_rating"), "W_a", part["cladding_rated_pa"], "N/m²", "schedule")
        check_step(calc, result, "cladding", demand / rating, "ours")
    if sags := checked.find(Sags, row):
        sag_steps(calc, sags, row)


def check_step(calc: Calculation, result: Record, name: str, formula: Floats, clause: str) -> None:
    """A check by its name, where it applies to the row."""
    if not np.isnan(ratio := result[f"{name}_ratio"]):
        calc.check(Message(f"checks.{name}"), formula, ratio, clause, governs=result["governing_check"] == name)


def _batten_steps(
    calc: Calculation, part: Record, result: Record, loads: FastenerLoads, load: Floats, batten: Batten
) -> None:
    clause, width_mm, depth_mm = "fastener_wind", part["batten_width_mm"], part["batten_depth_mm"]
    calc.section(Message("steps.batten", width=width_mm, depth=depth_mm))
    apart, span = (calc["l_f"], calc["l_s"]) if part["is_horizontal"] else (calc["l_s"], calc["l_f"])
    formula, by = fastening.batten_line_load_n_mm(load, apart), "ours" if part["is_horizontal"] else clause
    line_load = calc.step("line_load", "p", formula, loads.line_load_n_mm, "N/mm", by, "up")
    formula = fastening.batten_moment_n_mm(line_load, span)
    moment = calc.step("moment", "M", formula, loads.moment_n_mm, "N·mm", clause, "up")
    modulus, inertia = fastening.batten_section(calc.know("a", width_mm), calc.know("b", depth_mm))
    modulus = calc.step("section_modulus", "Z", modulus, loads.section_modulus_mm3, "mm³", clause, "down")
    inertia = calc.step("inertia", "I", inertia, loads.inertia_mm4, "mm⁴", clause, "down")
    formula = fastening.batten_stress_mpa(moment, modulus)
    stress = calc.step("bending_stress", "F_b", formula, loads.batten_stress_mpa, "N/mm²", clause, "up")
    check_step(calc, result, "batten_stress", stress / calc.know("f_b", batten.allowable_mpa), clause)
    formula = fastening.batten_deflection_mm(line_load, span, calc.know("E", batten.young_modulus_mpa), inertia)
    deflection = calc.step("batten_deflection", "y", formula, loads.batten_deflection_mm, "mm", clause, "up")
    check_step(calc, result, "batten_deflection", deflection / calc.know("y_a", batten.deflection_limit_mm), clause)
