"""What the project file says of one schedule: its tab, [columns], [units], [defaults] and [levels]."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

import numpy as np

from cladcheck.messages import InputError, Message
from cladcheck.project.loading import PROJECT_FILE, name_key, nearest
from cladcheck.project.model import Project, ScheduleFile, ScheduleKind
from cladcheck.schedules.columns.vocabulary import with_stand_ins
from cladcheck.schedules.files.grid import BLANKS, Column, Mask, text_array
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.values.cells import Source, Values, read_cells
from cladcheck.schedules.values.levels import level_height_m
from cladcheck.schedules.values.numbers import ENDS_IN_UNIT, Notation
from cladcheck.schedules.values.units import converts, unit_key

_UNSTATED = ScheduleFile.model_validate({})


@dataclass(frozen=True)
class Settings:
    in_project: bool = False
    source: ScheduleFile = _UNSTATED
    columns: dict[str, str] = field(default_factory=dict)  # "" says that the file has no such column
    defaults: dict[str, Values] = field(default_factory=dict)
    levels: dict[str, float] = field(default_factory=dict)  # by name_key
    symbols: frozenset[str] = frozenset()  # those of [glass], by name_key
    defaults_with_unit: frozenset[str] = frozenset()
    units: dict[str, str] = field(default_factory=dict)  # of a column's bare numbers, by unit_key
    sizes: str | None = None  # "glass" or "sash", where the project says which
    fasteners: frozenset[str] = frozenset()  # the project's own, by name_key


def settings_of(project: Project, kind: ScheduleKind, fields: tuple[Field, ...]) -> Settings:
    stated, file = project.settings, str(project.folder / PROJECT_FILE)
    columns, defaults = stated.columns.get(kind, {}), stated.defaults.get(kind, {})
    by_name = {field.name: field for field in fields if field.name != "id"}
    _refuse_unknown(file, f"columns.{kind}", columns, [field.name for field in with_stand_ins(fields)])
    _refuse_unknown(file, f"defaults.{kind}", defaults, by_name)
    shared = [name for name, header in columns.items() if header and list(columns.values()).count(header) > 1]
    if not set(shared) <= {"id", "mark", "width_mm", "height_mm", "spacing_h_mm", "spacing_v_mm", "zone", "surface"}:
        raise InputError(Message("schedules.header_twice", file=file, kind=kind, names=tuple(shared)))
    source = stated.schedules.get(kind, _UNSTATED)
    return Settings(
        in_project=True,
        source=source,
        columns=columns,
        defaults={name: _read_default(by_name[name], text, file, kind) for name, text in defaults.items()},
        levels={name_key(level): height_m for level, height_m in stated.levels.items()},
        units=_read_units(stated.units.get(kind, {}), with_stand_ins(fields), file, kind),
        sizes=source.sizes if "sizes" in source.model_fields_set else None,
        fasteners=frozenset(map(name_key, stated.fasteners)),
        symbols=frozenset(map(name_key, stated.glass)),
        defaults_with_unit=frozenset(name for name, text in defaults.items() if re.search(ENDS_IN_UNIT, text.lower())),
    )


def _refuse_unknown(file: str, section: str, stated: Mapping[str, str], known: Collection[str]) -> None:
    for key in stated:
        if key not in known:
            values = {"file": file, "section": section, "name": key, "nearest": nearest(key, known)}
            raise InputError(Message("schedules.unknown_key", **values))


def _read_units(units: Mapping[str, str], fields: tuple[Field, ...], file: str, kind: str) -> dict[str, str]:
    measured = {field.name: field for field in fields if field.unit}
    _refuse_unknown(file, f"units.{kind}", units, measured)
    for name, unit in units.items():
        if not converts(unit_key(unit), measured[name].unit):
            values = {"file": file, "kind": kind, "field": name, "stated": unit, "unit": measured[name].unit}
            raise InputError(Message("schedules.bad_unit", **values))
    return {name: unit_key(unit) for name, unit in units.items()}


def _read_default(field: Field, text: str, file: str, kind: str) -> Values:
    problems = Problems()
    cells = Column.of(text_array([text.strip(BLANKS)]))
    value = read_cells(field, Source(field.name, cells, Notation()), problems)
    problems.of_rows("error", field.name, cells, value.empty, Message("schedules.required"))
    table = problems.table(np.zeros(1, np.int64))
    for why in table["message"][table["severity"] == "error"]:
        raise InputError(Message("schedules.bad_default", file=file, kind=kind, why=why))
    return value


def fill_in(values: dict[str, Values], settings: Settings, level_header: str, problems: Problems) -> dict[str, Mask]:
    """Fill the empty cells from [levels] and [defaults]; the result says which rows took what."""
    taken = {}

    unknown: Mask = np.zeros(1, bool)

    def fill(key: str, name: str, given: Values, but: Mask = unknown) -> None:
        if (rows := values[name].empty & ~given.empty & ~but).any():
            taken[key], values[name] = rows, values[name].filled_from(given, rows)

    for name, default in settings.defaults.items():
        if name != "z_m":
            fill(name, name, default)
    if settings.levels and "z_m" in values and "level" in values and isinstance(levels := values["level"].data, Column):
        known = np.array([level_height_m(level, settings.levels) for level in levels.texts.to_pylist()], float)
        heights_m = known[levels.codes]
        fill("levels", "z_m", Values(heights_m, np.isnan(heights_m)))
        unknown = values["z_m"].empty & levels.filled
        problems.of_rows("warning", level_header, levels, unknown, Message("schedules.unknown_level"))
    if "z_m" in settings.defaults:
        # A level that [levels] lacks may be far above the default height.
        fill("z_m", "z_m", settings.defaults["z_m"], but=unknown)
    return taken
