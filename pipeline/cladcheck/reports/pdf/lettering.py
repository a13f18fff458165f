"""Text written straight into a page's stream, and the subset of the font that shows it."""

import hashlib
import io
from collections.abc import Mapping
from typing import Any

from fontTools import subset
from fontTools.ttLib import TTFont
from pypdf import PdfWriter
from pypdf.generic import IndirectObject

from cladcheck.reports.pdf.font import GlyphReport, advances_em, font_file
from cladcheck.reports.pdf.objects import add, stream

FONT_RESOURCE = "/Lettering"
_UNICODE_MAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""
_PAIRS_PER_BLOCK = 100  # the most that a CMap allows


class _Codes(dict[int, str]):
    """Numbers characters as they are first used, so that two which share a glyph are still read back apart."""

    def __missing__(self, code_point: int) -> str:
        self[code_point] = f"{len(self) + 1:04x}"
        return self[code_point]


class Lettering:
    def __init__(self, glyphs: GlyphReport) -> None:
        self.glyphs = glyphs
        self._codes = _Codes()

    def show(self, x: float, y: float, line: str) -> str:
        """Operators for one printable line, inside a text object. The last space parts it from the next when copied."""
        return f"1 0 0 1 {x:.1f} {y:.1f} Tm <{(line + ' ').translate(self._codes)}> Tj\n"

    def text(self, x: float, y: float, line: str, size: float, colour: str) -> str:
        """A whole text object."""
        return f"{colour} rg BT {FONT_RESOURCE} {size:g} Tf {self.show(x, y, line)}ET\n"

    def embed(self, writer: PdfWriter) -> IndirectObject:
        """The font, with every character shown so far."""
        program, glyph_numbers, descriptor = _subset(list(self._codes))
        name = f"/{subset_tag(program)}+IPAexGothic"
        descriptor |= {"FontName": name, "FontFile2": add(writer, stream(program, Length1=len(program)))}
        descendant = {
            "Type": "/Font",
            "Subtype": "/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": {"Registry": "Adobe", "Ordering": "Identity", "Supplement": 0},
            "FontDescriptor": add(writer, descriptor),
            "W": [1, [round(advances_em()[chr(code)] * 1000) for code in self._codes]],
            "CIDToGIDMap": add(writer, stream(b"".join(number.to_bytes(2) for number in [0, *glyph_numbers]))),
        }
        font = {"Type": "/Font", "Subtype": "/Type0", "BaseFont": name, "Encoding": "/Identity-H"}
        to_unicode = add(writer, stream(unicode_map({code: chr(point) for point, code in self._codes.items()})))
        return add(writer, font | {"DescendantFonts": [add(writer, descendant)], "ToUnicode": to_unicode})


def subset_tag(content: bytes) -> str:
    return "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(content).digest()[:6])


def unicode_map(characters: Mapping[str, str]) -> bytes:
    """`characters` by their codes, of four hexadecimal digits."""
    pairs = [f"<{code}> <{character.encode('utf-16-be').hex()}>" for code, character in characters.items()]
    blocks = (pairs[start : start + _PAIRS_PER_BLOCK] for start in range(0, len(pairs), _PAIRS_PER_BLOCK))
    lines = (line for block in blocks for line in (f"{len(block)} beginbfchar", *block, "endbfchar"))
    return _UNICODE_MAP.format("\n".join(lines)).encode()


def _subset(code_points: list[int]) -> tuple[bytes, list[int], dict[str, Any]]:
    """The font's file cut down to some characters, the glyph of each, and its descriptor."""
    options = subset.Options(hinting=False, layout_features=[], notdef_outline=True)
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "BASE", "vhea", "vmtx"]
    with TTFont(font_file(), recalcTimestamp=False, lazy=True) as font:
        glyphs = font.getBestCmap()
        names = [glyphs[point] for point in code_points]
        subsetter = subset.Subsetter(options)
        subsetter.populate(glyphs=names)
        subsetter.subset(font)
        font.save(program := io.BytesIO())
        head, scale = font["head"], 1000 / font["head"].unitsPerEm
        descriptor = {
            "Type": "/FontDescriptor",
            "Flags": 4,
            "FontBBox": [round(edge * scale) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)],
            "Ascent": round(font["hhea"].ascent * scale),
            "Descent": round(font["hhea"].descent * scale),
            "CapHeight": round(font["OS/2"].sCapHeight * scale),
            "ItalicAngle": 0,
            "StemV": 80,
        }
        return program.getvalue(), [font.getGlyphID(name) for name in names], descriptor
