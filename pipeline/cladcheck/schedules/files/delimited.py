"""Splits CSV and its kin into cells.

The CSV readers of pandas, Arrow and DuckDB want rows of one length and forget the line that a row came from. Here the
separators are found on the bytes with NumPy, and the cells stay where they are, as one Arrow array.
"""

import re
from collections.abc import Callable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from cladcheck.schedules.files.grid import BLANKS, Grid, Indices, Mask, as_mask
from cladcheck.schedules.files.limits import LIMITS, hold_to_limit

_DELIMITERS = ",\t;"
_QUOTE, _NEWLINE = b'"\n'
_SAMPLE_BYTES = 200_000
_SAMPLE_LINES = 200
# A line break within a short quoted cell, as in the header "取付高さ⏎(m)".
_BROKEN_CELL = re.compile(r'(?<![^,;\t\n])"([^",;\t]{0,100})"(?=[,;\t\n])')
_Bytes = NDArray[np.uint8]


def split_text(content: bytes, file: str, count_headers: Callable[[list[str]], int]) -> Grid:
    """Split UTF-8 at the delimiter under which some line shows the most known headers."""
    if b"\r" in content:
        content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not content.endswith(b"\n"):
        content += b"\n"
    hold_to_limit("lines", content.count(b"\n"), file)
    sample = _BROKEN_CELL.sub(
        lambda cell: cell[1].replace("\n", " "), content[:_SAMPLE_BYTES].decode(errors="ignore")
    ).split("\n")[:_SAMPLE_LINES]
    delimiter, usual_delimiters = _choose_delimiter(sample, count_headers)
    hold_to_limit("columns", usual_delimiters + 1, file)
    hold_to_limit("cells", content.count(delimiter.encode()), file)

    data = np.frombuffer(content, np.uint8)
    line_ends = np.flatnonzero(data == _NEWLINE)
    is_end = data == ord(delimiter)
    is_end[line_ends] = True
    if b'"' in content:
        is_end &= ~_inside_quotes(content, delimiter, line_ends, usual_delimiters)
    # Each cell keeps the separator that ends it, so nothing is copied.
    offsets = np.flatnonzero(np.concatenate([[True], is_end]))
    cells = pa.LargeStringArray.from_buffers(len(offsets) - 1, pa.py_buffer(offsets), pa.py_buffer(content))
    last_lines = np.flatnonzero(is_end[line_ends])
    starts = np.concatenate([[0], np.searchsorted(offsets, line_ends[last_lines] + 1)])
    grid = Grid(cells, starts, np.concatenate([[1], last_lines[:-1] + 2]), delimiter, _unquoted)
    hold_to_limit("columns", int(grid.lengths.max()), file)
    return grid


def _choose_delimiter(lines: list[str], count_headers: Callable[[list[str]], int]) -> tuple[str, int]:
    """The delimiter, and how many of it the header has."""
    best = (0, 0, ",")
    for line in lines:
        for delimiter in _DELIMITERS:
            if delimiter in line:
                cells = [cell.strip(BLANKS + '"') for cell in line.split(delimiter, LIMITS["columns"])]
                best = max(best, (count_headers(cells), len(cells) - 1, delimiter), key=lambda rank: rank[:2])
        if best[0] >= 3:
            break
    return best[2], best[1]


def _inside_quotes(content: bytes, delimiter: str, line_ends: Indices, usual_delimiters: int) -> Mask:
    """A quote that wraps no whole cell (5' 6"), or whose cell would swallow other rows, is plain text."""
    data = np.frombuffer(content, np.uint8)
    while True:
        inside = _between_regular_quotes(data, delimiter)
        if inside is None:
            inside = _between_wrapping_quotes(data, delimiter)
        strays = _swallowing_quotes(data, inside, delimiter, line_ends, usual_delimiters)
        if not len(strays):
            return inside
        data = data.copy()
        data[strays] = ord("?")


def _between_regular_quotes(data: _Bytes, delimiter: str) -> Mask | None:
    """The quick way, for a file in which every quote opens a cell, closes one or is doubled."""
    is_quote = data == _QUOTE
    quotes = np.flatnonzero(is_quote)
    is_boundary = np.zeros(256, bool)
    is_boundary[[_QUOTE, _NEWLINE, ord(delimiter)]] = True
    if len(quotes) % 2 or not (is_boundary[data[quotes[::2] - 1]] & is_boundary[data[quotes[1::2] + 1]]).all():
        return None
    return np.logical_xor.accumulate(is_quote, out=is_quote)


def _between_wrapping_quotes(data: _Bytes, delimiter: str) -> Mask:
    wrapped = re.compile(f'(?<![^{delimiter}\n]) *+"(?:[^"]++|"")*+"(?= *+[{delimiter}\n])'.encode())
    edges = np.zeros(len(data), bool)
    edges[np.fromiter((edge for match in wrapped.finditer(data.data) for edge in match.span()), np.int64)] = True
    return np.logical_xor.accumulate(edges, out=edges)


def _swallowing_quotes(data: _Bytes, inside: Mask, delimiter: str, line_ends: Indices, usual: int) -> Indices:
    """The quotes that join two or more lines which each have the delimiters of a whole row."""
    runs_on = inside[line_ends]
    if not runs_on.any():
        return np.empty(0, np.int64)
    per_line = np.diff(np.searchsorted(np.flatnonzero(data == ord(delimiter)), line_ends), prepend=0)
    record = np.concatenate([[0], np.cumsum(~runs_on)[:-1]])
    whole_rows = np.bincount(record, per_line >= max(usual, 1))
    first_lines = np.searchsorted(record, np.flatnonzero(whole_rows >= 2))
    # Only a quote at the start of a cell opens one; a doubled quote within it doesn't.
    openings = np.flatnonzero(inside & ~np.roll(inside, 1) & (np.roll(data, 1) != _QUOTE))
    return openings[np.searchsorted(openings, line_ends[first_lines], side="right") - 1]


def _sliced(texts: pa.Array, start: int) -> pa.Array:
    """From this byte to the last but one, which is quicker than by characters."""
    return pc.binary_slice(texts.view(pa.large_binary()), start, -1).view(pa.large_string())


def _unquoted(raw: pa.Array) -> pa.Array:
    texts = pc.utf8_trim(_sliced(raw, 0), " ")
    if not as_mask(pc.ends_with(texts, '"')).any():
        return texts
    wrapped = pc.match_substring_regex(texts, '^"([^"]|"")*"$')
    texts = pc.if_else(wrapped, pc.replace_substring(_sliced(texts, 1), '""', '"'), texts)
    if not as_mask(pc.starts_with(texts, '="')).any():
        return texts
    # ="001" is how an export keeps Excel from dropping the zeros.
    return pc.replace_substring_regex(texts, '^="([^"]*)"$', r"\1")
