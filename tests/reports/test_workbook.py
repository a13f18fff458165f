"""The tabs of results.xlsx that people read."""

import time

import openpyxl
import pandas as pd
import pytest

from cladcheck.checks.kinds import PART_KINDS
from cladcheck.messages import catalogue
from cladcheck.reports.result_files import write_tables
from cladcheck.statuses import STATUS_COLOURS, STATUSES
from tests.commands import FAILING, UNREADABLE
from tests.projects import check_project

HOSTILE = ["=1+1", "001", "1-2", '<r><t>"a"</t></r>', "http://a.example"]
EVERY_KIND = {
    "panes": [{}],
    "fasteners": [{"cladding_kg_m2": 120}],
    "members": [{}],
    "frames": [{"part": "windward_wall", "area_m2": 10}],
    "sections": {"M": {"tube_mm": "150x60x3", "kg_m": 3.3, "young_modulus_mpa": 70000, "allowable_mpa": 110}},
    "building": {"height_m": 10},
}


def workbook_of(folder, **contents):
    write_tables(check_project(folder, **contents), folder, xlsx=True)
    return openpyxl.load_workbook(folder / "results.xlsx")


def columns_of(tab):
    return {column[0].value: column[1:] for column in tab.columns}


def test_it_opens_on_the_verdicts_in_the_project_s_language(tmp_path):
    panes = [{"level": "1F"}, FAILING, UNREADABLE]
    tab = workbook_of(tmp_path, panes=panes, project={"language": "ja"}).active
    columns = columns_of(tab)
    assert tab.title == "ガラス"
    assert list(columns)[:8] == ["ID", "階", "ガラス構成", "幅 (mm)", "高さ (mm)", "判定", "検定比", "変更案"]
    assert [cell.value for cell in columns["判定"]] == ["OK", "NG", "エラー"]
    colours = [f"#{cell.fill.fgColor.rgb[2:]}" for cell in columns["判定"]]
    assert colours == [STATUS_COLOURS[status] for status in ("OK", "NG", "ERROR")]
    released = pd.read_excel(tmp_path / "results.xlsx", engine="openpyxl")  # the first tab, as before
    assert released["suggested_glass"][1] in columns["変更案"][1].value
    assert columns["検定比"][2].value is None and columns["理由"][2].value == released["reason"][2]
    assert (tab.freeze_panes, tab.auto_filter.ref) == ("B2", tab.dimensions)


def test_a_bare_failure_is_not_rounded_to_a_pass(tmp_path):
    # FL8 of 1 m²: 300 × (8 + 8² / 4) = 7200 N/m².
    panes = [{"design_pa": pressure} for pressure in (7200.001, 7199, 3601)]
    columns = columns_of(workbook_of(tmp_path, panes=panes).active)
    assert [cell.value for cell in columns["Status"]] == ["NG", "OK", "OK"]
    assert [(cell.value, cell.font.bold) for cell in columns["Ratio"]] == [(1.01, True), (1, False), (0.51, False)]
    assert columns["Design pressure (N/m²)"][0].value == 7201


def test_users_text_stays_text(tmp_path):
    tab = workbook_of(tmp_path, panes=[{"id": text, "mark": text} for text in HOSTILE]).active
    for name in ("ID", "Mark"):
        assert [cell.value.strip() for cell in columns_of(tab)[name]] == HOSTILE
    assert {cell.data_type for row in tab.rows for cell in row} == {"s", "n"}
    assert not any(cell.hyperlink for row in tab.rows for cell in row)


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_kind_has_a_tab_and_the_first_fault_is_in_front(tmp_path, language):
    workbook = workbook_of(tmp_path, project={"language": language}, **EVERY_KIND)
    tabs = {kind: workbook[catalogue("terms")[kind][language]] for kind in PART_KINDS}
    assert [tab for tab in workbook if tab.sheet_view.tabSelected] == [workbook.active] == [tabs["fasteners"]]
    assert tabs["fasteners"].sheet_properties.tabColor and not tabs["panes"].sheet_properties.tabColor
    assert all(len(columns_of(tab)) == tab.max_column for tab in tabs.values())
    assert "OK" not in [cell.value for cell in tabs["frames"][2]]
    assert all(f"status_{status.lower()}" in catalogue("book") for status in STATUSES)


def test_equal_inputs_give_equal_bytes(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    workbook_of(tmp_path / "a", **EVERY_KIND)
    time.sleep(2)  # a zip file's clock ticks every two seconds
    workbook_of(tmp_path / "b", **EVERY_KIND)
    assert (tmp_path / "a/results.xlsx").read_bytes() == (tmp_path / "b/results.xlsx").read_bytes()
