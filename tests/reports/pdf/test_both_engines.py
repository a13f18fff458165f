"""The same book from WeasyPrint and from a browser."""

import re
from collections import Counter

import pytest
from PIL import Image

from tests.books import book_of, spaced
from tests.commands import FAILING
from tests.projects import check_project

MARKUP = '<h1 id="x">&amp;</h1>'
PANES = [
    {"id": "A-1", "x_m": 0, "z_m": 3},
    {"id": "B-1", **FAILING},
    {"id": MARKUP, "glass": "PT6"},
    {"id": "𠮷-1", "glass": "HS6"},
]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    Image.new("RGB", (30, 10), "navy").save(folder / "社章.png")
    return check_project(folder, panes=PANES, fasteners=[{"id": "F-1"}], project={"logo": "社章.png"})


@pytest.fixture(scope="module")
def books(results, tmp_path_factory, browser):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOURCE_DATE_EPOCH", "1775001600")
        made = [book_of(results, tmp_path_factory.mktemp(one), "ja", engine=one) for one in ("weasyprint", "browser")]
    assert made[0][1].warnings == made[1][1].warnings
    return [book for book, _ in made]


def linked_pages(book, page):
    links = [link.get_object() for link in page.get("/Annots", ())]
    return [book.reader.get_page_number(link["/Dest"][0].get_object()) + 1 for link in links]


def test_each_engine_made_its_own(books):
    assert ["WeasyPrint" in book.reader.metadata.creator for book in books] == [True, False]


def test_both_hold_the_same_characters_in_each_chapter(books):
    """Pages may break a line apart, so digits, which number the pages, and repeated heads aren't counted."""
    titles = [title for title in books[0].bookmarks if re.match(r"\d+\s", title)]
    assert len(titles) >= 7
    for title in titles:
        first, second = (Counter(re.sub(r"[\s\d•]", "", book.text_of(title))) for book in books)
        assert first.keys() == second.keys(), title
        if len(books[0].chapter(title)) == len(books[1].chapter(title)) == 1:
            assert first == second, title


def test_both_have_the_same_bookmarks_attachments_and_logo(books):
    first, second = books
    assert list(first.bookmarks) == list(second.bookmarks)
    assert dict(first.reader.attachments) == dict(second.reader.attachments) and "panes.csv" in first.reader.attachments
    assert [[picture.image.size for picture in book.reader.pages[0].images] for book in books] == [[(30, 10)]] * 2


@pytest.mark.parametrize("which", [0, 1])
def test_contents_links_and_stamps_give_the_true_pages(books, which):
    book = books[which]
    listed = re.findall(r"^\s*(\d+(?:\.\d+)?\s.*?)\s{2,}(\d+)$", book.poppler("-layout", "-f", "2", "-l", "2"), re.M)
    marks = {spaced(title): page for title, page in book.bookmarks.items() if title[0].isdigit()}
    assert {spaced(title): int(page) for title, page in listed} == marks
    assert linked_pages(book, book.reader.pages[1]) == list(marks.values())
    texts = ["".join(page.split()) for page in book.pages]
    for title, page in book.bookmarks.items():
        assert "".join(title.split()) in texts[page - 1]
    for number, text in enumerate(texts, start=1):
        assert f"{number}/{len(texts)}" in text
    sheets = [page for title, page in book.bookmarks.items() if title.startswith("シート")]
    assert len(sheets) == 4 and linked_pages(book, book.reader.pages[book.chapter("計算シート")[0] - 1]) == sheets


def test_the_browser_embeds_our_font_and_no_other(books):
    fonts = [font.get_object() for page in books[1].reader.pages for font in page["/Resources"]["/Font"].values()]
    assert {font["/BaseFont"].partition("+")[2] for font in fonts} == {"IPAexGothic"}
    assert all("/FontFile2" in font["/DescendantFonts"][0].get_object()["/FontDescriptor"] for font in fonts)


def test_the_browser_gives_equal_bytes(books, results, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1775001600")
    assert book_of(results, tmp_path, "ja", engine="browser")[0].path.read_bytes() == books[1].path.read_bytes()
