import pytest
from pytest import approx

from cladcheck import InputError
from tests.projects import check_pane, check_project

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
        {"name": str(height_m), "height_m": height_m, "eaves_height_m": 5} for height_m in (13, 13.1, 31, 31.1)
    ]
    settled = conditions(tmp_path, site={"terrain": None, "shore_distance_m": distance_m}, building=buildings)
    assert list(settled.buildings["terrain"]) == terrains


def test_the_national_snow_formula_is_flagged(tmp_path):
    snow = {"altitude_m": 20, "sea_ratio": 0.2, "unit_weight_n_m2_cm": 30}
    row = check_pane(tmp_path, SKYLIGHT, site=at("札幌市"), snow=snow)
    assert row["snow_pa"] == approx((0.0095 * 20 + 0.37 * 0.2 + 1.4) * 100 * 30)
    assert "local authority" in row["notes"]


def test_no_snow_in_okinawa_or_below_zero(tmp_path):
    assert check_pane(tmp_path, SKYLIGHT, site=at("那覇市"))[["status", "snow_pa"]].tolist() == ["OK", 0]
    assert check_pane(tmp_path, SKYLIGHT, snow={"altitude_m": 0, "sea_ratio": 0, "region": 21})["snow_pa"] == 0


def test_rain_on_snow_needs_the_roof_s_length_and_says_so(tmp_path):
    row = check_pane(tmp_path, SKYLIGHT, snow={"depth_m": 0.3})
    assert row["snow_pa"] == approx(600)
    assert "ridge_to_eaves_m is not given" in row["notes"]
    long_roof = check_pane(tmp_path, SKYLIGHT, snow={"depth_m": 0.3}, building={"ridge_to_eaves_m": 50})
    assert long_roof["snow_pa"] == approx(600 * (0.7 + (0.14 / 0.3) ** 0.5))
