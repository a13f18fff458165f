"""A second size in free text: 1500×2400, W=2400, 1200→2400."""

import re
from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.columns.vocabulary import stem
from cladcheck.schedules.evidence.sayings import Doubt, Saying, Topic, figures
from cladcheck.schedules.evidence.stated import Floats, Stated
from cladcheck.schedules.evidence.words import NUMBER, any_of, has, number
from cladcheck.schedules.files.grid import Indices, Mask
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.values.units import convert

_UNIT = r'(?: ?(mm|cm|m|in|ft|")(?![a-z2/]))?'
_PAIR = re.compile(rf"(?<![\d.,])({NUMBER}){_UNIT} ?\(?w?\)? ?(?:[x×✕*]|by) ?(?:h|高さ?)? ?[=:]? ?({NUMBER}){_UNIT}")
_CHANGE = re.compile(rf"(?<![\d.,a-z/-])({NUMBER}) ?(?:mm)? ?(?:[→⇒⇨➡]|[-=]>|から| to ) ?({NUMBER})(?![\d/円-])")
_AFTER = {"width_mm": "wide|幅|w", "height_mm": "high|tall|h"}
_SMALLEST_MM = 100
_LARGEST_M = 20
_ROUNDING, _CLEARANCE = 1.005, 0.97  # glass is cut a little smaller than its opening
_OTHER_THINGS = ("fitting", "opening", "reference")


def is_other_size(said_mm: Floats | float, stated_mm: Floats, smaller_too: bool) -> Mask:
    """A smaller size is mostly something else's, and no danger; it counts where the text says that it is the part's."""
    return (said_mm > stated_mm * _ROUNDING) | (smaller_too & (said_mm < stated_mm * _CLEARANCE))


def size_fields(stated: Stated) -> list[Field]:
    return [field for field in stated.fields.values() if field.required and field.unit == "mm"]


def _in_mm(figure: str, unit: str | None) -> float:
    value = number(figure)
    return float(convert(value, unit or ("m" if "." in figure and value < _LARGEST_M else ""), "mm"))


def _other_things(saying: Saying, clause: str) -> bool:
    """A sash's size beside the glass's is no conflict, but a change to it is."""
    return saying.is_of(clause, *(("fitting", "reference") if saying.is_change(clause) else _OTHER_THINGS))


def _pane_sizes(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    def differs(sides_mm: list[float], smaller_too: bool, rows: Indices) -> Mask:
        width_mm, height_mm = stated.numbers("width_mm")[rows], stated.numbers("height_mm")[rows]
        found = [
            is_other_size(sides_mm[0], np.minimum(across_mm, height_mm), smaller_too)
            | is_other_size(sides_mm[1], np.maximum(across_mm, height_mm), smaller_too)
            for across_mm in (width_mm, width_mm * stated.leaves[rows])
        ]
        return found[0] & found[1]

    for clause, match in figures(_PAIR, saying):
        sides_mm = sorted([_in_mm(match[1], match[2] or match[4]), _in_mm(match[3], match[4])])
        is_price = re.match(" ?[円=]", clause[match.end() :])
        is_own = saying.is_change(clause) or has(clause, "figure", "further")
        if sides_mm[0] >= _SMALLEST_MM and not is_price and not _other_things(saying, clause):
            yield Doubt(Message("evidence.other_size"), partial(differs, sides_mm, is_own))


@cache
def _labels(field: Field) -> str:
    """The field's shortest headers: 幅 finds ガラス幅 too."""
    words = {stem(field), *(header.strip("_") for header in field.headers())}
    return any_of(w for w in words if w.isascii() or words.isdisjoint(w[cut:] for cut in range(1, len(w))))


@cache
def _labelled(field: Field) -> re.Pattern[str]:
    joint = r"(?:[12](?= ?[=:]))?(?:寸法|[ =:はをが約→⇒]|最大|max\.?|is|to|now|up|changed|revised|increased)*"
    before = rf"{_labels(field)}{joint}(?:{NUMBER} ?[~〜/] ?)?({NUMBER}){_UNIT}(?![\d年/-])"
    after = rf"|(?<![\d.,a-z])({NUMBER}){_UNIT} ?(?:{_AFTER[field.name]})(?![a-z\d/=])" if field.name in _AFTER else ""
    return re.compile(before + after)


def _sizes(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    def differs(name: str, said_mm: float, smaller_too: bool, rows: Indices) -> Mask:
        own_mm = stated.numbers(name)[rows]
        whole_mm = own_mm * stated.leaves[rows] if name == "width_mm" else own_mm
        return is_other_size(said_mm, own_mm, smaller_too) & is_other_size(said_mm, whole_mm, smaller_too)

    def is_old(name: str, old: float, rows: Indices) -> Mask:
        return np.equal(stated.numbers(name)[rows], old)

    for field in size_fields(stated):
        for clause, match in figures(_labelled(field), saying):
            said_mm = _in_mm(*(match.group(1, 2) if match[1] else match.group(3, 4)))
            is_other = field.name in _AFTER and _other_things(
                saying, clause[: match.end()] + " 変更" * saying.is_change(clause)
            )
            if said_mm >= _SMALLEST_MM and not is_other:
                yield Doubt(
                    Message("evidence.other_size"), partial(differs, field.name, said_mm, saying.is_change(clause))
                )
        # With a label, the new figure was judged above. Without, the old one shows which size is meant.
        is_labelled = any(re.search(_labels(other), saying.text) for other in size_fields(stated))
        for match in _CHANGE.finditer(saying.text):
            if number(match[1]) != number(match[2]) and not is_labelled and not saying.is_of(saying.text, "reference"):
                yield Doubt(Message("evidence.other_size"), partial(is_old, field.name, number(match[1])))


def _cue(stated: Stated) -> str:
    labels = "|".join(_labels(field) for field in size_fields(stated))
    after = r"\d ?(?:[cm]?m)? ?(?:wide|high|tall|幅|[wh]\b)"
    return rf"(?:^|[^a-z])(?:{labels})(?:[^a-z\d-].*)?\d|{after}|[→⇒⇨➡>]|から| to "


PANE_SIZE = Topic("width_mm", lambda _: r"\d[ a-z()\"]{0,5}(?:[x×✕*]|by)", _pane_sizes)
SIZE = Topic("id", _cue, _sizes)
