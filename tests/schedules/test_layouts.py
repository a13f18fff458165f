"""The same three panes, laid out as Japanese practice does; and the ledger that accounts for every cell of each."""

import csv
import io
import random
import re

import openpyxl
import pytest

from cladcheck.messages import InputError
from tests.schedules.ledgers import ledger_grid, ledger_table
from tests.schedules.samples import listed, read, refusal, values, workbook

LEVELS = '[levels]\n"B1F" = 0.5\n"1F" = 4\n"2F" = 8\n"3F" = 12\n"10F" = 40\n'
PANES = [("AW-1", 600, 1300, "FL6", 6), ("AW-2", 700, 1400, "PW6.8", 2), ("AW-3", 1600, 2200, "FL10", 1)]
LAYOUTS = {
    "transposed": """
        架空ビル 建具表
        記号・数量|AW-1 6ヶ所|AW-2(2)
        姿図
        寸法|600×1300|700×1400
        ガラス|FL6|PW6.8

        記号・数量|AW-3 ×1
        寸法|1600×2200
        ガラス|FL10
        ※ 寸法は施工図による""",
    "transposed with two columns of headers": """
        形式||FIX|FIX|FIX
        符号||AW-1|AW-2|AW-3
        寸法|W|600|700|1600
        |H|1300|1400|2200
        ガラス||FL6|PW6.8|FL10
        数量||6|2|1
        工事名|架空ビル""",
    "transposed with sizes in three cells": """
        Mark|AW-1|||AW-2|||AW-3
        Size|600|×|1300|700|×|1400|1600|×|2200
        Glass|FL6|||PW6.8|||FL10
        Qty|6|||2|||1""",
    "side by side": """
        ガラス表||||||単位:cm
        符号|W|H|ガラス|数量||符号|ガラス|H|W
        AW-1|60|130|FL6|6||AW-3|FL10|220|160
        AW-2|70|140|PW6.8|2""",
    "side by side with no gap": """
        符号|W|H|ガラス|数量|符号|W|H|ガラス|数量|符号|W|H|ガラス|数量
        AW-1|600|1300|FL6|6|AW-2|700|1400|PW6.8|2|AW-3|1600|2200|FL10|1
        ※ 寸法は施工図による""",
    "rows beside the table": """
        符号|W|H|ガラス|数量
        AW-1|600|1300|FL6|6||AW-2|700|1400|PW6.8|2||AW-3|1600|2200|FL10""",
    "printed pages": """
        ガラス表 1/2
        符号|W|H|ガラス|数量
        AW-1|600|1300|FL6|6
        SD-1|900|2000|なし|1
        縮尺|1/50|図番|A-12
        ||||P.1
        ガラス表 2/2
        工 事 名|架空ビル||作成|設計部
        符号|W|H|ガラス|数量
        AW-2|700|1400|PW6.8|2
        AW-3|1600|2200|FL10|1""",
    "a quantity for each floor": """
        符号|W|H|ガラス|数量
        ||||1階|2〜3階|10階|計
        AW-1|600|1300|FL6|1|2|3|6
        AW-2|700|1400|PW6.8|-|2||2
        AW-3|1600|2200|FL10|||1|1""",
    "a quantity for each facade": """
        符号|W|H|ガラス|南面|北面|数量
        AW-1|600|1300|FL6|4|2|6
        AW-2|700|1400|PW6.8||2|2
        AW-3|1600|2200|FL10|1||1""",
    "pieces and places": """
        符号|W|H|種別|箇所数|枚数
        AW-1|600|1300|FL6|3|2
        AW-2|700|1400|PW6.8|2|1
        AW-3|1600|2200|FL10|1|1""",
    "pieces that are the total already": """
        符号|W|H|ガラス|ヶ所|枚数|合計
        AW-1|600|1300|FL6|3|6|6
        AW-2|700|1400|PW6.8|1|2|2
        AW-3|1600|2200|FL10|1|1|1""",
    "glass as captions": """
        ■ FL6
        符号|W|H|枚数
        2階
        AW-1|600|1300|6
        小計|||6
        ガラス: PW6.8
        AW-2|700|1400|2
        FL10
        AW-3|1600|2200|1""",
    "a column for each glass": """
        符号|W|H|ガラス
        |||FL6|PW6.8|FL10
        AW-1|600|1300|6
        AW-2|700|1400||2
        AW-3|1600|2200|||○""",
    "a mark and a size over several cells": """
        符号|||寸法|||ガラス|数量
        AW|-|1|600|x|1300|FL6|6
        AW|-|2|700|x|1400|PW6.8|2
        AW|-|3|1600|x|2200|FL10|1""",
}


