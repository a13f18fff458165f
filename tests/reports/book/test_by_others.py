"""No cover calls a row OK that was left to others, and the book lists each."""

import shutil

import pytest

from tests.books import book_of, spaced
from tests.checks.test_by_others import BEYOND
from tests.checks.test_triple_and_rated import VAC
from tests.projects import check_project
from tests.reports.book.test_released_templates import RELEASED


@pytest.mark.parametrize("released", [False, True])
def test_rows_by_others_are_counted_apart_and_listed(tmp_path, released):
    if released:
        shutil.copytree(RELEASED, tmp_path / "ours")
    panes = [{"glass": "VAC"}, BEYOND | {"id": "left", "by_others": "K-102 <b>"}]
    project = {"templates": "ours"} if released else {}
    results = check_project(tmp_path, panes=panes, project=project, glass={"VAC": VAC})
    book, _ = book_of(results, tmp_path / "out", detail="summary")
    cover = spaced(book.pages[0])
    assert "All rows are OK" not in cover and ("BY OTHERS 1" if released else "By others: 1") in cover
    listed = book.text_of("calculated by others")
    assert "left" in listed and "K-102" in listed and f"{-results.panes['wind_neg_pa'][1] + 0.5:.0f}" in listed
    assert "Catalogue 2026" in book.text_of("Basis")
