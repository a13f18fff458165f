"""A height that is from the floor, or lower than a storey or a level that the schedule names."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.evidence.sayings import Doubt, Saying, Topic, figures
from cladcheck.schedules.evidence.stated import Floats, Stated
from cladcheck.schedules.evidence.words import NUMBER, has, number, source
from cladcheck.schedules.files.grid import Indices, Mask
from cladcheck.schedules.values.numbers import plain

_LOWEST_STOREY_M = 2.4
_TALLEST_STOREY_M = 5
_STOREY = re.compile(
    r"(?<![a-z\d.下-])(?:\d+[fl階]* ?[~〜-] ?)?(\d\d?) ?(?:階(?!建|段)|fl?(?![a-z\d])"
    r"|(?:st|nd|rd|th) (?:floor|store?y))"
    r"|(?:\blevel|\bfloor|\bstore?y|レベル|^l) ?(\d\d?)(?![\d.,]| ?mm)"
)
_TOP = re.compile(r"^(?:rfl?|r階|屋上階?|塔屋|ph\d?[f階]?|roof(?: level)?|penthouse)$")
_ABOVE_GROUND = re.compile(rf"(?<![a-z])(?:gl|地上)(?:から|より|高さ?)? ?[+=:約]? ?({NUMBER}) ?(mm|m)?(?![\d階f])")
_LARGEST_M = 700


def _floor_m(text: str, stated: Stated, bare: bool = False) -> float:
    """The least height of the floor of the highest storey that a text names; NaN if it names none."""
    if _TOP.match(text):
        return min(building.height_m for building in stated.project.building) / 2
    storeys = [int(match[1] or match[2]) for match in _STOREY.finditer(text)]
    storeys += [int(text)] if bare and re.fullmatch("[0-9]{1,2}", text) else []
    return (max(storeys) - 1) * _LOWEST_STOREY_M if storeys else np.nan


def level_floors_m(stated: Stated) -> Floats:
    levels = stated.texts("level")
    return np.array([_floor_m(plain(text), stated, bare=True) for text in levels.texts.to_pylist()])[levels.codes]


def may_be_from_floor(stated: Stated, rows: Indices) -> Mask:
    """On the ground floor it makes no difference."""
    is_low = stated.numbers("z_m")[rows] < _TALLEST_STOREY_M
    return is_low & stated.typed("z_m")[rows] & ~(level_floors_m(stated)[rows] <= 0)


def _doubts(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    def is_below(least_m: float, rows: Indices) -> Mask:
        return stated.numbers("z_m")[rows] < least_m

    def has_no_level_and_is_below(least_m: float, rows: Indices) -> Mask:
        return is_below(least_m, rows) & ~stated.texts("level").filled[rows]

    is_level = bool(re.search("階(?!高)|フロア|level|floor|store?y", saying.header))
    # A title's 1〜10F is the span of the table, and 3Fと同じ is another pane's storey.
    is_elsewhere = has(saying.text, "height", "another_part") or (
        saying.is_wide and re.search("地下|[~〜]", saying.text)
    )
    is_own = saying.standing != "note" and not is_elsewhere and not has(saying.header, "thing", "reference")
    if is_own and (floor_m := _floor_m(saying.text, stated, bare=is_level and "高" not in saying.header)) > 0:
        yield Doubt(Message("evidence.below_storey"), partial(has_no_level_and_is_below, floor_m))
    for _, match in figures(_ABOVE_GROUND, saying) if not saying.is_wide else ():
        height_m = number(match[1]) / (1000 if match[2] == "mm" or number(match[1]) > _LARGEST_M else 1)
        yield Doubt(Message("evidence.below_storey"), partial(is_below, height_m * 0.99))
    for clause in saying.clauses:
        is_datum = (
            has(clause, "height", "subject") or has(saying.header, "height", "subject") or "基準" in saying.header
        )
        if is_datum and has(clause, "height", "from_floor") and not re.search(r"\d{3}", clause):
            yield Doubt(Message("evidence.from_floor"), partial(may_be_from_floor, stated))


def _cue(stated: Stated) -> str:
    if np.isnan(stated.numbers("z_m")).all():  # every row is at its building's top
        return ""
    storey = (
        r"\d ?(?:階|fl?\b|(?:st|nd|rd|th) )|level|floor|store?y|レベル|^l\d|^r(?:fl?|階)$|屋上|塔屋|^ph|roof|penthouse"
    )
    return rf"{storey}|\bgl|地上|^階|フロア|{source('height', 'from_floor')}"


HEIGHT = Topic("z_m", _cue, _doubts)
