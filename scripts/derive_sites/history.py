"""The municipalities of 2000, and every name that their land has gone by since."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import groupby

from cladcheck.reference.place_spelling import fold
from scripts.derive_sites.changes import NOTIFIED_ON, Change, changes_since_notification
from scripts.derive_sites.sources import DerivationError, Rows, Sources

# e-Stat lists the 23 wards as a whole, and six villages of the Northern Territories (one a second 泊村).
_NOT_MUNICIPALITIES = {"13100", "01695", "01696", "01697", "01698", "01699", "01700"}
_POSTAL_MISPRINTS = {"紋別郡上紋別町": "紋別郡上湧別町"}
_SUBPREFECTURES = ("支庁", "振興局")


@dataclass(frozen=True)
class Municipality:
    code: str
    prefecture: str
    district: str
    name: str


@dataclass
class NamedArea:
    """A name in use at some time since 2000. `parts` are the codes of 2000 of all the land that it has covered."""

    prefecture: str
    name: str
    parts: set[str]
    districts: list[str] = field(default_factory=list)
    wards: list[str] = field(default_factory=list)
    present_code: str = ""


def _wards_as_cities(changes: list[Change], area_codes: Rows) -> list[Change]:
    """A town that joined a ward (京北町, 右京区) joined the ward's city."""
    rows = [row for row in area_codes if row["city_desig_name"].endswith("市")]
    cities = {row["city_desig_name"]: row["city_code"] for row in rows if not row["city_name"]}
    city_codes = {row["city_code"]: cities[row["city_desig_name"]] for row in rows}
    return [replace(change, code=city_codes.get(change.code, change.code)) for change in changes]


def _in_order(changes: list[Change]) -> list[Change]:
    """By date; within a day, each change after the one that makes an area code it uses."""
    new_codes = {(each.date, each.code) for each in changes if not each.absorbs and each.code not in each.before}

    def step(change: Change) -> int:
        if change.absorbs:
            return 3 if (change.date, change.code) in new_codes else 0
        return 1 if change.code in change.before else 2

    return sorted(changes, key=lambda change: (change.date, step(change)))


class History:
    def __init__(self, sources: Sources, postal_names: dict[str, str]) -> None:
        self._sources = sources
        self._postal_names = postal_names
        self._changes = _in_order(_wards_as_cities(changes_since_notification(sources.changes), sources.area_codes))
        self._prefectures = {row["city_code"][:2]: row["pref_name"] for row in sources.area_codes}
        self._listed_districts = {row["標準地域コード"]: row["政令市・郡・支庁・振興局等"] for row in sources.changes}
        self._listed_districts |= {row["city_code"]: row["city_desig_name"] for row in sources.area_codes}
        self._present = self._present_names()
        self.of_2000 = [self._municipality(code, name) for code, name in sorted(self._names_of_2000().items())]

    def _present_names(self) -> dict[str, str]:
        names = {}
        for row in self._sources.area_codes:
            code, above, name = row["city_code"], row["city_desig_name"], row["city_name"]
            is_city_itself = above.endswith("市") and not name
            if code not in _NOT_MUNICIPALITIES and (is_city_itself or (name and not above.endswith("市"))):
                names[code] = name or above
        return names

    def _names_of_2000(self) -> dict[str, str]:
        """Today's list with every change undone."""
        names = dict(self._present)
        for change in reversed(self._changes):
            if not change.absorbs:
                del names[change.code]
            names |= change.before
        return names

    def _municipality(self, code: str, name: str) -> Municipality:
        """With the district (郡) that it first had under this code and name."""
        prefecture = self._prefectures[code[:2]]
        district = self._listed_districts[code] if name.endswith(("町", "村")) else ""
        if district.endswith(_SUBPREFECTURES):
            district = self._postal_district(code, prefecture, name)
        return Municipality(code, prefecture, district, name)

    def _postal_district(self, code: str, prefecture: str, name: str) -> str:
        """e-Stat gives a subprefecture where the notifications name a district, so ask Japan Post."""
        merged = {
            _POSTAL_MISPRINTS.get(row["変更前"], row["変更前"])
            for row in self._sources.postal_mergers
            if row["都道府県"] == prefecture
        }
        districts = {old.partition("郡")[0] + "郡" for old in merged if fold(old.partition("郡")[2]) == fold(name)}
        # By name, not by code: a move to another subprefecture changes the code.
        districts = districts or {
            self._present_district(today, name)
            for today, present_name in self._present.items()
            if today[:2] == code[:2] and present_name == name
        }
        if len(districts) != 1:
            raise DerivationError(f"no single district for {prefecture}{name} ({code})")
        return districts.pop()

    def _present_district(self, code: str, name: str) -> str:
        """What a postal address puts before the name: the district, or an island (八丈島八丈町)."""
        return self._postal_names[code][: -len(name)] if name.endswith(("町", "村")) else ""

    def named_areas(self) -> list[NamedArea]:
        """Replays the changes, noting each name that stood at the end of a day."""
        standing = {each.code: (each, {each.code}) for each in self.of_2000}
        areas: dict[tuple[str, str], list[NamedArea]] = defaultdict(list)

        def note(municipality: Municipality, parts: set[str]) -> NamedArea:
            namesakes = areas[municipality.prefecture, fold(municipality.name)]
            area = next((area for area in namesakes if area.parts & parts), None)
            if area is None:
                area = NamedArea(municipality.prefecture, municipality.name, set())
                namesakes.append(area)
            area.name = municipality.name
            area.parts |= parts
            if municipality.district:
                area.districts = list(dict.fromkeys([municipality.district, *area.districts]))
            return area

        for entry in standing.values():
            note(*entry)
        for _, changes in groupby(self._changes, key=lambda change: change.date):
            ended, begun = set(), set()
            for change in changes:
                codes = [*change.before, change.code] if change.absorbs else change.before
                parts = set().union(*(standing[code][1] for code in codes))
                kept = standing[change.code][0] if change.absorbs else self._municipality(change.code, change.name)
                standing[change.code] = (kept, parts)
                ended |= change.before.keys() - {change.code}
                begun.add(change.code)
            for code in ended:
                del standing[code]
            for code in sorted(begun - ended):
                note(*standing[code])
        if differing := standing.keys() ^ self._present.keys():
            raise DerivationError(f"the changes don't lead to today's list: {', '.join(sorted(differing))}")
        wards = self._wards()
        for code, name in self._present.items():
            municipality, parts = standing[code]
            area = note(replace(municipality, name=name, district=self._present_district(code, name)), parts)
            area.present_code = code
            area.wards = wards[area.prefecture, name]
        return sorted((area for group in areas.values() for area in group), key=lambda area: min(area.parts))

    def _wards(self) -> dict[tuple[str, str], list[str]]:
        """Each designated city's wards, those abolished since 2000 included."""
        listed = [(row["pref_name"], row["city_desig_name"], row["city_name"]) for row in self._sources.area_codes]
        listed += [
            (row["都道府県"], row["政令市・郡・支庁・振興局等"], row["市区町村"])
            for row in self._sources.changes
            if row["廃置分合等施行年月日"] > NOTIFIED_ON
        ]
        wards = defaultdict(list)
        for prefecture, city, ward in dict.fromkeys(listed):
            if city.endswith("市") and ward.endswith("区"):
                wards[prefecture, city].append(ward)
        return wards
