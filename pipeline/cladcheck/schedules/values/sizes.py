"""Splits a cell that holds both sizes (W1200×H2100) into its width and its height."""

import re

from cladcheck.messages import Message, UnreadableValue
from cladcheck.schedules.values.numbers import plain
from cladcheck.schedules.values.units import converts, unit_key

_LABELS = {"w": "w", "幅": "w", "巾": "w", "width": "w", "h": "h", "高": "h", "高さ": "h", "height": "h"}
_LABEL = "|".join(sorted(_LABELS, key=len, reverse=True))
_SIDE = re.compile(rf"(?:\(?({_LABEL})\)? ?[=:]? ?)?(\d.*?) ?(?:\(?(?<!inc)({_LABEL})\)?)?")
_BETWEEN = re.compile(rf" ?[x×✕*] ?|(?:[,、;/] ?| )(?=(?:{_LABEL}) ?[=:]? ?\d)|(?<=\d)(?=(?:{_LABEL}) ?[=:]? ?\d)")


def split_size(text: str, height_first: bool) -> tuple[str, str]:
    """The texts of the width and the height. Their labels decide which is which; without any, the header does."""
    # A superscript is kept from becoming a digit, so that the number is refused.
    parts = _BETWEEN.split(plain(re.sub("[²³¹⁰-⁹①-⑳¼-¾]", "?", text))) if len(text) < 100 else []
    sides = [side for part in parts if (side := _SIDE.fullmatch(part))]
    if len(parts) != 2 or len(sides) != 2:
        raise UnreadableValue(Message("schedules.not_a_size"))
    labels = "".join(_LABELS.get(side[1] or side[3], "?") for side in sides)
    if labels in ("ww", "hh"):
        raise UnreadableValue(Message("schedules.not_a_size"))
    first, second = sides[0][2], sides[1][2]
    unit = unit_key(second.lstrip("0123456789., ")).strip("()")
    if first[-1].isdigit() and converts(unit, "mm"):
        first += unit  # 1.2×2.1 m
    swapped = height_first if labels == "??" else labels[0] == "h" or labels[1] == "w"
    return (second, first) if swapped else (first, second)
