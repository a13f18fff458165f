"""Finds a settings file that Notepad, Explorer or a browser has given another name."""

import os
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from cladcheck.messages import Message

_PROJECTS_LISTED = 10


def misnamed(names: Iterable[str], name: str) -> str | None:
    """The one of a folder's file names that stands for `name`: project.toml.txt, project (1).toml, project.tml."""
    stem = re.escape(name.removesuffix(".toml"))
    copy = r"(\s*\(\d+\)|\s*- (コピー|copy))*"
    ending = r"[.,。 _]+(toml|tml|tmol|tom|txt|text|rtf|docx?)"
    pattern = rf"\s*{stem}s?{copy}({ending}{copy})+[. ]*"
    return next(
        (one for one in sorted(names) if re.fullmatch(pattern, unicodedata.normalize("NFKC", one).lower())), None
    )


def why_missing(folder: Path, name: str) -> Message:
    """Why a folder gives no project, with the mend."""
    with suppress(OSError):
        if folder.is_file() and not misnamed([folder.name], name):
            return Message("folders.is_a_file", file=str(folder))
        folder = folder.parent if folder.is_file() else folder
        entries, shown = sorted(folder.iterdir()), str(folder if folder.name else folder.absolute())
        if found := misnamed((entry.name for entry in entries if entry.is_file()), name):
            return Message("folders.misnamed", folder=shown, name=name, found=found)
        if projects := tuple(str(entry) for entry in entries if os.path.isfile(entry / name)):  # noqa: PTH113
            return Message("folders.further_down", folder=shown, name=name, projects=projects[:_PROJECTS_LISTED])
    return Message("project.not_found", folder=str(folder if folder.name else folder.absolute()))
