"""Gives a row of its own to each further pane that a row describes, as under 欄間W, 欄間H and 欄間ガラス."""

import re
import unicodedata
from dataclasses import dataclass, replace

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.columns.assignment import Chosen
from cladcheck.schedules.columns.vocabulary import DOUBTFUL, Claim, Vocabulary, bare_name
from cladcheck.schedules.files.grid import Column, Mask, text_array
from cladcheck.schedules.kinds.shared import SIDES
from cladcheck.schedules.problems import shortened
from cladcheck.schedules.tables.recognising import has_word, is_word
from cladcheck.schedules.tables.table import Table
from cladcheck.schedules.values.cells import DASH

_SIZES = {*SIDES, "size"}
_OF_A_PANE = {*_SIZES, "glass", "quantity", "support", "free_edge", "z_m"}
_TWO_SIZES = r"\pN\pN\D{0,4}[x×✕*＊ｘX]\D{0,4}\pN\pN"
_BRACKETS = " _-・:()[]【】"


@dataclass(frozen=True)
class Pane:
    name: str
    columns: dict[str, tuple[int, str]]  # field -> its position, and its header without the name


def panes_in_a_row(headers: list[str], over: list[str], words: Vocabulary) -> list[Pane]:
    """The row's own pane and then the others; [] if it has one only. `over` has the heading's cells as typed."""
    if not words.lists_glass:
        return []
    groups: dict[str, dict[str, tuple[int, str]]] = {}
    claims: dict[int, Claim] = {}
    repeats: dict[str, int] = {}
    for at, header in enumerate(headers):
        for name, rest, claim in _readings(header, words):
            field, claims[at] = claim.field.name, claim
            if not name and (earlier := repeats.get(rest, 0)):  # W, H, ガラス, W, H, ガラス
                name = str(earlier + 1)
            repeats[rest] = repeats.get(rest, 0) + (rest == header)
            groups.setdefault(name, {}).setdefault(field, (at, rest))
    own = groups.pop("", {})
    sized = [Pane(name, columns) for name, columns in groups.items() if columns.keys() & _SIZES]
    is_revision = any(has_word(cell, "not_another_pane") for cell in over if not words.claims(cell) and len(cell) < 8)
    panes = [
        pane
        for pane in sized
        if ("size" in pane.columns or pane.columns.keys() >= set(SIDES) or is_word(pane.name, "pane_part"))
        and (
            "glass" in pane.columns
            or (not own.keys() & _SIZES and is_word(pane.name, "pane_part"))
            or (is_word(pane.name, "further_light") and pane.columns.keys() & _SIZES == own.keys() & _SIZES)
        )
        and not has_word(pane.name, "not_another_pane")
        and not (pane.name.isdigit() and is_revision)
    ]
    panes = [Pane("", own), *panes] if own.keys() & _SIZES else panes
    if len(panes) < 2:
        return []
    first = panes[0].columns
    for pane in panes[1:]:
        for name in pane.columns.keys() & _SIZES:
            if name not in first or claims[pane.columns[name][0]].unit not in ("", claims[first[name][0]].unit or "mm"):
                return []
    return panes


def _readings(header: str, words: Vocabulary) -> list[tuple[str, str, Claim]]:
    """A header as a pane's name and a known header, in either order; the longest known header wins."""
    text = unicodedata.normalize("NFKC", header)
    cuts = [("", header)] if len(text) < 40 else []
    for length in range(1, len(text) * bool(cuts)):
        cuts += [(text[:length], text[length:]), (text[-length:], text[:-length])]
    for name, rest in cuts:
        splits_word = name and any(
            re.search(r"[A-Za-z]\|[a-z]", joint)
            for joint in [f"{name}|{rest}" if text.startswith(name) and text.endswith(rest) else f"{rest}|{name}"]
        )
        # H1 and H2 are first tried as two panes' heights, and only then as a trapezoid's.
        claims = [] if re.fullmatch(r"(w|h|幅|高さ)[12]", bare_name(rest)) else words.claims(rest)
        if claims and not name and not is_word("".join(re.findall(r"\((.*?)\)", text)[:1]), "pane_part"):
            return [
                ("", header, claim) for claim in claims[:1] if claim.field.name in _OF_A_PANE and claim.rank != DOUBTFUL
            ]
        if name and not splits_word and rest.count("(") == rest.count(")"):
            for claim in claims:
                if claim.field.name in _OF_A_PANE and claim.rank != DOUBTFUL:
                    return [(name.strip(_BRACKETS), rest.strip(), claim)]
    return []


def with_first_pane_alone(table: Table, panes: list[Pane]) -> Table:
    """The headers under which the row's other columns are assigned."""
    for at, header in panes[0].columns.values() if panes else ():
        table = table.with_column(header, table.columns[at], at)
    hidden = {at for pane in panes[1:] for at, _ in pane.columns.values()}
    return replace(table, headers=["" if at in hidden else header for at, header in enumerate(table.headers)])


def names_another_light(text: str) -> bool:
    return has_word(text, "further_light") or has_word(text, "coupled_light")


def with_unread_panes_refused(table: Table, words: Vocabulary) -> Table:
    """欄間寸法 beside W and H is a pane that no row would stand for, however small it is."""
    for header, cells in zip(table.headers, table.columns, strict=True):
        if words.lists_glass and names_another_light(header) and not words.claims(header):
            why = Message("schedules.further_pane", header=shortened(header))
            table = table.with_fault(cells.matches(_TWO_SIZES), why)
    return table


def has_pane(table: Table, pane: Pane) -> Mask:
    telling = [table.columns[at] for name, (at, _) in pane.columns.items() if name in _SIZES or name == "glass"]
    return np.logical_or.reduce([~cells.matches(f"^0?$|{DASH}") for cells in telling])


def with_a_row_for_each_pane(table: Table, panes: list[Pane], chosen: Chosen) -> Table:
    present = np.stack([has_pane(table, pane) for pane in panes], axis=1)
    present[:, 0] |= ~present.any(axis=1)
    rows, which = np.nonzero(present)
    count = len(table.records)
    names = text_array(["", *(pane.name for pane in panes[1:])])
    split = replace(table.take(rows), suffixes=Column(which, names), has_several_panes=True)
    for name in dict.fromkeys(
        [*(name for pane in panes[1:] for name in pane.columns), *sorted(chosen.keys() & {"z_m", *_SIZES})]
    ):
        position = chosen[name][0] if name in chosen else None
        shared = Column.empty(count) if position is None else table.columns[position]
        # The row's height is its own pane's, and a transom light stands higher.
        lacking = Column.empty(count) if name == "z_m" or name in _SIZES else shared
        parts = [shared, *(table.columns[p.columns[name][0]] if name in p.columns else lacking for p in panes[1:])]
        others = [pane.columns[name] for pane in panes[1:] if name in pane.columns]
        header = others[0][1] if position is None else table.headers[position]
        split = split.without([at for at, _ in others], name)
        split = split.with_column(header, Column.end_to_end(parts).take(which * count + rows), position)
    return split
