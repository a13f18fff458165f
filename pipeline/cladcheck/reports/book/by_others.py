"""The rows that are left to other calculations, each with its reference and the pressures that it must cover."""

import pandas as pd

from cladcheck.reports.book.cells import Cells
from cladcheck.reports.book.chapter import Chapter
from cladcheck.reports.pdf.page import Page


def by_others_pages(chapter: Chapter) -> list[Page]:
    subject, listing, cells = chapter.subject, chapter.listing(), Cells(chapter.subject)
    listing.paragraph(subject.say("by_others.lead"))
    for kind, table in subject.judged.items():
        if (rows := table[table["status"] == "BY_OTHERS"]).empty:
            continue
        title = subject.say("by_others.heading", schedule=subject.term(kind), count=len(rows))
        listing.heading(2, chapter.section(title))
        reasons = pd.Series(subject.results.checked[kind].findings.reasons.first_worded(subject.language))
        columns = [
            cells.ids(rows),
            cells.words("place", subject.places(kind, rows)),
            cells.words(kind, subject.items(kind, rows)),
            *(cells.numbers(way, rows[f"{way}_pa"], 0, "up") for way in ("wind_pos", "wind_neg")),
            cells.words("reason", reasons[rows.index]),
            cells.words("by_others", rows["by_others"]),
        ]
        listing.table(columns)
    return listing.pages()
