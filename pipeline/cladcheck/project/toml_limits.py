"""Refuses TOML that no settings file needs, and on which the parser would spend gigabytes or fail."""

import re

from cladcheck.messages import InputError, Message

_MOST_LEVELS = 16  # of one dotted key, and of brackets; the parser's memory goes with a key's levels squared
_MOST_SIGNS = 100_000  # each table costs the parser about a kilobyte
_MOST_MARKS = 300_000  # quotes, backslashes and line ends, each of which costs the scans below memory or time
_LONGEST_WORD = 300  # Python won't convert a whole number of thousands of digits, nor a float hold one of 309
# A string that is never closed is matched too, or each quote in it would start another search to the end.
STRING_OR_COMMENT = (
    r'#.*|"{3}(?:[^"\\]++|\\[\s\S]?|")*?(?:"{3,5}|\Z)|'
    r"'{3}[\s\S]*?(?:'{3,5}|\Z)|'[^'\n]*+'"
    r'|"[^"\\\n]*+(?:"|(?:\\.[^"\\\n]*+)++"?)'
)
_TOKEN = re.compile(rf"{STRING_OR_COMMENT}|(?P<word>[\w-]++)|(?P<sign>[.=,\[\]{{}}])|(?P<end>\n\s*+)")


def require_scannable(text: str, file: str) -> None:
    """Asked before any pattern is run over the text."""
    if sum(map(text.count, "\"'\\\n")) > _MOST_MARKS:
        raise InputError(Message("toml_limits.too_many_marks", file=file, limit=_MOST_MARKS))


def require_modest(text: str, file: str) -> None:
    dots = brackets = signs = 0
    for token in _TOKEN.finditer(text):
        if sign := token["sign"]:
            signs += 1
            dots = dots + 1 if sign == "." else 0
            brackets = max(brackets + (sign in "[{") - (sign in "]}"), 0)
        elif token["end"]:
            dots = 0
        if max(dots + 1, brackets) > _MOST_LEVELS:
            code, limit = "too_deep", _MOST_LEVELS
        elif signs > _MOST_SIGNS:
            code, limit = "too_many", _MOST_SIGNS
        elif len(token["word"] or "") > _LONGEST_WORD:
            code, limit = "too_long", _LONGEST_WORD
        else:
            continue
        line = text.count("\n", 0, token.start()) + 1
        raise InputError(Message(f"toml_limits.{code}", file=file, line=line, limit=limit))
