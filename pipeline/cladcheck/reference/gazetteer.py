"""Every name that a municipality has had since 2000, indexed by the ways an address can begin."""

from collections import defaultdict
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from cladcheck.reference.database import query
from cladcheck.reference.place_spelling import fold

_MOST_SUGGESTIONS = 8


class Area(NamedTuple):
    """A present or former municipality. `codes_2000` are the municipalities of 2000 that it covers."""

    prefecture: str
    districts: list[str]
    name: str
    is_present: bool
    codes_2000: list[str]

    @property
    def full_name(self) -> str:
        return self.prefecture + "".join(self.districts[:1]) + self.name


class Reading(NamedTuple):
    """One meaning of the words at the start of an address."""

    area: Area
    ward: str = ""


@dataclass
class Gazetteer:
    """Keys are folded. A district's name stands for its towns."""

    prefectures: dict[str, str] = field(default_factory=dict)
    readings: dict[str, list[Reading]] = field(default_factory=lambda: defaultdict(list))
    districts: dict[str, list[Area]] = field(default_factory=lambda: defaultdict(list))

    def leading_name(self, text: str) -> str:
        """The longest name that the text begins with, in any prefecture: 東村山市 is never 東村."""
        starts = (text[:length] for length in range(min(len(text), 20), 1, -1))
        return next((start for start in starts if start in self.readings or start in self.districts), "")

    def similar(self, text: str, prefecture: str | None) -> list[Area]:
        """What a text that names no municipality may have meant, the likeliest first."""
        leading = self.leading_name(text)
        # Sharing only a 市 or 郡 is no likeness, and skipping those names keeps a long list of faults quick.
        telling = set(text).difference("市町村区郡")
        local = {
            key: areas
            for key, readings in self.readings.items()
            if not telling.isdisjoint(key)
            and (areas := [each.area for each in readings if prefecture in (None, each.area.prefecture)])
        }
        after_district = text.partition("郡")[2]
        keys = [key for key in local if key.startswith(text)]
        keys += [key for key in local if len(key) > 2 and (text.startswith(key[:-1]) or after_district.startswith(key))]
        keys += get_close_matches(text[:8], local, n=_MOST_SUGGESTIONS, cutoff=0.6)
        found = [each.area for each in self.readings.get(leading, [])]
        found += [area for key in keys for area in local[key]]
        found += self.districts.get(leading, [])
        return list({area.full_name: area for area in found}.values())[:_MOST_SUGGESTIONS]


@cache
def gazetteer() -> Gazetteer:
    names = query(
        """SELECT prefecture, coalesce(districts, ''), name, present_code IS NOT NULL, codes_2000, coalesce(wards, '')
        FROM place_names"""
    )
    index = Gazetteer()
    folded = cache(fold)
    for prefecture, districts, name, is_present, codes, wards in names.to_numpy().tolist():
        area = Area(prefecture, districts.split(), name, is_present, codes.split())
        key, reading = folded(name), Reading(area)
        index.prefectures[folded(prefecture)] = prefecture
        index.readings[key].append(reading)
        for district in map(folded, area.districts):
            index.readings[district + key].append(reading)
            index.districts[district].append(area)
        for ward in wards.split():
            index.readings[folded(ward)].append(Reading(area, ward))
    return index
