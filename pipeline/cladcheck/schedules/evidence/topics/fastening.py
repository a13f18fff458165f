"""Another fastener, spacing, cladding, insulation, batten or substrate than the row's."""

import csv
import re
from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np

from cladcheck.assets import REFERENCE_DATA
from cladcheck.messages import Message
from cladcheck.project.loading import name_key
from cladcheck.schedules.evidence.sayings import Doubt, Saying, Topic, figures
from cladcheck.schedules.evidence.stated import Floats, Stated
from cladcheck.schedules.evidence.words import NUMBER, any_of, has, meanings, number, source
from cladcheck.schedules.files.grid import Indices, Mask
from cladcheck.schedules.values.numbers import plain
from cladcheck.schedules.values.units import convert

_SERIES = re.compile(r"(?<![a-z\d])p(\d) ?[-x×*] ?(\d{2,3})(?!\d)")
_PITCH = source("figure", "spacing")
_SPACING = re.compile(
    rf"{_PITCH}(?:[ =:はを]|to|of)*({NUMBER})(?: ?[x×] ?@?({NUMBER}))?(?![\d,]| ?円)"
    rf"|(?<![\d.,])({NUMBER}) ?(?:mm)? ?{_PITCH}"
)
_INSULATION = re.compile(
    rf"{source('figure', 'insulation')}[^\d等]{{0,14}}(\d{{2,3}})(?![\d.,]| ?k)"
    rf"|(?<![\d.,])(\d{{2,3}}) ?mm (?:of )?{source('figure', 'insulation')}"
)
_SECTION = re.compile(r"(?<![\d.,-])(\d{2,3}) ?[x×*] ?(\d{1,3})(?!\d)")
_MASS = re.compile(rf"(?<![\d.,])({NUMBER}) ?(kgf?/m2|k?n/m2)")
_STANDARD_BATTEN = "45x18"
_LEAST_SPACING_MM, _MOST_SPACING_MM = 100, 2000


@cache
def _claddings() -> dict[str, tuple[float, tuple[str, ...]]]:
    rows = csv.DictReader((REFERENCE_DATA / "claddings.csv").read_text(encoding="utf-8-sig").splitlines())
    return {r["cladding"]: (float(r["cladding_kg_m2"]), (r["cladding"], *r["names"].split("|"))) for r in rows}


def masses_kg_m2(stated: Stated, rows: Indices) -> Floats:
    by_name = {name_key(name): kg_m2 for kg_m2, names in _claddings().values() for name in names}
    named = stated.texts("cladding")
    of_names = np.array([by_name.get(name_key(text), np.nan) for text in named.texts.to_pylist()])
    own = stated.numbers("cladding_kg_m2")[rows]
    return np.where(np.isnan(own), of_names[named.codes[rows]], own)


def _bare(text: str) -> str:
    return re.sub(r"[-x×* ]", "", plain(text))


def _differences(saying: Saying, stated: Stated) -> Iterator[tuple[str, Callable[[Indices], Mask]]]:
    def is_other(name: str, said: str, rows: Indices) -> Mask:
        return stated.passes(name, rows, lambda text: _bare(said) not in _bare(text))

    def is_wider(said_mm: float, rows: Indices) -> Mask:
        across_mm, up_mm = stated.numbers("spacing_h_mm")[rows], stated.numbers("spacing_v_mm")[rows]
        return (said_mm != across_mm) & (said_mm != up_mm) & (said_mm > np.minimum(across_mm, up_mm))

    def is_heavier(said_kg_m2: float, rows: Indices) -> Mask:
        return said_kg_m2 > masses_kg_m2(stated, rows) * 1.02

    def is_heavier_kind(usual_kg_m2: float, rows: Indices) -> Mask:
        # A row that gives its own mass may have a light product of that kind.
        is_own = ~np.isnan(stated.numbers("cladding_kg_m2")[rows]) & (not saying.is_change(saying.text))
        return np.where(is_own, usual_kg_m2 / 3, usual_kg_m2) > masses_kg_m2(stated, rows)

    def is_thicker(said_mm: float, rows: Indices) -> Mask:
        return said_mm > stated.numbers("insulation_mm")[rows]

    def is_other_batten(sides: set[str], rows: Indices) -> Mask:
        return stated.passes(
            "batten", rows, lambda text: {*re.findall(r"\d+", plain(text) or _STANDARD_BATTEN)} != sides
        )

    for _, match in figures(_SERIES, saying):
        yield "fastener", partial(is_other, "fastener", match[0])
    headed = Saying(f"{saying.header} {saying.text}", "", saying.standing) if len(saying.clauses) == 1 else saying
    for _, match in figures(_SPACING, headed, "reference"):
        for said_mm in map(number, filter(None, match.groups())):
            if _LEAST_SPACING_MM <= said_mm <= _MOST_SPACING_MM:
                yield "spacing_h_mm / spacing_v_mm", partial(is_wider, said_mm)
    for _, match in figures(_INSULATION, headed, "reference"):
        yield "insulation_mm", partial(is_thicker, number(match[1] or match[2]))
    for clause, match in figures(_SECTION, headed):
        if has(clause, "figure", "batten"):
            yield "batten", partial(is_other_batten, {*match.groups()})
    for clause, match in figures(_MASS, saying):
        if match[2].startswith("kg") or has(saying.header + clause, "figure", "mass"):
            yield "cladding_kg_m2", partial(is_heavier, float(convert(number(match[1]), match[2], "kg/m2")))
    if not has(saying.header, "thing", "room") and not re.search("色|柄|調|風|colou?r|look|effect", headed.text):
        for cladding, (kg_m2, names) in _claddings().items():
            is_named = cladding in meanings("cladding") and saying.names("cladding", cladding, nearby=True)
            if is_named or any(re.search(any_of(map(plain, names)), clause) for clause in saying.clauses):
                yield "cladding", partial(is_heavier_kind, kg_m2)


def _doubts(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    for field, differs in _differences(saying, stated):
        yield Doubt(Message("evidence.other_value", field=field), differs)
    if saying.names("substrate", "other"):
        own = {name_key(name) for name in stated.project.fasteners}
        differs = partial(stated.passes, "fastener", test=lambda text: name_key(text) not in own)
        yield Doubt(Message("evidence.other_substrate"), differs)


def _cue(stated: Stated) -> str:
    names = [name for _, names in _claddings().values() for name in names]
    words = [source("figure", "spacing", "insulation", "batten"), source("cladding"), source("substrate")]
    return "|".join([*words, r"p\d ?[-x×*]|/m2", *(re.escape(plain(name)) for name in names)])


FASTENING = Topic("fastener", _cue, _doubts)
