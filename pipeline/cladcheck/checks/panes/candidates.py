"""The make-ups of stock thicknesses that keep a pane's construction, lightest first."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np

from cladcheck.reference.database import table
from cladcheck.schedules.values.glass.makeup import UNSTATED, Leaf, Makeup
from cladcheck.standards import glass_capacity, glass_stress

# Sheet glass has no list of thicknesses, and its k1 does not fall with thickness as float's does.
AS_BUILT = {"sheet": "float"}
# Tried in turn, each only where no thickness of the one before passes.
UPGRADES: tuple[dict[str, str], ...] = (
    AS_BUILT,
    dict.fromkeys(["float", "sheet"], "heat_strengthened"),
    dict.fromkeys(["float", "sheet", "heat_strengthened"], "tempered"),
)


def construction(makeup: Makeup, upgrade: dict[str, str]) -> Makeup:
    """The make-up without its thicknesses, with the kinds of glass that the upgrade names exchanged."""
    leaves = (
        replace(leaf, plies=tuple(replace(p, kind=upgrade.get(p.kind, p.kind), thickness_mm=0) for p in leaf.plies))
        for leaf in makeup.leaves
    )
    return Makeup(tuple(leaves), makeup.cavities)


def candidates(construction: Makeup) -> list[Makeup]:
    """Of two that weigh the same, the more even comes first, then the one with the thicker outer leaf."""
    ranked = []
    for choice in product(*map(_leaf_choices, construction.leaves)):
        leaves, totals_mm, thicknesses_mm = zip(*choice, strict=True)
        evenness = max(thicknesses_mm) / min(thicknesses_mm)
        if evenness <= glass_capacity.MAX_LEAF_RATIO:
            ranked.append(((round(sum(totals_mm), 6), evenness, -totals_mm[0]), Makeup(leaves, construction.cavities)))
    return [makeup for _, makeup in sorted(ranked, key=lambda entry: entry[0])]


@cache
def _stock_mm(kind: str) -> tuple[float, ...]:
    """Kinds with no list of their own are made from float, or in its thicknesses."""
    stock = table("glass_thicknesses")
    listed = kind if (stock["kind"] == kind).any() else "float"
    return tuple(stock["thickness_mm"][stock["kind"] == listed].tolist())


@cache
def _leaf_choices(leaf: Leaf) -> list[tuple[Leaf, float, float]]:
    """Each leaf with its total and its acting thickness. A laminate acts by its total, so each total is kept once.

    Two plies that are known to be loose share their load unevenly, so all their pairs are kept.
    """
    by_total: dict[float, tuple[float, ...]] = {0.0: ()}
    for ply in leaf.plies:
        longer = sorted(
            ((*plies_mm, next_mm) for plies_mm in by_total.values() for next_mm in _stock_mm(ply.kind)),
            key=lambda plies_mm: sum(mm**2 for mm in plies_mm),
            reverse=True,
        )
        # The most even plies come last, and so stay.
        by_total = {round(sum(plies_mm), 6): plies_mm for plies_mm in longer}
    listed = list(by_total.values())
    if len(leaf.plies) == 2 and leaf.interlayers[0] not in (*glass_stress.BONDING_INTERLAYERS, UNSTATED):
        pairs = product(*(_stock_mm(ply.kind) for ply in leaf.plies))
        alike = leaf.plies[0].kind == leaf.plies[1].kind
        listed = sorted((pair for pair in pairs if not alike or pair[0] >= pair[1]), key=max)
    return [
        (
            replace(leaf, plies=tuple(replace(p, thickness_mm=mm) for p, mm in zip(leaf.plies, plies_mm, strict=True))),
            total_mm,
            float(glass_stress.equivalent_thickness_mm(np.array(total_mm))) if len(plies_mm) > 1 else total_mm,
        )
        for total_mm, plies_mm in zip(map(sum, listed), listed, strict=True)
        if max(plies_mm) <= glass_capacity.MAX_LEAF_RATIO * min(plies_mm)
    ]
