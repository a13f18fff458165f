"""Gives each field its cells, with the unit and the decimal mark that the file states for them."""

import re

from cladcheck.messages import InputError, Message
from cladcheck.schedules.assignment import Where
from cladcheck.schedules.cells import Source, follow_dittos, unusual_numbers
from cladcheck.schedules.field import Field
from cladcheck.schedules.fields import SIDES, SIZE
from cladcheck.schedules.grid import Column
from cladcheck.schedules.headers import Claim, header_key, stated_unit
from cladcheck.schedules.numbers import Notation, decimal_mark, plain
from cladcheck.schedules.problems import Problems, shortened
from cladcheck.schedules.units import converts, same_unit

_UNIT_HEADERS = ("単位", "寸法単位", "unit", "units", "uom")
_UNIT_STATEMENT = re.compile(r"(?:単位|\bunits?\b|\b(?:dimensions|sizes|lengths)\b|寸法は)(.*)")
_UNIT_WORD = re.compile(r"[a-z]+2?(?:/[a-z]+2?)?|[ァ-ー]+|(?<![^ :は(])[尺寸](?!法)")
_HEIGHT_FIRST = re.compile(r"(h|height|高さ?|縦)[x*]?(w|width|幅|巾|横)")


def gather_sources(
    chosen: dict[str, tuple[int, Claim]],
    headers: list[str],
    columns: list[Column],
    remarks: list[str],
    delimiter: str,
    where: Where,
    problems: Problems,
) -> dict[str, Source]:
    positions = {position for position, _ in chosen.values()}
    cells = {position: follow_dittos(headers[position], columns[position], problems) for position in positions}
    numeric = [cells[position] for position, claim in chosen.values() if claim.field.is_numeric]
    mark = decimal_mark(delimiter, (text for column in numeric for text in unusual_numbers(column)))
    if mark == ",":
        problems.of_file("info", Message("schedules.decimal_commas"), where.line)
    general = _general_units(remarks, headers, columns)
    sources = {}
    for name, (position, claim) in chosen.items():
        header, field = headers[position], claim.field
        unit = claim.unit
        if field.kind == "number" and not unit:
            unit = _general_unit(field, header, general, where, problems)
        notation = Notation(unit, mark, unit_from_title=bool(unit) and not claim.unit)
        if name == SIZE.name:
            height_first = bool(_HEIGHT_FIRST.search(header_key(header)))
            for side, side_name in enumerate(SIDES):
                sources[side_name] = Source(header, cells[position], notation, (), side, height_first)
        else:
            sharing = tuple(c.field for p, c in chosen.values() if p == position and c.field.kind == "choice")
            sources[name] = Source(header, cells[position], notation, sharing)
    return sources


def _general_units(remarks: list[str], headers: list[str], columns: list[Column]) -> list[str]:
    """The units that a title, a note or a column of units states for the whole sheet."""
    words = []
    for remark in map(plain, remarks):
        statement = _UNIT_STATEMENT.search(remark)
        stating = re.sub(r"\bin (?=[a-z])", "", statement[1]) if statement else ""
        words += _UNIT_WORD.findall(stating) + re.findall(r"[(\[](?:in )?([a-zァ-ー/]{2,}2?|m)[)\]]", remark)
        words += re.findall(r"\bin ([cm]m|inches|feet|\w*met(?:re|er)s)\b|\b([cm]m) ?(?:単位|表記|表示)", remark)
    for header, column in zip(headers, columns, strict=True):
        if header_key(header) in _UNIT_HEADERS:
            words += column.texts[:100].to_pylist()
    return list(dict.fromkeys(filter(None, (stated_unit("".join(word)) for word in words))))


def _general_unit(field: Field, header: str, general: list[str], where: Where, problems: Problems) -> str:
    """The unit of a column whose header states none."""
    fitting = [unit for unit in general if converts(unit, field.unit)]
    # Of millimetres and metres together, each goes to the columns that usually have it.
    if fitting and all(same_unit(unit, "mm") or same_unit(unit, "m") for unit in fitting):
        fitting = [unit for unit in fitting if same_unit(unit, field.unit)][:1] or fitting[:1]
    if len(fitting) > 1:
        values = {"file": where.file, "header": shortened(header), "units": tuple(fitting)}
        raise InputError(Message("schedules.several_units", **values))
    if fitting and not same_unit(fitting[0], field.unit):
        message = Message("schedules.unit_from_title", header=shortened(header), unit=fitting[0])
        problems.of_file("info", message, where.line, header)
    if not fitting and field.unit in ("Pa", "N", "deg"):
        message = Message("schedules.unit_assumed", header=shortened(header), unit=field.unit)
        problems.of_file("warning", message, where.line, header)
    return fitting[0] if fitting else ""
