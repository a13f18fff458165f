"""Finds the rows that head a table: the header, with a row of groups above it and rows of names or units below."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from cladcheck.schedules.columns.vocabulary import Vocabulary, header_key, stated_unit
from cladcheck.schedules.files.grid import Grid
from cladcheck.schedules.tables.recognising import is_facade, is_glass
from cladcheck.schedules.values.cells import DASH
from cladcheck.schedules.values.levels import storeys_of

_SEARCHED_RECORDS = 200
_NUMBER = re.compile(r"^[-+]?\d[\d.,]*\s*\w{0,2}$|\d{3}")


@dataclass(frozen=True)
class Heading:
    records: range
    headers: list[str]  # one for each column, with its group and its unit
    names_record: int  # the one of `records` that holds the columns' own names


def find_heading(grid: Grid, words: Vocabulary, is_complete: Callable[[set[str]], bool]) -> Heading | None:
    """The first heading that names every needed column; failing that, the one that names the most."""
    best, most = None, 0
    for index in range(min(len(grid), _SEARCHED_RECORDS)):
        if words.count(grid.record(index)):
            heading = _heading_at(grid, index, words)
            named = words.named(heading.headers)
            if is_complete(named):
                return heading
            if len(named) > most:
                best, most = heading, len(named)
    return best


def might_hold_schedule(grid: Grid, words: Vocabulary) -> bool:
    """Generous, so that a second tab of panes under slightly other headers is not passed over."""
    for index in range(min(len(grid), _SEARCHED_RECORDS)):
        cells = grid.record(index)
        named = words.named(cells)
        numbers = [words.fields[name] for name in named if words.fields[name].is_numeric]
        # A summary by glass has its quantities, but neither marks nor sizes.
        if words.count(cells) >= 2 and any(n.required or n.name == "size" or named & {"id", "mark"} for n in numbers):
            return True
    return False


def is_units_row(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell and not re.match(DASH, cell) and header_key(cell) not in ("単位", "unit")]
    units = sum(bool(stated_unit(cell)) for cell in filled)
    # A lone "M" in the first column is an id.
    return 2 * units > len(filled) and not any(map(_NUMBER.search, filled)) and any(cells[1:])


def _heading_at(grid: Grid, index: int, words: Vocabulary) -> Heading:
    first, last, headers = index, index, grid.record(index)
    if index + 1 < len(grid) and _is_second_tier(below := grid.record(index + 1), headers, words):
        last, headers = index + 1, _stacked(headers, below, words)
    elif index and _is_group_row(above := grid.record(index - 1)):
        stacked = _stacked(above, headers, words)
        if stacked != headers:
            first, headers = index - 1, stacked
    if last + 1 < len(grid) and is_units_row(units := grid.record(last + 1)):
        units += [""] * (len(headers) - len(units))
        headers = [_with_unit(header, unit) for header, unit in zip(headers, units, strict=False)]
        return Heading(range(first, last + 2), headers, last)
    return Heading(range(first, last + 1), headers, last)


def _is_group_row(cells: list[str]) -> bool:
    return any(cells[1:]) and not any(map(_NUMBER.search, cells))


def _is_second_tier(cells: list[str], upper: list[str], words: Vocabulary) -> bool:
    # 数量 over 1F, 2F and 計, or ガラス over FL5 and PW6.8. Under a row's sizes there would be numbers.
    own = [(at, cell) for at, cell in enumerate(cells) if cell and [cell] != upper[at : at + 1]]
    under_others = [at for at, _ in own[1:] if any(upper[at : at + 1])]
    if len(own) > 1 and own[0][0] and not under_others:
        counted = sum(bool(storeys_of(cell) or is_glass(cell) or is_facade(cell)) for _, cell in own)
        if counted > 1 and not any(re.fullmatch(r"[\d.,]+", cell) for _, cell in own):
            return True
    # Beside W and H, a floor or a make-up is a header, though it holds a number.
    names = [cell if not (storeys_of(cell) or is_glass(cell)) else "" for cell in cells]
    names = names if words.names_sizes(words.named(cells)) else cells
    known = words.count(cells)
    return known >= 2 and 3 * known >= len(set(names) - {""}) and _is_group_row(names) and not is_units_row(cells)


def _stacked(upper: list[str], lower: list[str], words: Vocabulary) -> list[str]:
    """One header for each column. A group's name stands over its first column and holds until the next name."""
    headers, group = [], ""
    for position, name in enumerate(lower + [""] * (len(upper) - len(lower))):
        above = upper[position] if position < len(upper) else ""
        group = above or group
        if not name or name == above or stated_unit(name) or re.match(DASH, name):
            headers.append(_with_unit(above, "" if name == above else name))
            group = ""
            continue
        group_name, _, note = group.replace("（", "(").partition("(")
        joined = f"{group_name.strip().removesuffix('寸法')} {name}".strip()
        header = joined if words.claims(joined) and any(upper[1:]) else name
        # 寸法(cm) over W and H gives them its unit, but not a column of metres that happens to come next.
        inherits = stated_unit(note) and any(
            claim.field.kind == "number" and not claim.unit and (above or header == joined or claim.field.unit == "mm")
            for claim in words.claims(header)
        )
        headers.append(_with_unit(header, note) if inherits else header)
    return headers


def _with_unit(header: str, unit: str) -> str:
    unit = unit.strip("()（）[]［］")
    return f"{header} ({unit})" if header and unit and not re.match(DASH, unit) and unit != "単位" else header
