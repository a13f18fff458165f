"""Tells our changes.csv from another file of that name."""

from pathlib import Path

from cladcheck.reports.changes import CHANGE_COLUMNS

CHANGES_FILE = "changes.csv"


def is_changes_file(path: Path) -> bool:
    """Whether it starts as we write it. Saving from Excel changes the line ending."""
    header = f"\ufeff{','.join(CHANGE_COLUMNS)}\n".encode()
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return stream.read(len(header)) == header
