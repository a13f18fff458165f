"""No page is left with a few stray lines, by either engine."""

import numpy as np
import pytest

from cladcheck.reports.pdf.columns import Column
from cladcheck.reports.pdf.font import GlyphReport
from cladcheck.reports.pdf.lettering import Lettering
from cladcheck.reports.pdf.listing import Listing
from tests.books import book_of
from tests.projects import check_project

THICKNESSES = (5, 6, 8, 10)
# Each sheet is pushed further over its page's foot: the first by about its notes, the last by several lines.
PUSHED = "".join(f".sheet:nth-of-type({at}) .sketch {{ height: {35 + 12 * at}mm }}" for at in range(1, 5))


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    (folder / "style/book").mkdir(parents=True)
    (folder / "style/book/custom.css").write_text(PUSHED)
    panes = [{"id": f"P-{mm}", "glass": f"FL{mm}", "edge_clearance_mm": 10} for mm in THICKNESSES]
    return check_project(folder, panes=panes, project={"templates": "style"})


@pytest.mark.parametrize("engine", ["weasyprint", "browser"])
def test_a_sheet_that_runs_over_takes_a_whole_section_with_it(results, engine, tmp_path, request):
    if engine == "browser":
        request.getfixturevalue("browser")
    book, _ = book_of(results, tmp_path, engine=engine)
    pages = [book.pages[number - 1] for number in book.chapter("Worked sheets")[1:]]
    second_pages = [page for page in pages if "Worked row" not in page]
    assert len(second_pages) >= len(THICKNESSES) - 1
    assert all("Membrane constant" in page and "Notes:" in page for page in second_pages)


@pytest.mark.parametrize("beneath", [None, {row: ["key"] for row in range(80)}])
def test_a_long_table_leaves_more_than_a_row_or_two_on_its_last_page(beneath):
    lettering = Lettering(GlyphReport())
    for count in range(30, 80):
        listing, turned_at = Listing(lettering), []
        listing.table([Column("id", np.zeros(count, dtype=int), ["A"])], beneath=beneath, on_page=turned_at.append)
        assert all(count - row >= 6 for row in turned_at)
    assert turned_at
