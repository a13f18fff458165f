"""Finds the tables of one tab, however they are laid out."""

import re
from dataclasses import replace

from cladcheck.messages import InputError, Message
from cladcheck.schedules.columns.assignment import missing_fields, names_enough
from cladcheck.schedules.columns.vocabulary import Vocabulary, header_key
from cladcheck.schedules.files.grid import Grid
from cladcheck.schedules.files.tab import Tab
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.cutting import side_by_side
from cladcheck.schedules.tables.header_rows import Heading, find_heading, might_hold_schedule
from cladcheck.schedules.tables.recognising import is_glass
from cladcheck.schedules.tables.turning import marks_label, turned
from cladcheck.schedules.values.numbers import plain

_NUMBER = re.compile(r"[\d.,]+ ?([cm]?m)?")


def tables_of(tab: Tab, words: Vocabulary, settings: Settings, file: str, kind: str) -> list[tuple[Grid, Heading]]:
    grid = tab.grid
    heading = _heading(grid, words, settings)
    named = words.named(heading.headers) if heading else set()
    is_upright = words.names_sizes(named) and (named & {"id", "mark"} or names_enough(words, named, settings.defaults))
    if not is_upright and "id" in words.fields:
        tables = [(part, _heading(part, words, settings)) for part in turned(tab, words, file)]
        if any(own and words.names_sizes(words.named(own.headers)) for _, own in tables):
            return [(part, own or _widest_line(part)) for part, own in tables]
    by_place = {key for header in words.own.values() if re.fullmatch(r"column\d+", key := header_key(header))}
    if heading is None or len(named) < 2:
        if by_place and not by_place & set(map(header_key, heading.headers if heading else ())):
            width = int(grid.lengths[_widest_line(grid).names_record])
            return [(grid, Heading(range(0), [f"column {at + 1}" for at in range(width)], 0))]
        if settings.in_project:
            _refuse_if_headless(grid, words, file, kind)
        return [(grid, heading or _widest_line(grid))]
    label = marks_label(grid, words, heading.records.start) if heading.records.start else None
    above = [cell for record in range(heading.records.start) for cell in grid.record(record)] if label else []
    if label and names_enough(words, words.named(above), ()):
        lines = {"line": int(grid.lines[heading.records.start]), "first": int(grid.lines[label[0]])}
        raise InputError(Message("schedules.second_table", file=file, **lines))  # or its lines would pass for titles
    headers = [h or f"column {at}" * (f"column{at}" in by_place) for at, h in enumerate(heading.headers, 1)]
    return side_by_side(grid, replace(heading, headers=headers), words, settings, file)


def could_be_schedule(grid: Grid, words: Vocabulary) -> bool:
    return might_hold_schedule(grid, words) or marks_label(grid, words) is not None


def has_all_columns(tab: Tab, words: Vocabulary, settings: Settings) -> bool:
    """Whether a tab is beyond doubt a schedule of this kind. Its glass may stand in captions or as headers."""
    for grid in (tab.grid, *turned(tab, words, "")):
        if heading := _heading(grid, words, settings):
            named = words.named(heading.headers)
            cells = (cell for record in range(min(len(grid), 20)) for cell in grid.record(record))
            but = "glass" if "glass" in words.fields and any(map(is_glass, cells)) else ""
            if len(named) > 2 and names_enough(words, named, settings.defaults, but):
                return True
    return False


def _heading(grid: Grid, words: Vocabulary, settings: Settings) -> Heading | None:
    return find_heading(grid, words, lambda named: not missing_fields(words, named, settings.defaults))


def _widest_line(grid: Grid) -> Heading:
    """What to call the header of a file with no known one, to say what is missing from it."""
    index = max(range(min(len(grid), 20)), key=lambda record: sum(map(bool, grid.record(record))))
    return Heading(range(index, index + 1), grid.record(index), index)


def _refuse_if_headless(grid: Grid, words: Vocabulary, file: str, kind: str) -> None:
    """Which number is the width is not ours to guess, but the refusal can show a likely order."""
    line = _widest_line(grid)
    numbers = [at for at, cell in enumerate(line.headers) if _NUMBER.fullmatch(plain(cell))]
    if len(numbers) < 2:
        return
    texts = [at for at, cell in enumerate(line.headers) if cell and at not in numbers]
    texts.sort(key=lambda at: not is_glass(line.headers[at]) and not re.match("(?i)p6", line.headers[at]))
    sizes = [at for at in numbers if not re.fullmatch(r"\d\d?", line.headers[at])]
    pools = {True: sizes if len(sizes) > 1 else numbers, False: texts}
    needed = [field for field in words.fields.values() if field.required and field.name != "id"]
    places = {field.name: pools[field.is_numeric].pop(0) for field in needed if pools[field.is_numeric]}
    places |= {"mark": texts[0]} if texts else {}
    example = ", ".join(f'{name} = "column {at + 1}"' for name, at in places.items())
    values = {"file": file, "line": int(grid.lines[line.names_record]), "kind": kind, "example": example}
    raise InputError(Message("schedules.no_header", **values))
