"""One book of a small, failing project, read back."""

import hashlib
import re
from itertools import pairwise

import pandas as pd
import pytest

from cladcheck.messages import Message
from cladcheck.reports.book.options import Revision
from cladcheck.version import VERSION
from tests.books import book_of, spaced
from tests.load_tests import write_load_test
from tests.projects import check_project

NAME = "<b>Tower</b> & {{ 1 + 1 }}"
MARKUP, LONG, ENDLESS = '<img src="x">&amp;(\\)', "CURTAIN-WALL-" * 6 + "1", "番号" * 150
PANES = [
    {"id": MARKUP, "facade": "<svg>", "x_m": 0, "z_m": 3, "edge_clearance_mm": 10},
    {"id": LONG, "glass": "Low-E PT12+Ar16+HS10+PVB+HS10+PVB+HS10", "level": "a long name for a level " * 3},
    {"id": ENDLESS},
    {"id": "𠮷-1"},
    # FL8 of 1 m² takes 300 × (8 + 64/4) = 7200 N/m², and 7229 / 7200 = 1.004.
    {"id": "JUST-OVER", "test_pos_pa": 7229, "test_neg_pa": 100},
    {"id": "POINT", "support": "point"},
    {"id": "STONE", "glass": "granite"},
    {"id": "", "width_mm": 900},
    *({"id": f"P-{number:03}", "width_mm": 800 + number} for number in range(150)),
]
CHANGES = {
    **{"id": ["JUST-OVER", "GONE"], "schedule": "panes", "change": ["newly_failing", "removed"]},
    **{"old_status": "OK", "new_status": ["NG", ""], "old_ratio": [0.5, 0.25], "new_ratio": [1.004, None]},
    "changed_inputs": ["test_pos_pa: 3600 → 7229", ""],
}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    write_load_test(folder / "test")
    results = check_project(
        folder,
        project={
            "name": NAME,
            "client": "Client Co.",
            "document_number": "DOC-7",
            "revision": "C",
            "date": "2026-04-01",
        },
        building={"height_m": 40},
        panes=PANES,
        fasteners=[{"id": "F-1", "fastener": "OWN", "insulation_mm": 50}],
        frames=[{"id": "MESH-1", "part": "mesh", "area_m2": 2}],
        own_fasteners={"OWN": {"test": "test", "pullout_allowable_n": 1000}},
    )
    (table := folder / "pane_results.csv").write_bytes(b"id\r\nA\r\n")
    revision = Revision("2026-03-01, Rev. B", (Message("diff.reference", table="terrains"),), pd.DataFrame(CHANGES))
    return (*book_of(results, folder / "out", attachments=[table], revision=revision), results)


@pytest.fixture
def book(made):
    return made[0]


def test_the_cover_names_the_project_and_says_that_it_fails(book):
    cover = spaced(book.pages[0])
    for words in (NAME, "Client Co.", "DOC-7", "2026-04-01", "Prepared Checked Approved", "NOT ALL ROWS ARE OK"):
        assert words in cover


def test_every_page_is_stamped(book, made):
    for number, page in enumerate(map(spaced, book.pages), start=1):
        for words in (NAME, f"cladcheck {VERSION}", made[2].input_hash[:12], f"{number} / {len(book.pages)}"):
            assert words in page, number
        assert "NOT ALL OK: NG 1, NOT CHECKED 1, ERROR 2" in page


def test_contents_bookmarks_and_links_give_the_true_pages(book):
    entries = re.findall(
        r"^\s*(\d+(?:\.\d+)?\s.*?)\s{2,}(\d+)$", book.poppler("-layout", "-f", "2", "-l", "2"), re.MULTILINE
    )
    marks = {spaced(title): page for title, page in book.bookmarks.items() if title[0].isdigit()}
    assert len(marks) > 20
    assert {spaced(title): int(page) for title, page in entries} == marks
    for title, page in marks.items():
        assert title in spaced(book.pages[page - 1])
    targets = [link["/Dest"][0].get_object() for link in (one.get_object() for one in book.reader.pages[1]["/Annots"])]
    assert [book.reader.get_page_number(page) + 1 for page in targets] == list(marks.values())


def test_the_index_gives_the_page_of_each_sheet(book):
    index = book.pages[book.chapter("Worked sheets")[0] - 1]
    rows = re.findall(r"^(\d+) A wall .* (\d+) ?$", index, re.MULTILINE)
    assert len(rows) >= 2
    for sheet, page in rows:
        assert f"Sheet {sheet} " in spaced(book.pages[int(page) - 1])


def test_every_id_is_in_the_register_whole(book):
    pages = book.chapter("Register")
    for text in (book.text_of("Register"), spaced(book.poppler("-f", str(pages[0])))):
        for name in [MARKUP, LONG, "[U+20BB7]-1", "(line 9)", "F-1", *(pane["id"] for pane in PANES[4:])]:
            assert name in text
        assert ENDLESS in text.replace(" ", "")


