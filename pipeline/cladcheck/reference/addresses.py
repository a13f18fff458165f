"""Finds the one municipality that a name or street address begins with."""

import re
from typing import NamedTuple

from cladcheck.messages import InputError, Message
from cladcheck.reference.gazetteer import Area, Reading, gazetteer
from cladcheck.reference.place_spelling import fold

_COUNTRY_AND_POSTAL_CODE = re.compile(r"(日本国?[、,]?)?(〒?\d{3}[-‐‑–—―−ー]?\d{4}[、,]?|〒)?")
# 旧 also begins street names (旧軽井沢), so it counts only in brackets, or when it ends the text.
# A former ward (旧中区) narrows nothing.
_FORMERS = fold(
    r"旧[・:]?(?P<names>[^)\]】〕]+?[市町村])(?:の?(?:全域|区域|地域|地区|部分)|域)?"
    r"(?:に限る|のみ|(?P<left_out>を除く|以外(?:の区域|の地域)?))?。?"
)
# Words after the bracket may turn its sense round: (旧額田町)を除く.
_TURNED = fold("(?!の?(?:区域|地域|地区|部分|一部)?(?:[をは]?(?:除|のぞ|含)|以外|外|との?境|の?隣))")
_FORMERS_IN_BRACKETS = re.compile(rf"[(\[【〔]{_FORMERS}[)\]】〕]{_TURNED}")
_FORMERS_AT_END = re.compile(fold("(?:のうち、?)?") + _FORMERS)
_AND = re.compile(fold("(?<=[市町村])(?:の区域)?(?:[、,・]|及び|および|並びに)"))


class Formers(NamedTuple):
    """Former municipalities that a text names with 旧, folded: the site lies in one of them, or else in none."""

    names: list[str]
    left_out: bool = False


class Address(NamedTuple):
    area: Area
    formers: list[Formers]


def read_address(query: str) -> Address:
    text = _COUNTRY_AND_POSTAL_CODE.sub("", fold(query), count=1)
    prefecture, local = split_prefecture(text.removeprefix("旧"))
    is_marked_former = text.startswith("旧") or local.startswith("旧")
    local = local.removeprefix("旧")
    name = gazetteer().leading_name(local)
    street = local[len(name) :]
    readings = _readings(name, prefecture)
    # 東村山 is 東村山市 cut short, not a street in 東村.
    if not readings or (street and any(local + kind in gazetteer().readings for kind in "市町村")):
        raise InputError(_unknown(query, local, prefecture))
    if len(readings) > 1:
        raise InputError(Message("sites.ambiguous", query=query, names=tuple(map(_label, readings))))
    area = readings[0].area
    if street and not (prefecture or is_marked_former) and _could_be_a_neighbourhood(area, name):
        raise InputError(Message("sites.needs_prefecture", query=query, name=area.full_name))
    if other := _another_place(street, area):
        raise InputError(Message("sites.two_places", query=query, names=(area.full_name, other.full_name)))
    matches = [*_FORMERS_IN_BRACKETS.finditer(street), _FORMERS_AT_END.fullmatch(street)]
    formers = [Formers(_AND.split(match["names"]), bool(match["left_out"])) for match in matches if match]
    # A former name needs no narrowing, and a ward is no municipality of 2000.
    if is_marked_former and area.is_present and not readings[0].ward:
        formers.append(Formers([name]))
    return Address(area, formers)


def split_prefecture(text: str) -> tuple[str | None, str]:
    """The prefecture at the start of a folded text, with or without its 都, 府 or 県, and the rest."""
    index = gazetteer()
    for key, prefecture in index.prefectures.items():
        if text.startswith(key):
            return prefecture, text[len(key) :]
    # 京都市 and 愛知郡 are names of their own.
    if not index.leading_name(text):
        for key, prefecture in index.prefectures.items():
            if text.startswith(key[:-1]) and _readings(index.leading_name(text[len(key) - 1 :]), prefecture):
                return prefecture, text[len(key) - 1 :]
    return None, text


def _readings(name: str, prefecture: str | None) -> list[Reading]:
    return [each for each in gazetteer().readings.get(name, []) if prefecture in (None, each.area.prefecture)]


def _could_be_a_neighbourhood(area: Area, name: str) -> bool:
    """`新町1-2` is likelier an address without its city than the former town of that name."""
    return not area.is_present and name == fold(area.name) and name.endswith(("町", "村"))


def _another_place(street: str, area: Area) -> Area | None:
    """A second prefecture and municipality further on, outside the first, as when two sites share one text."""
    index = gazetteer()
    for key, prefecture in index.prefectures.items():
        for after in street.split(key)[1:]:
            others = [each.area for each in _readings(index.leading_name(after), prefecture)]
            if others and all(set(other.codes_2000).isdisjoint(area.codes_2000) for other in others):
                return others[0]
    return None


def _unknown(query: str, local: str, prefecture: str | None) -> Message:
    similar = tuple(_label(Reading(area)) for area in gazetteer().similar(local, prefecture))
    return (
        Message("sites.unknown_but_similar", query=query, names=similar)
        if similar
        else Message("sites.unknown", query=query)
    )


def _label(reading: Reading) -> Message | str:
    name = reading.area.full_name + reading.ward
    return name if reading.area.is_present else Message("sites.former_name", name=name)
