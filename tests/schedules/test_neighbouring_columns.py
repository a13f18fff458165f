"""What a schedule says outside the columns that we read must not leave a row looking stronger than it is."""

import openpyxl
import pytest

from tests.schedules.samples import HEADER, listed, read, refusal, values

SCREWS = "符号,ファスナー,間柱間隔,留付間隔,外装材"


@pytest.mark.parametrize(
    ("headers", "cells", "glass"),
    [
        ("ガラス種類,板厚", "FL,8", "FL 8"),
        ("Glass,Thickness (mm)", "Tempered,10", "Tempered 10"),
        ("ガラス,厚さ", "複層,6+A12+6", "複層 6+A12+6"),
        ("ガラス,品種", "6,型板", "型板 6"),
        ("ガラス,種類", "6,すり", "すり 6"),
        ("ガラス,Type", "6,Casement", "6"),
        ("ガラス,品種,板厚", "PW6.8,網入,6.8mm", "PW6.8"),
        ("ガラス,板厚,空気層", "FL6+A12+FL6,24,12", "FL6+A12+FL6"),
        ("ガラス,板厚,空気層", "GA,24,12", "GA"),
        ("ガラス,板厚,空気層", "FL6,-,0", "FL6"),
    ],
)
def test_a_kind_and_a_thickness_are_joined(tmp_path, headers, cells, glass):
    panes = read(tmp_path, f"符号,W,H,{headers}\nA,900,900,{cells}\n", '[glass]\nGA = "FL6+A12+FL6"')
    assert (values(panes, "glass"), listed(panes)) == ([glass], [])


@pytest.mark.parametrize(
    ("headers", "cells", "code"),
    [
        ("ガラス,ガラス厚", "FL12,6", "other_glass"),
        ("ガラス,品種", "FL6,型板", "other_glass"),
        ("ガラス,空気層", "PT8,A12", "other_leaf"),
        ("ガラス,室内側", "PT8,FL4", "other_leaf"),
        ("Glass,Inner Pane", "PT8,FL4", "other_leaf"),
        ("板厚", "6", "other_glass"),
        ("ガラス,備考", "FL6,上下2辺支持", "unheeded_word"),
        ("ガラス,備考", "FL6,トップライト用", "unheeded_word"),
        ("ガラス,Family", "FL6,Sloped Glazing", "unheeded_word"),
        ("ガラス,備考", "FL6,隅角部", "unheeded_word"),
    ],
)
def test_a_contradiction_is_an_error(tmp_path, headers, cells, code):
    panes = read(
        tmp_path, f"符号,W,H,{headers}\nA,900,900,{cells}\n", '[defaults.panes]\nglass = "FL12"\nzone = "general"'
    )
    assert listed(panes) == [(2, code)]


def test_a_default_does_not_hide_a_column_of_make_ups(tmp_path):
    default = '[defaults.panes]\nglass = "FL12"'
    assert refusal(tmp_path, "符号,W,H,構成品\nA,900,900,FL6\n", default).startswith("probably_means")
    assert values(read(tmp_path, "符号,W,H,Room\nA,900,900,6\n", default), "glass") == ["FL12"]


def test_a_title_or_a_sheet_s_name_that_says_skylight(tmp_path):
    assert listed(read(tmp_path, f"トップライト ガラス一覧表\n{HEADER}\nA,900,900,FL6\n")) == [(3, "unheeded_caption")]
    assert listed(read(tmp_path, f"ガラス表（トップライトを除く）\n{HEADER}\nA,900,900,FL6\n")) == []
    (tmp_path / "panes.csv").unlink()
    book = openpyxl.Workbook()
    book.active.title = "トップライト"
    for row in ([*HEADER.split(","), "surface"], ["A", 900, 900, "FL6"], ["B", 900, 900, "FL6", "roof"]):
        book.active.append(row)
    book.save(tmp_path / "panes.xlsx")
    assert listed(read(tmp_path, None)) == [(2, "unheeded_sheet")]


def test_wind_tunnel_headers_and_project_keys(tmp_path):
    panes = read(tmp_path, f"{HEADER},風洞実験値(正),風洞実験値(負),enclosure\nA,900,900,FL6,3000,-9000,open\n")
    assert values(panes, "test_pos_pa", "test_neg_pa") == [[3000, -9000]]
    assert (1, "project_key") in listed(panes, "warning")


def test_a_bare_weight_beside_a_named_cladding_is_not_its_mass(tmp_path):
    screws = read(tmp_path, f"{SCREWS},重量(kg)\nF1,P6-120,455,303,レンガ積み,2.5\n", name="fasteners.csv")
    assert values(screws, "spacing_h_mm", "spacing_v_mm", "cladding_kg_m2") == [[455, 303, None]]


def test_a_batten_in_two_columns_is_refused(tmp_path):
    content = f"{SCREWS},胴縁幅,胴縁厚\nF1,P6-120,455,303,レンガ積み,30,15\n"
    assert refusal(tmp_path, content, name="fasteners.csv").startswith("batten_in_parts")


def test_revit_s_group_footers_are_totals(tmp_path):
    panes = read(tmp_path, f"{HEADER},Count\nAW1,900,900,FL6,2\nAW1: 2,,,,2\nAW2: 1,,,FL6,1\n")
    assert values(panes, "id") == ["AW1", "AW2: 1"]
    assert listed(panes, "info") == [(3, "skipped_total")]


@pytest.mark.parametrize("name", ["panes_rev2.csv", "ガラス表.xlsx", "Glass Schedule.txt"])
def test_a_schedule_under_another_name_is_not_passed_over(tmp_path, name):
    assert refusal(tmp_path, HEADER, name=name).startswith("nearly_named")