def test_the_register_prints_a_calculation_once_with_all_its_ids(tmp_path):
    panes = [{"id": f"same {number}", "facade": "NS"[number % 2], "quantity": 2} for number in range(300)]
    book, _ = book_of(check_project(tmp_path, panes=[*panes, {"id": "other", "width_mm": 1100}]), tmp_path / "out")
    text = book.text_of("Register")
    assert (len(book.chapter("Register")), text.count("FL8")) == (1, 2)
    assert "300 rows 600 FL8" in text
    assert "[N] same 0 same 2 " in text
    assert all(f"{pane['id']} " in text for pane in panes)


def test_no_words_of_the_register_overlap_or_leave_the_page(book):
    first = str(book.chapter("Register")[0])
    pattern = r'<word xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)"'
    words = sorted(
        (round(float(top)), float(left), float(right))
        for left, top, right in re.findall(pattern, book.poppler("-bbox", "-f", first, "-l", first))
    )
    assert len(words) > 300
    assert max(right for _, _, right in words) < (210 - 13) / 25.4 * 72
    assert [pair for pair in pairwise(words) if pair[0][0] == pair[1][0] and pair[0][2] > pair[1][1] + 0.1] == []


def test_a_ratio_just_over_one_never_reads_as_one(book):
    assert re.search(r"JUST-OVER FL8 [^A-Z]* Wind pressure 1.01 NG 1 ", book.text_of("Register"))
    assert "7229 / 7200 1.01 > 1 NG" in book.text_of("Worked sheets")


def test_a_row_with_no_verdict_has_no_ratio_and_no_sheet(book):
    """It has its pressures, for whoever calculates it."""
    assert re.search(r"POINT FL8 1000 1000 point corner 40.0 \d+ [−-]\d+ NOT CHECKED STONE", book.text_of("Register"))


def test_the_first_page_answers_the_question(book):
    assert list(book.chapter("Summary")) == [3]
    summary = book.text_of("Summary")
    assert "Panes 158 158 154 1 1 2 1.01" in summary
    assert "1 computed (no verdict)" in summary
    assert "not checked for 154 of the wall panes" in summary


def test_rows_that_are_not_ok_come_with_reason_and_mend(book):
    faults = book.text_of("not OK")
    # FL10 takes 300 × 0.9 × (10 + 100/4) = 9450 N/m².
    assert re.search(r"JUST-OVER FL8 1.01 Design wind pressure exceeds .* FL10 \(Change the thickness\)", faults)
    assert "POINT" in faults and "granite" in faults


def test_the_racking_list_holds_the_panes_without_a_clearance(book):
    listed = book.text_of("racking")
    assert set(re.findall(r"P-\d+", listed)) == {f"P-{number:03}" for number in range(150)}
    assert LONG in listed and MARKUP not in listed and "STONE" not in listed


def test_the_basis_counts_assumptions_and_claims_nothing(book):
    basis = book.text_of("Basis")
    assert "support not given: four edges 155 – –" in basis
    for words in ("not certified", "thermal breakage", "supplied by the user", "are advisory", "Notif. 1458", "34 m/s"):
        assert words in basis


def test_frames_get_loads_and_no_verdict(book):
    frames = book.text_of("frames").replace("NOT ALL OK", "")
    assert "MESH-1" in frames and "OK" not in frames


def test_a_load_tested_fastener_gets_its_chart(book):
    assert "Simplified chart" in book.text_of("Load-tested")
    assert all(text in book.text_of("Load-tested") for text in ("min(266.667, 600)", "133.333 N"))


def test_the_revision_page(book):
    changes = book.text_of("Changes since")
    for words in ("2026-03-01, Rev. B", "Reference table terrains", "GONE Panes Removed OK 0.25"):
        assert words in changes
    assert "JUST-OVER Panes Newly failing OK 0.50 NG 1.01 test_pos_pa: 3600 → 7229" in changes


def test_inputs_and_results_are_attached(book, made):
    folder, attached = made[2].project.folder, dict(book.reader.attachments)
    names = ["project.toml", "panes.csv", "fasteners.csv", "frames.csv", "test/test.toml", "test/curves.csv"]
    assert attached == {name.replace("/", "_"): [(folder / name).read_bytes()] for name in [*names, "pane_results.csv"]}
    assert hashlib.sha256((folder / "panes.csv").read_bytes()).hexdigest() in book.text_of("Basis")


def test_only_our_font_is_used_and_it_is_embedded(book):
    fonts = [font.get_object() for page in book.reader.pages for font in page["/Resources"]["/Font"].values()]
    assert {re.sub(r".*\+|-", "", font["/BaseFont"]) for font in fonts} == {"IPAexGothic"}
    assert all("/FontFile2" in font["/DescendantFonts"][0].get_object()["/FontDescriptor"] for font in fonts)


def test_a_lacking_character_is_the_only_warning(made):
    assert made[1].warnings == (Message("pdf.lacking_characters", characters=("𠮷 U+20BB7",)),)
