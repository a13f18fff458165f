"""Accounts for the tables in a project's folder that no schedule is read from."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pandas as pd

from cladcheck.messages import InputError, Message
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.locating import table_files
from cladcheck.schedules.files.opening import glimpse
from cladcheck.schedules.files.tab import Tab
from cladcheck.schedules.kinds import KINDS
from cladcheck.schedules.ledger import Entry, Ledger
from cladcheck.schedules.schedule import Schedule
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.arranging import could_be_schedule, has_all_columns

_OUR_HEADERS = ({"source_line", "status"}, {"severity", "message"}, {"old_status", "new_status"}, {"unmeasured_rows"})


def account_for_files(
    folder: Path, schedules: dict[str, Schedule], settings: Mapping[str, Settings]
) -> dict[str, Schedule]:
    """A kind of part that has no schedule but such a file is refused. Any other file is entered in a ledger."""
    used = {schedule.path.resolve() for schedule in schedules.values()}
    paths = [path for path in table_files(folder) if path.resolve() not in used]
    words = {str(k.name): Vocabulary(k.fields, settings[k.name].columns) for k in KINDS} if paths else {}
    schedules = dict(schedules)
    for path in paths:
        tabs = glimpse(path, lambda cells: max(own.count(cells) for own in words.values()))
        if any(_is_ours(tab) for tab in tabs or ()):
            entry, kinds = Entry.of("skipped", "results", path.name, "", [path.name]), []
        else:
            for kind in _complete_kinds(tabs or [], words, settings):
                if kind not in schedules:
                    raise InputError(Message("schedules.unnamed_schedule", file=path.name, kind=kind))
            entry = Entry.of("unread", "file", path.name, "", [path.name])
            kinds = [k for k in schedules if tabs is None or any(could_be_schedule(t.grid, words[k]) for t in tabs)]
        for kind in (kinds or list(schedules))[:1]:
            schedule = schedules[kind]
            problems = _with_warning(schedule.problems, path.name) if kinds else schedule.problems
            schedules[kind] = replace(schedule, problems=problems, ledger=Ledger((*schedule.ledger.entries, entry)))
    return schedules


def _is_ours(tab: Tab) -> bool:
    return len(tab.grid) > 0 and any(headers <= set(tab.grid.record(0)) for headers in _OUR_HEADERS)


def _complete_kinds(tabs: list[Tab], words: dict[str, Vocabulary], settings: Mapping[str, Settings]) -> Iterator[str]:
    for kind, own in words.items():
        with suppress(InputError):
            if any(has_all_columns(tab, own, settings[kind]) for tab in tabs):
                yield kind


def _with_warning(problems: pd.DataFrame, file: str) -> pd.DataFrame:
    warning = {"row": -1, "line": 0, "column": "", "value": file, "severity": "warning", "tab": ""}
    added = pd.DataFrame([warning | {"message": Message("schedules.other_file", file=file)}])
    return pd.concat([added[problems.columns].astype(problems.dtypes), problems], ignore_index=True)
