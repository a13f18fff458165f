import pytest
from pytest import approx

from cladcheck import InputError, check
from tests.projects import check_pane, check_project, write_project

SKYLIGHT = {"surface": "roof", "glass": "PT12"}


def at(location, **more):
    return {"location": location, "v0_m_s": None, **more}


def conditions(folder, **settings):
    return check_project(folder, panes=[{}], **settings).conditions


def test_a_merged_city_takes_its_highest_speed_unless_the_former_place_is_named(tmp_path):
    # Notification 1454: 鹿児島市 38 m/s; 吉田町, now part of it, 36; 喜入町 in 揖宿郡, 40.
    assert conditions(tmp_path, site=at("鹿児島市")).v0_m_s == 40
    assert conditions(tmp_path, site=at("鹿児島市", former_municipality="吉田町")).v0_m_s == 36
    assert "part of the place only" in check_pane(tmp_path, site=at("鹿児島市", v0_m_s=36))["notes"]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"site": at("東京都江東区", v0_m_s=33)}, "below the 34 m/s"),
        ({"site": at("府中市")}, "広島県"),
        ({"site": {"terrain": "III", "shore_distance_m": 100}}, "makes it II"),
        ({"snow": {"depth_m": 1.0}}, "unit_weight_n_m2_cm is required"),
        ({"site": at("札幌市"), "snow": {"altitude_m": 20, "sea_ratio": 0.2}}, "unit_weight_n_m2_cm is required"),
        ({"snow": {"altitude_m": 20, "sea_ratio": 0.2}}, "needs site.location"),
        ({"site": at("札幌市"), "snow": {"altitude_m": 20, "sea_ratio": 0.2, "region": 24}}, "lies in region 4"),
        ({"glass": {"G-1": "T8"}}, "G-1"),
    ],
)
def test_impossible_conditions_are_refused(tmp_path, settings, words):
    with pytest.raises(InputError, match=words):
        conditions(tmp_path, **settings)


@pytest.mark.parametrize(
    ("distance_m", "terrains"),
    [
        (200, ["III", "II", "II", "II"]),
        (201, ["III", "III", "III", "II"]),
        (500, ["III", "III", "III", "II"]),
        (501, ["III"] * 4),
    ],
)
def test_terrain_from_the_shore_goes_by_the_building_s_height(tmp_path, distance_m, terrains):
    buildings = [
        {"name": str(height_m), "height_m": height_m, "eaves_height_m": 0.6 * height_m}
        for height_m in (13, 13.1, 31, 31.1)
    ]
    settled = conditions(tmp_path, site={"terrain": None, "shore_distance_m": distance_m}, building=buildings)
    assert list(settled.buildings["terrain"]) == terrains


def test_the_national_snow_formula_is_flagged(tmp_path):
    snow = {"altitude_m": 20, "sea_ratio": 0.2, "unit_weight_n_m2_cm": 30}
    row = check_pane(tmp_path, SKYLIGHT, site=at("札幌市"), snow=snow)
    assert row["snow_pa"] == approx((0.0095 * 20 + 0.37 * 0.2 + 1.4) * 100 * 30)
    assert "local authority" in row["notes"]


def test_no_snow_in_okinawa(tmp_path):
    assert check_pane(tmp_path, SKYLIGHT, site=at("那覇市"))[["status", "snow_pa"]].tolist() == ["OK", 0]


def test_rain_on_snow_needs_the_roof_s_length_and_says_so(tmp_path):
    row = check_pane(tmp_path, SKYLIGHT, snow={"depth_m": 0.3})
    assert row["snow_pa"] == approx(600)
    assert "ridge_to_eaves_m is not given" in row["notes"]
    long_roof = check_pane(tmp_path, SKYLIGHT, snow={"depth_m": 0.3}, building={"ridge_to_eaves_m": 50})
    assert long_roof["snow_pa"] == approx(600 * (0.7 + (0.14 / 0.3) ** 0.5))


def square_skylight(side_mm, glass="FL6"):
    return {"surface": "roof", "zone": "general", "glass": glass, "width_mm": side_mm, "height_mm": side_mm}


# 0.272 (Ws + 147) a² / 6² against 9.8 MPa, with Ws = 600 Pa, or 830 Pa on a roof of 50 m:
# 0.58 and 0.75 at 1,000 mm, 0.90 and 1.18 at 1,250 mm, 1.13 and 1.48 at 1,400 mm.
@pytest.mark.parametrize(
    ("building", "statuses"),
    [
        ({}, ["OK", "NOT_CHECKED", "NG"]),
        ({"ridge_to_eaves_m": 5}, ["OK", "OK", "NG"]),
        ({"ridge_to_eaves_m": 50}, ["OK", "NG", "NG"]),
        ({"roof_slab": "concrete"}, ["OK", "OK", "NG"]),
    ],
)
def test_a_verdict_that_hangs_on_the_roof_s_length_is_not_guessed(tmp_path, building, statuses):
    panes = [{"width_mm": -1}, {}, *map(square_skylight, (1000, 1250, 1400))]
    table = check_project(tmp_path, panes=panes, snow={"depth_m": 0.3}, building=building).panes
    assert list(table["status"]) == ["ERROR", "OK", *statuses]
    undecided = table[table["status"] == "NOT_CHECKED"]
    assert list(undecided["reason_code"]) == ["no_roof_length"] * statuses.count("NOT_CHECKED")
    assert undecided["ratio"].isna().all()


def test_a_deflection_limit_must_hold_on_a_roof_of_any_length_too(tmp_path):
    # Snow of 0.3 m at 100 N governs: 0.046 (Ws + 294) 2000⁴ / (71,600 × 12³) is 19.6 mm, and 26.4 mm with rain.
    settings = {"snow": {"depth_m": 0.3, "unit_weight_n_m2_cm": 100}, "limits": {"deflection_mm": 24}}
    pane = square_skylight(2000, "PT12")
    assert check_pane(tmp_path, pane, **settings)["reason_code"] == "no_roof_length"
    assert check_pane(tmp_path, pane, building={"ridge_to_eaves_m": 5}, **settings)["status"] == "OK"


@pytest.mark.parametrize(("length_m", "lightest"), [(5, "FL6"), (None, "FL8")])
def test_suggested_and_lighter_glass_pass_at_any_length_that_the_roof_may_have(tmp_path, length_m, lightest):
    panes = [square_skylight(1250, "FL4"), square_skylight(1250, "FL12")]
    write_project(tmp_path, panes=panes, snow={"depth_m": 0.3}, building={"ridge_to_eaves_m": length_m})
    checked = check(tmp_path, economise=True).checked["panes"]
    assert checked.table["suggested_glass"][0] == lightest
    assert list(checked.economies["lighter_glass"]) == [lightest]
