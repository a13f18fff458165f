"""Glass that a schedule spreads over several columns: a kind beside a thickness, or one leaf beside another."""

import re
from collections.abc import Callable, Collection

import numpy as np

from cladcheck.messages import Message, UnreadableValue
from cladcheck.project.loading import name_key
from cladcheck.schedules.columns.assignment import Where, share_understood
from cladcheck.schedules.columns.vocabulary import bare_name, header_key
from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.problems import Problems, shortened
from cladcheck.schedules.values.cells import DASH, Values, follow_dittos
from cladcheck.schedules.values.glass.makeup import Ply
from cladcheck.schedules.values.glass.notation import makeup_or_none, parse_makeup
from cladcheck.schedules.values.numbers import plain

_THICKNESS = re.compile(r"(ガラス|硝子|glass|呼び?)?(板?厚[さみ]?|thickness|thk|t)(mm)?")
_KIND = re.compile(r"(ガラス|硝子|glass)?(品種|種類|種別|品名|タイプ|type|kind)")
_CAVITY = re.compile(r"(空気層|中空層|cavity|airgap|airspace|spacer)(厚さ?|幅|mm)?")
_OTHER_LEAF = re.compile(
    r"(?=.*(ガラス|硝子|glass|lite|leaf|pane$))(.*([内外]側|室[内外]|inner|outer)|.*(ガラス|glass)[2内外]$)|(室?内側|inner)$"
)
_WEAKER_THAN_FLOAT = ("polished", "patterned", "wired_polished", "wired_patterned")

# Given a row's glass and its cell in another column: the glass that they make, or None if they contradict each other.
_Rule = Callable[[str, str], str | None]


def refuse_hidden_glass(extra: dict[str, Column], where: Where) -> None:
    """For a file with no glass column: a default must not stand in for make-ups under a header that we don't know."""
    for header, cells in extra.items():
        if (
            share_understood(cells, header, lambda text: re.search(r"[^\d., ]", plain(text)) and makeup_or_none(text))
            >= 0.5
        ):
            raise where.refusal("probably_means", "glass", "name_or_disown", header=shortened(header))


def with_other_columns(glass: Values, extra: dict[str, Column], symbols: Collection[str], problems: Problems) -> Values:
    """Complete the glass from a column of thicknesses or kinds. A row whose columns disagree is an error."""
    rules: list[tuple[re.Pattern[str], _Rule, str]] = [
        (_THICKNESS, _with_thickness, "other_glass"),
        (_KIND, _with_kind, "other_glass"),
        (_CAVITY, _with_cavity, "other_leaf"),
    ]
    column = glass.data
    assert isinstance(column, Column)
    for header, cells in extra.items():
        if _OTHER_LEAF.match(header_key(header)):
            # One leaf of an uneven unit, checked as single glass, can look stronger than the unit is.
            problems.of_rows("error", header, cells, cells.matches("[1-9１-９]"), Message("schedules.other_leaf"))
    for pattern, rule, code in rules:
        for header in (header for header in extra if pattern.fullmatch(bare_name(header))):
            cells = follow_dittos(header, extra[header], Problems())
            column, contradicted = _applied(rule, column, cells, symbols)
            problems.of_rows("error", header, cells, contradicted, Message(f"schedules.{code}"))
    return Values(column, glass.empty)


def _applied(rule: _Rule, glass: Column, cells: Column, symbols: Collection[str]) -> tuple[Column, np.ndarray]:
    """Once for each distinct pair of texts."""
    pairs, which = np.unique(glass.codes.astype(np.int64) * len(cells.texts) + cells.codes, return_inverse=True)
    texts = glass.texts.take(pairs // len(cells.texts)).to_pylist()
    others = cells.texts.take(pairs % len(cells.texts)).to_pylist()
    outcomes = [
        rule(text, other) if text and other and not re.match(DASH, other) and name_key(text) not in symbols else text
        for text, other in zip(texts, others, strict=True)
    ]
    joined = text_array([outcome or text for outcome, text in zip(outcomes, texts, strict=True)])
    return Column(which, joined).reworded(joined), np.array([outcome is None for outcome in outcomes], bool)[which]


def _lone_ply(text: str) -> Ply | None:
    makeup = makeup_or_none(text)
    plies = [ply for leaf in makeup.leaves for ply in leaf.plies] if makeup else []
    return plies[0] if len(plies) == 1 else None


def _with_thickness(glass: str, thickness: str) -> str | None:
    if not re.search(r"\d", glass):
        return f"{glass} {thickness}"
    ply, number = _lone_ply(glass), re.fullmatch(r"t?=? ?(\d+(?:\.\d+)?) ?(mm)?", plain(thickness))
    return None if ply and number and float(number[1]) != ply.thickness_mm else glass


def _with_kind(glass: str, kind: str) -> str | None:
    if re.search(r"\d", kind):
        return glass
    if re.fullmatch(r"[\d.]+ ?(mm)?", plain(glass)):
        # Whatever else the word is (a window's type, a colour), a glass word in it goes to the notation to be judged.
        return f"{kind} {glass}" if _is_glass_word(kind) else glass
    ply, named = _lone_ply(glass), _lone_ply(f"{kind} 6")
    weakened = ply and named and named.kind in _WEAKER_THAN_FLOAT and ply.kind not in _WEAKER_THAN_FLOAT
    return None if weakened else glass


def _is_glass_word(text: str) -> bool:
    try:
        parse_makeup(f"{text} 6")
    except UnreadableValue as error:
        return error.message.code != "unknown_word"
    return True


def _with_cavity(glass: str, cavity: str) -> str | None:
    makeup = makeup_or_none(glass)
    return None if makeup and not makeup.cavities and re.search("[1-9]", plain(cavity)) else glass
