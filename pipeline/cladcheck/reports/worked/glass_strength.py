"""The steps of a pane's strength check: Notification 1458's capacity, or the stress method."""

from collections.abc import Sequence
from functools import reduce
from itertools import groupby
from typing import cast

import numpy as np

from cladcheck.checks.makeups import Makeups, Shares
from cladcheck.checks.panes.capacity import Capacity
from cladcheck.checks.panes.enclosing import Enclosed
from cladcheck.checks.panes.stress import CASES, PLATES, Cases, Stress
from cladcheck.checks.panes.trial import Panes
from cladcheck.checks.surfaces import UNDER_SNOW, UPRIGHT
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.reports.worked import plates
from cladcheck.reports.worked.loads import design_pressure_step
from cladcheck.reports.worked.steps import Calculation, One
from cladcheck.reports.worked.tracing import as_term
from cladcheck.standards import glass_capacity, glass_stress, roof_loads
from cladcheck.standards.arrays import Floats, Integers

_WHOLE, _NONE = np.array(1.0), np.array(0.0)  # as plain numbers, they drop out of a formula


def layer_name(makeups: Makeups, number: Integers) -> Message:
    """As "outer leaf FL6"."""
    layer = makeups.layers.take(int(number))
    side = Message(f"terms.{makeups.leaves.side[layer.leaf_number]}")
    return Message("steps.ply" if layer.ply else "steps.leaf", side=side, ply=int(layer.ply), glass=layer.text)


def _suffixes(count: int) -> list[str]:
    return [f"_{number}" for number in range(1, count + 1)] if count > 1 else [""]


def _thickness_step(calc: Calculation, makeups: Makeups, layer: Integers, suffix: str, thickness_mm: One) -> Floats:
    label = Message("steps.thickness_of", layer=layer_name(makeups, layer))
    if makeups.layers.ply[layer] or thickness_mm == makeups.leaves.total_mm[layer]:
        return calc.given(label, f"t{suffix}", thickness_mm, "mm")
    formula = glass_stress.equivalent_thickness_mm(calc.know("T", makeups.leaves.total_mm[layer]))
    return calc.step(label, f"t{suffix}", formula, thickness_mm, "mm", "equivalent")


def capacity_steps(
    calc: Calculation, pane: Panes, capacity: Capacity, enclosed: Enclosed | None, makeups: Makeups, governs: bool
) -> None:
    if enclosed:
        plates.enclosing_steps(calc, pane, enclosed)
    else:
        calc.section("glass")
        calc.step("area", "A", glass_capacity.area_m2(calc["b_w"], calc["h_w"]), pane.area_m2, "m²")
    area, weakest_pa = calc["A"], min(one.capacity_pa for one in capacity.leaves.of_row(pane.index[0]))
    if is_product := makeups.is_product[pane.makeup]:
        load = calc.given(Message("products.rated_load"), "P_A", makeups.rated_load_n[pane.makeup], "N", "project")
        formula = glass_capacity.rated_capacity_pa(load, area)
        calc.step("capacity", "P", formula, weakest_pa, "N/m²", "ours", "down")
        calc.section(Message("products.rating"))
    else:
        _leaf_steps(calc, pane, capacity, makeups, area, weakest_pa)
    allowed = calc["P"]
    if enclosed:
        label = Message("plates.step_reduced")
        allowed = calc.step(label, "P_s", calc["k_s"] * allowed, capacity.capacity_pa, "N/m²", "ours", "down")
    demand = design_pressure_step(calc, capacity.design_pressure_pa)
    clause = "ours" if is_product or enclosed or pane.surface != "wall" else "capacity"
    calc.check("ratio", demand / allowed, capacity.ratio, clause, governs=governs)
    if enclosed:
        plates.enclosed_deflection_steps(calc, enclosed)


def _leaf_steps(
    calc: Calculation, pane: Panes, capacity: Capacity, makeups: Makeups, area: Floats, weakest_pa: One
) -> None:
    """Leaves the weakest leaf's P in the calculation."""
    by_leaf = capacity.leaves.of_row(pane.index[0])
    insulating, suffixes = np.array(len(by_leaf) > 1), _suffixes(len(by_leaf))
    thicknesses = [
        _thickness_step(calc, makeups, one.leaf, suffix, makeups.leaves.capacity_mm[one.leaf])
        for one, suffix in zip(by_leaf, suffixes, strict=True)
    ]
    capacities = []
    for one, suffix, t, other in zip(by_leaf, suffixes, thicknesses, thicknesses[::-1], strict=True):
        leaf, title = (
            makeups.leaves.take(int(one.leaf)),
            Message("steps.capacity_of", layer=layer_name(makeups, one.leaf)),
        )
        calc.section(title, governs=bool(insulating and one.leaf == capacity.governing_layer))
        k1 = calc.given("k1", "k_1", leaf.k1, "", "capacity")
        if leaf.side == "middle":
            formula = glass_capacity.middle_k2(t, thicknesses[0], thicknesses[-1])
        else:
            formula = glass_capacity.k2(insulating, leaf.laminated, glass_capacity.leaf_ratio(other, t))
        k2 = calc.step("k2", "k_2", formula, leaf.k2, "", "ours" if len(by_leaf) > 2 else "capacity")
        formula = glass_capacity.capacity_pa(k1, k2, t, area)
        capacities.append(calc.step("capacity", f"P{suffix}", formula, one.capacity_pa, "N/m²", "capacity", "down"))

    calc.section(Message("checks.capacity"))
    if insulating:
        calc.step("capacity", "P", reduce(np.minimum, capacities), weakest_pa, "N/m²", "capacity", "down")


