"""The phrases of reference_data/words/evidence.csv, as patterns for text that `plain` has tidied."""

import re
from collections.abc import Iterable
from functools import cache

from cladcheck.trade_words import word_rows

NUMBER = r"(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?"
_JOINT = "[ ・のをはがで:=(-]{0,2}"
_STARTS, _ENDS, _PLURAL = "(?<![a-z])", "(?![a-z])", "(?:e?s)?"
_NO_DIGIT_BEFORE = r"(?<![\d.])"
# Brackets and a trailing number don't make a word part of a longer one: 屋根(南), 床-1.
_CLAUSE_STARTS, _CLAUSE_ENDS = r"(?<![^(\[【:■●◆※*・])", r"(?= ?(?:$|[()\[\]】/・])|[ -]?\d+$| [^a-z\d])"
_DATE = re.compile(r"\d+[/年月][\d/月日]+(?![\d/]| ?(?:\"|in\b|inch|インチ))|\d+[.-]\d+[.-]\d+")
_SIGNS = {"_": "[ _-]?", "#": NUMBER, "^": _CLAUSE_STARTS, "$": _CLAUSE_ENDS}


def any_of(words: Iterable[str]) -> str:
    """A Latin word stands apart from other letters, and may be plural."""
    patterns = []
    for word in sorted(words, key=len, reverse=True):
        first, last = word[:1], word[-1:]
        before = _STARTS if "a" <= first <= "z" else _NO_DIGIT_BEFORE if first.isdigit() else ""
        body = "".join(_SIGNS.get(sign) or re.escape(sign) for sign in word.replace("~", ""))
        patterns.append(before + body + (_PLURAL + _ENDS) * ("a" <= last <= "z"))
    return f"(?:{'|'.join(patterns)})"


@cache
def _phrases() -> dict[str, dict[str, list[str]]]:
    phrases: dict[str, dict[str, list[str]]] = {}
    for topic, meaning, *parts in word_rows("evidence"):
        phrase = _JOINT.join(any_of(part.split()) for part in parts if part)
        phrases.setdefault(topic, {}).setdefault(meaning, []).append(phrase)
    return phrases


def meanings(topic: str) -> list[str]:
    return list(_phrases()[topic])


def source(topic: str, *chosen: str) -> str:
    """The pattern for these meanings of a topic, or for all."""
    of_topic = _phrases()[topic]
    return f"(?:{'|'.join(phrase for meaning in chosen or of_topic for phrase in of_topic[meaning])})"


@cache
def pattern(topic: str, *chosen: str) -> re.Pattern[str]:
    return re.compile(source(topic, *chosen))


def has(text: str, topic: str, *chosen: str) -> bool:
    return bool(pattern(topic, *chosen).search(text))


def for_arrow(python_pattern: str) -> str:
    """A pattern that finds at least as much in Arrow, which can't look around."""
    for part in (_STARTS, _ENDS, _NO_DIGIT_BEFORE, _CLAUSE_STARTS, _CLAUSE_ENDS):
        python_pattern = python_pattern.replace(part, "")
    return python_pattern


def undated(text: str) -> str:
    return _DATE.sub(" ", text)


def number(text: str) -> float:
    return float(text.replace(",", ""))
