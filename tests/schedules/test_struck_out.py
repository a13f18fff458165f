"""Struck-out text, errors and comments, in each format of workbook."""

import io
import zipfile

import pytest
import xlsxwriter
import xlwt

from tests.schedules.ledgers import ledger_table
from tests.schedules.samples import listed, read, values

# ~ opens and closes what is struck out.
ROWS = [
    ["符号", "W", "H", "ガラス", "備考"],
    ["A1", 900, 1200.5, "~強化 ~FL6", "~すり~"],
    ["~A2~", "~900~", "~900~", "~FL8~", "中止"],
    ["A3", 900, 900, "〃", ""],
    ["A4", 900, 900, "~FL12~", ""],
]


def runs(cell):
    return [(text, bool(at % 2)) for at, text in enumerate(cell.split("~")) if text]


def xlsx(options=None):
    with xlsxwriter.Workbook(content := io.BytesIO(), options) as book:
        tab, styles = book.add_worksheet(), [book.add_format(), book.add_format({"font_strikeout": True})]
        for row, cells in enumerate(ROWS):
            for column, cell in enumerate(cells):
                pieces = runs(cell) if isinstance(cell, str) else [(cell, False)]
                if len(pieces) > 1:
                    tab.write_rich_string(row, column, *(x for text, struck in pieces for x in (styles[struck], text)))
                elif pieces:
                    tab.write(row, column, pieces[0][0], styles[pieces[0][1]])
        tab.insert_textbox("G2", "別紙参照")
    return content.getvalue()


def xls():
    book = xlwt.Workbook()
    tab, styles = book.add_sheet("A"), [xlwt.easyxf(), xlwt.easyxf("font: struck_out on")]
    for row, cells in enumerate(ROWS):
        for column, cell in enumerate(cells):
            pieces = runs(cell) if isinstance(cell, str) else [(cell, False)]
            if len(pieces) > 1:
                tab.write_rich_text(row, column, [(text, styles[struck].font) for text, struck in pieces])
            elif pieces:
                tab.write(row, column, pieces[0][0], styles[pieces[0][1]])
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods():
    def cell(value):
        if not isinstance(value, str):
            return f'<t:table-cell o:value-type="float" o:value="{value}"><x:p>{value:,.0f}</x:p></t:table-cell>'
        spans = "".join(f'<x:span x:style-name="T{int(struck)}">{text}</x:span>' for text, struck in runs(value))
        return f"<t:table-cell><x:p>{spans}</x:p></t:table-cell>"

    filler = '<t:table-cell t:number-columns-repeated="16000"/>'
    rows = "".join(f"<t:table-row>{''.join(map(cell, cells))}{filler}</t:table-row>" for cells in ROWS)
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr(
            "content.xml",
            '<o:document-content xmlns:o="office" xmlns:t="table" xmlns:x="text" xmlns:s="style"><o:automatic-styles>'
            '<s:style s:name="T1"><s:text-properties s:text-line-through-style="solid"/></s:style></o:automatic-styles>'
            f'<o:body><o:spreadsheet><t:table t:name="A">{rows}<t:table-row t:number-rows-repeated="1048000">{filler}'
            "</t:table-row></t:table></o:spreadsheet></o:body></o:document-content>",
        )
    return content.getvalue()


def inline_xlsx():
    return xlsx({"constant_memory": True})


@pytest.mark.parametrize("make", [xlsx, inline_xlsx, xls, ods])
def test_what_is_struck_out_is_not_read(tmp_path, make):
    name = f"panes.{make.__name__.removeprefix('inline_')}"
    schedule = read(tmp_path, make(), '[defaults.panes]\nglass = "FL19"', name)
    assert values(schedule, "id", "height_mm", "glass")[:2] == [["A1", 1200.5, "FL6"], ["A3", 900, "FL8"]]
    assert (listed(schedule), listed(schedule, "warning")) == ([(5, "struck_cell")], [(3, "skipped_struck_out")])
    struck = ledger_table(schedule, "skipped")
    assert {"強化 ", "すり", "A2", "FL12"} <= set(struck["text"][struck["reason"] == "struck_out"])


def test_a_text_box_is_in_the_ledger(tmp_path):
    unread = ledger_table(read(tmp_path, xlsx(), name="panes.xlsx"), "unread")
    assert unread["text"][unread["reason"] == "text_box"].tolist() == ["別紙参照"]


def test_an_error_in_an_old_workbook_takes_no_default(tmp_path):
    book = xlwt.Workbook()
    tab = book.add_sheet("A")
    for column, cells in enumerate([("id", "A"), ("W", 900), ("H", 900)]):
        tab.write(0, column, cells[0])
        tab.write(1, column, cells[1])
    tab.write(0, 3, "glass")
    tab.row(1).set_cell_error(3, "#REF!")
    book.save(tmp_path / "panes.xls")
    assert listed(read(tmp_path, None, '[defaults.panes]\nglass = "FL19"')) == [(2, "spreadsheet_error")]
