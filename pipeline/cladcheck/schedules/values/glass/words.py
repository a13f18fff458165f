"""The words of a glass make-up. Only listed words are read, as any other might change the strength."""

import re
import unicodedata
from typing import Literal, NamedTuple, cast

from cladcheck.messages import Message, UnreadableValue
from cladcheck.trade_words import word_rows

MAX_LENGTH = 200

Role = Literal[
    "number", "kind", "coating", "finish", "cavity", "interlayer", "build", "side", "mark", "separator", "refused",
    "decoration", "implies",
]  # fmt: skip


class Word(NamedTuple):
    role: Role
    meaning: str
    typed: str
    bracket: int = 0  # which pair of brackets holds it; 0 for none


_SEPARATORS = {"+": "+", "\n": "\n", "-": "-", "=": "="} | dict.fromkeys("/,、;・|", "/") | dict.fromkeys(" :", " ")
_BRACKETS = dict.fromkeys("([【〔<〈「《", "(") | dict.fromkeys(")]】〕>〉」》", ")")


def _squashed(spelling: str) -> str:
    return spelling.lower().replace(" ", "").replace("-", "")


def _pattern(spelling: str) -> str:
    pattern = "[ -]{0,2}".join(map(re.escape, spelling.split()))
    if spelling.endswith("型") and spelling != "型":
        return pattern + "(?!板)"  # 断熱型板 is patterned glass, not 断熱型 and 板
    if spelling[-1].isdigit():
        return pattern + "(?![0-9.])"  # the grade in セキュオ30
    if spelling == "ア":
        return pattern + "(?![ァ-ー])"  # short for 厚さ
    # A Latin word must end where its letters do: HST is not HS and T.
    must_end = spelling[-1].isascii() and spelling[-1].isalpha() and spelling not in ("mm", "mil", "low e")
    return pattern + "(?:(?![a-z])|(?=t=))" * must_end


# A space in a spelling stands for a space, a hyphen or nothing.
_VOCABULARY = {
    spelling: (cast(Role, role), meaning)
    for role, meaning, spellings, *_source in word_rows("glass")
    for spelling in spellings.split("|")
}
_MEANINGS = {_squashed(spelling): meaning for spelling, meaning in _VOCABULARY.items()}
_WORD = re.compile("|".join(map(_pattern, sorted(_VOCABULARY, key=len, reverse=True))), re.IGNORECASE | re.ASCII)
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+|,[0-9]{1,2}(?![0-9]))?|\.[0-9]+")
_NEGATIVE = re.compile(r"(?:^|[+(=: ])-[0-9]")
_UNKNOWN = re.compile(r"[A-Za-z]+|[^\W0-9A-Za-z]+|.", re.DOTALL)
_DASH = re.compile(r"[‐‑‒–—―−]|(?<=[A-Za-z0-9])ー")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff®™]")
_KATAKANA = re.compile("[ァ-ヺー]*$")


def refusal(code: str, **values: object) -> UnreadableValue:
    return UnreadableValue(Message(f"glass.{code}", **values))


def read_words(text: str) -> list[Word]:
    """Of a text that `normalised` has made plain."""
    if _NEGATIVE.search(text):
        raise refusal("run_together")
    words: list[Word] = []
    open_brackets = [0]
    position = 0
    while position < len(text):
        word = _word_at(text, position)
        position += len(word.typed)
        if word.role == "refused":
            raise refusal(word.meaning, word=word.typed)
        if word.meaning == "(":
            open_brackets.append(position)
        elif word.meaning == ")":
            open_brackets.pop()
            if not open_brackets:
                raise refusal("brackets")
        words.append(word._replace(bracket=open_brackets[-1]))
    if len(open_brackets) > 1:
        raise refusal("brackets")
    return words


def normalised(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise refusal("too_long", limit=MAX_LENGTH)
    for character in text:
        # NFKC would turn a footnote's ① or ² into a digit of the thickness.
        if unicodedata.category(character) == "No":
            raise refusal("unknown_word", word=character)
    return plain_text(text)


def plain_text(text: str) -> str:
    text = _DASH.sub("-", unicodedata.normalize("NFKC", _INVISIBLE.sub("", text)))
    return "\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip())


def known_word_at(text: str, position: int) -> Word | None:
    character = text[position]
    if separator := _SEPARATORS.get(character) or _BRACKETS.get(character):
        return Word("separator", separator, character)
    if match := _WORD.match(text, position):
        return Word(*_MEANINGS[_squashed(match[0])], match[0])
    if match := _NUMBER.match(text, position):
        return Word("number", match[0].replace(",", "."), match[0])
    return None


def _word_at(text: str, position: int) -> Word:
    if word := known_word_at(text, position):
        return word
    # A word that is known to be refused is the truer cause: in 網なし耐熱強化 it is not なし.
    for later in _WORD.finditer(text, position):
        role, meaning = _MEANINGS[_squashed(later[0])]
        before = text[later.start() - 1]
        stands_out = not before.isalpha() or (not before.isascii() and len(later[0]) > 2)
        if role == "refused" and len(later[0]) > 1 and stands_out:
            raise refusal(meaning, word=later[0])
    unknown = next(_UNKNOWN.finditer(text, position))[0]
    if _KATAKANA.match(unknown[0]):
        unknown = next(_KATAKANA.finditer(text[:position]))[0] + unknown  # the whole name, though it begins as we know
    raise refusal("unknown_word", word=unknown if unknown.isprintable() else f"U+{ord(text[position]):04X}")
