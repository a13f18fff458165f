"""Tells what kinds of part a file lists, when no project names it yet."""

import re
from contextlib import suppress
from pathlib import Path

from cladcheck.messages import InputError
from cladcheck.project.model import ScheduleFile
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.opening import glimpse, open_tabs
from cladcheck.schedules.files.tab import Tab
from cladcheck.schedules.kinds import KINDS
from cladcheck.schedules.kinds.declaration import Kind
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.arranging import could_be_schedule, has_all_columns
from cladcheck.schedules.tables.recognising import is_glass
from cladcheck.schedules.values.numbers import plain

_LINES_LOOKED_AT = 30


def is_model(path: Path) -> bool:
    return path.suffix.lower().startswith(".ifc")


def visible_tabs(path: Path, encoding: str | None = None) -> list[Tab]:
    """A workbook's tabs, or a text file as one."""
    words = [Vocabulary(kind.fields, {}) for kind in KINDS]
    head = None if encoding else glimpse(path, lambda cells: max(own.count(cells) for own in words))
    if head and not head[0].grid.tab:  # of a text file, the first lines are enough
        return head
    source = ScheduleFile.model_validate({"encoding": encoding})
    return open_tabs(path, str(path), source, words[0], lambda _: True, Problems())[0].chosen


def kinds_in(path: Path, tabs: list[Tab]) -> dict[str, list[str]]:
    """Each kind that the file lists, with its tabs. Empty if that can't be told."""
    words = {kind: Vocabulary(kind.fields, {}) for kind in KINDS}
    whole = [[kind for kind in KINDS if _is_whole(tab, words[kind])] for tab in tabs]
    known = [kind for kind in KINDS if any(kind in own for own in whole)]
    found: dict[str, list[str]] = {}
    for tab, own in zip(tabs, whole, strict=True):
        # A tab that lacks a column is still its kind's, so that it is refused and not left out.
        likely = own or [kind for kind in KINDS if not known or could_be_schedule(tab.grid, words[kind])]
        signs = {kind: _signs(tab, kind, words[kind], path) for kind in likely}
        best = [kind for kind in likely if signs[kind] == max(signs.values()) and (own or signs[kind])]
        if len(best) == 1 and (own or not known or best[0] in known or signs[best[0]] > 1):
            best_kinds = best
        else:
            best_kinds = [kind for kind in likely if kind in known][:1]
        for kind in best_kinds:
            found.setdefault(kind.name, []).append(tab.grid.tab)
    return found


def _is_whole(tab: Tab, words: Vocabulary) -> bool:
    with suppress(InputError):
        return has_all_columns(tab, words, Settings())
    return False


def _signs(tab: Tab, kind: Kind, words: Vocabulary, path: Path) -> int:
    """How much speaks for a kind: the headers that it needs, its name on the file or the tab, and glass."""
    cells = [cell for record in range(min(len(tab.grid), _LINES_LOOKED_AT)) for cell in tab.grid.record(record)[:100]]
    needed = {field.name for field in kind.fields if field.required} - {"id"}
    named = words.named(cells)
    names = "|".join([f"{kind.name}?", *kind.file_words])
    return (
        len(named & needed)
        + 2 * ("size" in named)
        + bool(re.search(names, plain(f"{path.stem} {tab.grid.tab}")))
        + ("glass" in needed and any(is_glass(cell) and not re.fullmatch(r"[\d.]+", plain(cell)) for cell in cells))
    )
