"""Where a text stands, and which rows it is about."""

import re

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.evidence.sayings import Saying, Standing
from cladcheck.schedules.evidence.stated import Stated
from cladcheck.schedules.evidence.words import has
from cladcheck.schedules.files.grid import Indices
from cladcheck.schedules.ledger import Entry
from cladcheck.schedules.problems import shortened

OTHER_TABS = ("other_tab", "hidden_tab")
_LABELS = {"id", "mark", "facade"}
_STANDINGS: dict[str, Standing] = {
    **dict.fromkeys(("column", "stray", "comment"), "row"),
    **dict.fromkeys(("title", "caption", "tab_name", "header"), "heading"),
    **dict.fromkeys(("note", "text_box", *OTHER_TABS), "note"),
}
_FOOTNOTE = re.compile(r"\(?(?:[※*]|注|note) ?\d{1,2}(?![\d.f階辺])")
_MARK = re.compile(r"(?<![a-z\d])[a-z]{1,4}-?\d+[a-z]?(?![a-z\d+.])")
_RANGE = re.compile(r"\d ?(?:[~〜]|から|to|through) ?[a-z]*-?\d|以外|除|except|other than|同じ|同様|same|\bas\b")


def standing_of(entry: Entry, text: str = "") -> Standing | None:
    """None for what says nothing of the rows, as a total or a row that is struck out."""
    if entry.fate == "used":
        return "label" if _LABELS & {*entry.reason.split()} else None
    if entry.reason == "title" and re.match("[※注*]|note", text, re.IGNORECASE):
        return "note"
    return _STANDINGS.get(entry.reason, "row" if entry.fate == "unread" and entry.reason != "file" else None)


def by_line(entry: Entry) -> Entry:
    """Another tab's cells as a text for each line, so that a change stands with the mark that it is made to."""
    cells = entry.table()
    lines = cells.groupby("line", sort=False).agg({"text": " ".join, "first_row": "min", "stop_row": "max"})
    rows = lines["first_row"].to_numpy(), lines["stop_row"].to_numpy()
    places = (lines.index.to_numpy(), 0)
    return Entry.of(entry.fate, entry.reason, entry.file, entry.tab, lines["text"].tolist(), places, rows)


def names_its_rows(saying: Saying) -> bool:
    return saying.standing == "note" and bool(_FOOTNOTE.match(saying.text) or _MARK.search(saying.text))


def rows_meant(saying: Saying, rows: Indices, stated: Stated, is_aside: bool) -> Indices:
    """A note that names marks, or has a number that cells refer to, is about those rows alone.

    Another tab may be a price list or a legend: it speaks of all the rows only where it lays down a rule.
    """
    if not saying.is_wide:
        return rows
    meant = np.zeros(len(stated), bool)
    if footnote := _FOOTNOTE.match(saying.text):
        figure = re.sub(r"\D", "", footnote[0])
        wide = figure.translate({ord("0") + digit: ord("０") + digit for digit in range(10)})
        for entry in stated.schedule.ledger.entries:
            if entry.header:
                sign = f"([※*＊注]|note) ?({figure}|{wide})([^0-9０-９]|$)"
                is_in_header = bool(re.search(sign, entry.header))
                meant[entry.rows_of(entry.texts.matches(sign) | is_in_header)[0]] = True
    if (marks := _MARK.findall(saying.text)) and not _RANGE.search(saying.text):
        named = "|".join(re.sub(r"-?(\d+)", r"-?\1", mark, count=1) for mark in marks)
        for entry in stated.schedule.ledger.entries:
            if entry.fate == "used" and {"id", "mark"} & {*entry.reason.split()}:
                # FL5 may be a pane's id as well as a glass; then the note is not narrowed by it.
                is_named = entry.texts.matches(f"^({named})$") & ~entry.texts.matches(r"^(fl|pt|hs|pw|fw|f|s-)\d+$")
                meant[entry.rows_of(is_named)[0]] = True
    if meant.any():
        return rows[meant[rows]]
    if is_aside and not has(saying.text, "change", "rule") and not has(saying.text, "figure", "pressure"):
        return rows[:0]
    if has(saying.text, "change", "unless") and "glass" in stated.fields and has(saying.text, "glass", "any"):
        return rows[~stated.typed("glass")[rows]]
    return rows


def place_of(entry: Entry, text: str, line: int) -> Message:
    """Quotes a text with where it stands."""
    if entry.reason == "tab_name":
        return Message("evidence.in_tab_name", text=shortened(text))
    if entry.reason in ("comment", "text_box"):
        return Message(f"evidence.in_{entry.reason}", text=shortened(text))
    if entry.reason in OTHER_TABS:
        return Message("evidence.in_other_tab", tab=entry.tab, line=line, text=shortened(text))
    if entry.header:
        return Message("schedules.cell", column=shortened(entry.header), value=shortened(text))
    return Message("evidence.in_line", line=line, text=shortened(text))
