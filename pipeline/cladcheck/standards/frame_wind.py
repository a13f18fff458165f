"""Wind on structural frames: Enforcement Order article 87, and Notification 1454 of 2000."""

import numpy as np

from cladcheck.standards.arrays import Floats, Mask, Numbers

HIGH_EAVES_RATIO = 0.5  # h/D of table 4's second pair of columns


def velocity_pressure_pa(er: Numbers, gf: Numbers, v0_m_s: Numbers | float) -> Floats:
    """q = 0.6 E V0², E = Er² Gf. Order article 87, item 2; Notification 1454, part 1, item 1."""
    return 0.6 * er**2 * gf * v0_m_s**2


def cf(cpe: Numbers, cpi: Numbers) -> Floats:
    """Cf = Cpe − Cpi. Notification 1454, part 3, item 1."""
    return cpe - cpi


def pressure_pa(q_pa: Numbers, cf: Numbers) -> Floats:
    """W = q Cf. Order article 87, item 1."""
    return q_pa * cf


def force_n(pressure_pa: Numbers, area_m2: Numbers) -> Floats:
    """P = W A."""
    return pressure_pa * area_m2


def windward_band_m(breadth_m: Numbers, mean_height_m: Numbers) -> Floats:
    """0.5 a, a = min(B, 2H). Notification 1454, part 3, tables 1 and 2, and item 2."""
    return 0.5 * np.minimum(breadth_m, 2 * mean_height_m)


def is_beyond_band(distance_m: Numbers, band_m: Numbers) -> Mask:
    """A part on the band's line is in it; the nanometre keeps binary rounding from putting it out."""
    return distance_m > band_m + 1e-9


def arch_cpe(low_eaves: Numbers, high_eaves: Numbers, eaves_ratio: Numbers) -> Floats:
    """Linear in h/D between the values at 0 and at 0.5. Notification 1454, part 3, table 4."""
    return low_eaves + (high_eaves - low_eaves) * np.minimum(eaves_ratio / HIGH_EAVES_RATIO, 1)


def slenderness(mean_height_m: Numbers, breadth_m: Numbers) -> Floats:
    """H/B. Notification 1454, part 3, table 9."""
    return mean_height_m / breadth_m
