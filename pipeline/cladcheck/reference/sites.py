"""The basic wind speed (Notification 1454) and snow region (Notification 1455) of a place."""

from dataclasses import dataclass
from functools import cache

from cladcheck.messages import InputError, Message
from cladcheck.reference import database
from cladcheck.reference.addresses import Formers, read_address, split_prefecture
from cladcheck.reference.gazetteer import gazetteer
from cladcheck.reference.place_spelling import fold


@dataclass(frozen=True)
class FormerMunicipality:
    """A municipality as the notifications knew it in 2000. Okinawa has no snow region."""

    name: str
    v0_m_s: float
    snow_region: int | None


@dataclass(frozen=True)
class Place:
    """The prefecture and municipality as understood, and each municipality of 2000 that the site may lie in."""

    name: str
    candidates: tuple[FormerMunicipality, ...]


def resolve_place(query: str, former: str | None = None) -> Place:
    """Resolve a present or former municipality, or a street address. Only an explicit former name narrows it.

    Raises InputError, with the candidates, for an ambiguous or unknown name and for a `former` outside the place.
    """
    area, formers = read_address(query)
    codes = area.codes_2000
    for names, left_out in formers if former is None else [*formers, Formers([former])]:
        named = {name: _codes_of_2000(name) for name in names}
        kept = [code for code in codes if any(code in its for its in named.values()) != left_out]
        if strangers := [name for name, its in named.items() if its.isdisjoint(codes) or not kept]:
            parts = tuple(_municipalities()[code].name for code in codes)
            raise InputError(Message("sites.not_a_part", former=strangers[0], place=area.full_name, names=parts))
        codes = kept
    return Place(area.full_name, tuple(_municipalities()[code] for code in codes))


def _codes_of_2000(former: str) -> set[str]:
    """The municipalities of 2000 that a name can mean. Here 静岡市 is the city of 2000, not today's."""
    prefecture, name = split_prefecture(fold(former).removeprefix("旧"))
    codes = set()
    for area, ward in gazetteer().readings.get(name.removeprefix("旧"), []):
        if not ward and prefecture in (None, area.prefecture):
            namesakes = [code for code in area.codes_2000 if fold(_municipalities()[code].name) == fold(area.name)]
            # A village that became a town after 2000 (川里町) has no namesake.
            codes.update(namesakes or ([] if area.is_present and len(area.codes_2000) > 1 else area.codes_2000))
    return codes


@cache
def _municipalities() -> dict[str, FormerMunicipality]:
    rows = database.query(
        "SELECT printf('%05d', code::INTEGER), name, v0_m_s::DOUBLE, coalesce(snow_region, 0) FROM municipalities_2000"
    )
    return {code: FormerMunicipality(name, v0, region or None) for code, name, v0, region in rows.to_numpy().tolist()}
