"""Decides which column holds which field."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np

from cladcheck.messages import InputError, Message
from cladcheck.project.loading import nearest
from cladcheck.schedules.columns.vocabulary import DOUBTFUL, SURE, Claim, Vocabulary
from cladcheck.schedules.files.grid import Column
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.kinds.shared import SIDES, SIZE
from cladcheck.schedules.problems import Problems, shortened
from cladcheck.schedules.tables.recognising import is_glass, is_word
from cladcheck.schedules.values.cells import DASH
from cladcheck.schedules.values.choices import Choices
from cladcheck.schedules.values.units import converts

Chosen = dict[str, tuple[int, Claim]]  # field -> its column's position, and the header's claim to it


@dataclass(frozen=True)
class Where:
    """Where a schedule's header is, for messages."""

    file: str
    kind: str
    line: int
    in_project: bool  # so that [columns] can mend it
    tab: str = ""  # where several are read

    @property
    def label(self) -> str:
        return f"{self.file} [{self.tab}]" if self.tab else self.file

    def refusal(self, code: str, field: str, mend: str, **values: object) -> InputError:
        return InputError(self.message(code, field, mend, file=self.label, line=self.line, **values))

    def message(self, code: str, field: str, mend: str, **values: object) -> Message:
        advice = Message(f"schedules.{mend}", kind=self.kind, field=field) if self.in_project else ""
        return Message(f"schedules.{code}", field=field, mend=advice, **values)


def missing_fields(words: Vocabulary, present: Collection[str], defaulted: Collection[str]) -> list[Field]:
    """The needed fields that neither a column nor a default gives."""
    given = {*present, *defaulted, *(SIDES if SIZE.name in present else ()), *(["id"] if "mark" in present else [])}
    return [
        field
        for field in words.fields.values()
        if (field.required or field.alternative) and not given & {field.name, field.alternative}
    ]


def names_enough(words: Vocabulary, present: Collection[str], defaulted: Collection[str], but: str = "") -> bool:
    """Whether rows can be read under these fields. Those with no mark are known by their line."""
    return all(field.name in ("id", but) for field in missing_fields(words, present, defaulted))


def assign_columns(
    headers: list[str],
    words: Vocabulary,
    cells_of: Callable[[int], Column],
    where: Where,
    problems: Problems,
    are_sashes: bool = False,
) -> Chosen:
    """Field -> its column's position. The surest header wins, and two as sure as each other are refused."""
    rivals: dict[str, list[tuple[int, Claim]]] = {}
    for position, header in enumerate(headers):
        claims = words.claims(header)
        if unsure := [claim for claim in claims if claim.field.kind == "choice" and claim.rank != SURE]:
            claims = _confirmed_by_cells(unsure, cells_of(position), header) or [c for c in claims if c not in unsure]
            if not cells_of(position).matches("[0-9０-９]").any():  # an unused 耐風圧性 is no rival to a pressure
                claims = [claim for claim in claims if not claim.field.is_numeric]
        for claim in claims:
            rivals.setdefault(claim.field.name, []).append((position, claim))
    for name, header in words.own.items():
        if header and name not in rivals:
            similar = shortened(nearest(header, headers))
            raise where.refusal("no_such_header", name, "correct_columns", header=header, nearest=similar)
    chosen = {}
    for name, contenders in rivals.items():
        best = min(claim.rank for _, claim in contenders)
        winners = [(position, claim) for position, claim in contenders if claim.rank == best]
        if len(winners) > 1:
            raise _two_columns(name, [headers[position] for position, _ in winners], where)
        chosen[name] = winners[0]
    _choose_size_columns(chosen, headers, words, where)
    if words.lists_glass and "glass" not in {*chosen, *words.own}:
        kinds = [at for at, header in enumerate(headers) if is_word(header, "glass_kind")]
        if (
            len(kinds := [at for at in kinds if share_understood(cells_of(at), headers[at], _is_glass_kind) >= 0.5])
            == 1
        ):
            chosen["glass"] = (kinds[0], Claim(words.fields["glass"], SURE))
    # Beside a named cladding, a bare 重量 is likelier the weight of something else.
    chosen = {n: (p, c) for n, (p, c) in chosen.items() if not (c.rank == DOUBTFUL and c.field.alternative in chosen)}
    if "id" in chosen and "mark" not in words.declared:
        chosen.pop("mark", None)
    for name, (position, claim) in chosen.items():
        header = shortened(headers[position])
        if claim.unit and claim.field.is_numeric and not converts(claim.unit, claim.field.measure):
            unit = claim.field.unit or "1, 2, 3"
            raise where.refusal("header_unit", name, "disown_column", header=header, stated=claim.unit, unit=unit)
        if claim.rank == DOUBTFUL and not (are_sashes and name in (*SIDES, SIZE.name)):
            code = "frame_header" if name in (*SIDES, SIZE.name) else "doubtful_header"
            problems.of_file("warning", where.message(code, name, "name_column", header=header), where.line, header)
    return chosen


def share_understood(cells: Column, header: str, understands: Callable[[str], object]) -> float:
    """The part of a column's filled cells that can be read; 0 if it has none."""
    sample = cells.take(np.flatnonzero(cells.filled)[:2000])
    counted = sample.where(lambda text: text != header and not re.match(DASH, text))
    return float((sample.where(understands) & counted).sum() / max(counted.sum(), 1))


def _confirmed_by_cells(claims: list[Claim], cells: Column, header: str) -> list[Claim]:
    """A header such as 部位 means zones, surfaces, both or neither, as its cells show."""
    choices = Choices([claim.field for claim in claims])
    if share_understood(cells, header, choices.read) < 0.5:
        return []
    meant = {name for text in cells.texts.to_pylist() for name in choices.read(text)}
    return [Claim(claim.field, SURE) for claim in claims if claim.field.name in meant]


def _is_glass_kind(text: str) -> bool:
    """A make-up, or a kind whose thickness stands in another column."""
    return is_glass(text) or (not re.search(r"\d", text) and is_glass(f"{text} 6"))


def _choose_size_columns(chosen: Chosen, headers: list[str], words: Vocabulary, where: Where) -> None:
    """Leave either the column of both sizes, or one for each."""
    sides = [chosen[name] for name in SIDES if name in chosen]
    if len(sides) == 2 and sides[0][0] == sides[1][0]:  # [columns] gives one header for both
        chosen[SIZE.name] = (sides[0][0], Claim(SIZE, SURE, sides[0][1].unit))
    elif SIZE.name not in chosen or not sides:
        return
    elif SIZE.name not in words.own:
        position, claim = chosen[SIZE.name]
        if len(sides) == 2 and all(side.rank != DOUBTFUL or claim.rank == DOUBTFUL for _, side in sides):
            del chosen[SIZE.name]
            return
        if rival := next((side for side in sides if side[1].rank != DOUBTFUL), None):
            raise _two_columns(rival[1].field.name, [headers[position], headers[rival[0]]], where)
    for name in SIDES:
        chosen.pop(name, None)


def _two_columns(name: str, headers: list[str], where: Where) -> InputError:
    return where.refusal("two_columns", name, "name_column", headers=tuple(map(shortened, headers)))
