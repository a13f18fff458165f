"""The rows that share a worked sheet, and the one among them that the sheet works."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cladcheck.checks.checked import Checked
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.statuses import JUDGED

# Schedule columns that only name or place a row: its zone and the height used hold their effect.
_NAMING = ("id", "source_line", "source_sheet", "mark", "facade", "level", "quantity", "x_m", "z_m", "edge_distance_m")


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
    table, reported = table[table["status"].isin(JUDGED)], REPORTED_KINDS[kind]
    keys = [table[name] for name in reported.group_keys]
    keys += [checked.rows[name].loc[table.index] for name in reported.row_keys]
    if distinct:
        inputs = checked.schedule.rows.columns.difference(
            [*_NAMING, *reported.group_keys, *reported.held_by_keys], sort=False
        )
        keys += [checked.rows[name].loc[table.index] for name in ["z_used_m", *inputs]]
    codes = table.groupby(keys, observed=True, dropna=False, sort=True).ngroup().to_numpy()
    # Where racking or drift gives many rows one ratio, the most loaded of them governs.
    severities = [
        table[list(reported.severity)].abs().max(axis="columns"),
        *([table["ratio"]] if "ratio" in table else []),
    ]
    order = np.lexsort((*(-severity.to_numpy() for severity in severities), codes))
    runs = np.split(table.index.to_numpy()[order], np.flatnonzero(np.diff(codes[order])) + 1) if len(table) else []
    return [Group(number, kind, pd.Index(rows)) for number, rows in enumerate(runs, start=first_number)]
