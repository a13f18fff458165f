"""Mends the fonts of a browser's PDF, so that its text can be searched for and copied.

Where characters share a glyph, a browser names the one with the lowest code: the radical ⾵ for the kanji 風.
"""

import re
from collections.abc import Sequence
from typing import Any

from pypdf import PageObject
from pypdf.generic import NameObject

from cladcheck.reports.pdf.font import shared_glyphs
from cladcheck.reports.pdf.lettering import subset_tag, unicode_map

_BLOCK = re.compile(rb"beginbf(?:char|range)(.*?)endbf", re.DOTALL)
_ENTRY = re.compile(rb"<(\w{4})> (?:<(\w{4})> )?<(\w+)>")  # a glyph or a range of them, and the first's character


def mend_fonts(pages: Sequence[PageObject], written: set[str]) -> None:
    """`written` are the characters of the document."""
    meant = {twins[0]: one for twins in shared_glyphs() for one in reversed(twins) if one in written}
    resources: list[Any] = [page["/Resources"] for page in pages]
    for reference in {reference for one in resources for reference in one.get("/Font", {}).values()}:
        font = reference.get_object()
        if font["/Subtype"] != "/Type0" or "/ToUnicode" not in font:
            continue
        characters = _characters(font["/ToUnicode"].get_data())
        mended = unicode_map({glyph: meant.get(one, one) for glyph, one in characters.items()})
        font["/ToUnicode"].set_data(mended)
        # Every subset comes with the same tag, and an editor that joins fonts by name would lose glyphs.
        name = NameObject(f"/{subset_tag(mended)}+{font['/BaseFont'][1:].rpartition('+')[2]}")
        descendant = font["/DescendantFonts"][0].get_object()
        font[NameObject("/BaseFont")] = descendant[NameObject("/BaseFont")] = name
        descendant["/FontDescriptor"][NameObject("/FontName")] = name


def _characters(cmap: bytes) -> dict[str, str]:
    found = {}
    for first, last, text in _ENTRY.findall(b"".join(_BLOCK.findall(cmap))):
        code = ord(bytes.fromhex(text.decode()).decode("utf-16-be", "replace")[0])
        for step, glyph in enumerate(range(int(first, 16), int(last or first, 16) + 1)):
            found[f"{glyph:04x}"] = chr(code + step)
    return found
