"""Finds the lightest glass that passes, by putting candidates through the same checks as the schedule."""

from dataclasses import replace

import numpy as np
import pandas as pd

from cladcheck.checks.columns import Children
from cladcheck.checks.makeups import Makeups, makeups_of
from cladcheck.checks.panes.assessment import passes
from cladcheck.checks.panes.candidates import AS_BUILT, UPGRADES, candidates, construction, rare_glass_not_in
from cladcheck.checks.panes.capacity import capacity_of_unit_area_pa
from cladcheck.checks.panes.racking import check_racking
from cladcheck.checks.panes.sash_grades import grade_pressure_pa, raised_to_grade, required_grade
from cladcheck.checks.panes.trial import Panes, Trial
from cladcheck.checks.remarks import Remarks, categories_at
from cladcheck.messages import Message
from cladcheck.schedules.values.glass.makeup import Makeup
from cladcheck.standards import roof_loads
from cladcheck.standards.arrays import Integers

# Pairs of pane and candidate in one round: enough to hide pandas' overhead, few enough to bound the memory.
_PAIRS_PER_ROUND = 30_000


def suggest_glass(failing: Trial, advice: Remarks, weak_fixings: pd.Index) -> pd.DataFrame:
    """`suggested_glass` for NG panes, or the clearance that they need where glass is not the mend."""
    makeups, racking_ratio = failing.makeups, check_racking(failing).ratio
    racks = racking_ratio > 1
    advice.add(failing.panes.index[racks], Message("advice.racking"))
    # Racking capacity is proportional to the clearance. The next half millimetre up is clear of rounding.
    clearance_mm = np.where(racks, np.floor(2 * failing.panes.edge_clearance_mm * racking_ratio + 1 + 1e-9) / 2, np.nan)

    open_panes = _in_sufficient_sashes(failing.panes.take(~racks), failing, advice)
    advice.add(weak_fixings, Message("plates.weak_fixing"))
    open_panes = open_panes.take(~open_panes.index.isin(weak_fixings))
    is_product = makeups.is_product[open_panes.makeup]
    advice.add(open_panes.index[is_product], Message("products.stronger_product"))
    open_panes = open_panes.take(~is_product)
    suggested = pd.Series("", index=failing.panes.index, dtype="str")
    tried: list[Makeup | None] = [None] * len(makeups.makeups)
    for tier, upgrade in enumerate(UPGRADES):
        constructions = [construction(makeup, upgrade) for makeup in makeups.makeups]
        is_new = np.array([new != old for new, old in zip(constructions, tried, strict=True)], dtype=bool)
        tried = list(constructions)
        if not (panes := open_panes.take(is_new[open_panes.makeup])):
            continue
        choices, found = _lightest(panes, np.ones(len(panes), dtype=np.int64), constructions, failing)
        mended = panes.index[found >= 0]
        suggested.loc[mended] = np.array(choices.text)[found[found >= 0]]
        advice.add(mended, Message("advice.heat_treated" if tier else "advice.thickness"))
        open_panes = open_panes.take(~open_panes.index.isin(mended))
    advice.add(open_panes.index, Message("advice.no_glass"))
    return pd.DataFrame({"suggested_glass": suggested.astype("category"), "suggested_edge_clearance_mm": clearance_mm})


def _in_sufficient_sashes(panes: Panes, trial: Trial, advice: Remarks) -> Panes:
    """The panes that need other glass, under the grade that the sash needs: a higher one loads the glass more."""
    if not (weak_sash := panes.sash_demand_pa > panes.grade_pa).any():
        return panes
    advice.add(panes.index[weak_sash], Message("advice.sash_grade"))
    panes = raised_to_grade(
        panes, np.where(weak_sash, grade_pressure_pa(required_grade(panes.sash_demand_pa)), panes.grade_pa)
    )
    return panes.take(~passes(panes, trial.makeups, trial.settings))


