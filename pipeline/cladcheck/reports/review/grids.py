"""The user's own tabs, each cell with what became of it."""

import numpy as np
import pandas as pd

from cladcheck.checks.checked import Checked
from cladcheck.messages import catalogue
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.review.packing import Data, packed, packed_texts
from cladcheck.schedules.evidence.reviewed import Reviewed
from cladcheck.schedules.evidence.unread import unread_in
from cladcheck.schedules.kinds import KINDS
from cladcheck.schedules.ledger import FATES
from cladcheck.statuses import FAULTS

_MEANING = ["kind", "fate", "reason", "state"]
_FLOATING = ("comment", "text_box")


def grids(subject: Subject) -> list[Data]:
    """One for each tab or file. Schedules that share a workbook each account for all of it, so they are merged."""
    parts = [part for one in subject.results.checked.values() for part in _texts(one, subject.results.reviewed)]
    if not parts:
        return []
    texts = pd.concat(parts, ignore_index=True)
    found = [
        _grid(subject, str(file), str(tab), own) for (file, tab), own in texts.groupby(["file", "tab"], sort=False)
    ]
    return sorted(found, key=lambda grid: not grid["counts"]["used"])


def _texts(checked: Checked, reviewed: Reviewed | None) -> list[pd.DataFrame]:
    """`state` says of an unread text whether it is new or accepted; one that says nothing, as a dash, is neither."""
    schedule = checked.schedule
    faults = np.append(np.flatnonzero(checked.table["status"].isin(FAULTS)), len(checked.table))
    unread, tables = {id(part.entry): part for part in unread_in(schedule, reviewed)}, []
    for entry in schedule.ledger.entries:
        table = entry.table().assign(kind=schedule.kind, state="", rank=FATES.index(entry.fate))
        if schedule.model:  # it has no grid, and a window's panes share a line of its file: so a line for each row
            table["line"] = (table["first_row"] + 1).where(table["stop_row"] > table["first_row"], 0)
        # A cell that became several rows leads to one with a fault, if it has any.
        fault = faults[np.searchsorted(faults[:-1], table["first_row"])]
        table["row"] = np.where(fault < table["stop_row"], fault, table["first_row"])
        if part := unread.get(id(entry)):
            codes = entry.texts.codes[entry.texts.filled]
            table["state"] = np.select([part.is_new[codes], part.says[codes]], ["new", "accepted"], "")
        tables.append(table)
    return [table for table in tables if len(table)]


def _grid(subject: Subject, file: str, tab: str, texts: pd.DataFrame) -> Data:
    texts = texts.sort_values("rank", kind="stable")
    is_floating = texts["reason"].isin(_FLOATING) | (texts["line"] == 0)
    texts = texts[~texts.assign(is_floating=is_floating).duplicated(["line", "column", "text", "is_floating"])]
    is_floating = is_floating[texts.index]
    # A second text of one cell, as its struck-out part, is listed with those that stand in none.
    is_beside = is_floating | texts.assign(is_floating=is_floating).duplicated(["line", "column", "is_floating"])
    groups = texts.groupby(_MEANING, sort=False)
    is_of_rows = (texts["stop_row"] > texts["first_row"]) & (
        ((texts["fate"] == "used") & (texts["reason"] != "heading")) | texts["reason"].eq("column")
    )
    # Rows from a model stood in no grid, so their columns have names and no letters.
    named = texts.iloc[:0] if texts["reason"].eq("heading").any() else texts[texts["header"] != ""]
    named = named.drop_duplicates("column")
    return {
        "file": file,
        "tab": tab,
        "counts": {fate: int(texts["fate"].eq(fate).sum()) for fate in FATES},
        "new_count": int(texts["state"].eq("new").sum()),
        "meanings": [_meaning(subject, *one) for one in texts[_MEANING].drop_duplicates().to_numpy().tolist()],
        "headers": dict(zip(named["column"].tolist(), named["header"], strict=True)),
        "text": packed_texts(texts["text"]),
        "line": packed(texts["line"]),
        "column": packed(texts["column"]),
        "meaning": packed(groups.ngroup()),
        "row": packed(texts["row"].where(is_of_rows, -1)),
        "is_beside": packed(is_beside),
    }


def _meaning(subject: Subject, kind: str, fate: str, reason: str, state: str) -> Data:
    fields = reason.split() if fate == "used" and reason != "heading" else []
    if fields:
        words = ", ".join(_field_name(subject, kind, name) for name in fields)
    else:
        words = subject.say(f"page.why_{reason}") if f"why_{reason}" in catalogue("page") else reason
    return {"kind": kind, "fate": fate, "state": state, "fields": fields, "words": words}


def _field_name(subject: Subject, kind: str, name: str) -> str:
    """In Japanese, after its usual header."""
    fields = (field for one in KINDS if one.name == kind for field in one.fields if field.name == name)
    headers = (header for field in fields for header in field.headers())
    usual = next((header for header in headers if not header.isascii()), "") if subject.language == "ja" else ""
    return f"{usual} {name}".strip()
