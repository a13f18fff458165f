"""A change that no other topic can follow, and a name from project.toml that is not the row's."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from cladcheck.messages import Message
from cladcheck.project.loading import name_key
from cladcheck.schedules.evidence.sayings import Doubt, Saying, Topic, figures
from cladcheck.schedules.evidence.stated import Stated
from cladcheck.schedules.evidence.topics.sizes import size_fields
from cladcheck.schedules.evidence.words import NUMBER, has, number, source
from cladcheck.schedules.files.grid import Indices, Mask
from cladcheck.schedules.values.numbers import plain

# Not a date, a price, a drawing's number or a figure with another unit than mm.
_LENGTH = re.compile(rf"(?<![\da-z.,/#¥$+-])({NUMBER})(?: ?mm|(?![\d.,/年円-]| ?(?:pa|k|n\b|円|yen|号)))")
_YEAR = re.compile(r"(?<!to )20[2-4][1-9]|(?<=[a-z]{3} )20[2-4]0")
_LEAST_MM, _MOST_MM = 300, 20_000
_NAMED_IN = {"fastener": "fasteners", "anchor": "fasteners", "section": "sections"}


def _changes(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    def is_none_of_its_own(said: float, rows: Indices) -> Mask:
        own = [stated.numbers(name)[rows] for name, field in stated.fields.items() if field.is_numeric]
        own.append(stated.numbers("width_mm")[rows] * stated.leaves[rows])
        return ~np.any([abs(values) == said for values in own], axis=0)

    if saying.is_wide or has(saying.text, "change", "none") or not size_fields(stated):
        return
    for clause, match in figures(_LENGTH, saying, "fitting", "reference", "room", "aside"):
        is_size = _LEAST_MM <= number(match[1]) <= _MOST_MM and not _YEAR.match(clause, match.start())
        if is_size and has(clause, "change", "made"):
            yield Doubt(Message("evidence.other_size"), partial(is_none_of_its_own, number(match[1])))


def _own_names(stated: Stated) -> list[tuple[str, str]]:
    tables = {field: getattr(stated.project, table) for field, table in _NAMED_IN.items() if field in stated.fields}
    return [(field, name) for field, names in tables.items() for name in names if len(name) > 1]


def _names(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    def is_other(field: str, name: str, rows: Indices) -> Mask:
        return stated.passes(field, rows, lambda text: name_key(text) != name_key(name))

    for field, name in _own_names(stated):
        if any(figures(re.compile(rf"(?<![a-z\d-]){re.escape(plain(name))}(?![a-z\d-])"), saying)):
            yield Doubt(Message("evidence.other_value", field=field), partial(is_other, field, name))


CHANGE = Topic("id", lambda _: source("change", "made"), _changes)
OWN_NAME = Topic("id", lambda stated: "|".join(re.escape(plain(name)) for _, name in _own_names(stated)), _names)
