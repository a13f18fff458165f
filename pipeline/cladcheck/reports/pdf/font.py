"""IPAex Gothic: where it lies, how wide its characters are, and which it lacks."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

from cladcheck.messages import InputError, Message

FONT_FAMILY, FONT_NAME = "IPAex Gothic", "print/ipaexg.ttf"  # as style sheets know it and its file
# The same signs, as Japanese print writes them.
_STAND_INS = {"≤": "≦", "≥": "≧"}
_LISTED_AT_MOST = 20
# A line may break after a space, a plus, a slash or a Japanese character, but not before closing punctuation.
_UNBREAKABLE = re.compile(r"[（「(]*(?:[^\s+/\u2e80-\U0010ffff]+[+/]?|.)[、。，）」・／ー,.;:)]*\s*")


def font_file() -> Path:
    """Found without importing the package, which would load matplotlib."""
    spec = find_spec("matplotlib_fontja")
    path = Path(spec.origin).parent / "fonts" / "ipaexg.ttf" if spec and spec.origin else None
    if path is None or not path.is_file():
        raise InputError(Message("pdf.no_font"))
    return path


@cache
def advances_em() -> dict[str, float]:
    """The width of each character that the font has."""
    with TTFont(font_file(), lazy=True) as font:
        metrics, units = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / units for code, glyph in font.getBestCmap().items() if code >= 0x20}


@cache
def shared_glyphs() -> list[list[str]]:
    """The characters, in order, of each glyph that has several."""
    characters: dict[str, list[str]] = {}
    with TTFont(font_file(), lazy=True) as font:
        for code, glyph in sorted(font.getBestCmap().items()):
            characters.setdefault(glyph, []).append(chr(code))
    return [twins for twins in characters.values() if len(twins) > 1]


def width_em(text: str) -> float:
    try:
        return sum(map(advances_em().__getitem__, text))
    except KeyError:
        return width_em(GlyphReport().line(text))


def wrapped(text: str, limit_em: float) -> list[str]:
    """Lines no wider than the limit. A word that is wider still breaks between characters."""
    lines, used_em = [""], 0.0
    for word in _UNBREAKABLE.findall(text):
        for piece in [word] if width_em(word.rstrip()) <= limit_em else word:
            if lines[-1] and used_em + width_em(piece.rstrip()) > limit_em:
                lines.append("")
                used_em = 0.0
            lines[-1] += piece
            used_em += width_em(piece)
    return [line.rstrip() for line in lines]


def shortened(text: str, limit_em: float) -> str:
    """One line, ending in an ellipsis where the text is too long for it."""
    if width_em(text) <= limit_em:
        return text
    text = text[: int(limit_em * 5)]  # no letter is under a fifth of an em
    while text and width_em(text) + 1 > limit_em:
        text = text[:-1]
    return text + "…"


class GlyphReport:
    """Writes each character that the font lacks as its code point, and remembers it."""

    def __init__(self) -> None:
        self.lacking: set[str] = set()

    def printable(self, text: str) -> str:
        """Line breaks and tabs stay as they are."""
        for character in set(text).difference(advances_em(), "\n\r\t"):
            if character not in _STAND_INS:
                self.lacking.add(character)
            text = text.replace(character, _STAND_INS.get(character, f"[U+{ord(character):04X}]"))
        return text

    def line(self, text: str) -> str:
        return text if text.isascii() and text.isprintable() else re.sub("[\n\r\t]+", " ", self.printable(text))

    @property
    def warnings(self) -> tuple[Message, ...]:
        names = [f"{one if one.isprintable() else ''} U+{ord(one):04X}".strip() for one in sorted(self.lacking)]
        listed = (*names[:_LISTED_AT_MOST], *(["…"] if len(names) > _LISTED_AT_MOST else []))
        return (Message("pdf.lacking_characters", characters=listed),) if names else ()
