"""Each distinct calculation once, with its rows' ids, its verdict and its sheet; and the loads on frame parts."""

from dataclasses import replace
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
        zoned = REPORTED_KINDS[kind].as_shown(table).assign(zone=_zones(table))
        calculation = [
            cells.words(kind, subject.items(kind, table)),
            *(cells.listed(one, zoned) for one in REPORTED_KINDS[kind].register),
            cells.terms("check", table["governing_check"], "checks."),
            cells.ratios("ratio", table["ratio"]),
            cells.statuses("status", table["status"]),
            cells.given("sheet", subject.sheet_numbers(kind)[table.index]),
        ]
        printed = pd.DataFrame({number: column.codes for number, column in enumerate(calculation)})
        line = printed.groupby(list(printed), sort=False).ngroup().to_numpy()
        _, first, count = np.unique(line, return_index=True, return_counts=True)
        id_column = cells.ids(table)
        ids, places = np.array(id_column.texts, dtype=object)[id_column.codes], subject.places(kind, table).to_numpy()
        quantities = table["quantity"].groupby(line).sum(skipna=False)
        counted = {one: subject.say("register_rows", count=one) for one in np.unique(count).tolist()}
        columns = [
            cells.words("id", np.where(count > 1, pd.Series(count).map(counted), ids[first])),
            cells.words("place", np.where(count > 1, "", places[first])),
            cells.given("quantity", quantities if (table["quantity"].dropna() != 1).any() else quantities * np.nan),
            *(replace(column, codes=column.codes[first]) for column in calculation),
        ]
        listing.table(
            columns,
            marked=table["status"].isin(FAULTS).to_numpy()[first],
            beneath=_ids_by_place(pd.DataFrame({"line": line, "place": places, "id": ids})[count[line] > 1]),
            on_page=partial(_advance, chapter, done, total),
        )
        done += len(table)
    chapter.advance(total, total)
    return listing.pages()


def _ids_by_place(rows: pd.DataFrame) -> dict[int, list[str]]:
    """For each line of the register: each place, followed by its ids."""
    rows = rows.iloc[np.lexsort([rows.groupby(["line", "place"], sort=False).ngroup(), rows["line"]])]
    is_new_place = ~rows.duplicated(["line", "place"]) & (rows["place"] != "")
    keys = rows["id"].mask(is_new_place, "[" + rows["place"] + "] " + rows["id"]).to_numpy()
    lines, starts = np.unique(rows["line"], return_index=True)
    return dict(zip(lines.tolist(), map(list, np.split(keys, starts[1:])), strict=False))


def _advance(chapter: Chapter, earlier: int, total: int, done: int) -> None:
    chapter.advance(earlier + done, total)


def _zones(table: pd.DataFrame) -> pd.Series:
    """The surface goes unsaid where it is a wall."""
    zones = table["zone"].astype("str").where(table["surface"].isin(["wall", "roof"]), table["surface"].astype("str"))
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
