import pytest

from tests.schedules.samples import HEADER, listed, read, refusal, values


def test_a_printed_schedule(tmp_path):
    lines = [
        ",架空ビル ガラス表,,,,",
        ",棟,本館,階,全階,",
        ",,,,,",
        ",符号,幅,高さ,ガラス,数量",
        ",,cm,cm,,枚",
        ",■ 南面,,,,",
        ",AW-1,120,210,FL6,2",
        ",1F 小計,,,,2",
        ",架空ビル ガラス表,,,,",
        ",符号,幅,高さ,ガラス,数量",
        ",,cm,cm,,枚",
        ",2階,,,,",
        ",AW-1,90,210,FL6,1",
        ",,,,,3",
        ",合　計,210,420,,3",
        ",※ 施工図で確認のこと,,,,",
    ]
    panes = read(tmp_path, "\n".join(lines))
    assert values(panes, "source_line", "id", "width_mm", "quantity") == [[7, "AW-1", 1200, 2], [13, "AW-1#2", 900, 1]]
    assert panes.problems["line"].tolist() == [1, 2, 5, 6, 8, 9, 10, 11, 12, 14, 15, 16]
    assert set(panes.problems["severity"]) == {"info"}


@pytest.mark.parametrize(
    "line",
    [
        *["Total,,,", "TOTAL:,,,", "Grand total: 12,,,", "Total,1800,1800,", "総合計", ",,,合計", "Level 2 total,,,"],
        *["Level 2", "North", "Level 1: 12,,,", "低層部,,,", "```", "Printed by:,CAD,,", "3F,,,", "1/2 ページ"],
    ],
)
def test_lines_that_are_no_pane_are_listed(tmp_path, line):
    panes = read(tmp_path, f"{HEADER}\nP-1,900,900,FL6\n{line}\nP-2,900,900,FL6\n")
    assert values(panes, "id") == ["P-1", "P-2"]
    assert panes.problems[["line", "severity"]].to_numpy().tolist() == [[3, "info"]]


@pytest.mark.parametrize(
    "line",
    [
        *["P-3,,,", "P-3", "AW12,,,", "AW-A,,,", "lonely,,,", "Total-1,,,", "Total 2,,,FL6", "南面-3,,,", ",,,FL6"],
        *["温度計,,,FL6", ",900,,", "P-3;900;900;FL6", "P-3 900 900 FL6", "#P-3,900,,", "M,,,", "P-3,未定,未定,未定"],
    ],
)
def test_a_line_that_might_be_a_pane_is_an_error_row(tmp_path, line):
    panes = read(tmp_path, f"{HEADER}\nP-1,900,900,FL6\n{line}\nP-2,900,900,FL6\n")
    assert values(panes, "source_line") == [2, 3, 4]
    assert {line for line, _ in listed(panes)} == {3}


def test_a_whole_pane_may_have_any_id(tmp_path):
    ids = ["Total", "合計", "NA", "1E3", "■1", "id", "3F"]
    panes = read(tmp_path, HEADER + "".join(f"\n{name},900,900,FL6" for name in ids))
    assert values(panes, "id") == ids
    assert panes.problems.empty


def test_a_caption_shaped_like_the_ids_is_a_pane(tmp_path):
    assert values(read(tmp_path, f"{HEADER}\n1F,900,900,FL6\n2F,,,\n"), "id") == ["1F", "2F"]


def test_a_pane_above_the_header_is_not_lost(tmp_path):
    panes = read(tmp_path, f"A,900,900,FL6\n{HEADER}\nB,900,900,FL6\n")
    assert (values(panes, "id"), listed(panes)) == (["A", "B"], [(1, "above_header")])


@pytest.mark.parametrize("line", ["id,height_mm,width_mm,glass", "id,W (cm),H (cm),glass", ",cm,cm,"])
def test_a_second_table_is_refused(tmp_path, line):
    message = refusal(tmp_path, f"{HEADER}\nA,900,900,FL6\n\n{line}\nB,90,190,FL6\n")
    assert message.startswith("second_table: panes.csv, line 4")


@pytest.mark.parametrize(
    "heading",
    [
        "符号,ガラス寸法(cm),,開口寸法,,ガラス,支持条件\n,W,H,W,H,,",
        ",ガラス,,開口,,,\n符号,幅(cm),高さ(cm),幅,高さ,硝子,支持",
        "符号,寸法,,開口,,ガラス,支持\n,幅,高さ,幅,高さ,種類,条件\n,(cm),(cm),(mm),(mm),-,-",
    ],
)
def test_headers_in_two_tiers(tmp_path, heading):
    panes = read(tmp_path, f"{heading}\nA1,90,210,1000,2200,FL6,2辺\n{heading}\n")
    assert values(panes, "id", "width_mm", "height_mm", "glass", "support") == [["A1", 900, 2100, "FL6", "2"]]
    assert listed(panes) == []


@pytest.mark.parametrize(
    "title", ["ガラス表（単位：cm）", "All dimensions in cm", "Glazing (cm)", "Units:,cm", "cm単位"]
)
def test_a_title_s_unit_holds_where_the_header_has_none(tmp_path, title):
    panes = read(tmp_path, f"{title}\n\nid,W,H (mm),glass\nA,90,2100,FL6\n")
    assert values(panes, "width_mm", "height_mm") == [[900, 2100]]


def test_a_footnote_or_a_column_may_state_the_unit(tmp_path):
    assert values(read(tmp_path, "id,W,H,glass\nA1,90,210,FL6\n※寸法の単位はcmとする\n"), "width_mm") == [900]
    assert values(read(tmp_path, "id,W,H,glass,単位\nA1,90,210,FL6,cm\n"), "width_mm") == [900]
    assert refusal(tmp_path, "id,W,H,glass,unit\nA,90,210,FL6,cm\nB,90,90,FL6,in\n").startswith("several_units")


def test_a_title_in_mm_does_not_shrink_heights_in_metres(tmp_path):
    panes = read(tmp_path, "単位:mm\nid,W,H,glass,取付高さ\nA,900,900,FL6,18400\nB,900,900,FL6,18.4\n")
    assert (values(panes, "z_m"), listed(panes)) == ([18.4, None], [(4, "title_unit_in_doubt")])
    panes = read(tmp_path, "単位:寸法mm、高さm\nid,W,H,glass,取付高さ\nA,900,900,FL6,18.4\n")
    assert values(panes, "width_mm", "z_m") == [[900, 18.4]]


@pytest.mark.parametrize("title", ["建物高さ(m),30", "積雪深(cm),30", "単位重量 20 N/m2", "Units up to 3 m", "棟,本館"])
def test_other_figures_above_the_header_set_no_unit(tmp_path, title):
    content = f"{title}\nid,fastener,横間隔,縦間隔,外装材重量\nA,P6-100,455,500,17\n"
    fasteners = read(tmp_path, content, name="fasteners.csv")
    assert values(fasteners, "spacing_h_mm", "cladding_kg_m2") == [[455, 17]]
    assert fasteners.problems["line"].tolist() == [1]
