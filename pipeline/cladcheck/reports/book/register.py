"""Every row, with its ratio, its status and the sheet that covers it; and the loads on frame parts."""

from functools import partial

import numpy as np
import pandas as pd

from cladcheck.reports.book.cells import Cells
from cladcheck.reports.book.chapter import Chapter
from cladcheck.reports.book.sheets import sheet_pages
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.pdf.page import Page
from cladcheck.statuses import FAULTS


def register_pages(chapter: Chapter) -> list[Page]:
    subject, listing, cells = chapter.subject, chapter.listing(), Cells(chapter.subject)
    listing.paragraph(subject.say("register_lead"))
    done, total = 0, sum(map(len, subject.judged.values()))
    for kind, table in subject.judged.items():
        listing.heading(2, chapter.section(subject.term(kind)))
        listing.paragraph(subject.say(f"register_key_{kind}"), 7.5)
        quantities, zoned = table["quantity"], table.assign(zone=_zones(table))
        columns = [
            cells.ids(table),
            cells.words("place", subject.places(kind, table)),
            cells.given("quantity", quantities if (quantities.dropna() != 1).any() else quantities * np.nan),
            cells.words(kind, subject.items(kind, table)),
            *(cells.listed(one, zoned) for one in REPORTED_KINDS[kind].register),
            cells.terms("check", table["governing_check"], "checks."),
            cells.ratios("ratio", table["ratio"]),
            cells.statuses("status", table["status"]),
            cells.given("sheet", subject.sheet_numbers(kind)[table.index]),
        ]
        listing.table(columns, marked=table["status"].isin(FAULTS), on_page=partial(_advance, chapter, done, total))
        done += len(table)
    chapter.advance(total, total)
    return listing.pages()


def _advance(chapter: Chapter, earlier: int, total: int, done: int) -> None:
    chapter.advance(earlier + done, total)


def _zones(table: pd.DataFrame) -> pd.Series:
    """The surface goes unsaid where it is a wall."""
    zones = table["zone"].astype("str").where(table["surface"] != "indoor", "indoor")
    return zones.mask((table["surface"] == "roof") & (zones != ""), "roof_" + zones)


def frame_pages(chapter: Chapter) -> list[Page]:
    subject, listing, cells = chapter.subject, chapter.listing(), Cells(chapter.subject)
    table = subject.tables["frames"]
    listing.paragraph(subject.say("frames_lead"))
    not_computed = table["status"] != "OK"
    columns = [
        cells.ids(table),
        cells.words("building", subject.places("frames", table)),
        cells.words("frames", subject.items("frames", table)),
        *(cells.listed(one, table) for one in REPORTED_KINDS["frames"].register),
        cells.statuses("state", table["status"].where(not_computed)),
        cells.given("sheet", subject.sheet_numbers("frames")[table.index]),
    ]
    listing.table(columns, marked=not_computed)
    return listing.pages() + sheet_pages(chapter, [group for group in subject.sheets if group.kind == "frames"])
