"""A run folder may have come from anyone, so no name that is read from it may lead out of it."""

import os
import re
from pathlib import Path

from cladcheck.messages import InputError, Message

# Windows reads \ and : as part of a path, drops dots and spaces from a name's end, and has devices in every folder.
_NOT_A_NAME = re.compile(r"[\\:\x00-\x1f]|^[. ]*$|^(con|nul|prn|aux|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


def is_plain_path(name: str) -> bool:
    """Whether it goes only downwards on every system, by its spelling alone."""
    return not any(_NOT_A_NAME.search(part) for part in name.split("/"))


def stays_within(folder: Path, path: Path) -> bool:
    """Whether no link or junction on the way leads out of the folder."""
    try:
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))
    except ValueError:  # no file can have such a name
        return False


def holds_file(folder: Path, name: str) -> bool:
    # Unlike Path.is_file, this doesn't raise on a name that is too long.
    return is_plain_path(name) and stays_within(folder, folder / name) and os.path.isfile(folder / name)  # noqa: PTH113


def require_within(folder: Path, path: Path) -> None:
    if not stays_within(folder, path):
        raise InputError(Message("runs.leads_outside", path=str(path), folder=str(folder)))
