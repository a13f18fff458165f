"""The make-ups of stock thicknesses that keep a pane's construction, lightest first."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple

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
# Suggested only to a project that has it already.
_RARELY_STOCKED = {("float", 6.5)}
_THINNEST_MIDDLE_MM = 3
Lacking = frozenset[tuple[str, float]]


class _Choice(NamedTuple):
    leaf: Leaf
    total_mm: float
    acting_mm: float
    is_unequal: bool  # wired glass has thicknesses of its own, and doesn't count


def construction(makeup: Makeup, upgrade: dict[str, str]) -> Makeup:
    """The make-up without its thicknesses, with the kinds of glass that the upgrade names exchanged."""
    leaves = (
        replace(leaf, plies=tuple(replace(p, kind=upgrade.get(p.kind, p.kind), thickness_mm=0) for p in leaf.plies))
        for leaf in makeup.leaves
    )
    return Makeup(tuple(leaves), makeup.cavities)


def rare_glass_not_in(makeups: Iterable[Makeup]) -> Lacking:
    in_use = {(ply.kind, ply.thickness_mm) for makeup in makeups for leaf in makeup.leaves for ply in leaf.plies}
    return frozenset(_RARELY_STOCKED - in_use)


def candidates(construction: Makeup, lacking: Lacking) -> list[Makeup]:
    """Laminates of equal plies first, and within that by weight; then the more even, then the thicker outer leaf."""
    ranked = []
    for choice in _combinations([_leaf_choices(leaf, lacking) for leaf in construction.leaves]):
        leaves, totals_mm, thicknesses_mm, unequal = zip(*choice, strict=True)
        evenness = max(thicknesses_mm) / min(thicknesses_mm)
        if evenness <= glass_capacity.MAX_LEAF_RATIO:
            rank = (any(unequal), round(sum(totals_mm), 6), evenness, -totals_mm[0])
            ranked.append((rank, Makeup(leaves, construction.cavities)))
    return [makeup for _, makeup in sorted(ranked, key=lambda entry: entry[0])]


def _combinations(by_leaf: list[list[_Choice]]) -> Iterator[tuple[_Choice, ...]]:
    """A middle leaf's load grows as t³ and its strength as t², and it never helps the others. So only the thinnest
    that suits is worth trying, and for a limit on frequency one that is as thick as the thinner of the others.
    """
    if len(by_leaf) != 3:
        yield from product(*by_leaf)
        return
    middles = sorted((one for one in by_leaf[1] if not one.is_unequal), key=lambda one: one.acting_mm)
    acting_mm = [one.acting_mm for one in middles]
    for outer, inner in product(by_leaf[0], by_leaf[2]):
        thinner_mm, thicker_mm = sorted((outer.acting_mm, inner.acting_mm))
        least_mm = max(thicker_mm / glass_capacity.MAX_LEAF_RATIO, _THINNEST_MIDDLE_MM)
        for at in {bisect_left(acting_mm, least_mm), bisect_left(acting_mm, max(thinner_mm, least_mm))}:
            if at < len(middles):
                yield outer, middles[at], inner


@cache
def _stock_mm(kind: str, lacking: Lacking) -> tuple[float, ...]:
    """Kinds with no list of their own are made from float, or in its thicknesses."""
    stock = table("glass_thicknesses")
    listed = kind if (stock["kind"] == kind).any() else "float"
    return tuple(mm for mm in stock["thickness_mm"][stock["kind"] == listed].tolist() if (listed, mm) not in lacking)


@cache
def _leaf_choices(leaf: Leaf, lacking: Lacking) -> list[_Choice]:
    """A laminate acts by its total, so each total is kept once.

    Two plies that are known to be loose share their load unevenly, so all their pairs are kept.
    """
    by_total: dict[float, tuple[float, ...]] = {0.0: ()}
    for ply in leaf.plies:
        longer = sorted(
            ((*plies_mm, next_mm) for plies_mm in by_total.values() for next_mm in _stock_mm(ply.kind, lacking)),
            key=lambda plies_mm: sum(mm**2 for mm in plies_mm),
            reverse=True,
        )
        # The most even plies come last, and so stay.
        by_total = {round(sum(plies_mm), 6): plies_mm for plies_mm in longer}
    listed = list(by_total.values())
    if len(leaf.plies) == 2 and leaf.interlayers[0] not in (*glass_stress.BONDING_INTERLAYERS, UNSTATED):
        pairs = product(*(_stock_mm(ply.kind, lacking) for ply in leaf.plies))
        alike = leaf.plies[0].kind == leaf.plies[1].kind
        listed = sorted((pair for pair in pairs if not alike or pair[0] >= pair[1]), key=max)
    return [
        _Choice(
            replace(leaf, plies=tuple(replace(p, thickness_mm=mm) for p, mm in zip(leaf.plies, plies_mm, strict=True))),
            total_mm,
            float(glass_stress.equivalent_thickness_mm(np.array(total_mm))) if len(plies_mm) > 1 else total_mm,
            len({mm for ply, mm in zip(leaf.plies, plies_mm, strict=True) if not ply.is_wired}) > 1,
        )
        for total_mm, plies_mm in zip(map(sum, listed), listed, strict=True)
        if max(plies_mm) <= glass_capacity.MAX_LEAF_RATIO * min(plies_mm)
    ]
