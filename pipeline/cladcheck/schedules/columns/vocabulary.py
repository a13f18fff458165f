"""What a header's words mean."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from cladcheck.schedules.columns.pressures import named_pressure
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.kinds.shared import MARK, SIDES, SIZE
from cladcheck.schedules.values.units import UNITS, converts, unit_key

SURE, LOOSE, DOUBTFUL = 0, 1, 1000  # ranks of a claim; the lowest wins
_LONGEST = 100
_NOTE = re.compile(r"[(\[【〔<]([^()\[\]【】〔〕<>]*)[)\]】〕>]")
_NOT_PART_OF_A_WORD = re.compile(r"[\s_\-‐.・:*※\"'()\[\]【】〔〕<>/\u200b\ufeff]")


@dataclass(frozen=True)
class Claim:
    field: Field
    rank: int
    unit: str = ""


@lru_cache(maxsize=32_768)
def header_key(text: str) -> str:
    """What two spellings of one header share."""
    return _NOT_PART_OF_A_WORD.sub("", unicodedata.normalize("NFKC", text).casefold()).replace("×", "x")


@lru_cache(maxsize=4096)
def stated_unit(note: str) -> str:
    """The unit that a note such as `(mm)` or `単位: cm` states, or ""."""
    key = re.sub(r"^(単位|units?|in(?=mm|cm|m$|met|inch|f))[:=]?", "", unit_key(note).strip("()[]【】〔〕<>"))
    return key if key in UNITS else ""


@lru_cache(maxsize=4096)
def _readings(header: str) -> tuple[tuple[str, str, str], ...]:
    """The ways to take a header as a name, a unit and a note that isn't understood; the fullest first."""
    text = unicodedata.normalize("NFKC", header).casefold()
    notes = _NOTE.findall(text)
    unit = next(filter(None, map(stated_unit, notes)), "")
    text = _NOTE.sub(lambda note: " " if stated_unit(note[1]) else note[0], text).strip()
    readings = [(header_key(text), unit, "")]
    if not unit:
        for cut in range(max(len(text) - 12, 1), len(text)):
            name, ending = text[:cut].rstrip(" ,"), text[cut:]
            # The ending of kg_m2 is kg/m2; a one-letter unit must stand apart from a Latin word.
            ending_unit = stated_unit(ending.replace("_", "/")) if ending[0] not in "_ " else ""
            if ending_unit and not (len(ending_unit) == 1 and re.match("[a-z]", text[cut - 1])):
                readings.append((header_key(name), ending_unit, ""))
    if others := [note for note in notes if not stated_unit(note)]:
        readings.append((header_key(_NOTE.sub("", text)), unit, " ".join(others).strip()))
    return tuple(readings)


def bare_name(header: str) -> str:
    """A header's key without its notes."""
    return header_key(_NOTE.sub("", unicodedata.normalize("NFKC", header)))


def units_among(words: str) -> list[str]:
    """The units named in free text, but not that of a figure such as 20 N/m2."""
    text = re.sub(r"\bin (?=[a-z])", "", unicodedata.normalize("NFKC", words).casefold())
    found = re.findall(r"(\d ?)?([a-z]+2?(?:/[a-z]+2?)?|[ァ-ー]+|(?<![^ :は(])[尺寸](?!法))", text)
    return [unit for figure, word in found if not figure and (unit := stated_unit(word))]


def unit_of(words: str, field: Field) -> str:
    """The unit in words that are otherwise unknown: one in brackets, or any that suits the field."""
    fitting = [unit for unit in units_among(words) if converts(unit, field.measure)]
    return _readings(words)[0][1] or (fitting[-1] if fitting else "")


def stem(field: Field) -> str:
    """A field's name without its unit."""
    return re.sub(r"_(mm|m|m2|pa|n|deg|c|kg_m2)$", "", field.name) if field.unit else field.name


def _takes(field: Field, unit: str, bracketed: bool) -> bool:
    if field.is_numeric:
        return bracketed or converts(unit, field.measure)
    return bracketed and unit in ("mm", "no")


def with_stand_ins(fields: tuple[Field, ...]) -> tuple[Field, ...]:
    """With the columns that can take the place of declared ones: a size for both sides, a mark for the id."""
    names = {field.name for field in fields}
    return fields + (SIZE,) * names.issuperset(SIDES) + (MARK,) * ("id" in names and MARK.name not in names)


