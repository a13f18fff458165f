"""Joins the names in a fastener schedule to the catalogue and to the table of claddings."""

import re
from collections.abc import Iterable

import pandas as pd

from cladcheck.project.loading import name_key
from cladcheck.reference.database import query, table


def _key(name: str) -> str:
    return re.sub("[_‐‑–−-]|(?<=6)ー", "-", name_key(name))


def _join(names: Iterable[str], known: pd.DataFrame, known_names: Iterable[str]) -> pd.DataFrame:
    typed = pd.DataFrame({"key": pd.Series([_key(name) for name in names], dtype="str")}).reset_index(names="position")
    joined = query(
        "SELECT known.* EXCLUDE (key) FROM typed LEFT JOIN known USING (key) ORDER BY position",
        typed=typed,
        known=known.assign(key=[_key(name) for name in known_names]),
    )
    if len(joined) != len(typed):
        raise RuntimeError("a name stands twice in a table of fasteners or claddings")
    return joined


def clashing_names(own_names: Iterable[str]) -> tuple[str, ...]:
    """The project's fastener names that can't be told from a built-in one or from each other."""
    names = [*table("fastener_series")["fastener"], *own_names]
    return tuple(name for name, repeat in zip(names, pd.Series(map(_key, names)).duplicated(), strict=True) if repeat)


def find_fasteners(names: Iterable[str], catalogue: pd.DataFrame) -> pd.DataFrame:
    """The catalogue's row for each name, in order; empty where it has none."""
    return _join(names, catalogue, catalogue["fastener"])


def find_claddings(names: Iterable[str]) -> pd.DataFrame:
    """`cladding_kg_m2` for each name, in order; NaN where the fastener standard's table 2.1 has none."""
    known = query("SELECT cladding_kg_m2, unnest(string_split(names || '|' || cladding, '|')) AS name FROM claddings")
    # dry_tile is also typed "dry tile".
    spaced = known[known["name"].str.contains("_")].assign(name=lambda rows: rows["name"].str.replace("_", " "))
    known = pd.concat([known, spaced]).astype({"cladding_kg_m2": float})
    return _join(names, known, known["name"])
