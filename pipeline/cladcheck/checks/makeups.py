"""The distinct make-ups of a schedule, as small tables that rows point into."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from cladcheck.checks.columns import Children
from cladcheck.reference.glass import ALLOWABLES, rate_glass
from cladcheck.schedules.values.glass.makeup import UNSTATED, Makeup
from cladcheck.standards import glass_capacity, glass_stress
from cladcheck.standards.arrays import Mask, Values


class Makeups:
    """`table` has a row for each make-up, `leaves` one for each leaf, and `sheets` one for each leaf, then each ply.

    A sheet is what bends as one: a single ply, a bonded laminate, or one loose ply of a laminate that isn't bonded.
    """

    def __init__(self, makeups: Sequence[Makeup]) -> None:
        self.makeups = tuple(makeups)
        all_leaves = [leaf for makeup in makeups for leaf in makeup.leaves]
        leaf_count = np.array([len(makeup.leaves) for makeup in makeups], dtype=np.int64)
        own = Children(np.zeros_like(leaf_count), leaf_count)
        plies = pd.DataFrame(
            [
                (number, position, ply.kind, ply.thickness_mm, str(ply))
                for number, leaf in enumerate(all_leaves)
                for position, ply in enumerate(leaf.plies, start=1)
            ],
            columns=["leaf_number", "ply", "kind", "thickness_mm", "text"],
        ).astype({"leaf_number": int, "ply": int, "kind": "str", "thickness_mm": float, "text": "str"})
        plies, leaves = rate_glass(plies)

        bonding = {*glass_stress.BONDING_INTERLAYERS, UNSTATED}
        laminated, insulating = leaves["ply_count"].to_numpy() > 1, leaf_count[own.parent] > 1
        total_mm = leaves["total_mm"].to_numpy()
        thickness_mm = np.where(laminated, glass_stress.equivalent_thickness_mm(total_mm), total_mm)
        # On its own a laminate counts at its full thickness, with k2 = 0.75.
        capacity_mm = np.where(insulating, thickness_mm, total_mm)
        other_mm = np.where(insulating, own.reduce(np.add, capacity_mm)[own.parent] - capacity_mm, np.nan)
        leaf_ratio = glass_capacity.leaf_ratio(other_mm, capacity_mm)
        self.leaves = leaves.assign(
            text=pd.Series([str(leaf) for leaf in all_leaves], dtype="str"),
            side=np.where(insulating, np.where(own.item == 0, "outer", "inner"), "single"),
            laminated=laminated,
            bonded=np.array([bonding.issuperset(leaf.interlayers) for leaf in all_leaves], dtype=bool),
            unstated=np.array([UNSTATED in leaf.interlayers for leaf in all_leaves], dtype=bool),
            annealed_float=np.array([[ply.kind for ply in leaf.plies] == ["float"] for leaf in all_leaves], dtype=bool),
            first_ply=len(leaves) + np.cumsum(leaves["ply_count"]) - leaves["ply_count"],
            thickness_mm=thickness_mm,
            capacity_mm=capacity_mm,
            other_mm=other_mm,
            leaf_ratio=leaf_ratio,
            k2=glass_capacity.k2(insulating, laminated, leaf_ratio),
        )
        shared = ["leaf_number", "ply", "text", "thickness_mm", *ALLOWABLES]
        whole_leaves = self.leaves.assign(leaf_number=range(len(leaves)), ply=0)
        self.sheets = pd.concat([whole_leaves[shared], plies[shared]], ignore_index=True)
        self.table = pd.DataFrame(
            {
                "text": pd.Series([str(makeup) for makeup in makeups], dtype="str"),
                "first_leaf": own.starts,
                "leaf_count": leaf_count,
                "total_mm": own.reduce(np.add, total_mm),
                "leaf_ratio": own.reduce(np.maximum, thickness_mm) / own.reduce(np.minimum, thickness_mm),
                "laminated": own.reduce(np.logical_or, laminated),
                "bonded": own.reduce(np.logical_and, self.leaves["bonded"]),
                "unstated": own.reduce(np.logical_or, self.leaves["unstated"] & self.leaves["bonded"]),
                "has_allowables": own.reduce(np.logical_and, leaves[ALLOWABLES[0]].notna()),
                "unusual_thickness": own.reduce(np.logical_or, leaves["unusual_thickness"].to_numpy(dtype=bool)),
            }
        )

    def of(self, panes: pd.DataFrame, name: str) -> Values:
        """A column of `table`, for each pane."""
        return self.table[name].to_numpy()[panes["makeup"].to_numpy()]

    def leaves_of(self, panes: pd.DataFrame) -> Children:
        return Children(self.of(panes, "first_leaf"), self.of(panes, "leaf_count"))

    def sheets_of(self, panes: pd.DataFrame, loosen: Mask | None = None) -> tuple[Children, pd.DataFrame]:
        """Each pane's sheets, with their `sheet` number, `thickness_mm` and `share` of the load.

        An unstated interlayer bonds its plies, but not in the panes of `loosen`.
        """
        leaves = self.leaves_of(panes)
        laminated, bonded, total_mm, ply_count, first_ply = (
            self.leaves[name].to_numpy()[leaves.item]
            for name in ("laminated", "bonded", "total_mm", "ply_count", "first_ply")
        )
        short_side_mm = np.minimum(panes["width_mm"].to_numpy(), panes["height_mm"].to_numpy())[leaves.parent]
        hot = glass_stress.too_hot_to_bond(panes["temperature_c"].to_numpy()[leaves.parent], short_side_mm, total_mm)
        layered = laminated & (~bonded | hot)
        if loosen is not None:
            layered |= loosen[leaves.parent] & self.leaves["unstated"].to_numpy()[leaves.item]
        count = np.where(layered, ply_count, 1)
        sheet = Children(np.where(layered, first_ply, leaves.item), count).item

        of_pane = Children(0, leaves.reduce(np.add, count))
        thickness_mm = self.sheets["thickness_mm"].to_numpy()
        stiffness = glass_stress.stiffness_mm3(thickness_mm)[sheet]
        insulating = (self.of(panes, "leaf_count") > 1)[of_pane.parent]
        share = glass_stress.load_share(stiffness, of_pane.reduce(np.add, stiffness)[of_pane.parent], insulating)
        sheets = {"sheet": sheet, "thickness_mm": thickness_mm[sheet], "share": share}
        return of_pane, pd.DataFrame(sheets, index=panes.index[of_pane.parent], copy=False)
