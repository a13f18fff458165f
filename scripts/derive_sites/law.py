"""Places the area lists of Notifications 1454 and 1455 on the municipalities of 2000."""

import re

from cladcheck.reference.place_spelling import fold
from scripts.derive_sites.history import Municipality
from scripts.derive_sites.sources import DerivationError, Rows

_REST_OF_PREFECTURE = "*"
# Hokkaido has several districts of each of these names, so only their towns can be placed.
_SHARED_DISTRICT_NAMES = {"上川郡", "中川郡"}


def assign(rows: Rows, value_column: str, municipalities: list[Municipality]) -> dict[str, int]:
    """The listed value by area code. Fails on every name that fits no place, or several, or is listed twice."""
    named: dict[str, int] = {}
    rest: dict[str, int] = {}
    faults = []
    for row in rows:
        prefecture, value = row["prefecture"], int(row[value_column])
        local = [each for each in municipalities if each.prefecture == prefecture]
        for district, name in _names(row["areas"]):
            found = local if name == _REST_OF_PREFECTURE else _find(district, name, local)
            values = rest if name == _REST_OF_PREFECTURE else named
            if not found:
                faults.append(f"can't place {prefecture}{district}{name}")
            elif any(each.code in values for each in found):
                faults.append(f"{prefecture}{district}{name} is listed twice")
            values |= {each.code: value for each in found}
    if faults:
        raise DerivationError("\n".join(faults))
    return rest | named


def _names(areas: str) -> list[tuple[str, str]]:
    """`A郡のうちB町及びC村` is (A郡, B町) and (A郡, C村); any other name has no district."""
    names = []
    for area in areas.split():
        district, _, towns = area.rpartition("のうち")
        names += [(district, town) for town in re.split("、|及び", towns)]
    return names


def _find(district: str, name: str, local: list[Municipality]) -> list[Municipality]:
    if name == "23区":
        return [each for each in local if each.name.endswith("区")]
    if name.endswith("郡"):
        return [] if name in _SHARED_DISTRICT_NAMES else [each for each in local if fold(each.district) == fold(name)]
    found = [each for each in local if fold(each.name) == fold(name) and fold(district) in ("", fold(each.district))]
    return found if len(found) == 1 else []
