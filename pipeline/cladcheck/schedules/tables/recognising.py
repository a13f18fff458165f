"""Tells by its words what a header or a lone cell is, where that decides how a table is laid out."""

import re
from functools import cache

from cladcheck.schedules.columns.vocabulary import bare_name, header_key
from cladcheck.schedules.values.glass.notation import makeup_or_none
from cladcheck.schedules.values.levels import storeys_of
from cladcheck.schedules.values.numbers import plain
from cladcheck.trade_words import word_lists

FACADE = r"[東西南北]{1,3}(?:[面側](?:立面図?)?|立面図?)?|(?:north|south|east|west)(?: (?:facade|elevation|face))?"
_BULLET = r"^([■□●○◆◇▼▽★☆◎・#*\s①-⑳]|[(（]?\d{1,2}[.．)）、](?!\d))+"


@cache
def _words(topic: str) -> frozenset[str]:
    return frozenset(
        header_key(w) for (name, _), words in word_lists("layouts").items() if name == topic for w in words
    )


def is_word(text: str, topic: str) -> bool:
    """Whether the text is one of a topic's in reference_data/words/layouts.csv, but for a note in brackets."""
    return bare_name(text) in _words(topic)


def has_word(text: str, topic: str) -> bool:
    key = header_key(text)
    return any(word in key for word in _words(topic))


def pattern_of(topic: str) -> str:
    return "|".join(map(re.escape, sorted(_words(topic), key=lambda word: (-len(word), word))))


def glass_in(text: str) -> str:
    """A caption without its bullet and its label: ■ ガラス: FL5."""
    text = re.sub(r"^[【\[<〈《](.*)[】\]>〉》]$", r"\1", re.sub(_BULLET, "", text))
    return re.sub(r"(?i)^(ガラス|硝子|glass|glazing)(種別|種類| type)?\s*[:：]\s*|\s*[:：]$", "", text)


def is_glass(text: str) -> bool:
    """A make-up that can be nothing else: no bare number, and no storey such as 3F."""
    return bool(re.search(r"[^\d., ]", plain(text)) and not storeys_of(text) and makeup_or_none(glass_in(text)))


def is_facade(text: str) -> bool:
    return bool(re.fullmatch(FACADE, plain(text)))
