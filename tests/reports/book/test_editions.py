"""Detail, extracts, volumes, and equal bytes."""

import re

import pytest

from cladcheck.messages import InputError
from cladcheck.reports.book import volumes
from cladcheck.reports.book.options import BookOptions
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.book.writing import write_book
from tests.books import Pdf, book_of, spaced
from tests.commands import FAILING, finish, start
from tests.projects import check_project, write_project


def sheets(results, detail):
    """The ids of each sheet, the worked row first."""
    groups = Subject(results, BookOptions("en", detail)).sheets
    return [results.checked[group.kind].table["id"][group.rows].tolist() for group in groups]


def test_a_sheet_works_the_highest_row_of_its_group_and_full_works_every_distinct_one(tmp_path):
    panes = [
        {"id": "small", "mark": "A"},
        {"id": "twin", "mark": "B", "quantity": 3},
        {"id": "large", "width_mm": 1500},
        {"id": "other glass", "glass": "FL10"},
        {"id": "other zone", "zone": "general"},
        {"id": "unchecked", "support": "point"},
    ]
    results = check_project(tmp_path, panes=panes)
    assert sorted(sheets(results, "standard")) == [["large", "small", "twin"], ["other glass"], ["other zone"]]
    assert sorted(sheets(results, "full")) == [["large"], ["other glass"], ["other zone"], ["small", "twin"]]
    assert sheets(results, "summary") == []


def test_of_rows_with_one_racking_ratio_the_most_loaded_is_worked(tmp_path):
    panes = [
        {"id": name, "z_m": z_m, "edge_clearance_mm": 2, "zone": "general"} for name, z_m in (("low", 5), ("top", 30))
    ]
    assert sheets(check_project(tmp_path, panes=panes), "standard") == [["top", "low"]]


def test_a_passing_summary_in_japanese_has_no_sheets_register_or_banner(tmp_path):
    book, written = book_of(check_project(tmp_path, panes=[{}]), tmp_path / "out", "ja", detail="summary")
    assert [path.name for path in written.files] == ["book-ja.pdf"] and written.warnings == ()
    assert all(words in spaced(book.pages[0]) for words in ("すべて OK", "概要版", "作成 審査 承認"))
    assert not [title for title in book.bookmarks if "シート" in title or "一覧" in title]
    assert not any("要対応:" in page for page in book.pages)


def test_an_extract_says_so_and_does_not_hide_other_failures(tmp_path):
    panes = [{"id": "N-1", "facade": "North"}, {"id": "S-1", "facade": "South", **FAILING}]
    book, _ = book_of(check_project(tmp_path, panes=panes), tmp_path / "out", only=("north",))
    assert "limited to facade North. It covers 1 of the project's 2 rows" in spaced(book.pages[0])
    assert all("Not OK outside this extract: 1" in page and "S-1" not in page for page in book.pages)
    assert "N-1" in book.text_of("Register")


@pytest.mark.parametrize(
    "contents",
    [
        {"frames": [{"part": "mesh", "area_m2": 1, "ratio": "a column of the user's"}]},
        {"panes": [{"glass": "?", "width_mm": "?", "building": "?", "x_m": 1}], "fasteners": [{"fastener": "?"}]},
    ],
    ids=["loads alone", "errors alone"],
)
def test_a_book_with_no_verdict_never_says_that_all_is_ok(tmp_path, contents):
    book, _ = book_of(check_project(tmp_path, **contents), tmp_path / "out")
    assert ("gives no verdict" if "frames" in contents else "NOT ALL ROWS ARE OK") in book.pages[0]
    assert not any("All rows are OK" in page for page in book.pages)


def test_volumes_share_one_count_of_pages_and_lose_no_row(tmp_path, monkeypatch):
    monkeypatch.setattr(volumes, "PAGES_PER_VOLUME", 6)
    panes = [{"width_mm": 600 + number} for number in range(400)]  # equal ones would share a line of the register
    _, written = book_of(check_project(tmp_path, panes=panes), tmp_path / "out")
    assert [path.name for path in written.files] == ["book-en.pdf", "book-en-02.pdf", "book-en-03.pdf"]
    books = [Pdf(path) for path in written.files]
    pages = [(volume, spaced(page)) for volume, book in enumerate(books, start=1) for page in book.pages]
    for number, (volume, page) in enumerate(pages, start=1):
        assert f"Vol. {volume} of 3 {number} / {len(pages)}" in page
    assert all(f"Volume {volume} of 3" in book.pages[0] for volume, book in enumerate(books, start=1))
    assert len(set(re.findall(r"pa-\d+ FL8", " ".join(page for _, page in pages)))) == 400
    volume, number = map(
        int, re.search(r"Register of all rows +Vol. (\d)\s+(\d+)", books[0].poppler("-layout")).groups()
    )
    assert pages[number - 1][0] == volume and "Register of all rows" in pages[number - 1][1]


def test_equal_inputs_give_equal_bytes_wherever_they_lie(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1775001600")
    runs = []
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        folder = write_project(tmp_path / seed / "p", panes=[{"x_m": 0, "z_m": 3}, FAILING], fasteners=[{}])
        runs.append(start("book", folder, "--out", tmp_path / seed / "out"))
    assert [finish(run)[0] for run in runs] == [4, 4]
    first, second = (tmp_path / seed / "out" / "book-en.pdf" for seed in "12")
    assert first.read_bytes() == second.read_bytes()
    assert "2026-04-01" in Pdf(first).pages[0]


def test_typesetting_on_several_cores_gives_the_same_bytes(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1775001600")
    monkeypatch.setattr("cladcheck.reports.book.sheets._SHEETS_AT_ONCE", 1)
    results = check_project(tmp_path, panes=[{"glass": glass} for glass in ("FL6", "FL8", "PT6", "HS6")])
    books = []
    for cores in (1, 2):
        monkeypatch.setattr("cladcheck.reports.pdf.weasy.printer.usable_cores", lambda cores=cores: cores)
        books.append(write_book(results, tmp_path, BookOptions("en"), []).files[0].read_bytes())
    assert books[0] == books[1]


def test_an_input_that_changed_since_it_was_checked_is_not_attached(tmp_path):
    results = check_project(tmp_path, panes=[{}])
    (tmp_path / "panes.csv").write_text("id\n")
    with pytest.raises(InputError, match=r"panes\.csv was changed"):
        book_of(results, tmp_path / "out")