def economies(rows: pd.DataFrame, status: pd.Series, trial: Trial) -> pd.DataFrame:
    """For each make-up of each mark whose rows are all OK: the lightest of its construction that passes in them all."""
    marks = rows[["building"]].assign(mark=rows["mark"].astype("str").mask(rows["mark"] == "", rows["id"]))
    all_ok = (status == "OK").groupby([marks["building"], marks["mark"]], observed=True).transform("all")
    panes = rows.assign(mark=marks["mark"])[all_ok & ~np.append(trial.makeups.is_product, False)[rows["makeup"]]]
    panes = panes.assign(total_area_m2=panes["area_m2"] * panes["quantity"])
    keys = ["building", "mark", "glass_makeup"]
    panes = panes.sort_values(keys, key=lambda column: column.astype("str"))
    groups = panes.groupby(keys, observed=True, sort=False, as_index=False).agg(
        rows=("id", "size"), quantity=("quantity", "sum"), area_m2=("total_area_m2", "sum"), makeup=("makeup", "first")
    )
    constructions = [construction(makeup, AS_BUILT) for makeup in trial.makeups.makeups]
    in_order = trial.panes.take(trial.panes.index.searchsorted(panes.index))
    choices, found = _lightest(in_order, groups["rows"].to_numpy(), constructions, trial)
    saved_mm = trial.makeups.total_mm[groups["makeup"]] - np.append(choices.total_mm, np.inf)[found]
    groups = groups.drop(columns="makeup").assign(
        lighter_glass=categories_at(choices.text, found),
        saved_t=roof_loads.glass_mass_kg(saved_mm, groups["area_m2"]) / 1000,
    )
    return groups[saved_mm > 1e-6].sort_values("saved_t", ascending=False, kind="stable", ignore_index=True)


def _lightest(
    panes: Panes, group_size: Integers, constructions: list[Makeup], trial: Trial
) -> tuple[Makeups, Integers]:
    """For each group of consecutive panes of one make-up, the first candidate that passes in them all, or -1.

    A thicker leaf can make a unit weaker, so no candidate is passed over on account of its neighbours.
    """
    first_pane = np.cumsum(group_size) - group_size
    makeup_of_group = panes.makeup[first_pane]
    listed: list[Makeup] = []
    lacking = rare_glass_not_in(trial.makeups.makeups)
    ranges: dict[Makeup, tuple[int, int]] = {}
    bounds = np.zeros((len(constructions), 2), dtype=np.int64)
    for number in np.unique(makeup_of_group):
        if (wanted := constructions[number]) not in ranges:
            start = len(listed)
            listed += candidates(wanted, lacking)
            ranges[wanted] = (start, len(listed))
        bounds[number] = ranges[wanted]
    choices = makeups_of(tuple(listed))

    next_choice, end = bounds[makeup_of_group].T.copy()
    # Most failures are of wall glass, and need not try the many candidates that are plainly too weak.
    force_n = np.where(panes.goes_by_capacity, panes.design_pressure_pa * panes.area_m2, 0)
    needed_n = Children(0, group_size).reduce(np.maximum, force_n) * (1 - 1e-9)
    capacity_n = capacity_of_unit_area_pa(choices)
    for start, stop in ranges.values():
        here = (next_choice == start) & (end == stop)
        next_choice[here] += np.searchsorted(np.maximum.accumulate(capacity_n[start:stop]), needed_n[here])

    found, few = np.full(len(group_size), -1), 4
    is_solved = Children(0, group_size).reduce(np.logical_or, panes.is_shaped)
    while len(waiting := np.flatnonzero((found < 0) & (next_choice < end))):
        step = max(_PAIRS_PER_ROUND // int(group_size[waiting].sum()), 1)
        # Each thickness of a plate may be a solve of its own, so few are tried at first.
        steps, few = np.where(is_solved[waiting], min(step, few), step), 2 * few
        tries = Children(next_choice[waiting], np.minimum(steps, end[waiting] - next_choice[waiting]))
        group = waiting[tries.parent]
        pairs = Children(first_pane[group], group_size[group])
        tried = replace(panes.take(pairs.item), index=pd.RangeIndex(len(pairs.item)), makeup=tries.item[pairs.parent])
        passed = pairs.reduce(np.logical_and, passes(tried, choices, trial.settings))
        first_passing = tries.reduce(np.minimum, np.where(passed, tries.item, len(listed)))
        found[waiting] = np.where(first_passing < len(listed), first_passing, -1)
        next_choice[waiting] += steps
    return choices, found
