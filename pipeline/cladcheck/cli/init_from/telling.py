"""Says how the files were read, and what is still to be settled."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cladcheck.checks.checked import Checked
from cladcheck.checks.results import Results
from cladcheck.cli.init_from.reading import column_name
from cladcheck.messages import Language, Message
from cladcheck.reports.terminal import one_line
from cladcheck.reports.unread import warning_lines
from cladcheck.schedules.problems import shortened
from cladcheck.statuses import UNCHECKED

_GLASSES_SHOWN, _CAUSES_SHOWN, _ROWS_LOOKED_AT = 30, 8, 2000
_TOLD = ("sheets_not_named", "hidden_rows")  # beside the warnings


def reading_lines(checked: Checked, language: Language) -> Iterator[Message | str]:
    schedule = checked.schedule
    tabs = tuple(filter(None, schedule.rows["source_sheet"].unique())) if "source_sheet" in schedule.rows else ()
    values = {"file": schedule.path.name, "kind": Message(f"terms.{schedule.kind}"), "rows": len(schedule.rows)}
    yield Message("init.read_with_sheets" if tabs else "init.read", sheets=tabs, **values)
    if schedule.model:
        yield Message("init.item", item=schedule.model.remarks[0])
    else:
        columns: dict[str, list[Message | str]] = {}
        for name, header in schedule.headers.items():
            columns.setdefault(shortened(header), []).append(column_name(schedule.kind, name))
        yield from (Message("init.read_as", typed=header, read=tuple(names)) for header, names in columns.items())
    if "glass_makeup" in checked.rows:
        pairs = checked.rows[["glass", "glass_makeup"]].drop_duplicates().astype("str").fillna("").to_numpy().tolist()
        if read := [(shortened(text), makeup) for text, makeup in pairs if makeup]:
            yield Message("init.glass_read")
        yield from (Message("init.read_as", typed=text, read=makeup) for text, makeup in read[:_GLASSES_SHOWN])
        if len(read) > _GLASSES_SHOWN:
            yield Message("init.more", count=len(read) - _GLASSES_SHOWN)
    yield from (Message("init.item", item=why) for why in schedule.problems["message"] if why.code in _TOLD)
    # A model's lines to paste are written into the new file.
    remarks = schedule.model.remarks if schedule.model else ()
    pasted = [remark.text(language).split() for remark in remarks if remark.code.startswith("paste")]
    named = replace(checked, schedule=replace(schedule, file=schedule.path.name))
    warnings = [line for line in warning_lines(named, language) if line.split() not in pasted]
    yield from warnings if len(warnings) > 1 else ()


def open_question_lines(results: Results, language: Language) -> Iterator[Message | str]:
    """The rows that can't be checked yet, by their cause; and the defaults that matter most."""
    for checked in results.checked.values():
        if len(rows := np.flatnonzero(checked.table["status"].isin(UNCHECKED))):
            yield Message("init.unchecked", file=checked.schedule.path.name, count=len(rows))
        causes = Counter(checked.findings.reasons.of_row(row)[0] for row in rows[:_ROWS_LOOKED_AT].tolist())
        yield from (one_line(f"  {cause.text(language)}") for cause, _ in causes.most_common(_CAUSES_SHOWN))
        if len(causes) > _CAUSES_SHOWN:
            yield Message("init.more", count=len(causes) - _CAUSES_SHOWN)
    if any("enclosure" not in building.model_fields_set for building in results.project.settings.building):
        yield Message("init.closed_by_default")
    if unknown_levels(results):
        yield Message("init.top_by_default")


def unknown_levels(results: Results) -> list[str]:
    """The storeys of the rows that have no height."""
    tables = [checked.schedule.rows for checked in results.checked.values() if "level" in checked.schedule.rows]
    levels = [level for rows in tables for level in rows["level"][rows["z_m"].isna()].unique() if level]
    return list(dict.fromkeys(levels))


def unknown_names(results: Results, *columns: str) -> list[str]:
    """What these columns name that the project doesn't declare."""
    names: list[str] = []
    for checked in results.checked.values():
        problems, headers = checked.findings.problems, checked.schedule.headers
        own = problems["column"].isin([headers[column] for column in columns if column in headers])
        names += problems["value"][own & (problems["severity"] == "error")].unique().tolist()
    return list(dict.fromkeys(filter(None, names)))
