"""Schedules as sash makers, glaziers and design offices write them; and refusals whose advice is then followed."""

import pytest

from tests.schedules.ledgers import ledger_table
from tests.schedules.samples import listed, read, refusal, values, workbook
from tests.schedules.test_layouts import LEVELS, assert_all_accounted_for, read_rows, rows_of, totals

PANES = [("AW-1", 600, 1300, "FL6", 6), ("AW-2", 700, 1400, "PW6.8", 2)]
LAYOUTS = {
    "floors in a second tier, beside W and H": """
        符号|寸法||ガラス|数量
        |W|H||1階|2階|3～10階|合計
        AW-1|600|1300|FL6|1|2|3|6
        AW-2|700|1400|PW6.8|-|2|-|2""",
    "counts by dwelling": """
        符号|W|H|ガラス|Aタイプ|Bタイプ|共用部|計
        AW-1|600|1300|FL6|1|2|3|6
        AW-2|700|1400|PW6.8||2||2""",
    "two headers to a line of a 建具表": """
        符号|名称|AW-1|FIX窓|AW-2|片開き窓
        数量|場所|6|居間|2|台所
        W|H|600|1300|700|1400
        ガラス|見込|FL6|70|PW6.8|70""",
    "numbered captions": """
        符号|よこ|たて|枚数
        1. FL6
        AW-1|600|1300|6
        ② PW6.8
        AW-2|700|1400|2""",
    "an estimate": """
        符号|摘要|寸法|数量|金額
        AW-1|FL6|600×1300|6|30000
        AW-2|PW6.8|700×1400|2|40000
        |消費税10%|||7000
        架空設計 一級建築士事務所|||1/1""",
}
TABLE = "符号|W|H|ガラス\nA1|900|1200|FL6"


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_gives_the_same_panes(tmp_path, layout):
    schedule = read_rows(tmp_path, LAYOUTS[layout], LEVELS, "csv")
    assert (totals(schedule), listed(schedule)) == (PANES, [])
    assert_all_accounted_for(schedule, rows_of(LAYOUTS[layout]), "")


def test_marks_show_a_turned_table_whose_first_header_is_unknown(tmp_path):
    schedule = read_rows(tmp_path, "Window type|W01|W02\nQty|6|2\nWidth|600|700\nHeight|1300|1400\nGlass|FL6|FL8")
    assert values(schedule, "width_mm", "glass", "quantity") == [[600, "FL6", 6], [700, "FL8", 2]]
    assert listed(schedule) == []


@pytest.mark.parametrize(
    ("headers", "cells", "quantity"),
    [
        ("1窓当り枚数|窓数", "2|4", 8),
        ("枚/セット|セット数", "2|4", 8),
        ("ガラス枚数|ヶ所", "2|4", 8),
        ("Panes per unit|Qty", "2|4", 8),
        ("枚/窓|枚数", "2|8", 8),
        ("発注数|予備枚数", "12|1", 12),
        ("枚数|住戸数", "2|4", 8),
        ("ガラス枚数|建具数量", "2|4", 8),
        ("A棟|B棟|C棟", "4|-|3", 7),
        ("計", "4", 4),
        ("単価|計", "300|1200", None),
        ("Order quantity", "12", 12),
        ("階数|見込", "3|70", None),
        ("材料|工賃|計", "4000|1500|5500", None),
    ],
)
def test_no_quantity_is_lost_or_made_up(tmp_path, headers, cells, quantity):
    schedule = read_rows(tmp_path, f"符号|W|H|ガラス|{headers}\nA1|900|1200|FL6|{cells}")
    assert values(schedule, "quantity") == [quantity]


@pytest.mark.parametrize(
    ("header", "cell", "width_mm"),
    [
        ("備考", "障子割付 1:2", 2600),
        ("備考", "900+1700", 2600),
        ("備考", "上部FIX", 2600),
        ("ランマ", "有", 2600),
        ("障子幅", "1700", 2600),
        ("ランマ", "なし", 1300),
        ("備考", "9:30 搬入", 1300),
    ],
)
def test_a_sash_is_halved_only_if_nothing_speaks_of_another_division(tmp_path, header, cell, width_mm):
    schedule = read_rows(tmp_path, f"符号|形式|サッシW|サッシH|ガラス|{header}\nA1|引違い|2600|2000|FL6|{cell}")
    assert values(schedule, "width_mm") == [width_mm]