def share_steps(
    calc: Calculation, pane: Panes, makeups: Makeups, layers: Sequence[Shares], *, has_thicknesses: bool = False
) -> list[tuple[str, Floats, Floats]]:
    """For each layer: its subscript, its thickness, and its share. A lone layer carries the whole load."""
    suffixes, insulating = _suffixes(len(layers)), makeups.leaf_count[pane.makeup] > 1
    thicknesses = [
        calc[f"t{suffix}"] if has_thicknesses else _thickness_step(calc, makeups, one.layer, suffix, one.thickness_mm)
        for one, suffix in zip(layers, suffixes, strict=True)
    ]
    found = [(suffix, t, _WHOLE) for suffix, t in zip(suffixes, thicknesses, strict=True)]
    stiffnesses = [glass_stress.stiffness_mm3(t) for _, t, _ in found]
    in_middle = [makeups.leaves.side[makeups.layers.leaf_number[one.layer]] == "middle" for one in layers]
    of_outer = reduce(np.add, (one for one, is_middle in zip(stiffnesses, in_middle, strict=True) if not is_middle))
    clause = "ours" if any(in_middle) else "share" if insulating else "layered"
    for place, (one, (suffix, t, _)) in enumerate(zip(layers, found, strict=True) if len(layers) > 1 else ()):
        label = Message("steps.share_of", layer=layer_name(makeups, one.layer))
        together = reduce(np.add, stiffnesses) if in_middle[place] else of_outer
        formula = glass_stress.load_share(stiffnesses[place], together, insulating)
        found[place] = (suffix, t, calc.step(label, f"S{suffix}", formula, one.share, "", clause))
    return found


def stress_steps(calc: Calculation, pane: Panes, stress: Stress, makeups: Makeups, governs: bool) -> None:
    cases = [list(group) for _, group in groupby(stress.layers.of_row(pane.index[0]), key=lambda one: one.case)]
    support = str(pane.support)
    is_solved = [layers[0].solved is not None for layers in cases]
    if not all(is_solved):
        _table_steps(calc, pane, stress)
    if any(is_solved):
        plates.plate_steps(calc, pane)
    loads, printed = _load_steps(calc, pane, stress, makeups, any(is_solved)), dict[object, str]()
    shares = share_steps(calc, pane, makeups, cases[0])
    for layers in cases:
        case, has_point = layers[0], layers[0].point_load_n > 0
        term = Message("terms.long" if case.long_term else "terms.short")
        title = Message("steps.case", case=Message(f"terms.{case.case}"), term=term)
        calc.section(title, governs=(case_governs := bool(case.case == stress.governing_case)))
        load, clause = _NONE, {"roof": "cases", "awning": "ours", "soffit": "ours"}.get(str(pane.surface), "")
        if is_pushed := case.line_load_n_m > 0:
            calc.given(Message("surfaces.line_load"), "q_L", case.line_load_n_m, "N/m", Message("surfaces.stated"))
        if case.load_pa > 0 or not is_pushed:
            formula = _without_floor(loads[str(case.case)]) if case.load_pa > 0 else loads[str(case.case)]
            load = calc.step("case_load", "W", formula, case.load_pa, "N/m²", clause, "up")
        if solution := plates.solution_of(case.solved):
            load = plates.reference_step(calc, pane, case, load, solution)
        clause = "ours" if is_pushed or solution else support if has_point else PLATES[support]
        for one, (suffix, t, share) in zip(layers, shares, strict=True):
            if solution:
                stress_mpa, deflection_mm = plates.layer_formulas(calc, one, printed, share * load, t)
            else:
                stress_mpa, deflection_mm = _by_tables(calc, support, case, load, share, t)
            name = layer_name(makeups, one.layer)
            label = Message("steps.stress_of", layer=name)
            sigma = calc.step(label, f"σ{suffix}", stress_mpa, one.stress_mpa, "N/mm²", clause, "up")
            label = Message("steps.deflection_of", layer=name)
            calc.step(label, f"δ{suffix}", deflection_mm, one.deflection_mm, "mm", clause, "up")
            highest = governs and case_governs and bool(one.layer == stress.governing_layer)
            formula = sigma / calc.know("σ_a", one.allowable_mpa)
            calc.check(
                "face_ratio" if support == "4" else "edge_ratio", formula, one.ratio, "allowable", governs=highest
            )


