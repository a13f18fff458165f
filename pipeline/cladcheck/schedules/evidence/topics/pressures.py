"""A pressure or a sash's grade that is higher than any that the row states."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.columns.pressures import SPECIFIED, WIND_TUNNEL
from cladcheck.schedules.evidence.sayings import Doubt, Saying, Topic, figures
from cladcheck.schedules.evidence.stated import Floats, Stated
from cladcheck.schedules.evidence.words import NUMBER, has, number, source
from cladcheck.schedules.files.grid import Indices, Mask
from cladcheck.schedules.kinds.panes import PANE_FIELDS
from cladcheck.schedules.values.units import convert

_UNITS = r"[kh]?pa|k?n/m\^?2|kgf/m2|psf"
_WITH_UNIT = re.compile(rf"(?<![\d.,])({NUMBER})(?: ?/ ?[-+]?({NUMBER}))? ?({_UNITS})(?![a-z])")
_NAMED = re.compile(rf"{source('figure', 'pressure')}[力はを :=±+-]*({NUMBER})(?![\d.,]| ?[a-z年%倍割])")
_GRADE = re.compile(r"(?<![a-z\d-])s[-ー]?([1-7])(?![\d.a-z-])")
_LEAST_PA, _MOST_PA = 200, 100_000
_MOST_KPA = 20
# Only panes have the column, but a grade says as much of a mullion.
_SASH_GRADE = next(field for field in PANE_FIELDS if field.name == "sash_grade")


def grade_pa(grade: str) -> float:
    """The figure that the grade's own spellings give it, as in S-4(2000Pa)."""
    found = re.search(r"(\d+)Pa", " ".join(_SASH_GRADE.words_for(grade))) if grade else None
    return float(found[1]) if found else 0


def exceeds_stated(stated: Stated, said_pa: Floats | float, rows: Indices) -> Mask:
    most_pa = np.zeros(len(rows))
    for name in (*SPECIFIED, *WIND_TUNNEL, "load_pa", "cladding_rated_pa"):
        most_pa = np.fmax(most_pa, abs(stated.numbers(name)[rows]))
    grades = stated.texts("sash_grade")
    of_grades_pa = np.array([grade_pa(grade) for grade in grades.texts.to_pylist()])
    return said_pa > np.maximum(most_pa, of_grades_pa[grades.codes[rows]]) * 1.005


def bare_in_pa(figure: Floats) -> Floats:
    return np.where(figure < _MOST_KPA, figure * 1000, figure)


def is_another_quantity(words: str) -> bool:
    return has(words, "figure", "other_pressure", "mass")


def _doubts(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    if is_another_quantity(saying.header) or stated.disowns("design_pa"):
        return
    said_pa = []
    for clause, match in figures(_WITH_UNIT, saying):
        # Only the words since the figure before: 水密 350Pa 耐風圧 2400Pa.
        if not is_another_quantity(re.split(_UNITS, clause[: match.start()])[-1]):
            unit = match[3].replace("^", "")
            said_pa += [float(convert(number(figure), unit, "Pa")) for figure in match.group(1, 2) if figure]
    for clause, match in figures(_NAMED, saying):
        if not is_another_quantity(clause[: match.start()]) and ("." in match[1] or number(match[1]) >= _LEAST_PA):
            said_pa.append(float(bare_in_pa(np.array(number(match[1])))))
    for clause, match in figures(_GRADE, saying, "reference", "room"):
        is_alone = has(saying.header, "remark") and re.fullmatch(r"s.?\d ?(以上|相当|とする|仕様|required)?", clause)
        if is_alone or has(f"{saying.header} {saying.text}", "figure", "grade"):
            said_pa.append(grade_pa(f"S-{match[1]}"))
    if most_pa := max((pa for pa in said_pa if _LEAST_PA <= pa <= _MOST_PA), default=0):
        yield Doubt(Message("evidence.other_pressure"), partial(exceeds_stated, stated, most_pa))


PRESSURE = Topic("design_pa", lambda _: rf"\d ?(?:{_UNITS})|{source('figure', 'pressure')}|\bs[-ー]?[1-7]\b", _doubts)
