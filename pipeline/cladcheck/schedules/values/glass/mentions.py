"""The glass that a remark or any other free text speaks of."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from cladcheck.schedules.values.glass.makeup import Makeup
from cladcheck.schedules.values.glass.notation import makeup_or_none
from cladcheck.schedules.values.glass.words import Word, known_word_at, plain_text

_LONGEST_RUN = 24  # words; it bounds the work on a long text
_STOCK_THICKNESSES_MM = (2, 3, 4, 5, 6, 6.5, 6.8, 8, 10, 12, 15, 19, 22, 25)
_WEAK_TRAITS = {"wired", "patterned"}
_USUAL_TOTALS_MM = (16, 18, 20, 24)
_NO_OTHER_GLASS = ("two_glasses", "total_only")  # refused in a make-up, but ordinary words in a remark
# Floors (3F, B1FL, FL+900), counts, and what is said of the frame or the edge.
_NOT_GLASS = re.compile(
    r"(?<![\d.+])(?:[BRMP]H?)?\d+ ?(?:FL?|階)(?![A-Z\d])|(?<![A-Z])FL ?[+±] ?[\d,]{3,}"
    r"|(?<![A-Z\d.])\d+ ?(?:[枚台本辺点年月日面個組連方色%]|[ヶケかカ箇]所|セット|pcs|nos|sets?)"
    r"|手すり|手摺り?|ワイヤレス|型[番式枠]|(?:エッジ|端部|鏡面) ?磨き?"
    r"|アルミ|パネル|塩ビ|ガラリ|ケイカル|フレキ|石膏|合板"
    r"|耐[火熱](?! ?(?:ガラス|硝子|強化|結晶|複層|ペア|合わ?せ))|樹脂(?! ?(?:中間)?膜)",
    re.IGNORECASE,
)
# 型 is also a type, and ワイヤー a cable. These count only before ガラス or a thickness.
_EVERYDAY = re.compile(
    r"型|カタ|f|fk|fw|pw|pc|wg|wire|ワイヤー?|網|アミ|網なし|網無し|スリ|すり|摺り?|擦り|磨り|腐食|くもり|曇り|曲げ|溝[型形]"
    r"|satin|chemical(ly)?|plastic|プラスチック|frp|bent|stained|obscure|fire resist.*",
    re.IGNORECASE,
)
_GLASS_AFTER = re.compile(r" ?(板|ガラス|硝子|glass)", re.IGNORECASE)
_THICKNESS_AFTER = re.compile(r"(透明|型|磨き?|霞)? ?-?t?=?(4|6|6\.8|10)(?![\d.-])")
_TREATED_AFTER = re.compile("加工|仕上|に変更|とする")
_DENIED = re.compile(r"(ガラス|加工|処理)?[はを: ]?(なし|無し?|不要|不可|しない|調(フ[ィイ]ルム|シート))")
_FIRE_GLASS = re.compile("防火 ?(?:ガラス|硝子)|fire.?rated glass", re.IGNORECASE)
_PARTICLE = re.compile(r"(?:(?<=ガラス)|(?<=厚)|(?<=厚さ))[はを]|(?<=glass) (?:is|to be)")


class Mentions(NamedTuple):
    makeups: tuple[Makeup, ...] = ()  # each with a thickness: FL5 and FL8 in "FL8→FL5に変更"
    weak_traits: frozenset[str] = frozenset()  # "wired" or "patterned", named with no thickness
    other_glass: tuple[str, ...] = ()  # as typed: a weakening finish, or glass that can't be read (フロスト, 合わせ10)

    def contradict(self, glass: Makeup | None) -> bool:
        """Whether a row with this glass may have another. Naming the glass, or one of its plies, is no conflict."""
        plies = _plies(glass) if glass else []
        return bool(
            self.other_glass
            or any(not any(trait in kind for kind, _ in plies) for trait in self.weak_traits)
            or not all(glass and _is_part_of(named, glass) for named in self.makeups)
        )


def glass_mentions(text: str) -> Mentions:
    """A bare number is no mention, and nor are colours, floors (3F, FL+900), 防火設備 or the frame's アルミ."""
    makeups: list[Makeup] = []
    traits: set[str] = set()
    other: list[str] = []
    text = _PARTICLE.sub(" ", _NOT_GLASS.sub("。", plain_text(text)))
    if _FIRE_GLASS.search(text):
        traits.add("wired")  # no conflict on wired glass, which is fire glass
    for run in _runs(text):
        other += [word.typed for word in run if word.role == "refused"]
        found, rest = _makeups_in(run)
        makeups += found
        traits |= {trait for word in rest if word.role == "kind" for trait in word.meaning.split()} & _WEAK_TRAITS
        # What is left of the run, as the FL6.8 of "FL5 / FL6.8", may be glass that can't be read.
        if _names_glass(rest) and any(_is_thickness(word) or _is_total(word) for word in rest):
            other.append(_typed(rest))
    return Mentions(tuple(dict.fromkeys(makeups)), frozenset(traits), tuple(dict.fromkeys(other)))


