"""Reads one table's cells as the values of its fields."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pyarrow.compute as pc

from cladcheck.messages import Message
from cladcheck.project.loading import name_key
from cladcheck.schedules.columns.pressures import SPECIFIED, WIND_TUNNEL
from cladcheck.schedules.columns.sources import gather_sources, unit_is_written
from cladcheck.schedules.evidence.table_words import judge_after_defaults, judge_before_defaults
from cladcheck.schedules.files.grid import Column, Mask, text_array
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.kinds.shared import SIDES
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.settings import Settings, fill_in
from cladcheck.schedules.tables.taking_apart import Found
from cladcheck.schedules.values.battens import take_direction
from cladcheck.schedules.values.cells import Source, Values, read_cells
from cladcheck.schedules.values.ids import line_ids, with_suffixes
from cladcheck.schedules.values.numbers import Notation, plain
from cladcheck.schedules.values.sashes import are_sash_sizes, divide_sashes, with_codes_read, with_types_used
from cladcheck.schedules.values.shapes import refuse_doubtful_shapes, with_shapes_read
from cladcheck.schedules.values.supports import read_named_edges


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
        found.chosen, table.headers, table.columns, remarks, found.delimiter, settings.units, found.where, problems
    )
    has_sides = "glass" in {field.name for field in fields} and "width_mm" in sources
    is_sash, width = has_sides and are_sash_sizes(sources, settings), sources.get("width_mm")
    if is_sash:
        sources |= {side: with_codes_read(sources[side]) for side in SIDES}
    if has_shapes := has_sides and "height_mm" in sources:
        sources = with_shapes_read(sources, found.extra)
    if "fastener" in sources:
        sources["fastener"] = _with_screws_named(sources["fastener"], settings)
    values = {
        field.name: read_cells(field, sources[field.name], problems)
        if field.name in sources
        else Values.absent(field, count)
        for field in fields
    }
    if "id" in values and "id" not in sources:
        sources["id"] = sources.get("mark") or _line_ids(found)
        values["id"] = Values(sources["id"].cells, ~sources["id"].cells.filled)
    headers = {name: sources[name].header for name in values if name in sources}
    if "support" in sources:
        _take_free_edge(sources["support"], values, problems)
    if "batten" in values:
        columns = {source.header: source.cells for source in sources.values()} | found.extra
        take_direction(values, columns, headers.get("batten", "batten"), problems)
    judge_before_defaults(found, fields, sources, values, settings)
    defaulted = fill_in(values, settings, headers.get("level", "level"), problems)
    if has_shapes:
        refuse_doubtful_shapes(sources, values, settings, problems)
    typed_glass = values.get("glass")
    judge_after_defaults(found, values, settings)
    if typed_glass and typed_glass.data is not values["glass"].data:
        found = _with_completing_columns_used(found, typed_glass, values["glass"])
    notes, if_failing = divide_sashes(found, width, values, is_sash) if width and has_sides else ({}, {})
    if notes:
        found = with_types_used(found, np.logical_or.reduce(list(notes.values())))
    for field in fields:
        if field.required and field.name in sources:
            source, empty = sources[field.name], values[field.name].empty
            problems.of_rows("error", source.header, source.cells, empty, Message("schedules.required"))

    written = {name: np.zeros(count, bool) for name in (*WIND_TUNNEL, *SPECIFIED) if name in values}
    for name in written:
        if name in sources:
            written[name] |= unit_is_written(name, sources[name]) | (
                sources[name].cells.filled & (name in settings.units)
            )
        if name in defaulted and name in settings.defaults_with_unit:
            written[name] |= defaulted[name]
    ids = sources["id"].cells if "id" in sources else Column.empty(count)
    if table.suffixes:
        ids = with_suffixes(ids, table.suffixes)
    return TableValues(found, values, ids, headers, defaulted, written, notes, if_failing)


def _with_completing_columns_used(found: Found, typed: Values, whole: Values) -> Found:
    """A 厚さ or 品種 is read, in the ledger too, if each of its cells went into the glass."""
    assert isinstance(typed.data, Column) and isinstance(whole.data, Column)
    space, glass, used = text_array([" "])[0], whole.data.cells(), set()
    for header, cells in found.extra.items():
        parts = typed.data.cells(), cells.cells()
        joined = [pc.equal(pc.binary_join_element_wise(*order, space), glass) for order in (parts, parts[::-1])]
        if cells.filled.any() and np.asarray(pc.or_(*joined))[cells.filled].all():
            used.add(header)
    entries = [
        replace(entry, fate="used", reason="glass") if entry.reason == "column" and entry.header in used else entry
        for entry in found.entries
    ]
    return replace(found, entries=entries)


def _line_ids(found: Found) -> Source:
    found.problems.of_file("warning", found.where.message("no_marks", "mark", "name_column"), found.where.line)
    return Source("id", line_ids(found.record_lines[found.table.records]), Notation())


def _with_screws_named(source: Source, settings: Settings) -> Source:
    """P6×120, as a screw's size is written, is P6-120."""
    texts = source.cells.texts.to_pylist()
    sized = [re.fullmatch(r"p6 ?(?:[x×✕* ]|l) ?(?:l ?)?=? ?(\d{3}) ?(?:mm|l)?", plain(text)) for text in texts]
    names = [
        f"P6-{size[1]}" if size and name_key(text) not in settings.fasteners else text
        for text, size in zip(texts, sized, strict=True)
    ]
    return replace(source, cells=source.cells.reworded(text_array(names)))


def _take_free_edge(support: Source, values: dict[str, Values], problems: Problems) -> None:
    cells, stated = support.cells, values["free_edge"]
    edges = cells.reworded(
        text_array([read_named_edges(text).get("free_edge", "") for text in cells.texts.to_pylist()])
    )
    if edges.filled.any():
        assert isinstance(stated.data, Column)
        differs = edges.filled & stated.data.filled & (edges.matches("width") != stated.data.matches("width"))
        problems.of_rows("error", support.header, cells, differs, Message("schedules.other_free_edge"))
        values["free_edge"] = stated.filled_from(Values(edges, ~edges.filled), edges.filled & stated.empty)
