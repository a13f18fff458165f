"""How much there is of each item, as a glass make-up or a fastener, by facade."""

import pandas as pd

from cladcheck.checks.kinds import PART_KINDS
from cladcheck.checks.part_kind import PartKind

_KEYS = ["building", "facade", "item"]
_SUMS = ["rows", "quantity", "area_m2", "weight_kg", "unmeasured_rows"]


def quantities(rows: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Of `rows` by kind. One whose size, item or quantity is unreadable is counted, and is in `unmeasured_rows` too."""
    parts = [_totals(kind, rows[name]) for name, kind in PART_KINDS.items() if kind.item and name in rows]
    columns = ["schedule", *_KEYS, *_SUMS]
    return pd.concat(parts, ignore_index=True)[columns] if parts else pd.DataFrame(columns=columns)


def _totals(kind: PartKind, rows: pd.DataFrame) -> pd.DataFrame:
    measures = {name: rows[name] * rows["quantity"] for name in kind.totals}
    items = rows[["building", "facade", "quantity"]].assign(item=rows[kind.item], rows=1, **measures)
    unmeasured = items[["quantity", *measures]].isna().any(axis="columns") | (items["item"] == "")
    items = items.assign(unmeasured_rows=unmeasured.astype(int)).reindex(columns=[*_KEYS, *_SUMS])
    totals = items.groupby(_KEYS, observed=True, dropna=False)[_SUMS].sum(min_count=1).reset_index()
    totals = totals.astype(dict.fromkeys(_KEYS, "str") | {"quantity": "Int64"})
    return totals.sort_values(_KEYS).assign(schedule=kind.name)