def _runs(text: str) -> Iterator[list[Word]]:
    """Stretches of glass words, between whatever else the text says."""
    run: list[Word] = []
    position = 0
    while position < len(text):
        word = known_word_at(text, position)
        end = position + (len(word.typed) if word else 1)
        if word and _counts(word, text, position, end):
            run.append(word)
        elif run:
            yield run
            run = []
        position = end
    yield run


def _counts(word: Word, text: str, start: int, end: int) -> bool:
    before = text[start - 1 : start]
    if word.typed[0].isascii() and word.typed[0].isalpha() and before.isascii() and before.isalpha():
        return bool(re.search(r"\d ?(mm|t)$", text[:start]))  # the tail of another word, unless of 6mm
    if word.role not in ("kind", "refused"):
        return True
    if _DENIED.match(text, end) or (word.role == "refused" and word.meaning in _NO_OTHER_GLASS):
        return False
    if _EVERYDAY.fullmatch(word.typed) and not _GLASS_AFTER.match(text, end):
        return bool((_THICKNESS_AFTER if word.role == "kind" else _TREATED_AFTER).match(text, end))
    return True


def _makeups_in(run: list[Word]) -> tuple[list[Makeup], list[Word]]:
    """The longest stretches that read as a make-up, from the left, and the words that are in none."""
    found: list[Makeup] = []
    rest: list[Word] = []
    start = 0
    while start < len(run):
        for stop in range(min(len(run), start + _LONGEST_RUN), start, -1):
            words = run[start:stop]
            numbers = [word for word in words if word.role == "number"]
            # In "FL5/FL6" the second FL belongs to the 6.
            cuts_a_ply = _edge_role(words[::-1]) in ("kind", "coating") and _edge_role(run[stop:]) == "number"
            makeup = makeup_or_none(_typed(words)) if numbers and _names_glass(words) and not cuts_a_ply else None
            if makeup and all(thickness_mm in _STOCK_THICKNESSES_MM for _, thickness_mm in _plies(makeup)):
                found.append(makeup)
                start = stop
                break
        else:
            rest.append(run[start])
            start += 1
    return found, rest


def _edge_role(words: list[Word]) -> str:
    return next((word.role for word in words if word.role != "mark" and word.meaning not in (" ", "-")), "")


def _names_glass(words: list[Word]) -> bool:
    roles = [word.role for word in words]
    return (
        any(role in ("kind", "coating", "build") for role in roles)
        or any(word.meaning == "transparent" or word.typed.lower() in ("ガラス", "硝子", "glass") for word in words)
        or (roles.count("number") > 1 and "+" in _typed(words) and ("cavity" in roles or "interlayer" in roles))
    )


def _is_thickness(word: Word) -> bool:
    return word.role == "number" and float(word.meaning) in _STOCK_THICKNESSES_MM


def _is_total(word: Word) -> bool:
    return word.role == "number" and float(word.meaning) in _USUAL_TOTALS_MM


def _typed(words: list[Word]) -> str:
    return "".join(word.typed for word in words).strip()


def _plies(makeup: Makeup) -> list[tuple[str, float]]:
    return [(ply.kind, ply.thickness_mm) for leaf in makeup.leaves for ply in leaf.plies]


def _is_part_of(named: Makeup, glass: Makeup) -> bool:
    own, theirs = _plies(glass), _plies(named)
    if len(theirs) == 1:
        return theirs[0] in own
    return theirs == own and [len(leaf.plies) for leaf in named.leaves] == [len(leaf.plies) for leaf in glass.leaves]
