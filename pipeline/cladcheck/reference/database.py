"""An in-memory DuckDB that holds each CSV of reference_data/ as a table of the same name."""

import hashlib
import re
import threading
from functools import cache

import duckdb
import pandas as pd

from cladcheck.assets import REFERENCE_DATA

_LOCK = threading.Lock()
_loaded: set[str] = set()
# DuckDB tries out whatever is left for it to detect, and its default buffer takes longer to get than to use.
_DIALECT = """header = true, delim = ',', quote = '"', escape = '"', comment = '', skip = 0, hive_partitioning = false,
    auto_type_candidates = ['BOOLEAN', 'BIGINT', 'DOUBLE', 'VARCHAR'], buffer_size = 1000000, max_line_size = 100000"""


@cache
def _shared_connection() -> duckdb.DuckDBPyConnection:
    """It never downloads an extension, and never spills into the working folder."""
    connection = duckdb.connect(
        config={"autoinstall_known_extensions": False, "autoload_known_extensions": False, "temp_directory": ""}
    )
    connection.execute("SET enable_progress_bar = false")
    return connection


@cache
def _table_names() -> frozenset[str]:
    return frozenset(path.stem for path in REFERENCE_DATA.glob("*.csv"))


def query(sql: str, /, **frames: pd.DataFrame) -> pd.DataFrame:
    """Run SQL over the reference tables and the given frames. Users' text comes in as frames, never as SQL."""
    with _LOCK:
        connection = _shared_connection()
        # Loading only the tables that a query names keeps small runs quick.
        for name in (_table_names() & set(re.findall(r"\w+", sql))) - _loaded:
            path = str(REFERENCE_DATA / f"{name}.csv")
            connection.execute(f"CREATE TABLE {name} AS FROM read_csv(?, {_DIALECT})", [path])
            _loaded.add(name)
        for name, frame in frames.items():
            connection.register(name, frame)
        try:
            return connection.execute(sql).df()
        finally:
            for name in frames:
                connection.unregister(name)


@cache
def table(name: str) -> pd.DataFrame:
    """A whole reference table in its file's order. It is shared: don't change it."""
    return query(f"FROM {name}")


@cache
def reference_hashes() -> dict[str, str]:
    """SHA-256 of each reference table, by file name."""
    paths = {path.relative_to(REFERENCE_DATA).as_posix(): path for path in sorted(REFERENCE_DATA.rglob("*.csv"))}
    return {name: hashlib.sha256(path.read_bytes()).hexdigest() for name, path in paths.items()}
