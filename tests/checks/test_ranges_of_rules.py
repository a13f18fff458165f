"""Rows at the edge of a rule's range, and what is said of them."""

import math

import pytest

from cladcheck import InputError
from tests.projects import check_fastener, check_pane

OWN = {"CLIP": {"dead_allowable_n": 400, "seismic_allowable_n": 600, "pullout_allowable_n": 1500}}
ON_ROOF = {"fastener": "CLIP", "surface": "roof", "roof": "gable", "slope_deg": 30, "batten": "none"}
SKYLIGHT = {"surface": "roof", "zone": "general", "glass": "FL8", "width_mm": 1100, "height_mm": 1100}


def test_a_shallow_three_edge_shelf_takes_its_twisting_stress(tmp_path):
    shelf = {"surface": "indoor", "support": 3, "free_edge": "width", "width_mm": 1800, "height_mm": 200}
    row = check_pane(tmp_path, shelf | {"load_pa": 3000})
    beta = 0.0784  # the Lévy series of tests/validation at b/a = 1/9
    assert row["stress_mpa"] == pytest.approx(beta * (3000 + 24.5 * 8) / 1e6 * 1800**2 / 8**2, rel=0.005)
    assert row["status"] == "NG"
    assert "our extension" in row["notes"]


def test_a_formula_that_gives_no_depth_holds_the_roof_alone(tmp_path):
    snow = {"region": 21, "altitude_m": 10, "sea_ratio": 0}  # 0.0099 × 10 − 0.37
    row = check_pane(tmp_path, SKYLIGHT, snow=snow)
    assert (row["status"], row["reason_code"]) == ("NOT_CHECKED", "no_snow_depth")
    assert check_pane(tmp_path, snow=snow)["status"] == "OK"


def test_a_neighbouring_region_lends_no_depth(tmp_path):
    site, snow = {"location": "岩手県久慈市"}, {"altitude_m": 10, "sea_ratio": 0.1}
    # Region 17 gives −0.13 + 0.524 − 0.77; the former 山形村, in region 18, gives 0.037 + 0.104 − 0.10.
    assert check_pane(tmp_path, SKYLIGHT, site=site, snow=snow)["reason_code"] == "no_snow_depth"
    inland = check_pane(tmp_path, SKYLIGHT, site=site | {"former_municipality": "山形村"}, snow=snow)
    assert inland["snow_pa"] == pytest.approx(0.041 * 2000)


@pytest.mark.parametrize(
    ("snow", "status", "snow_pa"),
    [
        ({}, "NOT_CHECKED", 1400),
        ({"heavy_snow": False}, "OK", 1400),
        ({"unit_weight_n_m2_cm": 20}, "OK", 1400),
        ({"heavy_snow": True}, "NG", 2100),
    ],
)
def test_a_heavy_snow_area_may_have_under_a_metre(tmp_path, snow, status, snow_pa):
    # FL8 of 1.1 m square takes 9.8 × 64 / (0.272 × 1.21) − 196 = 1710 Pa of snow.
    row = check_pane(tmp_path, SKYLIGHT, snow={"depth_m": 0.7} | snow, building={"roof_slab": "concrete"})
    assert (row["status"], row["snow_pa"]) == (status, pytest.approx(snow_pa))


def test_a_heavy_snow_area_takes_no_rain(tmp_path):
    row = check_pane(tmp_path, SKYLIGHT, snow={"depth_m": 0.3, "heavy_snow": True}, building={"ridge_to_eaves_m": 50})
    assert row["snow_pa"] == pytest.approx(900)


@pytest.mark.parametrize(("depth_m", "status"), [(3, "NOT_CHECKED"), (1, "OK")])
def test_a_roof_fastener_carries_the_snow_that_is_held(tmp_path, depth_m, status):
    row = check_fastener(tmp_path, ON_ROOF, own_fasteners=OWN, snow={"depth_m": depth_m, "unit_weight_n_m2_cm": 30})
    assert row["status"] == status
    assert row["sliding_snow_n"] == pytest.approx(0.455 * 0.303 * (480 + 3000 * depth_m * math.sin(math.pi / 6)))


def test_held_snow_of_unknown_depth_holds_a_roof_fastener(tmp_path):
    assert check_fastener(tmp_path, ON_ROOF, own_fasteners=OWN)["reason_code"] == "no_snow_data"
    assert check_fastener(tmp_path, ON_ROOF, own_fasteners=OWN, building={"snow_guard": False})["status"] == "OK"


def test_a_horizontal_batten_spans_the_horizontal_spacing(tmp_path):
    row = check_fastener(tmp_path, {"batten_direction": "horizontal", "design_neg_pa": 2000})
    line_load = 2000 / 1e6 * 303
    assert row["batten_stress_mpa"] == pytest.approx(line_load * 455**2 / 4 / (45 * 18**2 / 6))
    assert row["batten_deflection_mm"] == pytest.approx(line_load * 455**4 / (48 * 6860 * 45 * 18**3 / 12))
    assert (row["status"], "our extension" in row["notes"]) == ("NG", True)


