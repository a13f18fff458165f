"""Long columns as short JSON. `unpacked` and `texts` in templates/review/data.js undo it."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from cladcheck.reports.rounding import exact_texts

Data = dict[str, Any]


def packed(numbers: ArrayLike) -> Data | list[int]:
    """Whole numbers; as runs of equal steps where that is shorter, as it is for a column's lines."""
    whole = np.asarray(numbers).astype(np.int64)
    steps = np.diff(whole, prepend=0)
    starts = np.flatnonzero(np.diff(steps, prepend=steps[:1] - 1))
    if 2 * len(starts) >= len(whole):
        return list(whole.tolist())
    return {"steps": steps[starts].tolist(), "counts": np.diff(starts, append=len(whole)).tolist()}


def packed_texts(values: pd.Series, decimals: int | None = None) -> Data:
    """Each distinct value is printed once. Numbers with `decimals` must have been rounded."""
    codes, distinct = pd.factorize(values)
    if not pd.api.types.is_float_dtype(values):
        texts = list(map(str, distinct.tolist()))
    elif decimals is None:
        texts = exact_texts(distinct.to_numpy())
    else:
        texts = [f"{number:.{decimals}f}" for number in distinct.tolist()]
    return {"codes": packed(codes + 1), "distinct": ["", *texts]}
