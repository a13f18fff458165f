"""Which row of one run is which row of another."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Rows = NDArray[np.intp]


def match_rows(
    ids: tuple[pd.Series, pd.Series], inputs: tuple[pd.DataFrame, pd.DataFrame], *, numbered_marks: bool
) -> tuple[Rows, Rows]:
    """The places of the old and new rows that pair up. No row pairs twice, and the rows' order plays no part.

    Where an id doesn't single a row out (it is repeated, empty, or a mark numbered by position), rows with equal
    inputs pair first. The rest pair by id, unless it is empty.
    """
    both = pd.concat(ids, ignore_index=True)
    is_new = np.arange(len(both)) >= len(ids[0])
    id_codes = pd.factorize(both)[0]
    families = pd.factorize(both.str.replace(r"#[0-9]+$", "", regex=True))[0] if numbered_marks else id_codes
    nameless = (both == "").to_numpy()
    sizes = [np.bincount(families[side], minlength=len(both)) for side in (~is_new, is_new)]
    vague = np.flatnonzero((np.maximum(*sizes)[families] > 1) | nameless)

    parts = [inputs[0].iloc[vague[~is_new[vague]]], inputs[1].iloc[vague[is_new[vague]] - len(ids[0])]]
    contents = np.zeros(len(both), dtype=np.uint64)
    if len(vague):
        rows = pd.concat(parts, ignore_index=True)
        rows.insert(0, "", families[vague], allow_duplicates=True)
        contents[vague] = pd.util.hash_pandas_object(rows, index=False).to_numpy()
    old_alike, new_alike = _pairs(vague, contents, is_new)

    left = ~nameless
    left[old_alike] = left[new_alike] = False
    rest = np.flatnonzero(left)
    old_named, new_named = _pairs(rest[np.argsort(contents[rest], kind="stable")], id_codes, is_new)
    old, new = np.concatenate([old_alike, old_named]), np.concatenate([new_alike, new_named]) - len(ids[0])
    order = np.argsort(new)
    return old[order], new[order]


def _pairs(rows: Rows, keys: NDArray[np.integer], is_new: NDArray[np.bool_]) -> tuple[Rows, Rows]:
    """Among `rows`, the nth old one of each key pairs with the nth new one."""
    table = pd.DataFrame({"row": rows, "key": keys[rows], "is_new": is_new[rows]})
    table["nth"] = table.groupby(["key", "is_new"], sort=False).cumcount()
    pairs = table[~table["is_new"]].merge(table[table["is_new"]], on=["key", "nth"])
    return pairs["row_x"].to_numpy(), pairs["row_y"].to_numpy()
