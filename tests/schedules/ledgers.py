"""Lays a schedule's ledger out as tables."""

import pandas as pd

from cladcheck.schedules.ledger import FATES, Entry


def ledger_table(schedule, *fates):
    """One row for each text of these fates, or of all."""
    return _joined([entry for entry in schedule.ledger.entries if entry.fate in (fates or FATES)])


def ledger_grid(schedule, tab=""):
    """A tab as its user sees it: one row for each filled cell, in reading order, with its fate and reason."""
    entries = [one for one in schedule.ledger.entries if one.tab == tab and one.reason not in ("comment", "text_box")]
    cells = _joined(sorted(entries, key=lambda entry: FATES.index(entry.fate)))
    cells = cells[cells["line"] > 0].drop_duplicates(["line", "column"])
    return cells.sort_values(["line", "column"], ignore_index=True)


def _joined(entries):
    return pd.concat(map(Entry.table, entries or [Entry.of("used", "", "", "", [])]), ignore_index=True)
