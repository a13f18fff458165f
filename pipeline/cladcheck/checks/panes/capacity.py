"""Four-edge wall panes against the allowable pressure of Notification 1458."""

import numpy as np
import pandas as pd

from cladcheck.checks.makeups import Makeups
from cladcheck.checks.remarks import categories_at
from cladcheck.standards import glass_capacity
from cladcheck.standards.arrays import Floats


def design_pressure_pa(panes: pd.DataFrame) -> Floats:
    """The larger of pressure and suction."""
    return np.maximum(panes["wind_pos_pa"].to_numpy(), -panes["wind_neg_pa"].to_numpy())


def capacity_of_unit_area_pa(makeups: Makeups) -> Floats:
    """For each make-up. P falls as 1/A, so this is also the force in N that it takes at any size."""
    every = pd.DataFrame({"makeup": makeups.table.index, "area_m2": 1.0, "wind_pos_pa": 0.0, "wind_neg_pa": 0.0})
    return by_capacity(every, makeups)[0]["capacity_pa"].to_numpy()


def by_capacity(panes: pd.DataFrame, makeups: Makeups) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row for each pane, where the weaker leaf governs, and a row for each leaf."""
    leaves = makeups.leaves_of(panes)
    k1, k2, thickness_mm = (makeups.leaves[name].to_numpy()[leaves.item] for name in ("k1", "k2", "capacity_mm"))
    capacity_pa = glass_capacity.capacity_pa(k1, k2, thickness_mm, panes["area_m2"].to_numpy()[leaves.parent])
    weakest = leaves.first_largest(-capacity_pa)
    demand_pa = design_pressure_pa(panes)
    suction_governs = (demand_pa > panes["wind_pos_pa"].to_numpy()).astype(np.int8)
    by_pane = {
        "design_pressure_pa": demand_pa,
        "capacity_pa": capacity_pa[weakest],
        "ratio": demand_pa / capacity_pa[weakest],
        "governing_case": categories_at(["wind_pos", "wind_neg"], suction_governs),
        "sheet": leaves.item[weakest],
    }
    by_leaf = pd.DataFrame({"leaf": leaves.item, "capacity_pa": capacity_pa}, index=panes.index[leaves.parent])
    return pd.DataFrame(by_pane, index=panes.index, copy=False), by_leaf
