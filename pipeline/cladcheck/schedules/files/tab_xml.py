"""What calamine doesn't tell of a tab, taken from its XML: errors, formats, struck-out text, comments."""

import html
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from cladcheck.schedules.files.tab import UNCALCULATED, Place, Runs, adds_words

_TAG = rb"<(?:\w+:)?"
_CONTENT = rb"[^>]*(?<!/)>(?P<content>.*?)</(?:\w+:)?c>"
_ADDRESS = re.compile(rb"""\sr=["']([A-Z]+)(\d+)""")
_STRIKE = re.compile(rb"[<:]strike[\s/>]")
_VALUE = re.compile(_TAG + rb"v(?:\s[^>]*)?>([^<]+)<")


class BookXml:
    """The parts that a workbook's tabs share."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        targets = {name: target for name, _, target in self.links("xl/workbook.xml")}
        self.paths = {
            tab.attrib["name"]: targets.get({key.rpartition("}")[2]: value for key, value in tab.items()}["id"], "")
            for tab in book.iterfind(".//{*}sheet")
        }
        # Libraries that write formulas without working them out store 0, and ask Excel to calculate on opening.
        self.zero_is_uncalculated = any(
            setting.get("fullCalcOnLoad") in ("1", "true") for setting in book.iterfind("{*}calcPr")
        )
        styles = ElementTree.fromstring(self.part("xl/styles.xml") or b"<none/>")
        codes = {"9": "0%", "10": "0.00%"}
        codes |= {entry.attrib["numFmtId"]: entry.attrib["formatCode"] for entry in styles.iterfind("{*}numFmts/*")}
        struck_fonts = {str(index) for index, font in enumerate(styles.iterfind("{*}fonts/*")) if _is_struck(font)}
        by_index = {str(index).encode(): style for index, style in enumerate(styles.iterfind("{*}cellXfs/*"))}
        self.formats = {
            index: code
            for index, style in by_index.items()
            if adds_words(code := codes.get(style.get("numFmtId", ""), ""))
        }
        self.struck_styles = {index for index, style in by_index.items() if style.get("fontId") in struck_fonts}
        strings = next((self.part(to) for _, kind, to in self.links("xl/workbook.xml") if kind == "sharedStrings"), b"")
        is_needed = self.struck_styles or _STRIKE.search(strings)
        items = ElementTree.fromstring(strings).iterfind("{*}si") if strings and is_needed else ()
        self.rich_strings = {str(n).encode(): item for n, item in enumerate(items) if item.find("{*}r") is not None}

    def part(self, path: str) -> bytes:
        return self.archive.read(path) if path in self.archive.namelist() else b""

    def links(self, path: str) -> list[tuple[str, str, str]]:
        """The id, kind and path of each part that this one refers to."""
        folder, name = posixpath.split(path)
        return [
            (
                link.get("Id", ""),
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"]))[1:],
            )
            for link in ElementTree.fromstring(self.part(f"{folder}/_rels/{name}.rels") or b"<none/>")
        ]


class TabXml:
    def __init__(self, book: BookXml, name: str) -> None:
        self._book, self._xml = book, book.archive.read(book.paths[name])
        self._links = book.links(book.paths[name])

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
                if (self._book.zero_is_uncalculated and value[1] == b"0") if value else not is_empty_text:
                    found[_place(cell[0])] = UNCALCULATED
        return found

    def number_formats(self) -> Iterator[tuple[Place, str]]:
        """The cells whose format may add to what the number says: leading zeros, a unit, a per cent sign."""
        by_style = self._book.formats
        if by_style:
            for place, cell in self._cells(rb"""s=["'](?P<style>%b)["']""" % b"|".join(by_style)):
                yield place, by_style[cell["style"]]

    def hidden_rows(self) -> list[int]:
        if b"hidden" not in self._xml:
            return []
        rows = re.findall(_TAG + rb"""row(?=[^>]*\shidden=["'](?:1|true))[^>]*?\sr=["'](\d+)""", self._xml)
        return [int(row) for row in rows]

    def struck(self) -> dict[Place, Runs]:
        book, found = self._book, {}
        if not (book.struck_styles or book.rich_strings or _STRIKE.search(self._xml)):
            return {}
        for cell in re.finditer(_TAG + rb"c\s" + _CONTENT, self._xml, re.S):
            tag, rich = cell[0].partition(b">")[0], None
            style = re.search(rb"""\ss=["'](\d+)""", tag)
            is_struck = (style[1] if style else b"0") in book.struck_styles
            if re.search(rb"""\st=["']s["']""", tag) and (index := _VALUE.search(cell["content"])):
                rich = book.rich_strings.get(index[1])
            elif re.search(rb"[<:]r>", cell["content"]):
                bare = re.sub(rb"""(</?)\w+:|\s\w+:\w+=("[^"]*"|'[^']*')""", rb"\1", cell["content"])
                rich = ElementTree.fromstring(b"<c>%b</c>" % bare).find("is")
            runs = [] if rich is None else _runs(rich, is_struck)
            if any(struck for _, struck in runs) if runs else is_struck:
                found[_place(cell[0])] = runs
        return found

    def comments(self) -> dict[Place, str]:
        return {
            _place(b' r="%b"' % comment.attrib["ref"].encode()): "".join(text for text, _ in _runs(words, False))
            for part in self._linked("comments")
            for comment in part.iterfind(".//{*}comment")
            for words in comment.iterfind("{*}text")
        }

    def text_boxes(self) -> list[str]:
        boxes = (box for part in self._linked("drawing") for box in part.iterfind(".//{*}txBody"))
        lines = (("".join(t.text or "" for t in p.iterfind(".//{*}t")) for p in box.iterfind("{*}p")) for box in boxes)
        return list(filter(None, ("\n".join(box).strip() for box in lines)))

    def _linked(self, kind: str) -> list[ElementTree.Element]:
        parts = (self._book.part(path) for _, own_kind, path in self._links if own_kind == kind)
        return [ElementTree.fromstring(part) for part in parts if part]

    def _cells(self, attribute: bytes) -> Iterator[tuple[Place, re.Match[bytes]]]:
        for cell in re.finditer(_TAG + rb"c(?=[^>]*\s" + attribute + rb")\s" + _CONTENT, self._xml, re.S):
            yield _place(cell[0]), cell


def _is_struck(font: ElementTree.Element) -> bool:
    return any(strike.get("val") not in ("0", "false") for strike in font.iterfind("{*}strike"))


def _runs(text: ElementTree.Element, cell_is_struck: bool) -> Runs:
    """A piece with no font of its own has the cell's. Readings (ふりがな) are left out."""
    runs = [(piece.text or "", cell_is_struck) for piece in text.iterfind("{*}t")]
    for run in text.iterfind("{*}r"):
        font = run.find("{*}rPr")
        runs.append((run.findtext("{*}t") or "", cell_is_struck if font is None else _is_struck(font)))
    return runs


def _place(cell: bytes) -> Place:
    address = _ADDRESS.search(cell)
    if address is None:
        raise ValueError("a cell has no address")
    return int(address[2]) - 1, _column_number(address[1]) - 1


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
