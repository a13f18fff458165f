"""What calamine doesn't tell of a tab, taken from its XML: errors, uncalculated formulas, formats, hidden rows."""

import html
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

Place = tuple[int, int]  # row and column, from 0

UNCALCULATED = "#UNCALCULATED!"
_TAG = rb"<(?:\w+:)?"
_CONTENT = rb"[^>]*(?<!/)>(?P<content>.*?)</(?:\w+:)?c>"
_ADDRESS = re.compile(rb"""\sr=["']([A-Z]+)(\d+)""")
_VALUE = re.compile(_TAG + rb"v(?:\s[^>]*)?>([^<]+)<")


class TabXml:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._archive = archive
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        tab = {tab.get("name"): tab for tab in book.iterfind(".//{*}sheet")}[name]
        relation = {key.rpartition("}")[2]: value for key, value in tab.items()}["id"]
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        target = {link.get("Id"): link.attrib["Target"] for link in links}[relation]
        self._xml = archive.read(posixpath.normpath(posixpath.join("/xl", target))[1:])
        # Libraries that write formulas without working them out store 0, and ask Excel to calculate on opening.
        self._zero_is_uncalculated = any(
            setting.get("fullCalcOnLoad") in ("1", "true") for setting in book.iterfind("{*}calcPr")
        )

    def extent(self) -> tuple[int, int]:
        """Rows and columns up to the last cell with content. Calamine allots memory for that whole rectangle."""
        last_row, letters = b"0", set()
        for cell in re.finditer(rb"""\sr=["']([A-Z]+)(\d+)[^>]*+(?<!/)>""", self._xml):
            letters.add(cell[1])
            last_row = cell[2]
        return int(last_row), max(map(_column_number, letters), default=0)

    def faults(self) -> dict[Place, str]:
        """The cells that hold an error or a formula with no result, which calamine hands over as empty."""
        found = {}
        if b'"e"' in self._xml or b"'e'" in self._xml:
            for place, cell in self._cells(rb"""t=["']e["']"""):
                value = _VALUE.search(cell["content"])
                found[place] = html.unescape(value[1].decode()) if value else UNCALCULATED
        if re.search(rb"[<:]f[\s>/]", self._xml):
            for cell in re.finditer(_TAG + rb"c\s(?=[^>]*+>\s*" + _TAG + rb"f[\s>/])" + _CONTENT, self._xml, re.S):
                value = _VALUE.search(cell["content"])
                is_empty_text = re.search(rb"""\st=["']str["'].*[<:]v[\s>/]""", cell[0], re.S)
                if (self._zero_is_uncalculated and value[1] == b"0") if value else not is_empty_text:
                    found[_place(cell[0])] = UNCALCULATED
        return found

    def number_formats(self) -> Iterator[tuple[Place, str]]:
        """The cells whose format may add to what the number says: leading zeros, a unit, a per cent sign."""
        if "xl/styles.xml" not in self._archive.namelist():
            return
        styles = ElementTree.fromstring(self._archive.read("xl/styles.xml"))
        codes = {"9": "0%", "10": "0.00%"}
        codes |= {entry.attrib["numFmtId"]: entry.attrib["formatCode"] for entry in styles.iterfind("{*}numFmts/*")}
        by_style = {
            str(index).encode(): code
            for index, style in enumerate(styles.iterfind("{*}cellXfs/*"))
            if re.search(r'^00|["\\%]', code := codes.get(style.get("numFmtId", ""), ""))
        }
        if by_style:
            for place, cell in self._cells(rb"""s=["'](?P<style>%b)["']""" % b"|".join(by_style)):
                yield place, by_style[cell["style"]]

    def hidden_rows(self) -> list[int]:
        if b"hidden" not in self._xml:
            return []
        rows = re.findall(_TAG + rb"""row(?=[^>]*\shidden=["'](?:1|true))[^>]*?\sr=["'](\d+)""", self._xml)
        return [int(row) for row in rows]

    def _cells(self, attribute: bytes) -> Iterator[tuple[Place, re.Match[bytes]]]:
        for cell in re.finditer(_TAG + rb"c(?=[^>]*\s" + attribute + rb")\s" + _CONTENT, self._xml, re.S):
            yield _place(cell[0]), cell


def _place(cell: bytes) -> Place:
    address = _ADDRESS.search(cell)
    if address is None:
        raise ValueError("a cell has no address")
    return int(address[2]) - 1, _column_number(address[1]) - 1


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
