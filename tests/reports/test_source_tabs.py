"""A workbook's tabs each count their own lines, so a line alone does not find a row."""

import pytest
from openpyxl import Workbook

import cladcheck
from cladcheck.reports.terminal import explanation_lines, summary_lines
from tests.books import book_of
from tests.commands import run
from tests.projects import write_project

HEADER = ["id", "width_mm", "height_mm", "glass"]
TABS = {"Lower": [["A", 1000, 1000, "FL8"]], "Upper": [["B", 1000, 1000, "?"], [None, 1000, 1000, "FL8"]]}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    schedules = {"panes": {"file": "glass.xlsx", "sheet": list(TABS)}}
    folder = write_project(tmp_path_factory.mktemp("root") / "job", schedules=schedules)
    workbook = Workbook()
    for name, rows in TABS.items():
        tab = workbook.create_sheet(name)
        for row in [HEADER, *rows]:
            tab.append(row)
    workbook.remove(workbook.active)
    workbook.save(folder / "glass.xlsx")
    return folder


def test_the_terminal_names_the_tab(project):
    results = cladcheck.check(project)
    assert any('sheet "Upper", line 2 ERROR  B' in line for line in summary_lines(results, "en"))
    assert next(explanation_lines(results, "panes", 0, "ja")) == "A  (glass.xlsx, シート「Lower」2 行目)"


def test_the_book_names_the_tab(project, tmp_path):
    book, _ = book_of(cladcheck.check(project), tmp_path)
    text = "".join("".join(book.pages).split())
    assert '(glass.xlsx,sheet"Lower",line2)' in text and '(sheet"Upper",line3)' in text
    assert "Upper2ERROR" in text


def test_nightly_names_the_tab(project, tmp_path):
    assert run("nightly", project.parent, "--out", tmp_path).exit_code == 4
    assert 'sheet "Upper", line 2' in (tmp_path / "junit.xml").read_text(encoding="utf-8")
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert 'data-column="source_sheet"' in page and '"distinct":["Upper"]' in page
