"""Panes by make-up and facade, and fasteners by type."""

import numpy as np
import pandas as pd

_KEYS = ["building", "facade", "item"]
_SUMS = ["rows", "quantity", "area_m2", "weight_kg", "unmeasured_rows"]


def quantities(rows_by_kind: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Every row is counted. One whose size, glass, fastener or quantity is unreadable is also in `unmeasured_rows`."""
    parts = []
    if (panes := rows_by_kind.get("panes")) is not None:
        measures = {name: panes[name] * panes["quantity"] for name in ("area_m2", "weight_kg")}
        items = panes[["building", "facade", "quantity"]].assign(item=panes["glass_makeup"], **measures)
        parts.append(_totals(items, items["weight_kg"].isna()).assign(schedule="panes"))
    if (fasteners := rows_by_kind.get("fasteners")) is not None:
        items = fasteners[["building", "facade", "quantity"]].assign(item=fasteners["fastener_type"])
        items = items.assign(area_m2=np.nan, weight_kg=np.nan)
        parts.append(_totals(items, items["quantity"].isna() | (items["item"] == "")).assign(schedule="fasteners"))
    columns = ["schedule", *_KEYS, *_SUMS]
    return pd.concat(parts, ignore_index=True)[columns] if parts else pd.DataFrame(columns=columns)


def _totals(items: pd.DataFrame, unmeasured: pd.Series) -> pd.DataFrame:
    items = items.assign(rows=1, unmeasured_rows=unmeasured.astype(int))
    totals = items.groupby(_KEYS, observed=True, dropna=False)[_SUMS].sum(min_count=1).reset_index()
    return totals.astype(dict.fromkeys(_KEYS, "str") | {"quantity": "Int64"}).sort_values(_KEYS)
