"""Reads LibreOffice's .ods from its XML. Calamine tells nothing of its merged cells, errors or struck-out text."""

import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from cladcheck.schedules.files.limits import LIMITS
from cladcheck.schedules.files.tab import UNCALCULATED, Markup, Runs, Tab, blank_cells, value_text


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attributes(element: Element | None) -> dict[str, str]:
    return {} if element is None else {key.rpartition("}")[2]: value for key, value in element.items()}


def _count(attributes: dict[str, str], name: str) -> int:
    return max(int(attributes.get(f"number-{name}", 1)), 1)


class Ods:
    def __init__(self, archive: zipfile.ZipFile, file: str) -> None:
        self._file = file
        content = ElementTree.fromstring(archive.read("content.xml"))
        shared = [ElementTree.fromstring(archive.read("styles.xml"))] if "styles.xml" in archive.namelist() else []
        self._strikes: dict[str, bool] = {}
        hidden_styles = set()
        for style in (style for part in (*shared, content) for style in part.iterfind(".//{*}style")):
            own, line = _attributes(style), _attributes(style.find("{*}text-properties")).get("text-line-through-style")
            if line or own.get("parent-style-name") in self._strikes:
                self._strikes[own["name"]] = line != "none" if line else self._strikes[own["parent-style-name"]]
            if _attributes(style.find("{*}table-properties")).get("display") == "false":
                hidden_styles.add(own["name"])
        self._tabs = {_attributes(tab)["name"]: tab for tab in content.iterfind("{*}body/{*}spreadsheet/{*}table")}
        self.is_hidden = {name: _attributes(tab).get("style-name") in hidden_styles for name, tab in self._tabs.items()}

    def tab(self, name: str) -> Tab:
        tab, markup = self._tabs[name], Markup()
        column_styles: list[str] = []
        for own in map(_attributes, tab.iterfind(".//{*}table-column")):
            repeats = min(_count(own, "columns-repeated"), LIMITS["columns"] - len(column_styles))
            column_styles += [own.get("default-cell-style-name", "")] * repeats
        # Empty cells repeat to the tab's very edge, so only the filled ones are laid out.
        blocks: list[tuple[range, range, str, Runs]] = []
        row = 0
        for line in tab.iterfind(".//{*}table-row"):
            of_line, column, before = _attributes(line), 0, len(blocks)
            height = _count(of_line, "rows-repeated")
            for cell in line:
                own = _attributes(cell)
                width = _count(own, "columns-repeated")
                inherited = of_line.get("default-cell-style-name") or "".join(column_styles[column : column + 1])
                runs = self._paragraphs(cell, self._strikes.get(own.get("style-name", inherited), False))
                if _name(cell) == "table-cell" and (text := _text(own, "".join(piece for piece, _ in runs))):
                    blocks.append((range(row, row + height), range(column, column + width), text, runs))
                    last = row + _count(own, "rows-spanned") - 1, column + _count(own, "columns-spanned") - 1
                    markup.merged += [((row, column), last)] * (last != (row, column))
                if (comment := cell.find("{*}annotation")) is not None:
                    markup.comments[row, column] = "".join(piece for piece, _ in self._paragraphs(comment, False))
                column += width
            if of_line.get("visibility", "visible") != "visible" and len(blocks) > before:
                markup.hidden_rows.append(row + 1)
            row += height
        height = max((block[0].stop for block in blocks), default=0)
        cells = blank_cells(height, max((block[1].stop for block in blocks), default=0), self._file)
        for rows, columns, text, runs in blocks:
            cells[rows.start : rows.stop, columns.start : columns.stop] = text
            if any(struck for _, struck in runs):
                markup.struck |= {(row, column): runs for row in rows for column in columns}
        shapes = (shape for kind in ("text-box", "custom-shape", "rect") for shape in tab.iterfind(f".//{{*}}{kind}"))
        markup.text_boxes = ["".join(piece for piece, _ in self._paragraphs(shape, False)) for shape in shapes]
        return Tab.of(name, cells, markup)

    def _paragraphs(self, holder: Element, struck: bool) -> Runs:
        return [run for part in holder.iterfind("{*}p") for run in (("\n", False), *self._runs(part, struck))][1:]

    def _runs(self, element: Element, struck: bool) -> Iterator[tuple[str, bool]]:
        struck = self._strikes.get(_attributes(element).get("style-name", ""), struck)
        yield {"s": " ", "tab": " ", "line-break": "\n"}.get(_name(element), element.text or ""), struck
        for child in element:
            if _name(child) != "ruby-text":
                yield from self._runs(child, struck)
            yield child.tail or "", struck


def _text(cell: dict[str, str], shown: str) -> str:
    """A number in full, with the zeros and words that are shown around it."""
    kind = cell.get("value-type")
    if kind in ("float", "percentage", "currency"):
        number = float(cell["value"]) * (100 if kind == "percentage" else 1)
        around = re.fullmatch(r"([^\d(]*)\d[\d,.]*(\D*\d?)", shown)
        if around is None or number < 0:
            return value_text(number) + "%" * (kind == "percentage")
        is_padded = re.fullmatch(r"\D*(0\d+)\D*", shown)
        return around[1] + value_text(number).zfill(len(is_padded[1]) if is_padded else 0) + around[2]
    if kind == "date":
        return cell["date-value"]
    return UNCALCULATED if kind is None and "formula" in cell and not shown else shown or cell.get("string-value", "")
