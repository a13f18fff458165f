"""Joins a mark or a size that is spread over several cells, and parts a mark from the quantity in its cell."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.tables.recognising import has_word, pattern_of
from cladcheck.schedules.tables.table import Table
from cladcheck.schedules.values.numbers import plain

TIMES = "^[x×✕*ｘＸ]$"
_NUMBER = r"^[wｗhｈ]?[=＝]?[\pN.,]+ ?([cm]?m)?$"
_MOST_CELLS = 5  # W | 800 | × | H | 1100


def with_cells_joined(table: Table, words: Vocabulary, first: int) -> Table:
    """`table` has every record, and its rows start at `first`."""
    sample = np.arange(first, min(len(table.records), first + 2000))

    def mostly(position: int, pattern: str) -> bool:
        cells = table.columns[position].take(sample)
        return bool(2 * cells.matches(pattern).sum() > cells.filled.sum())

    for at, header in enumerate(table.headers):
        named = words.named([header])
        spare = []
        for after in range(at + 1, min(at + _MOST_CELLS, len(table.headers))):
            if table.headers[after] or not table.columns[after].filled[sample].any():
                break
            spare.append(after)
        if "size" in named and spare:
            cells = [at, *spare]
            numbers = [n for n in cells if mostly(n, _NUMBER)]
            if len(numbers) == 2 and all(
                mostly(n, f"{TIMES}|^[wｗhｈ]$") for n in cells if n < numbers[1] and n not in numbers
            ):
                cells = [n for n in cells if n <= numbers[1]]
                joined = _joined(table, cells, "×" if cells == numbers else " ", r"^\PN*×\PN*$|^[WH x*]+$|^×|×$")
                table = table.without(cells[1:], "size").with_column(header, joined, at)
        elif named & {"id", "mark"} and spare and mostly(at, r"^\PN{1,5}$"):
            number = next((n for n in spare[:2] if mostly(n, r"^\pN{1,4}\pL?$")), None)
            if number and (number == at + 1 or mostly(at + 1, r"^\p{Pd}$")):
                joined = _joined(table, [at, number], "-", "^-|-$")
                joined = joined.reworded(pc.replace_substring(joined.texts, "--", "-"))
                table = table.without(list(range(at + 1, number + 1)), "mark").with_column(header, joined, at)
        elif re.match(TIMES, header or "x", re.IGNORECASE) and mostly(at, TIMES):
            table = table.without([at], "size")
    return _with_quantity_apart(table, words, sample)


def _joined(table: Table, positions: list[int], between: str, leavings: str) -> Column:
    cells = pc.binary_join_element_wise(*(table.columns[at].cells() for at in positions), text_array([between])[0])
    joined = Column.of(cells)
    return joined.reworded(pc.replace_substring_regex(pc.utf8_trim(joined.texts, " "), leavings, ""))


def _with_quantity_apart(table: Table, words: Vocabulary, sample: np.ndarray) -> Table:
    """AW-1 4ヶ所. Under 記号・数量 the number needs no word after it."""
    if "quantity" not in words.fields or "quantity" in words.named(table.headers) | words.own.keys():
        return table
    for at, header in enumerate(table.headers):
        if words.named([header]) & {"id", "mark"}:
            counter = f"(?:{pattern_of('counter')})" + "?" * has_word(header, "with_quantity")
            pattern = re.compile(rf"(?s)(.*\d.*?)[\s(（/／・×]+[x×]?(\d+)\s*{counter}[)）]?", re.IGNORECASE)
            cells = table.columns[at]
            if cells.take(sample[:200]).where(pattern.fullmatch).any():
                parts = [(text, pattern.fullmatch(text)) for text in cells.texts.to_pylist()]
                marks = cells.reworded(text_array([found[1] if found else text for text, found in parts]))
                counts = cells.reworded(text_array([plain(found[2]) if found else "" for _, found in parts]))
                table = replace(table, read_as=table.read_as | {at: "quantity"})
                return table.with_column(header, marks, at).with_column("quantity", counts)
    return table
