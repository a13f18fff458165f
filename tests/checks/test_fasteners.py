import pytest
from pytest import approx

from cladcheck import InputError
from tests.checks.random_rows import CLIP
from tests.projects import check_fastener, check_project

HOUSE = {"height_m": 10}

ROWS = [
    ({"fastener": "P7"}, "ERROR", "unknown_fastener"),
    ({"insulation_mm": None}, "ERROR", "needs_insulation"),
    ({"cladding_kg_m2": None}, "ERROR", "needs_cladding"),
    ({"cladding_kg_m2": None, "cladding": "granite"}, "ERROR", "unknown_cladding"),
    ({"batten": "thick"}, "ERROR", "bad_batten"),
    ({"batten": "45x0"}, "ERROR", "bad_batten"),
    ({"batten": "15x45"}, "ERROR", "batten_on_edge"),
    ({"batten": "杉 18×45", "spacing_v_mm": 400}, "NG", "batten_deflection"),
    ({"batten": "30x40", "insulation_mm": 50, "spacing_v_mm": 400}, "OK", ""),
    ({"batten": "W18xD45", "insulation_mm": 50}, "OK", ""),
    # P6-100 needs 40 mm in the post.
    ({"fastener": "P6-100", "insulation_mm": 30, "batten": "45x30"}, "OK", ""),
    ({"fastener": "P6-100", "insulation_mm": 31, "batten": "45x30"}, "NG", "length"),
    ({"batten": "60x60"}, "NG", "length"),
    ({"batten": "４５×１８", "fastener": "ｐ６－２００"}, "OK", ""),
    ({"batten": "なし", "cladding": "granite"}, "NOT_CHECKED", "series_without_batten"),
    ({"surface": "roof"}, "NOT_CHECKED", "series_on_roof"),
    ({"insulation_mm": 101}, "NOT_CHECKED", "series_insulation"),
    ({"fastener": "P6-100", "insulation_mm": 40}, "OK", ""),
    ({"fastener": "P6-100", "insulation_mm": 40.5}, "NG", "length"),
    ({"insulation_mm": 0}, "OK", ""),
    ({"fastener": "CLIP", "insulation_mm": None, "surface": "roof", "batten": "none"}, "OK", ""),
]


def test_statuses(tmp_path):
    rows = [row for row, _, _ in ROWS]
    table = check_project(tmp_path, fasteners=rows, building=HOUSE, own_fasteners={"CLIP": CLIP}).fasteners
    assert list(zip(table["status"], table["reason_code"], strict=True)) == [(status, code) for _, status, code in ROWS]
    assert "the user's" in table["notes"].iloc[-1]


@pytest.mark.parametrize(
    ("building", "status"),
    [
        ({"height_m": 16}, "OK"),
        ({"height_m": 16.1}, "NOT_CHECKED"),
        ({"height_m": 17, "storeys": 3}, "OK"),
        ({"height_m": 12, "storeys": 4}, "NOT_CHECKED"),
        ({"drift": "1/30"}, "OK"),
        ({"drift": "1/29"}, "NG"),
    ],
)
def test_the_series_scope(tmp_path, building, status):
    assert check_fastener(tmp_path, building=building)["status"] == status


def test_claddings_weigh_what_table_2_1_prints(tmp_path):
    printed = {"一般的な乾式タイル": 480, "モルタル塗り厚30mm": 630, "金属サイディング": 90, "窯業サイディング": 250}
    printed |= {"レンガ積み": 1430, "ブリック積み": 2130, "Dry tile": 480}
    rows = [{"cladding": name, "cladding_kg_m2": None, "spacing_h_mm": 1000, "spacing_v_mm": 1000} for name in printed]
    assert list(check_project(tmp_path, fasteners=rows, building=HOUSE).fasteners["dead_n"]) == list(printed.values())


def test_a_row_s_own_cladding_goes_before_a_default_mass(tmp_path):
    row = {"cladding": "レンガ積み", "cladding_kg_m2": None}
    assert check_fastener(tmp_path, row, defaults={"fasteners": {"cladding_kg_m2": 6}})["cladding_kg_m2"] == 140


def test_batten_values_can_be_overridden(tmp_path):
    cedar = check_fastener(tmp_path)
    row = check_fastener(tmp_path, batten={"allowable_mpa": 2, "young_modulus_mpa": 13720, "deflection_limit_mm": 4})
    assert row["batten_deflection_ratio"] == approx(cedar["batten_deflection_mm"] / 2 / 4)
    assert (row["status"], row["ratio"]) == ("NG", approx(cedar["batten_stress_mpa"] / 2))


def test_an_own_fastener_s_stated_drift_and_length_are_checked(tmp_path):
    own = {"STIFF": CLIP | {"tested_drift": "1/200"}, "SHORT": CLIP | {"max_insulation_mm": 60}}
    table = check_project(tmp_path, fasteners=[{"fastener": name} for name in own], building=HOUSE, own_fasteners=own)
    assert list(table.fasteners["reason_code"]) == ["drift", "length"]
    assert set(table.fasteners["suggested_spacing_v_mm"].isna()) == {True}


def test_a_project_cannot_redefine_the_series(tmp_path):
    with pytest.raises(InputError, match="p6-100"):
        check_fastener(tmp_path, own_fasteners={"p6-100": CLIP})
