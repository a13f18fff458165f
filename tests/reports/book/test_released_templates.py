"""A firm that copied our templates from release 1 keeps its book. release_1/ holds those copies: never edit them."""

import shutil
from pathlib import Path

from tests.books import book_of, spaced
from tests.projects import check_project

RELEASED = Path(__file__).parent / "release_1"


def test_templates_copied_from_release_1_still_render(tmp_path):
    shutil.copytree(RELEASED, tmp_path / "ours")
    for template in (tmp_path / "ours" / "book").iterdir():
        # So that the book shows whose template set each page.
        text = template.read_text(encoding="utf-8")
        for start in ("{% block body %}", "{% macro sheet_heading(sheet) %}"):
            text = text.replace(start, f"{start}<p>our-{template.name.partition('.')[0]}</p>")
        template.write_text(text, encoding="utf-8")
    panes = [{}, {"id": "weak", "glass": "FL3", "width_mm": 2400, "height_mm": 2400}, {"id": "bad", "glass": "?"}]
    results = check_project(
        tmp_path, panes=panes, fasteners=[{}], building={"height_m": 10}, project={"templates": "ours"}
    )
    assert list(results.panes["status"]) == ["OK", "NG", "ERROR"]

    book, written = book_of(results, tmp_path / "out")
    assert not written.warnings
    assert "our-cover" in book.pages[0] and "Test" in book.pages[0]
    summary, sheets = book.text_of("Summary"), spaced(" ".join(book.pages))
    # Rows, pieces, the four statuses that its header names, and the highest ratio.
    assert "our-summary" in summary and f"3 3 1 1 0 1 {int(results.panes['ratio'].max())}." in summary
    assert "our-sheets" in sheets and "our-parts" in sheets and "> 1 NG" in sheets
    assert "(panes.csv, line 3)" in sheets and "(fasteners.csv, line 2)" in sheets
