"""Specified pressures, sash grades and the direction of battens."""

import pytest

from tests.schedules.samples import HEADER, listed, read, refusal, values

DESIGN = ("design_pa", "design_pos_pa", "design_neg_pa")
FASTENERS = "id,fastener,spacing_h_mm,spacing_v_mm,cladding_kg_m2"


def pane(folder, header, cell, settings=""):
    return read(folder, f"{HEADER},{header}\nA,900,1200,FL6,{cell}\n", settings)


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("設計風圧力", "3600", [3600, None, None]),
        ("設計用風荷重(N/㎡)", "±2400", [2400, None, None]),
        ("Design wind pressure (kPa)", "2.4", [2400, None, None]),
        ("wind_load_kpa", "2.4", [2400, None, None]),
        ("design_pa", "-2400", [-2400, None, None]),
        ("耐風圧性能", "2400Pa", [2400, None, None]),
        ("設計風圧力", "+1600/-2400", [None, 1600, -2400]),
        ("風圧力(正/負)", "正1.6 負2.4kPa", [None, 1600, -2400]),
        ("設計風圧力(+),設計風圧力(-)", "1600,2400", [None, 1600, 2400]),
        ("正圧(Pa),Wind suction", "1600,▲2400", [None, 1600, -2400]),
    ],
)
def test_a_specified_pressure_is_never_a_wind_tunnels(tmp_path, header, cell, expected):
    schedule = pane(tmp_path, header, cell)
    assert values(schedule, *DESIGN, "test_pos_pa", "test_neg_pa") == [[*expected, None, None]]
    assert not listed(schedule)


@pytest.mark.parametrize(("header", "cell"), [("設計風圧力", "1600/2400"), ("正圧", "±2400"), ("正圧", "+1600/-2400")])
def test_a_pair_with_two_readings_is_refused(tmp_path, header, cell):
    assert listed(pane(tmp_path, header, cell)) == [(2, "not_a_number")]


def test_a_groups_unit_holds_for_both_directions(tmp_path):
    schedule = read(tmp_path, f"{HEADER},設計風圧力(kgf/m2),\n,,,,正圧,負圧\nA,900,1200,FL6,100,200\n")
    assert values(schedule, *DESIGN[1:]) == [[980.665, 1961.33]]


def test_advice_leads_to_the_specified_pressure(tmp_path):
    text = refusal(tmp_path, f"{HEADER},監理者指示の風圧力\nA,900,1200,FL6,3600\n")
    assert "design_pa" in text and "test_" not in text
    assert values(pane(tmp_path, "許容風圧力", "3600"), *DESIGN) == [[None] * 3]


def test_columns_cannot_make_a_test_of_a_specification(tmp_path):
    schedule = pane(tmp_path, "設計風圧力(Pa)", "1600", '[columns.panes]\ntest_pos_pa = "設計風圧力(Pa)"')
    assert values(schedule, "design_pa", "test_pos_pa") == [[1600, None]]
    assert listed(schedule, "warning") == [(0, "specified_not_tested")]


@pytest.mark.parametrize(
    ("header", "cell"),
    [("耐風圧性", "S4"), ("等級", "Ｓ－４"), ("耐風圧性能", "S-4(2000)"), ("sash_grade", "s-4 以上")],
)
def test_sash_grades(tmp_path, header, cell):
    assert values(pane(tmp_path, header, cell), "sash_grade", "design_pa") == [["S-4", None]]


@pytest.mark.parametrize(
    ("header", "cell", "written"),
    [("test_pos_pa", "300", False), ("test_pos_pa", "300 Pa", True), ("風洞正圧(Pa)", "300", True)],
)
def test_whether_a_unit_is_written(tmp_path, header, cell, written):
    found = pane(tmp_path, header, cell).unit_written
    assert (found["test_pos_pa"].tolist(), found["test_neg_pa"].tolist()) == ([written], [False])


@pytest.mark.parametrize(
    ("header", "cell", "expected", "errors"),
    [
        ("胴縁方向", "横", ["", "horizontal"], []),
        ("胴縁", "横胴縁 45×18", ["45×18", "horizontal"], []),
        ("胴縁", "45x18(縦)", ["45x18", "vertical"], []),
        ("胴縁", "横胴縁", ["", "horizontal"], []),
        ("横胴縁", "45x18", ["45x18", "horizontal"], []),
        ("胴縁,胴縁方向", "横胴縁,縦", ["", "vertical"], [(2, "other_direction")]),
        ("備考", "横胴縁とする", ["", ""], [(2, "unheeded_word")]),
    ],
)
def test_batten_direction(tmp_path, header, cell, expected, errors):
    schedule = read(tmp_path, f"{FASTENERS},{header}\nA,P6-120,455,303,20,{cell}\n", name="fasteners.csv")
    assert (values(schedule, "batten", "batten_direction"), listed(schedule)) == ([expected], errors)
