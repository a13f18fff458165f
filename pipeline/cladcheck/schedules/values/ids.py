"""Each row's id: unique, as typed, or made from its mark."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from cladcheck.messages import Message
from cladcheck.schedules.files.grid import Column, Indices, Mask, text_array
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.values.numbers import DATE

_LINES_SHOWN = 5


def number_repeats(marks: Column, numbered_rows: Mask) -> Column:
    """AW-1, AW-1#2, AW-1#3."""
    if len(marks.texts) == len(marks.codes) or not numbered_rows.any():
        return marks
    occurrence = pd.Series(marks.codes).groupby(marks.codes).cumcount().to_numpy() + 1
    cells = marks.cells()
    numbered = pc.binary_join_element_wise(cells, pc.cast(occurrence, pa.large_string()), text_array(["#"])[0])
    return Column.of(pc.if_else((occurrence > 1) & marks.filled & numbered_rows, numbered, cells))


def with_suffixes(ids: Column, suffixes: Column) -> Column:
    """AW-1#2F, AW-1#10F: the rows that one line gave."""
    joined = pc.binary_join_element_wise(ids.cells(), suffixes.cells(), text_array(["#"])[0])
    return Column.of(pc.if_else(ids.filled & suffixes.filled, joined, ids.cells()))


def line_ids(lines: Indices) -> Column:
    return Column.of(
        pc.binary_join_element_wise(text_array(["line"])[0], pc.cast(lines, pa.large_string()), text_array(["-"])[0])
    )


def check_ids(header: str, ids: Column, lines: Indices, problems: Problems) -> None:
    """Every row that shares an id is an error, since nothing says which is the right one."""
    problems.of_rows("warning", header, ids, ids.matches(DATE), Message("schedules.id_is_date"))
    repeated = np.flatnonzero((np.bincount(ids.codes)[ids.codes] > 1) & ids.filled)
    rows = repeated[np.argsort(ids.codes[repeated], kind="stable")]
    codes, firsts, counts = np.unique(ids.codes[rows], return_index=True, return_counts=True)
    their_lines = lines[rows].tolist()
    whys = {
        code: Message(
            "schedules.repeated_id", count=count, lines=tuple(their_lines[at : at + min(count, _LINES_SHOWN)])
        )
        for code, at, count in zip(codes.tolist(), firsts.tolist(), counts.tolist(), strict=True)
    }
    problems.of_cells("error", header, ids, whys)
