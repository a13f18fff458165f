"""Every row, with its ratio, its status and the sheet that covers it; and the loads on frame parts."""

from functools import partial

import numpy as np
import pandas as pd

from cladcheck.reports.book.cells import Cells
from cladcheck.reports.book.chapter import Chapter
from cladcheck.reports.book.sheets import sheet_pages
from cladcheck.reports.pdf.columns import Column
from cladcheck.reports.pdf.page import Page


def register_pages(chapter: Chapter) -> list[Page]:
    subject, listing, cells = chapter.subject, chapter.listing(), Cells(chapter.subject)
    listing.paragraph(subject.say("register_lead"))
    done, total = 0, sum(map(len, subject.judged.values()))
    for kind, table in subject.judged.items():
        listing.heading(2, chapter.section(subject.term(kind)))
        listing.paragraph(subject.say(f"register_key_{kind}"), 7.5)
        quantities = table["quantity"]
        columns = [
            cells.ids(table),
            cells.words("place", subject.places(kind, table)),
            cells.given("quantity", quantities if (quantities.dropna() != 1).any() else quantities * np.nan),
            cells.words(kind, subject.items(kind, table)),
            *(_pane_columns if kind == "panes" else _fastener_columns)(cells, table),
            cells.terms("check", table["governing_check"], "checks."),
            cells.ratios("ratio", table["ratio"]),
            cells.statuses("status", table["status"]),
            cells.given("sheet", subject.sheet_numbers(kind)[table.index]),
        ]
        listing.table(columns, marked=table["status"] != "OK", on_page=partial(_advance, chapter, done, total))
        done += len(table)
    chapter.advance(total, total)
    return listing.pages()


def _advance(chapter: Chapter, earlier: int, total: int, done: int) -> None:
    chapter.advance(earlier + done, total)


def _zones(cells: Cells, table: pd.DataFrame) -> Column:
    """The surface goes unsaid where it is a wall."""
    zones = table["zone"].astype("str").where(table["surface"] != "indoor", "indoor")
    return cells.terms("zone", zones.mask((table["surface"] == "roof") & (zones != ""), "roof_" + zones), "book.zone_")


def _pane_columns(cells: Cells, table: pd.DataFrame) -> list[Column]:
    return [
        cells.given("width", table["width_mm"]),
        cells.given("height", table["height_mm"]),
        cells.terms("support", table["support"], "book.support_"),
        _zones(cells, table),
        cells.numbers("z", table["z_used_m"], 1),
        cells.numbers("wind_pos", table["wind_pos_pa"], 0, "up"),
        cells.numbers("wind_neg", table["wind_neg_pa"], 0, "up"),
        cells.numbers("capacity", table["capacity_pa"], 0, "down"),
    ]


def _fastener_columns(cells: Cells, table: pd.DataFrame) -> list[Column]:
    return [
        cells.given("spacing_h", table["spacing_h_mm"]),
        cells.given("spacing_v", table["spacing_v_mm"]),
        cells.given("mass", table["cladding_kg_m2"]),
        _zones(cells, table),
        cells.numbers("wind_neg", table["wind_neg_pa"], 0, "up"),
        cells.numbers("dead", table["dead_n"], 1, "up"),
        cells.numbers("seismic", table["seismic_n"], 1, "up"),
        cells.numbers("pullout", table["pullout_n"], 1, "up"),
    ]


def frame_pages(chapter: Chapter) -> list[Page]:
    subject, listing, cells = chapter.subject, chapter.listing(), Cells(chapter.subject)
    table = subject.tables["frames"]
    listing.paragraph(subject.say("frames_lead"))
    not_computed = table["status"] != "OK"
    columns = [
        cells.ids(table),
        cells.words("building", subject.places("frames", table)),
        cells.words("frames", subject.items("frames", table)),
        cells.given("area", table["area_m2"]),
        cells.numbers("z", table["z_used_m"], 1),
        cells.numbers("q", table["q_pa"], 0, "up"),
        *(cells.numbers(f"cf_{way}", table[f"cf_{way}"], 3) for way in ("max", "min")),
        *(cells.numbers(f"pressure_{way}", table[f"pressure_{way}_pa"], 0, "up") for way in ("max", "min")),
        *(cells.numbers(f"force_{way}", table[f"force_{way}_n"], 0, "up") for way in ("max", "min")),
        cells.statuses("state", table["status"].where(not_computed)),
        cells.given("sheet", subject.sheet_numbers("frames")[table.index]),
    ]
    listing.table(columns, marked=not_computed)
    return listing.pages() + sheet_pages(chapter, [group for group in subject.sheets if group.kind == "frames"])
