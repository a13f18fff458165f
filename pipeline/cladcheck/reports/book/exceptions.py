"""The lists that a reviewer must not miss: rows that are not OK, unchecked racking, and what has changed."""

import numpy as np
import pandas as pd

from cladcheck.checks.kinds import PART_KINDS
from cladcheck.checks.panes.notes import RACKING_NOT_CHECKED
from cladcheck.messages import Message
from cladcheck.reports.book.cells import Cells
from cladcheck.reports.book.chapter import Chapter
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.changes import CHANGE_KINDS, is_setback
from cladcheck.reports.pdf.columns import Column
from cladcheck.reports.pdf.font import width_em
from cladcheck.reports.pdf.page import Page
from cladcheck.reports.rounding import exact_text
from cladcheck.statuses import UNCHECKED

_LINE_EM, _MOST_COLUMNS = 76, 10


def fault_pages(chapter: Chapter) -> list[Page]:
    subject, listing, cells = chapter.subject, chapter.listing(), Cells(chapter.subject)
    listing.paragraph(subject.say("faults_lead"))
    for kind, table in subject.tables.items():
        checked = subject.results.checked[kind]
        reasons = pd.Series(checked.findings.reasons.worded(subject.language))
        for statuses, title in ((("NG",), "faults_failing"), (UNCHECKED, "faults_unchecked")):
            rows = table[table["status"].isin(statuses)]
            if rows.empty:
                continue
            listing.heading(2, chapter.section(subject.say(title, schedule=subject.term(kind), count=len(rows))))
            if "NG" in statuses:
                rows = rows.sort_values("ratio", ascending=False, kind="stable")
                details = [cells.ratios("ratio", rows["ratio"]), cells.words("reason", reasons[rows.index])]
                details.append(cells.words("suggestion", pd.Series(suggestions(subject, kind, rows))))
            else:
                details = [cells.words("tab", rows["source_sheet"])] if "source_sheet" in rows else []
                details += [cells.words("line", rows["source_line"], align=1), cells.statuses("status", rows["status"])]
                details.append(cells.words("reason", reasons[rows.index]))
            named = [cells.words("place", subject.places(kind, rows)), cells.words(kind, subject.items(kind, rows))]
            listing.table([cells.ids(rows), *named, *details])
    return listing.pages()


def suggestions(subject: Subject, kind: str, rows: pd.DataFrame) -> list[str]:
    """For each row, the advice and the values that pass."""
    advice = subject.results.checked[kind].advice
    columns = sorted(PART_KINDS[kind].suggested)  # the screw before its spacing

    def worded(messages: tuple[Message, ...], *values: str | float) -> str:
        passing = tuple(
            Message(f"book.{name}", value=value if isinstance(value, str) else exact_text(value))
            for name, value in zip(columns, values, strict=True)
            if value
        )
        return subject.say("advice_with_values" if passing else "advice", advice=messages, values=passing)

    values = [rows[name].fillna(0 if name.endswith("_mm") else "").tolist() for name in columns]
    keys = list(zip(map(advice.of_row, rows.index), *values, strict=True))
    texts = {key: worded(*key) for key in set(keys)}
    return [texts[key] for key in keys]


def unracked_panes(subject: Subject) -> pd.DataFrame:
    """Wall panes of buildings above 31 m whose racking was not checked."""
    if "panes" not in subject.tables:
        return pd.DataFrame()
    table, notes = subject.tables["panes"], subject.results.checked["panes"].findings.notes
    # Each distinct list of notes is searched once; the table's `notes` has one text for each.
    firsts = table["notes"].drop_duplicates()
    return table[
        table["notes"].isin(
            [text for row, text in zip(firsts.index, firsts, strict=True) if RACKING_NOT_CHECKED in notes.of_row(row)]
        )
    ]


def racking_pages(chapter: Chapter) -> list[Page]:
    subject, listing = chapter.subject, chapter.listing()
    panes = unracked_panes(subject)
    listing.paragraph(subject.say("racking_lead", count=len(panes)))
    for building, rows in panes.groupby("building", observed=True):
        listing.heading(2, chapter.section(subject.say("counted", name=building, count=len(rows))))
        widths_em = rows["id"].map(width_em)
        # A few long ids get a table of their own, and leave the others their many columns.
        for _, alike in rows["id"].groupby(widths_em > 2 * widths_em.median()):
            count = int(np.clip(_LINE_EM // (widths_em[alike.index].max() + 1), 1, _MOST_COLUMNS))
            grid = np.array([*alike, *[""] * (-len(alike) % count)], dtype=object).reshape(-1, count)
            listing.table([Column.of(subject.say("head_id"), column) for column in grid.T])
    return listing.pages()


def revision_pages(chapter: Chapter) -> list[Page]:
    subject, listing, cells = chapter.subject, chapter.listing(), Cells(chapter.subject)
    revision = subject.options.revision
    assert revision is not None
    changes = revision.changes
    counts = changes["change"].value_counts()
    kinds = tuple(
        Message("book.fault", status=Message(f"diff.{kind}"), count=int(counts[kind]))
        for kind in CHANGE_KINDS
        if counts.get(kind, 0)
    )
    listing.paragraph(subject.say("revision_lead", earlier=revision.earlier))
    listing.paragraph(subject.say("revision_counts", kinds=kinds) if kinds else subject.say("revision_no_rows"))
    if subject.selection:
        listing.paragraph(subject.say("revision_whole"))
    if revision.causes:
        listing.heading(2, chapter.section(subject.say("revision_causes")))
        for cause in revision.causes:
            listing.paragraph(f"・{cause.text(subject.language)}")
    if kinds:
        listing.heading(2, chapter.section(subject.say("revision_rows")))
    loads_only = changes["schedule"].isin([name for name, kind in PART_KINDS.items() if not kind.is_judged])
    columns = [
        cells.words("id", changes["id"].mask(changes["id"] == "", subject.say("diff.no_id"))),
        cells.terms("schedule", changes["schedule"], "terms."),
        cells.terms("change", changes["change"], "diff."),
    ]
    for side in ("old", "new"):
        statuses = changes[f"{side}_status"].astype(object)
        columns.append(cells.statuses(f"{side}_status", statuses.mask(loads_only & (statuses == "OK"), "computed")))
        columns.append(cells.ratios(f"{side}_ratio", changes[f"{side}_ratio"]))
    listing.table([*columns, cells.words("inputs", changes["changed_inputs"])], marked=is_setback(changes))
    return listing.pages()
