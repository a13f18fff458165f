"""CSV files that Japanese Excel opens correctly, and in which users' text can't become a formula."""

import errno
import os
from contextlib import suppress
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from cladcheck.reference.database import cursor

# Text that starts with apostrophes gets one more, so that the guard can always be undone.
_FORMULA_START = "'*(?:[\\t\\r\\n]|[ \u3000]*[=+\\-@＝＋－＠])"
# DuckDB formats a batch on each core, and holds its text until those before it are written.
_ROWS_PER_BATCH = 8192
_WRITE_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EACCES, errno.ENOENT)
_NEGATIVE_NUMBER = r"-[0-9]+(?:\.[0-9]+)?"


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
    header = (
        "\ufeff" + pd.DataFrame(columns=names).to_csv(index=False, lineterminator="\r\n").removesuffix("\r\n") + "\n"
    )
    if table.empty:
        path.write_text(header, encoding="utf-8", newline="")
        return
    # Columns go by number, because DuckDB would merge headers that differ only in case.
    columns = {f"c{number}": _arrow_column(column) for number, (_, column) in enumerate(table.items())}
    with cursor() as connection:
        connection.register("results", pa.Table.from_batches(pa.table(columns).to_batches(_ROWS_PER_BATCH)))
        try:
            connection.execute(
                "COPY results TO $path (FORMAT csv, HEADER false, PREFIX $header, SUFFIX $end, NEW_LINE $end, "
                "COMPRESSION 'none', USE_TMP_FILE false)",
                {"path": str(path.resolve()), "header": header, "end": "\n"},
            )
        except duckdb.IOException as error:
            # DuckDB buries the system's own words in a long text.
            number = next((known for known in _WRITE_ERRORS if os.strerror(known) in str(error)), None)
            raise OSError(number or errno.EIO, os.strerror(number) if number else str(error), str(path)) from None


def _arrow_column(column: pd.Series) -> pa.Array:
    if isinstance(column.dtype, pd.CategoricalDtype):
        texts, codes = pa.array(column.cat.categories.astype("str")), column.cat.codes.to_numpy()
        is_empty = np.append(column.cat.categories == "", True)[codes]
        # Empty text goes as null, which DuckDB writes as nothing rather than as two quotes.
        return pa.DictionaryArray.from_arrays(codes, guarded(texts), mask=is_empty, safe=False)
    if not pd.api.types.is_numeric_dtype(column):
        texts = pa.array(column.astype("str"))
        return pc.if_else(pc.equal(texts, ""), None, guarded(texts))
    numbers = pa.array(column, from_pandas=True)
    if numbers.null_count == len(numbers):
        return pa.nulls(len(numbers))
    # Whole numbers are written without ".0", as they were typed. The cast refuses any other.
    with suppress(pa.ArrowInvalid):
        return numbers.cast(pa.int64()) if column.dtype == float else numbers
    return numbers