def rows_of(text):
    rows = [line.strip().split("|") for line in text.strip().splitlines()]
    return [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]


def read_rows(folder, rows, settings="", form="xlsx"):
    rows = rows_of(rows) if isinstance(rows, str) else rows
    if form == "xlsx":
        return read(folder, workbook({"A": [[cell or None for cell in row] for row in rows]}), settings, "panes.xlsx")
    csv.writer(text := io.StringIO()).writerows(rows)
    return read(folder, text.getvalue(), settings)


def totals(schedule):
    rows = schedule.rows.fillna({"quantity": 1})
    summed = rows.groupby(["mark", "width_mm", "height_mm", "glass"], observed=True)["quantity"].sum()
    return sorted((*key, quantity) for key, quantity in summed.items())


def assert_all_accounted_for(schedule, rows, tab):
    typed = {(line, at) for line, row in enumerate(rows, 1) for at, cell in enumerate(row, 1) if cell}
    cells = ledger_grid(schedule, tab)
    assert set(zip(cells["line"], cells["column"], strict=True)) == typed
    everything = ledger_table(schedule)
    assert everything["reason"].ne("").all()
    assert (everything["first_row"] <= everything["stop_row"]).all()
    assert (everything["stop_row"] <= len(schedule.rows)).all()


@pytest.mark.parametrize("form", ["xlsx", "csv"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_panes(tmp_path, layout, form):
    schedule = read_rows(tmp_path, LAYOUTS[layout], LEVELS, form)
    assert (totals(schedule), listed(schedule)) == (PANES, [])
    assert_all_accounted_for(schedule, rows_of(LAYOUTS[layout]), "A" if form == "xlsx" else "")


@pytest.mark.parametrize("seed", range(40))
def test_no_cell_escapes_the_ledger(tmp_path, seed):
    chance = random.Random(seed)
    rows = [[*row, "", ""] for row in rows_of(list(LAYOUTS.values())[seed % len(LAYOUTS)])]
    rows += [[""] * len(rows[0]) for _ in range(2)]
    blanks = [(row, at) for row in rows[2:] for at, cell in enumerate(row) if not cell]
    for row, at in chance.sample(blanks, 3):
        row[at] = chance.choice(["メモ", "12", "※ 要確認", "FL8", "合計", "-", "〃", "×"])
    try:
        schedule = read_rows(tmp_path, rows, form="csv")
    except InputError as error:
        assert error.message.text("ja")  # a refusal passes nothing over
    else:
        assert_all_accounted_for(schedule, rows, "")


def test_the_ledger_says_what_each_text_bears_on(tmp_path):
    def edit(tab):
        tab["B5"].comment = openpyxl.comments.Comment("現場で変更", "")

    rows = rows_of(
        "符号|W|H|ガラス|備考\n■ 低層部\nA1|900|900|FL6\n2F\nA2|900|900|FL6|色は未定\n■ 高層部\nA3|900|900|FL6\n※ 別紙"
    )
    schedule = read(tmp_path, workbook({"表紙": [["架空ビル"]], "一覧": rows}, edit), name="panes.xlsx")
    unread = ledger_table(schedule, "unread").set_index("text")[["reason", "line", "column", "first_row", "stop_row"]]
    assert {text: tuple(row) for text, row in unread.iterrows()} == {
        "備考": ("header", 1, 5, 0, 3),
        "色は未定": ("column", 5, 5, 1, 2),
        "■ 低層部": ("caption", 2, 1, 0, 2),
        "2F": ("caption", 4, 1, 1, 3),
        "■ 高層部": ("caption", 6, 1, 2, 3),
        "※ 別紙": ("note", 8, 1, 0, 3),
        "現場で変更": ("comment", 5, 2, 1, 2),
        "一覧": ("tab_name", 0, 0, 0, 3),
        "表紙": ("other_tab", 0, 0, 0, 0),
        "架空ビル": ("other_tab", 1, 1, 0, 3),
    }


def test_each_floor_has_its_own_row_and_height(tmp_path):
    schedule = read_rows(tmp_path, LAYOUTS["a quantity for each floor"], LEVELS)
    assert values(schedule, "id", "z_m", "quantity")[:4] == [
        ["AW-1#1階", 4, 1],
        ["AW-1#2〜3階", 12, 2],
        ["AW-1#10階", 40, 3],
        ["AW-2", 12, 2],
    ]


def test_counts_that_miss_their_total_hold_the_row(tmp_path):
    schedule = read_rows(tmp_path, "符号|W|H|ガラス|1F|2F|計\nA1|900|900|FL6|1||3\nA2|900|900|FL6|1||1")
    assert listed(schedule) == [(2, "counts_differ")]


def test_a_glass_or_a_floor_that_we_cannot_read_is_not_lost(tmp_path):
    assert values(read_rows(tmp_path, "符号|W|H|FL6|すり5|単価\nA1|900|900|1|2|9800"), "glass") == ["FL6", "すり5"]
    assert values(read_rows(tmp_path, "符号|W|H|ガラス|1F|2F|展望室\nA1|900|900|FL6|1||2"), "level") == ["1F", "展望室"]
    captions = "FL12\n符号|W|H\nA1|900|900\n謎のガラス 5\nA2|900|900\nFL5\nA3|900|900\nFL12\nA4|900|900"
    assert values(read_rows(tmp_path, captions), "glass")[-3:] == ["謎のガラス 5", "FL5", "FL12"]


@pytest.mark.parametrize(
    "headers",
    [
        "欄間W|欄間H|欄間ガラス",
        "W|H|ガラス",
        "W2|H2|ガラス2",
        "Transom width|Transom height|Transom glass",
        "W(袖)|H(袖)|ガラス(袖)",
    ],
)
def test_a_second_pane_in_the_row(tmp_path, headers):
    rows = f"符号|W|H|ガラス|z_m|{headers}\nA1|800|900|FL6|3|2000|500|F4\nA2|700|900|〃|3|-|-|-"
    schedule = read_rows(tmp_path, rows)
    assert values(schedule, "mark", "width_mm", "glass", "z_m") == [
        ["A1", 800, "FL6", 3],
        ["A1", 2000, "F4", None],
        ["A2", 700, "FL6", 3],
    ]
    assert listed(schedule) == []
    assert_all_accounted_for(schedule, rows_of(rows), "A")


def test_a_revised_size_is_no_second_pane(tmp_path):
    assert (
        len(read_rows(tmp_path, "符号|W|H|ガラス|変更後W|変更後H|変更後ガラス\nA1|800|900|FL6|900|900|FL5").rows) == 1
    )


def test_a_cell_merged_across_marks_holds_for_each(tmp_path):
    rows = rows_of("符号|A1|A2\nW|900|800\nH|900|800\nガラス|FL6|FL6\n支持|上下2辺支持|")
    content = workbook({"A": rows}, lambda tab: tab.merge_cells("B5:C5"))
    assert values(read(tmp_path, content, name="panes.xlsx"), "support") == ["2", "2"]


def test_a_stray_comma_shifts_no_value_under_another_mark(tmp_path):
    assert refusal(tmp_path, "符号,A1,A2\nW,1,200,1800\nH,900,900\nガラス,FL6,FL6\n").startswith("uneven_block")
    lines = "符号,W,H,ガラス,符号,W,H,ガラス\nA1,900,1,200,FL6,A2,900,900,FL6\nA3,900,900,FL6,A4,900,900,FL6\n"
    assert listed(read(tmp_path, lines + "A5,900,900,FL6,A6,900,900,FL6\n")) == [(2, "extra_cells")] * 2


def test_every_tab_is_read_and_may_name_its_place(tmp_path):
    table = [["符号", "W", "H", "ガラス"], ["AW-1", 900, 900, "FL6"]]
    tabs = {"3階 南面": table, "集計": [["ガラス", "数量"], ["FL6", 3]], "10F": table, "B1": table}
    schedule = read(tmp_path, workbook(tabs), LEVELS, "panes.xlsx")
    assert values(schedule, "id", "source_sheet", "facade", "z_m") == [
        ["AW-1", "3階 南面", "南面", 12],
        ["AW-1#2", "10F", "", 40],
        ["AW-1#3", "B1", "", None],
    ]
    named = read(tmp_path, None, LEVELS + '[schedules.panes]\nsheet = ["10F", "B1"]')
    assert values(named, "source_sheet") == ["10F", "B1"]


@pytest.mark.parametrize(
    ("level", "z_m"),
    [
        *[
            ("3階", 12),
            ("３ＦＬ", 12),
            ("レベル 3", 12),
            ("Level 3", 12),
            ("3rd floor", 12),
            ("3", 12),
            ("地下1階", 0.5),
        ],
        *[
            ("3〜10F", 40),
            ("10F-2F", 40),
            ("1,3F", 12),
            ("3〜11F", None),
            ("RF", None),
            ("M3F", None),
            ("3F以上", None),
        ],
    ],
)
def test_levels(tmp_path, level, z_m):
    assert values(read_rows(tmp_path, f"符号|W|H|ガラス|階\nA1|900|900|FL6|{level}", LEVELS, "csv"), "z_m") == [z_m]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[("上下2辺支持", ["2", "height"]), ("左右二辺支持", ["2", "width"]), ("2辺支持(左右フリー)", ["2", "height"])],
        *[("3辺支持(上辺フリー)", ["3", "width"]), ("3-sided, left edge free", ["3", "height"])],
        *[("2 edges (top and bottom)", ["2", "height"]), ("3辺支持(上辺)", ["", ""]), ("2辺支持(上・左)", ["", ""])],
        *[("3辺支持(左右フリー)", ["", ""]), ("縦2辺支持", ["", ""]), ("左右支持 上フリー", ["", ""])],
    ],
)
def test_a_support_that_names_its_edges(tmp_path, text, expected):
    schedule = read_rows(tmp_path, f"符号|W|H|ガラス|支持\nA1|900|900|FL6|{text}", form="csv")
    assert values(schedule, "support", "free_edge") == [expected]
    assert listed(schedule) == ([] if expected[0] else [(2, "unknown_word")])