def _without_floor(load: Floats) -> Floats:
    """max(x, 0) says nothing of a load that is above 0."""
    term = as_term(load)
    if term.operation == "max" and len(term.operands) == 2 and term.operands[1].text_of_leaf == "0":
        return cast(Floats, term.operands[0])
    return load


def _by_tables(
    calc: Calculation, support: str, case: Cases, load: Floats, share: Floats, t: Floats
) -> tuple[Floats, Floats]:
    stress_mpa = glass_stress.plate_stress_mpa(calc["β"], share * load, calc["a"], t)
    deflection_mm = glass_stress.plate_deflection_mm(calc["α"], share * load, calc["a"], t, calc["E"])
    if case.point_load_n > 0:
        point_mpa, point_mm = _under_point_load(calc, support, share * calc["P"], t)
        stress_mpa, deflection_mm = stress_mpa + point_mpa, deflection_mm + point_mm
    if case.line_load_n_m > 0:
        at_top = (share * calc["q_L"], calc["a"], t)
        line_mpa = glass_stress.line_load_stress_mpa(*at_top)
        line_mm = glass_stress.line_load_deflection_mm(*at_top, calc["E"])
        stress_mpa = stress_mpa + line_mpa if case.load_pa > 0 else line_mpa
        deflection_mm = deflection_mm + line_mm if case.load_pa > 0 else line_mm
    return stress_mpa, deflection_mm


def _under_point_load(calc: Calculation, support: str, load: Floats, t: Floats) -> tuple[Floats, Floats]:
    if support == "beam":
        on_beam = (load, calc["a_1"], calc["a_2"], calc["b"], t)
        return glass_stress.beam_stress_mpa(*on_beam), glass_stress.beam_deflection_mm(*on_beam, calc["E"])
    return (
        glass_stress.cantilever_stress_mpa(load, calc["x"], calc["b"], t),
        glass_stress.cantilever_deflection_mm(load, calc["x"], calc["a"], calc["b"], t, calc["E"]),
    )


def _table_steps(calc: Calculation, pane: Panes, plate: Stress) -> None:
    support, knots = str(pane.support), table("plate_coefficients")
    knots = knots[knots["plate"] == plate.plate]
    calc.section(Message("steps.plate", support=Message(f"terms.support_{support}")))
    a = calc.given("short_side" if support == "4" else "free_side", "a", plate.a_mm, "mm")
    b = calc.given("long_side" if support == "4" else "held_side", "b", plate.b_mm, "mm")
    aspect = calc.step("aspect", "r", b / a, plate.aspect)
    for name, symbol, value, clause in (
        ("beta", "β", plate.beta, plate.plate),
        ("alpha", "α", plate.alpha, PLATES[support]),
    ):
        calc.step(
            name, symbol, glass_stress.plate_coefficient(aspect, knots["aspect"], knots[name]), value, "", str(clause)
        )


def _load_steps(calc: Calculation, pane: Panes, plate: Stress, makeups: Makeups, is_solved: bool) -> dict[str, Floats]:
    """Gives the load of each case that the pane may have."""
    calc.given("young_modulus", "E", glass_stress.YOUNG_MODULUS_MPA, "N/mm²", "glass_modulus")
    weight = _NONE
    if pane.surface not in UPRIGHT:
        formula = roof_loads.self_weight_pa(
            calc.know("Σt", makeups.total_mm[pane.makeup]), calc.know("θ", pane.slope_deg)
        )
        weight = calc.step("self_weight", "W_g", formula, plate.self_weight_pa, "N/m²", "self_weight", "up")
    if pane.surface == "soffit":
        in_wind = roof_loads.soffit_cases_pa(calc["W_+"], calc["W_−"], weight)
        return dict(zip(CASES, in_wind, strict=False), self_weight=weight)
    if pane.surface != "indoor":
        snow = calc["W_s"] if pane.surface in UNDER_SNOW else _NONE
        return dict(zip(CASES, roof_loads.load_cases_pa(calc["W_+"], calc["W_−"], snow, weight), strict=False))
    only_pushed = (pane.line_load_n_m > 0 or is_solved) and np.isnan(pane.load_pa)
    load = _NONE if only_pushed else calc.given("uniform_load", "W_L", np.nan_to_num(pane.load_pa), "N/m²")
    if pane.point_load_n > 0 and not is_solved:
        calc.given("point_load", "P", pane.point_load_n, "N")
        arms = glass_stress.beam_arms_mm(calc["a"], calc.given("load_position", "x", plate.position_mm, "mm"))
        if plate.is_beam:
            calc.step("long_arm", "a_1", arms[0], plate.a1_mm, "mm", "beam")
            calc.step("short_arm", "a_2", arms[1], plate.a2_mm, "mm", "beam")
    return dict(zip(CASES[4:], (*roof_loads.indoor_cases_pa(load, weight), weight), strict=True))
