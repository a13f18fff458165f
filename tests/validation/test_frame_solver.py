"""Members' moments, deflections and reactions, against PyNite's finite elements on seeded random rows."""

import numpy as np
import pytest
from Pynite import FEModel3D

from tests.projects import check_project

COUNT = 24
E, AREA, KG_M, G = 70_000, 1500, 4, 9.8
I_MM4, Z, IY, ZY = 8e6, 9e4, 1e6, 3e4
SECTION = {"i_mm4": I_MM4, "z_mm3": Z, "area_mm2": AREA, "iy_mm4": IY, "zy_mm3": ZY, "kg_m": KG_M}


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    rng = np.random.default_rng(3200)
    rows = [
        {
            "member": ("mullion", "transom")[number % 2],
            "distribution": ("uniform", "trapezoid")[number // 2 % 2],
            "span_mm": rng.integers(600, 5000),
            "left_mm": rng.integers(300, 4000) * (number % 5 > 0),
            "right_mm": rng.integers(300, 4000),
            "cladding_kg_m2": rng.integers(10, 150),
            "z_m": rng.integers(2, 30),
            "zone": rng.choice(["general", "corner"]),
        }
        for number in range(COUNT)
    ]
    sections = {"M": SECTION | {"young_modulus_mpa": E, "allowable_mpa": 110}}
    folder = tmp_path_factory.mktemp("members")
    return check_project(folder, members=rows, sections=sections, seismic={"horizontal_g": 1.3}).members


def solved(row):
    """The member lies along X, and the wind blows along Y. Gravity is along Z for a transom, and X for a mullion."""
    span, model = float(row["span_mm"]), FEModel3D()
    model.add_node("a", 0, 0, 0)
    model.add_node("b", span, 0, 0)
    model.add_material("metal", E, E / 2.6, 0.3, 0)
    model.add_section("section", AREA, IY, I_MM4, IY)
    model.add_member("m", "a", "b", "metal", "section")
    model.def_support("a", True, True, True, True)
    model.def_support("b", False, True, True)

    def spread(direction, w1, w2, case, x1=0.0, x2=span):
        if x2 > x1:
            model.add_member_dist_load("m", direction, w1, w2, x1, x2, case)

    wind = max(row["wind_pos_pa"], -row["wind_neg_pa"]) / 1e6
    own, cladding = KG_M * G / 1000, row["cladding_kg_m2"] * G / 1e6
    weight = own
    for bay in (row["left_mm"], row["right_mm"]):
        weight += cladding * bay / 2
        if row["distribution"] == "uniform":
            spread("FY", wind * bay / 2, wind * bay / 2, "wind")
        else:
            a = min(bay, span) / 2
            spread("FY", 0, wind * a, "wind", 0, a)
            spread("FY", wind * a, wind * a, "wind", a, span - a)
            spread("FY", wind * a, 0, "wind", span - a, span)
    spread("FY", 1.3 * weight, 1.3 * weight, "sway")
    if row["member"] == "transom":
        spread("FZ", own, own, "dead")
        for at in (span / 4, 3 * span / 4):
            model.add_member_pt_load("m", "FZ", cladding * row["left_mm"] * span / 2, at, "dead")
    else:
        spread("FX", weight, weight, "dead")
    model.add_load_combo("wind", {"wind": 1})
    model.add_load_combo("dead", {"dead": 1})
    model.add_load_combo("storm", {"wind": 1, "dead": 1})
    model.add_load_combo("earthquake", {"sway": 1, "dead": 1.5})
    model.analyze_linear(check_stability=False, sparse=False)
    return model


@pytest.mark.parametrize("number", range(COUNT))
def test_against_a_frame_solver(table, number):
    row = table.iloc[number]
    model = solved(row)
    member, along = model.members["m"], np.linspace(0, row["span_mm"], 9)

    def largest(result, *arguments, combo):
        return max(abs(result(*arguments, at, combo)) for at in along)

    def stress(combo):
        bending = largest(member.moment, "Mz", combo=combo) / Z + largest(member.moment, "My", combo=combo) / ZY
        return bending + largest(member.axial, combo=combo) / AREA

    expected = {
        "wind_stress_mpa": stress("wind"),
        "dead_stress_mpa": stress("dead"),
        "stress_mpa": max(stress("storm"), stress("earthquake")),
        "seismic_stress_ratio": stress("earthquake") / 110,
        "deflection_mm": largest(member.deflection, "dy", combo="wind"),
        "reaction_n": abs(model.nodes["a"].RxnFY["wind"]),
    }
    if row["member"] == "transom":
        expected["dead_deflection_mm"] = largest(member.deflection, "dz", combo="dead")
        expected["anchor_dead_n"] = abs(model.nodes["b"].RxnFZ["dead"])
    else:
        expected["anchor_dead_n"] = abs(model.nodes["a"].RxnFX["dead"])
    assert row[list(expected)].to_dict() == pytest.approx(expected, rel=1e-6)