def test_heights_screws_and_a_broken_header(tmp_path):
    header = 'id,ビス,横間隔,縦間隔,"取付高さ\n(m)",外装材,a,b,c,d,e'
    schedule = read(tmp_path, f'{header}\nA,P6×120,455,455,"GL+12,500",木板,,,,,\n', name="fasteners.csv")
    assert values(schedule, "fastener", "z_m") == [["P6-120", 12.5]]


def test_an_export_in_metres_with_no_mark(tmp_path):
    content, units = "Width,Height,Glass\n1.2,2.1,FL6\n", '[units.panes]\nwidth_mm = "m"\nheight_mm = "m"'
    assert values(read(tmp_path, content, units), "id", "width_mm", "height_mm") == [["line-2", 1200, 2100]]
    assert refusal(tmp_path, content.replace("Width", "Width (cm)"), units).startswith("units_differ")
    assert refusal(tmp_path, content, units.replace('"m"', '"kg"')).startswith("bad_unit")


def test_following_the_advice_for_a_file_with_no_header(tmp_path):
    content = "AW-1,2,FL6,900,1200\nAW-2,1,FL8,700,1500\n"
    advice = re.findall(r'\w+ = "column \d"', refusal(tmp_path, content))
    schedule = read(tmp_path, content, "\n".join(["[columns.panes]", *advice]))
    assert values(schedule, "id", "width_mm", "height_mm", "glass") == [
        ["AW-1", 900, 1200, "FL6"],
        ["AW-2", 700, 1500, "FL8"],
    ]


