"""Specified pressures, sash grades and wind-tunnel values."""

import numpy as np
import pytest

from tests.checks import row_by_row
from tests.projects import BUILDING, SITE, check_fastener, check_pane, check_project

WALL = {"surface": "wall", "zone": "corner", "z_m": 30}
POS, NEG = row_by_row.wind(SITE, BUILDING | {"eaves_height_m": 30, "enclosure": "closed"}, WALL)
FL8_PA = 300 * (8 + 8**2 / 4)


@pytest.mark.parametrize(
    ("stated", "pos", "neg"),
    [
        ({"design_pa": 3600}, 3600, -3600),
        ({"design_pa": -3600}, 3600, -3600),
        ({"design_pa": 900}, POS, NEG),
        ({"design_pos_pa": 3000}, 3000, NEG),
        ({"design_neg_pa": 3000, "design_pos_pa": 900}, POS, -3000),
        ({"design_pa": 2500, "design_neg_pa": -3000}, 2500, -3000),
        ({"design_pa": 1000, "test_pos_pa": 900, "test_neg_pa": 1200}, 1000, -1200),
        ({"sash_grade": "S-6"}, 2800, -2800),
        ({"sash_grade": "S-6", "design_neg_pa": 2700}, 2800, -2800),
    ],
)
def test_what_is_specified_only_raises_the_load(tmp_path, stated, pos, neg):
    row = check_pane(tmp_path, WALL | stated)
    assert row["status"] == "OK"
    assert [row["wind_pos_pa"], row["wind_neg_pa"]] == pytest.approx([pos, neg])
    assert row["ratio"] == pytest.approx(max(pos, -neg) / FL8_PA)


def test_a_specified_suction_pulls_on_a_fastener(tmp_path):
    row = check_fastener(tmp_path, {"design_neg_pa": 8000})
    assert (row["status"], row["pullout_ratio"]) == ("NG", pytest.approx(8000 * 0.455 * 0.303 / 1000))


def test_the_required_grade_is_the_lowest_that_covers_both_directions(tmp_path):
    pressures = [800, 801, 1600, 2400, 2801, 3600, 3601]
    panes = [{"test_pos_pa": "500 Pa", "test_neg_pa": f"{pa} Pa"} for pa in pressures]
    grades = check_project(tmp_path, panes=[*panes, {"surface": "indoor", "load_pa": 100}]).panes["required_sash_grade"]
    assert grades.tolist() == ["S-1", "S-2", "S-3", "S-5", "S-7", "S-7", ">S-7", ""]


def test_a_grade_must_cover_the_pressure_and_its_mend_passes(tmp_path):
    pane = WALL | {"design_pa": 2900, "sash_grade": "S-3", "glass": "FL5"}
    row = check_pane(tmp_path, pane)
    assert (row["status"], row["reason_code"], row["ratio"]) == ("NG", "sash", pytest.approx(2900 / 1600))
    # FL5 takes 3375 Pa: enough for 2900, but not for the 3600 of S-7.
    assert (row["required_sash_grade"], row["suggested_glass"]) == ("S-7", "FL6")
    assert check_pane(tmp_path, pane | {"sash_grade": "S-7", "glass": "FL6"})["status"] == "OK"
    assert check_pane(tmp_path, pane | {"glass": "FL8"})["suggested_glass"] == ""


@pytest.mark.parametrize(
    ("stated", "status"),
    [
        ({"test_pos_pa": 180, "test_neg_pa": -240}, "NOT_CHECKED"),
        ({"test_neg_pa": 240}, "NOT_CHECKED"),
        ({"test_pos_pa": 1600, "test_neg_pa": 2.4}, "ERROR"),
        ({"test_pos_pa": "180 Pa", "test_neg_pa": "-240 Pa"}, "OK"),
        ({"test_pos_pa": 180, "test_neg_pa": -900}, "OK"),
        ({"design_pa": 280}, "NOT_CHECKED"),
        ({"design_pa": "280 Pa"}, "OK"),
        ({"design_pa": 3000, "surface": "indoor", "load_pa": 100}, "NOT_CHECKED"),
        ({"sash_grade": "S-3", "surface": "indoor", "load_pa": 100}, "NOT_CHECKED"),
    ],
)
def test_a_pressure_in_doubt_holds_its_row(tmp_path, stated, status):
    assert check_pane(tmp_path, stated)["status"] == status


@pytest.mark.parametrize("column", ["test_neg_pa", "design_pa"])
def test_kilopascals_never_pass_as_pascals(tmp_path, column):
    row = check_pane(tmp_path, {column: 3.6})
    assert row["status"] != "OK"
    assert "3.6" in row["reason"]


def test_no_specified_value_lowers_a_ratio(tmp_path):
    random = np.random.default_rng(4)
    plain = [{"z_m": z, "support": s, "free_edge": "width"} for z in random.integers(1, 30, 40) for s in "43"]
    columns = ["design_pa", "design_pos_pa", "design_neg_pa"]
    raised = [row | {random.choice(columns): random.integers(400, 5000)} for row in plain]
    before, after = (check_project(tmp_path, panes=rows).panes["ratio"] for rows in (plain, raised))
    assert (after >= before).all()
    assert (after > before).any()
