"""Allowable wind pressure on four-edge wall glass: Notification 1458 of 2000, item 1."""

import numpy as np

from cladcheck.standards.arrays import Floats, Mask, Numbers

# The makers' limit on thicker leaf ÷ thinner leaf.
MAX_LEAF_RATIO = 2.5


def area_m2(width_mm: Numbers, height_mm: Numbers) -> Floats:
    """A, the pane's face area."""
    return width_mm * height_mm / 1e6


def leaf_ratio(other_leaf_mm: Numbers, this_leaf_mm: Numbers) -> Floats:
    """r = the other leaf's thickness ÷ this leaf's, at most 2 (the cap is second hand)."""
    return np.minimum(other_leaf_mm / this_leaf_mm, 2.0)


def k2(insulating: Mask, laminated: Mask, leaf_ratio: Numbers) -> Floats:
    """1 for single glass, 0.75 for a laminate, 0.75 (1 + r³) for a leaf of an insulating unit, laminated or not."""
    return np.where(insulating, 0.75 * (1 + leaf_ratio**3), np.where(laminated, 0.75, 1.0))


def middle_k2(middle_mm: Numbers, outer_mm: Numbers, inner_mm: Numbers) -> Floats:
    """The middle leaf of a triple unit is a single ply under its t³ share ÷ 0.75; this is 1 ÷ that share. Ours."""
    return 0.75 * (outer_mm**3 + middle_mm**3 + inner_mm**3) / middle_mm**3


def rated_capacity_pa(rated_load_n: Numbers, area_m2: Numbers) -> Floats:
    """P = the maker's allowable load ÷ A. Ours."""
    return rated_load_n / area_m2


def capacity_pa(k1: Numbers, k2: Numbers, thickness_mm: Numbers, area_m2: Numbers) -> Floats:
    """P = 300 k1 k2 / A × (t + t²/4)."""
    return 300 * k1 * k2 / area_m2 * (thickness_mm + thickness_mm**2 / 4)
