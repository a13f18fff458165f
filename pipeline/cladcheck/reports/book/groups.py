"""The rows that share a worked sheet, and the one among them that the sheet works."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cladcheck.checks.checked import Checked

_KEYS = {
    "panes": ["building", "surface", "support", "glass_makeup", "zone"],
    "fasteners": ["building", "surface", "fastener_type", "zone"],
    "frames": ["building", "part"],
}
# Schedule columns that only name a row, or whose effect another key holds already.
_NOT_CALCULATED = [
    *("id", "source_line", "source_sheet", "mark", "facade", "level", "quantity"),
    *("x_m", "z_m", "edge_distance_m", "glass"),
]


@dataclass(frozen=True)
class Group:
    number: int  # of its sheet
    kind: str
    rows: pd.Index  # places in the schedule, the governing row first

    @property
    def governing(self) -> int:
        return int(self.rows[0])


def group_rows(kind: str, checked: Checked, table: pd.DataFrame, first_number: int, *, distinct: bool) -> list[Group]:
    """Of the rows that have a verdict. With `distinct`, rows share a sheet only where their calculations are equal."""
    table = table[table["status"].isin(["OK", "NG"])]
    keys = [table[name] for name in _KEYS[kind]]
    if distinct:
        inputs = checked.schedule.rows.columns.difference([*_NOT_CALCULATED, *_KEYS[kind]], sort=False)
        keys += [checked.rows[name].loc[table.index] for name in ["z_used_m", *inputs]]
    codes = table.groupby(keys, observed=True, dropna=False, sort=True).ngroup().to_numpy()
    order = np.lexsort((*(-severity.to_numpy() for severity in reversed(_severities(kind, table))), codes))
    runs = np.split(table.index.to_numpy()[order], np.flatnonzero(np.diff(codes[order])) + 1) if len(table) else []
    return [Group(number, kind, pd.Index(rows)) for number, rows in enumerate(runs, start=first_number)]


def _severities(kind: str, table: pd.DataFrame) -> list[pd.Series]:
    """Where racking or drift gives many rows one ratio, the most loaded of them governs."""
    if kind == "frames":
        return [table[["force_max_n", "force_min_n"]].abs().max(axis="columns")]
    strength = ["capacity_ratio", "stress_ratio"] if kind == "panes" else ["pullout_ratio", "dead_ratio"]
    return [table["ratio"], table[strength].max(axis="columns")]