def test_the_series_needs_its_batten_and_a_house(tmp_path):
    assert check_fastener(tmp_path, {"batten": "none"})["reason_code"] == "series_without_batten"
    assert check_fastener(tmp_path, building={"height_m": 30, "storeys": 3})["reason_code"] == "series_storeys"


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({}, "OK"),
        ({"spacing_v_mm": 460}, "NG"),
        ({"batten": "40x18"}, "NG"),
        ({"batten_direction": "horizontal"}, "NG"),
        ({"design_neg_pa": 1500}, "NG"),  # by its stress
    ],
)
def test_confirmed_at_455_waives_the_standard_batten_s_deflection_alone(tmp_path, change, status):
    fastener = {"spacing_v_mm": 455, "cladding_kg_m2": 20, "zone": "general"} | change
    settings = {"site": {"v0_m_s": 30}}
    row = check_fastener(tmp_path, fastener, batten={"confirmed_at_455": True}, **settings)
    assert (row["status"], row["batten_deflection_mm"] > 1) == (status, True)
    without = check_fastener(tmp_path, fastener, **settings)
    assert (without["status"], "confirmed_at_455" in without["suggestion"]) == ("NG", status == "OK")


@pytest.mark.parametrize(("surface", "status"), [("wall", "OK"), ("roof", "NG"), ("awning", "NG"), ("soffit", "NG")])
def test_confirmed_at_455_is_for_upright_battens(tmp_path, surface, status):
    fastener = {"fastener": "CLIP", "spacing_v_mm": 455, "cladding_kg_m2": 5, "zone": "general", "surface": surface}
    settings = {"site": {"v0_m_s": 30}, "batten": {"confirmed_at_455": True}, "own_fasteners": OWN}
    row = check_fastener(tmp_path, fastener | {"design_pa": 800}, **settings)
    assert (row["status"], row["batten_deflection_mm"] > 1, row["batten_stress_ratio"] < 1) == (status, True, True)


def test_fasteners_may_have_their_own_return_period(tmp_path):
    site = {"return_period_years": 100, "fastener_return_period_years": 50}
    assert check_fastener(tmp_path, site=site)["q_pa"] == pytest.approx(0.6 * (1.7 * (10 / 450) ** 0.2 * 34) ** 2)
    assert check_pane(tmp_path, site=site)["q_pa"] == pytest.approx(0.6 * (1.7 * (30 / 450) ** 0.2 * 34 * 1.07) ** 2)


@pytest.mark.parametrize(
    ("building", "one_in", "said"),
    [
        ({"height_m": 60}, 150, "without drift_by_calculation"),
        ({"height_m": 60, "drift_by_calculation": True}, 200, "proviso"),
        ({"height_m": 31}, 200, ""),
    ],
)
def test_above_31_m_the_drift_is_at_least_the_law_s(tmp_path, building, one_in, said):
    building = building | {"drift": "1/200"}
    row = check_pane(tmp_path, {"edge_clearance_mm": 5}, building=building)
    assert (row["racking_ratio"], said in row["notes"]) == (pytest.approx(1000 / one_in / 20), True)
    own = {"CLIP": OWN["CLIP"] | {"tested_drift": "1/180"}}
    row = check_fastener(tmp_path, {"fastener": "CLIP"}, own_fasteners=own, building=building)
    assert row["drift_ratio"] == pytest.approx(180 / one_in)


@pytest.mark.parametrize("roof", [None, "flat", "gable"])
def test_eaves_left_over_from_a_lower_building_are_refused(tmp_path, roof):
    with pytest.raises(InputError, match="eaves_height_m"):
        check_pane(tmp_path, building={"height_m": 60, "eaves_height_m": 10.5, "roof": roof})
    assert check_pane(tmp_path, building={"height_m": 9, "eaves_height_m": 3, "roof": "gable"})["status"] == "OK"


@pytest.mark.parametrize(
    ("words", "pane", "height_m", "is_said"),
    [
        ("outside the law", {"z_m": 4}, 13, True),
        ("outside the law", {"z_m": 4}, 60, False),
        ("podium", SKYLIGHT | {"z_m": 12}, 60, True),
        ("podium", SKYLIGHT | {"z_m": 12, "test_pos_pa": 1500, "test_neg_pa": 3000}, 60, True),
        ("as the top roof", SKYLIGHT | {"z_m": 12, "test_pos_pa": 1500, "test_neg_pa": 3000}, 60, False),
        ("podium", SKYLIGHT | {"z_m": 58}, 60, False),
        ("1/50", {"support": 2, "free_edge": "width", "width_mm": 1500, "glass": "PT8"}, 30, True),
        ("1/50", {"support": 2, "free_edge": "width", "width_mm": 800, "glass": "PT8"}, 30, False),
    ],
)
def test_a_note_stands_only_where_it_is_true(tmp_path, words, pane, height_m, is_said):
    row = check_pane(tmp_path, pane, building={"height_m": height_m}, snow={"depth_m": 0.1})
    assert (words in row["notes"]) == is_said
