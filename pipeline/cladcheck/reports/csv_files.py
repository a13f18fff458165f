"""CSV files that Japanese Excel opens correctly, and in which users' text can't become a formula."""

import errno
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa

from cladcheck.checks.remarks import categories_at
from cladcheck.reference.database import connect

# Text that starts with apostrophes gets one more, so that the guard can always be undone.
_FORMULA_START = "'*(?:[\\t\\r\\n]|[ \u3000]*[=+\\-@＝＋－＠])"
_NEGATIVE_NUMBER = r"-[0-9]+(?:\.[0-9]+)?"


def guarded(texts: pd.Series) -> pd.Series:
    """Put an apostrophe before each text that a spreadsheet would run as a formula."""
    if isinstance(texts.dtype, pd.CategoricalDtype):
        distinct = guarded(pd.Series(texts.cat.categories, dtype="str"))
        return pd.Series(categories_at(distinct, texts.cat.codes.to_numpy()), index=texts.index)
    texts = texts.astype("str")
    risky = texts.str.match(_FORMULA_START)
    return texts.mask(risky & ~texts.str.fullmatch(_NEGATIVE_NUMBER), "'" + texts) if risky.any() else texts


def unguarded(texts: pd.Series) -> pd.Series:
    """The texts as they were before `guarded`."""
    return texts.mask(texts.str.match(f"'{_FORMULA_START}"), texts.str.slice(1))


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """UTF-8 with a byte-order mark; numbers in full, and nothing for NaN."""
    header = "\ufeff" + pd.DataFrame(columns=guarded(pd.Series(table.columns))).to_csv(index=False, lineterminator="\n")
    if table.empty:
        path.write_text(header, encoding="utf-8", newline="")
        return
    # Columns go by number, because DuckDB would merge headers that differ only in case.
    columns = {f"c{number}": _arrow_column(column) for number, (_, column) in enumerate(table.items())}
    with connect() as connection:
        connection.register("results", pa.table(columns))
        try:
            connection.execute(
                "COPY results TO $path (FORMAT csv, HEADER false, PREFIX $header, SUFFIX $end, NEW_LINE $end, "
                "COMPRESSION 'none', USE_TMP_FILE false)",
                {"path": str(path.resolve()), "header": header, "end": "\n"},
            )
        except duckdb.IOException as error:
            raise OSError(errno.EIO, str(error).removeprefix("IO Error: "), str(path)) from None


def _arrow_column(column: pd.Series) -> pa.Array:
    """Empty text becomes null, which DuckDB writes as nothing rather than as two quotes."""
    if not pd.api.types.is_numeric_dtype(column):
        texts = guarded(column)
        return pa.array(texts.mask(texts == ""), from_pandas=True)
    numbers = pa.array(column, from_pandas=True)
    if column.dtype == float:
        values = column.to_numpy()
        # Whole numbers are written without ".0", as they were typed.
        if not ((values % 1 > 0) | (abs(values) > 2**53)).any():
            return numbers.cast(pa.int64())
    return numbers
