"""Reads one table's cells as the values of its fields."""

from dataclasses import dataclass

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.columns.pressures import SPECIFIED, WIND_TUNNEL
from cladcheck.schedules.columns.sources import gather_sources, unit_is_written
from cladcheck.schedules.evidence.table_words import judge_after_defaults, judge_before_defaults
from cladcheck.schedules.files.grid import Column, Mask
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.settings import Settings, fill_in
from cladcheck.schedules.tables.taking_apart import Found
from cladcheck.schedules.values.battens import take_direction
from cladcheck.schedules.values.cells import Values, read_cells


@dataclass(frozen=True)
class TableValues:
    """The other attributes are those of Schedule, for this table's rows."""

    found: Found
    values: dict[str, Values]
    ids: Column  # as typed, or the marks, whose repeats are still to be numbered
    headers: dict[str, str]
    defaulted: dict[str, Mask]
    unit_written: dict[str, Mask]
    notes: dict[Message, Mask]
    notes_if_failing: dict[Message, Mask]


def read_values(found: Found, fields: tuple[Field, ...], settings: Settings) -> TableValues:
    table, problems, count = found.table, found.problems, len(found.table.records)
    remarks = [text for _, text in found.body.remarks]
    sources = gather_sources(
        found.chosen, table.headers, table.columns, remarks, found.delimiter, found.where, problems
    )
    values = {
        field.name: read_cells(field, sources[field.name], problems)
        if field.name in sources
        else Values.absent(field, count)
        for field in fields
    }
    if "id" in values and "id" not in sources:
        sources["id"] = sources["mark"]
        values["id"] = Values(sources["id"].cells, ~sources["id"].cells.filled)
    headers = {name: sources[name].header for name in values if name in sources}
    if "batten" in values:
        columns = {source.header: source.cells for source in sources.values()} | found.extra
        take_direction(values, columns, headers.get("batten", "batten"), problems)
    judge_before_defaults(found, fields, sources, values, settings)
    defaulted = fill_in(values, settings, headers.get("level", "level"), problems)
    judge_after_defaults(found, values, settings)
    for field in fields:
        if field.required and field.name in sources:
            source, empty = sources[field.name], values[field.name].empty
            problems.of_rows("error", source.header, source.cells, empty, Message("schedules.required"))

    written = {name: np.zeros(count, bool) for name in (*WIND_TUNNEL, *SPECIFIED) if name in values}
    for name in written:
        if name in sources:
            written[name] |= unit_is_written(name, sources[name])
        if name in defaulted and name in settings.defaults_with_unit:
            written[name] |= defaulted[name]
    ids = sources["id"].cells if "id" in sources else Column.empty(count)
    return TableValues(found, values, ids, headers, defaulted, written, {}, {})
