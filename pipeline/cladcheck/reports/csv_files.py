"""CSV files that Japanese Excel opens correctly, and in which users' text can't become a formula."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

# Text that starts with apostrophes gets one more, so that the guard can always be undone.
_FORMULA_START = "'*(?:[\\t\\r\\n]|[ \u3000]*[=+\\-@＝＋－＠])"
_NEGATIVE_NUMBER = r"-[0-9]+(?:\.[0-9]+)?"
_ROWS_PER_BATCH, _THREADS, _SAMPLE_ROWS = 4096, 3, 500
# A column's cells in some rows, or the text of columns that are empty throughout.
_Cells = Callable[[slice], pa.Array] | str


def guarded(texts: pa.Array) -> pa.Array:
    """Put an apostrophe before each text that a spreadsheet would run as a formula."""
    risky = pc.match_substring_regex(texts, f"^{_FORMULA_START}")
    if not pc.any(risky).as_py():
        return texts
    risky = pc.and_not(risky, pc.match_substring_regex(texts, f"^{_NEGATIVE_NUMBER}$"))
    return pc.if_else(risky, pc.utf8_replace_slice(texts, 0, 0, "'"), texts)


def unguarded(texts: pd.Series) -> pd.Series:
    """The texts as they were before `guarded`."""
    return texts.mask(texts.str.match(f"'{_FORMULA_START}"), texts.str.slice(1))


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """UTF-8 with a byte-order mark; numbers in full, and nothing for NaN."""
    names = guarded(pa.array(table.columns, pa.string())).to_pylist()
    header = pd.DataFrame(columns=names).to_csv(index=False, lineterminator="\r\n").removesuffix("\r\n")
    try:
        with path.open("wb") as stream:
            stream.write(f"\ufeff{header}\n".encode())
            stream.writelines(() if table.empty else _batches(table))
    except OSError as error:
        error.filename = str(path)  # a failed write names none
        raise


def _batches(table: pd.DataFrame) -> Iterator[pa.Buffer]:
    """Arrow works outside the interpreter's lock. Only a few batches are in memory at once."""
    columns: list[_Cells] = []
    for cells in (_cells(column) for _, column in table.items()):
        if columns and isinstance(last := columns[-1], str) and isinstance(cells, str):
            columns[-1] = f"{last},{cells}"
        else:
            columns.append(cells)
    due: deque[Future[pa.Buffer]] = deque()
    with ThreadPoolExecutor(_THREADS) as threads:
        for start in range(0, len(table), _ROWS_PER_BATCH):
            due.append(threads.submit(_lines, columns, slice(start, min(start + _ROWS_PER_BATCH, len(table)))))
            if len(due) > _THREADS:
                yield due.popleft().result()
        yield from (batch.result() for batch in due)


def _lines(columns: list[_Cells], rows: slice) -> pa.Buffer:
    *cells, last = (_text(column) if isinstance(column, str) else column(rows) for column in columns)
    ends = pa.repeat(_text("\n"), rows.stop - rows.start)
    lines = _joined([*cells, _joined([last, ends])], ",")
    return lines.buffers()[2][: np.frombuffer(lines.buffers()[1], np.int64)[len(lines)]]


def _text(text: str) -> pa.Scalar:
    return pa.scalar(text, pa.large_string())


def _joined(parts: list[pa.Array | pa.Scalar], between: str = "") -> pa.Array:
    return pc.binary_join_element_wise(*parts, _text(between), null_handling="replace")


def _cells(column: pd.Series) -> _Cells:
    if isinstance(values := column.array, pd.Categorical):
        codes, names = values.codes, values.categories.astype("str")
        if (code := codes.max()) == codes.min() and (code < 0 or not names[code]):
            return ""
        words = _quoted(pa.array([*names.tolist(), ""], pa.large_string()))
        return lambda rows: words.take(np.where(codes[rows] < 0, len(names), codes[rows].astype(np.int32)))
    if not pd.api.types.is_numeric_dtype(column):
        texts = pa.chunked_array(pa.array(column.astype("str"))).cast(pa.large_string())
        return lambda rows: _quoted(texts[rows].combine_chunks())
    if column.dtype != float:
        whole = pa.array(column, from_pandas=True)
        return lambda rows: whole[rows].cast(pa.large_string())
    numbers = column.to_numpy()
    if (is_empty := np.isnan(numbers)).all():
        return ""
    are_whole = bool((is_empty | ((numbers == np.trunc(numbers)) & (abs(numbers) < 2**63))).all())
    return lambda rows: _written(pa.array(numbers[rows], from_pandas=True), are_whole)


def _quoted(texts: pa.Array) -> pa.Array:
    texts = guarded(texts)
    needs_quotes = pc.match_substring_regex(texts, '[,"#\r\n]')  # some readers take a bare # for a comment
    if not pc.any(needs_quotes).as_py():
        return texts
    return pc.if_else(needs_quotes, _joined([_text('"'), pc.replace_substring(texts, '"', '""'), _text('"')]), texts)


def _written(numbers: pa.Array, are_whole: bool) -> pa.Array:
    """As Python writes them. A column of whole numbers has no ".0", as when they were typed."""
    if are_whole:
        return numbers.cast(pa.int64()).cast(pa.large_string())
    if len(numbers[:_SAMPLE_ROWS].unique()) < _SAMPLE_ROWS / 2 < len(numbers):
        distinct = numbers.dictionary_encode()
        return _decimals(distinct.dictionary).take(distinct.indices)
    return _decimals(numbers)


def _decimals(numbers: pa.Array) -> pa.Array:
    texts, values = numbers.cast(pa.large_string()), numbers.to_numpy(zero_copy_only=False)
    # Arrow has the same digits, but drops ".0" and turns to exponents elsewhere.
    if (is_whole := values == np.trunc(values)).any():
        texts = pc.replace_with_mask(texts, is_whole, _joined([texts.filter(is_whole), _text(".0")]))
    if (is_extreme := (abs(values) >= 1e9) | ((abs(values) < 1e-4) & ~is_whole)).any():
        extremes = pa.array(map(repr, values[is_extreme].tolist()), pa.large_string())
        texts = pc.replace_with_mask(texts, is_extreme, extremes)
    return texts
