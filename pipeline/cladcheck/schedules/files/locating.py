"""Finds a project's schedule files."""

import re
import unicodedata
from pathlib import Path

from cladcheck.messages import InputError, Message
from cladcheck.project.model import Project
from cladcheck.schedules.kinds import KINDS
from cladcheck.schedules.kinds.declaration import Kind

_READABLE = "csv|tsv|txt|xlsx|xlsm|xls|ods"
_UNREADABLE = "xlsb|numbers|xltx"


def find_schedule_files(project: Project) -> dict[str, Path]:
    """The file of each schedule that the project has. A file that looks meant as one is never passed over."""
    try:
        entries = sorted(project.folder.iterdir())
        stated = project.settings.schedules
        named = {kind: _named(project.folder, source.file, kind) for kind, source in stated.items() if source.file}
        others = [entry for entry in entries if entry not in named.values()]
        found = {k.name: named.get(k.name) or _beside(others, k, k.name in stated, project.folder) for k in KINDS}
    except OSError as error:
        raise InputError(Message("project.unreadable", file=str(error.filename), cause=error.strerror)) from None
    return {kind: path for kind, path in found.items() if path}


def table_files(folder: Path) -> list[Path]:
    """The files beside project.toml that may hold a table, but for Excel's and the system's own."""
    name = re.compile(rf"(?![.]|~\$).*\.({_READABLE}|{_UNREADABLE})", re.IGNORECASE)
    return [entry for entry in sorted(folder.iterdir()) if name.fullmatch(entry.name) and entry.is_file()]


def _named(folder: Path, file: str, kind: str) -> Path:
    # Written on Windows or macOS, and perhaps run on Linux.
    for form in ("NFC", "NFD"):
        for spelling in (file, unicodedata.normalize(form, file.replace("\\", "/"))):
            if (folder / spelling).is_file():
                return folder / spelling
    raise InputError(Message("schedules.named_file_missing", kind=kind, file=file, folder=str(folder)))


def _beside(entries: list[Path], declared: Kind, has_section: bool, folder: Path) -> Path | None:
    def matching(pattern: str) -> list[Path]:
        return [entry for entry in entries if re.fullmatch(pattern, unicodedata.normalize("NFKC", entry.name).lower())]

    kind = declared.name
    candidates = matching(rf"{kind}\.({_READABLE}|{_UNREADABLE})")
    if len(candidates) > 1:
        raise InputError(Message("schedules.two_files", kind=kind, files=tuple(path.name for path in candidates)))
    if unreadable := matching(rf"{kind}\.({_UNREADABLE})"):
        raise InputError(Message("schedules.unreadable_format", file=unreadable[0].name))
    if candidates:
        return candidates[0]
    # pane.csv; panes.csv.txt, where Windows hides the ending; panes (1).csv and panes - コピー.csv.
    stems = rf"{kind}?( .*|\(\d+\)|\.({_READABLE}))?|{kind}[-_].*"
    stems += rf"|({'|'.join(declared.file_words)})([-_ ]?(表|一覧表?|リスト|list|schedule))?"
    if near := matching(rf"({stems})\.({_READABLE}|{_UNREADABLE})"):
        raise InputError(Message("schedules.nearly_named", kind=kind, file=near[0].name))
    if has_section:
        raise InputError(Message("schedules.named_file_missing", kind=kind, file=f"{kind}.csv", folder=str(folder)))
    return None
