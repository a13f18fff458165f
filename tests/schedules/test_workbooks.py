import datetime

import xlsxwriter

from tests.schedules.samples import HEADER, listed, read, refusal, values, workbook

HEADERS = HEADER.split(",")
NAME = "panes.xlsx"


def test_cells_are_read_as_they_are_shown(tmp_path):
    def edit(sheet):
        for cell, code in {"B4": "000", "C4": '0" cm"', "D4": "#,##0_);[Red](#,##0)", "F4": "0%"}.items():
            sheet[cell].number_format = code
        sheet.row_dimensions[5].hidden = True

    rows = [[], [], [None, "id", "W", "H", "glass", "slope_deg"], [None, 7, 90, 2100.4, 6, 1]]
    rows += [[None, datetime.date(2026, 1, 2), 0.1 * 3 * 3000, "2,100", "FL6", datetime.date(2026, 3, 10)]]
    panes = read(tmp_path, workbook({"A": rows}, edit), name=NAME)
    assert values(panes, "source_line", "id", "width_mm", "height_mm", "glass", "slope_deg") == [
        [4, "007", 900, 2100.4, "6", 45],
        [5, "2026-01-02", 900, 2100, "FL6", None],
    ]
    assert [message.code for message in panes.problems["message"]] == ["hidden_rows", "date_for_number", "id_is_date"]


def test_merged_cells_hold_for_each_of_their_rows(tmp_path):
    def edit(sheet):
        for cells in ("A1:A2", "B1:C1", "D1:D2", "E1:E2", "A3:A5", "E3:E4", "A6:E6"):
            sheet.merge_cells(cells)

    rows = [["符号", "寸法", None, "ガラス", "部位"], [None, "W", "H"], ["T1", 900, 800, "FL6", "屋根"]]
    rows += [[None, 700, 600, "FL8"], [], ["■ 北面"]]
    panes = read(tmp_path, workbook({"A": rows}, edit), name=NAME)
    assert values(panes, "id", "height_mm", "surface") == [["T1", 800, "roof"], ["T1#2", 600, "roof"]]
    assert listed(panes) == []


def test_no_default_takes_the_place_of_an_error_or_an_uncalculated_formula(tmp_path):
    rows = [[*HEADERS, "z_m"], ["A", 900, 900, "#N/A", "#DIV/0!"], ["B", 900, 900, "FL6", "=3*4"]]
    panes = read(tmp_path, workbook({"A": rows}), '[defaults.panes]\nz_m = 3\nglass = "FL6"', NAME)
    assert values(panes, "glass", "z_m") == [["", None], ["FL6", None]]
    assert listed(panes) == [(2, "spreadsheet_error"), (2, "spreadsheet_error"), (3, "uncalculated")]


def test_a_formula_gives_its_stored_result_but_not_a_library_s_zero(tmp_path):
    with xlsxwriter.Workbook(tmp_path / NAME) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate([[*HEADERS, "z_m"], ["A", 900, 900, "FL6"], ["B", 900, 900, "FL6"]]):
            sheet.write_row(row, 0, cells)
        sheet.write_formula("E2", "=3*4", None, 12)
        sheet.write_formula("E3", "=3*4")
    panes = read(tmp_path, None)
    assert (values(panes, "z_m"), listed(panes)) == ([12, None], [(3, "uncalculated")])


def test_the_only_sheet_that_can_be_the_schedule_is_chosen(tmp_path):
    sheets = {"表紙": [["架空ビル"]], "空": [], "一覧": [HEADERS, ["A", 900, 900, "FL6"]]}
    panes = read(tmp_path, workbook(sheets), name=NAME)
    assert (values(panes, "id"), listed(panes, "warning")) == (["A"], [(0, "other_sheets")])


def test_a_sheet_under_other_headers_needs_a_choice(tmp_path):
    second_header = ["name", "W", "H", "spec."]
    content = workbook({"1F": [HEADERS, ["A", 900, 900, "FL6"]], "2F": [second_header, ["B", 900, 900, "FL6"]]})
    assert refusal(tmp_path, content, name=NAME).startswith("which_sheet")
    assert values(read(tmp_path, content, '[schedules.panes]\nsheet = "１ｆ"', NAME), "id") == ["A"]
    assert "Its sheets are: 1F, 2F" in refusal(tmp_path, content, '[schedules.panes]\nsheet = "3F"', NAME)


def test_a_cut_off_or_empty_workbook_is_refused(tmp_path):
    assert refusal(tmp_path, workbook({"A": [HEADERS]})[:-200], name=NAME).startswith("damaged_workbook")
    assert refusal(tmp_path, workbook({"A": []}), name=NAME).startswith("empty_file")