@lru_cache(maxsize=16)
def _ranks(fields: tuple[Field, ...], own: frozenset[str]) -> dict[str, dict[str, int]]:
    """A header's key -> how sure each field's claim to it is. There are thousands, so they are worked out once."""
    names = {field.name for field in fields}
    ranks: dict[str, dict[str, int]] = {}
    for field in (field for field in fields if field.name not in own):
        # `cladding` is a column of its own beside `cladding_kg_m2`.
        sure = (*field.headers(), *{stem(field)} - names)
        ranked = [(header, DOUBTFUL) for header in field.headers("doubtful")]
        ranked += [(header, LOOSE + place) for place, header in enumerate(field.headers("loose"))]
        for header, rank in (*ranked, *((header, SURE) for header in sure)):
            ranks.setdefault(header_key(header), {})[field.name] = rank
    return ranks


class Vocabulary:
    """The headers of one kind of schedule, with the project's own from [columns]."""

    def __init__(self, fields: tuple[Field, ...], own: dict[str, str]) -> None:
        self.declared = {field.name for field in fields}
        # Only where every row is a piece of glass can the glass shape the table, or its absence leave a row out.
        self.lists_glass = any(field.name == "glass" and field.required for field in fields)
        fields = with_stand_ins(fields)
        self.fields = {field.name: field for field in fields}
        self.own = own
        self._own_keys = {name: header_key(header) for name, header in own.items() if header}
        self._ranks = _ranks(fields, frozenset(own))
        self._names = {header_key(field.name): field for field in fields if field.name not in own}

    def claims(self, header: str) -> list[Claim]:
        """The fields that a header may mean."""
        if not header or len(header) > _LONGEST:
            return []
        key = header_key(header)
        if own := [self.fields[name] for name, own_key in self._own_keys.items() if own_key == key]:
            return [Claim(field, SURE, unit_of(header, field)) for field in own]
        if field := self._names.get(key):
            return [Claim(field, SURE, unit_key(field.unit))]
        claims = self._listed(header)
        if "design_pa" in self.fields:
            unit = unit_of(header, self.fields["design_pa"])
            # The sign counts, which a header's key drops. Beside a grade's claim, the cells decide.
            if (name := named_pressure(header, unit)) and name not in self.own:
                return [Claim(self.fields[name], SURE, unit), *(c for c in claims if c.field.kind == "choice")]
        return claims

    def _listed(self, header: str) -> list[Claim]:
        bracketed = _readings(header)[0][1]
        for name, unit, note in _readings(header):
            if field := self._names.get(name):
                claims = [self._claim(field, SURE, unit or unit_key(field.unit), note)]
            else:
                claims = [
                    self._claim(self.fields[n], rank, unit, note) for n, rank in self._ranks.get(name, {}).items()
                ]
            # "Glass No" and "Glass (m2)" are not the glass; "Width (kg)" is the width, and is refused.
            if claims := [claim for claim in claims if not unit or _takes(claim.field, unit, bool(bracketed))]:
                return claims
        return []

    def _claim(self, field: Field, rank: int, unit: str, note: str) -> Claim:
        if not note or field.name in self._ranks.get(header_key(note), ()):  # 幅(W)
            return Claim(field, rank, unit)
        unit = unit or unit_of(note, field)  # 幅(有効・cm)
        if field.is_numeric and not unit and re.fullmatch(r"[a-z/²2]{1,6}|.*\d.*", note):
            return Claim(field, rank, note)  # probably a unit, and one that we don't know
        return Claim(field, DOUBTFUL if field.is_numeric else rank or LOOSE, unit)

    def named(self, cells: list[str]) -> set[str]:
        """The fields that these cells would name, were they headers."""
        return {claim.field.name for cell in cells for claim in self.claims(cell)}

    def names_sizes(self, named: set[str]) -> bool:
        """Whether these fields include every number that a row needs."""
        needed = {field.name for field in self.fields.values() if field.required and field.is_numeric}
        return needed <= named or SIZE.name in named

    def count(self, cells: list[str]) -> int:
        """How many different known headers these cells hold."""
        return sum(bool(self.claims(cell)) for cell in set(cells))