def test_following_the_advice_for_a_tab_that_is_no_whole_schedule(tmp_path):
    table = [["符号", "W", "H", "ガラス"], ["AW-1", 900, 900, "FL6"]]
    content = workbook({"東": table, "西": table, "鋼製建具": [["符号", "W", "H"], ["SD-1", 900, 2000]]})
    advice = re.search(r"sheet = \[.*\]", refusal(tmp_path, content, name="panes.xlsx"))[0]
    assert values(read(tmp_path, None, f"[schedules.panes]\n{advice}"), "facade") == ["東", "西"]


SASH = '[schedules.panes]\nsizes = "sash"'


@pytest.mark.parametrize(
    ("headers", "cells", "settings", "expected", "if_failing"),
    [
        ("サッシW|サッシH|形式|数量", "1800|1200|引違い窓|3", "", [900, 1200, 6], []),
        ("W|H|形式|枚数", "3600|2000|4枚建 引違い戸|4", SASH, [900, 2000, 4], []),
        ("呼称|形式", "16520|引違い", "", [825, 2000, 2], []),
        ("寸法|形式", "25620-4|引違い", SASH, [640, 2000, 4], []),
        ("寸法|形式", "06009|FIX", SASH, [600, 900, None], ["sash_undivided"]),
        ("W|H|形式", "1800|1200|引違い", "", [1800, 1200, None], ["may_be_sash"]),
        ("ガラスW|ガラスH|形式", "1800|1200|引違い", SASH, [1800, 1200, None], []),
        ("建具W|建具H|形式", "1800|1200|袖FIX付引違い", "", [1800, 1200, None], ["sash_undivided"]),
        ("建具W|建具H|形式|備考", "1800|1200|引違い|親子", "", [1800, 1200, None], ["sash_undivided"]),
        ("寸法|形式", "16520|引違い", "", [None, None, None], ["may_be_sash"]),
    ],
)
def test_sash_sizes(tmp_path, headers, cells, settings, expected, if_failing):
    schedule = read_rows(tmp_path, f"符号|ガラス|{headers}\nAW-1|FL5|{cells}", settings, "csv")
    assert values(schedule, "width_mm", "height_mm", "quantity") == [expected]
    assert [note.code for note in schedule.notes_if_failing] == if_failing
    assert all(note.text("en") != note.text("ja") for note in (*schedule.notes, *schedule.notes_if_failing))


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ("|||||符号|W|H|ガラス\nB1|2000|2000|FL3||A1|900|900|FL6", "rows_beside"),
        ("符号|W|H|ガラス||B1|2000|2000|FL3\nA1|900|900|FL6", "rows_beside"),
        ("符号|A1\n寸法|900×900\nガラス|FL6\n\nNo|W|H|ガラス\nB1|900|900|FL3", "second_table"),
        ("符号|W|H\nA1|900|900\nFL5\nA2|900|900\nFL8", "missing_column"),
        ("符号|W|H|ガラス|符号|W|H|ガラス|支持\nA1|900|900|FL6|A2|900|900|FL6|2辺", "two_columns"),
    ],
)
def test_a_layout_with_two_readings_is_refused(tmp_path, rows, code):
    assert refusal(tmp_path, workbook({"A": rows_of(rows)}), name="panes.xlsx").startswith(code)


def test_a_second_pane_borrows_no_size(tmp_path):
    assert listed(read_rows(tmp_path, "符号|W|H|ガラス|欄間H|欄間ガラス\nA1|900|900|FL6|500|F4")) == [(2, "required")]