def test_a_note_of_uneven_leaves_keeps_sashes_whole(tmp_path):
    schedule = read_rows(tmp_path, "符号|形式|建具W|建具H|ガラス\nA1|引違い|2600|2000|FL6\n※障子は不等割付とする")
    assert values(schedule, "width_mm") == [2600]


def test_two_counts_that_may_be_a_product_get_a_warning(tmp_path):
    schedule = read_rows(tmp_path, "符号|W|H|ガラス|枚数|数量\nA1|900|1200|FL6|2|4")
    assert listed(schedule, "warning") == [(1, "several_counts")]


def test_an_estimates_unit_of_quantity_is_not_that_of_its_sizes(tmp_path):
    schedule = read_rows(tmp_path, "符号|寸法|ガラス|数量|単位\nA1|900×1200|FL6|4|枚\nシール|||48|m")
    assert values(schedule, "width_mm")[0] == 900


def test_a_side_light_with_no_glass_of_its_own_has_the_rows(tmp_path):
    schedule = read_rows(tmp_path, "符号|W|H|袖FIX W|袖FIX H|ガラス\nA1|900|1200|1800|2200|FL6\nA2|900|1200|||FL5")
    assert values(schedule, "width_mm", "glass") == [[900, "FL6"], [1800, "FL6"], [900, "FL5"]]


def test_a_small_transom_light_is_not_passed_over(tmp_path):
    schedule = read_rows(tmp_path, "符号|W|H|ランマ寸法|ガラス\nA1|900|1200|900×400|FL6\nA2|900|1200||FL6")
    assert listed(schedule) == [(2, "further_pane")]


@pytest.mark.parametrize("cells", ["1800|2400|FL6", "FL6|1800×2400"])
def test_a_block_with_no_marks_is_refused(tmp_path, cells):
    rows = rows_of(f"{TABLE}||{cells}")
    assert refusal(tmp_path, workbook({"A": rows}), name="panes.xlsx").startswith("rows_beside")


def test_a_second_table_is_read_on_a_sheet_of_its_own(tmp_path):
    second = "記号|硝子|高さ|巾\nB1|FL4|2400|1500"
    message = refusal(tmp_path, workbook({"A": rows_of(f"{TABLE}\n{second}")}), name="panes.xlsx")
    assert "a sheet of its own" in message
    schedule = read(tmp_path, workbook({"A": rows_of(TABLE), "B": rows_of(second)}), name="panes.xlsx")
    assert values(schedule, "id", "width_mm") == [["A1", 900], ["B1", 1500]]


@pytest.mark.parametrize(
    ("content", "advice", "settings"),
    [
        ("符号,間口,H,ガラス\nA1,900,1200,FL6", 'width_mm = "its header"', '[columns.panes]\nwidth_mm = "間口"'),
        ("符号,W,H\nA1,900,1200", "[defaults.panes]", '[defaults.panes]\nglass = "FL6"'),
        ("符号,W,幅,H,ガラス\nA1,900,70,1200,FL6", "[columns.panes]", '[columns.panes]\nwidth_mm = "W"'),
    ],
)
def test_the_advice_of_a_refusal_works(tmp_path, content, advice, settings):
    assert advice in refusal(tmp_path, content)
    schedule = read(tmp_path, content, settings)
    assert (values(schedule, "width_mm", "height_mm", "glass"), listed(schedule)) == ([[900, 1200, "FL6"]], [])


def test_a_thickness_that_completes_the_glass_is_not_unread(tmp_path):
    schedule = read_rows(tmp_path, "符号|W|H|品種|厚さ|見込\nA1|900|1200|強化|8|70")
    unread = ledger_table(schedule, "unread")
    assert unread.loc[unread["reason"] == "column", "text"].tolist() == ["70"]


def test_what_the_user_has_stated_brings_no_warning(tmp_path):
    content = "符号,サッシW,サッシH,ガラス,支持条件,勾配\nA1,900,1200,FL6,下端固定,85°"
    schedule = read(tmp_path, content, '[schedules.panes]\nsizes = "sash"\n[surfaces.rail]\ncf_neg = 2.5')
    assert schedule.problems.empty
    assert values(schedule, "support", "free_edge") == [["cantilever", "height"]]


def test_the_type_that_divides_a_sash_is_not_unread(tmp_path):
    schedule = read_rows(tmp_path, "符号|形式|サッシW|サッシH|ガラス\nA1|引違い|1800|2000|FL6\nA2|FIX|900|900|FL6")
    unread = ledger_table(schedule, "unread")
    assert unread.loc[unread["reason"] == "column", "text"].tolist() == ["FIX"]
