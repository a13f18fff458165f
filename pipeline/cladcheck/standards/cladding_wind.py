"""Wind on cladding: Notification 1458 of 2000."""

import numpy as np

from cladcheck.standards.arrays import Floats, Mask, Numbers

# The walls of a building of this height or less are outside the notification's scope.
LEGAL_SCOPE_ABOVE_M = 13


def mean_pressure_pa(er: Numbers, v0_m_s: Numbers | float, return_factor: Numbers | float) -> Floats:
    """q = 0.6 Er² (V0 y)². Notification 1458, item 1; y from the skylight standard's equation 1.1.2."""
    return 0.6 * er**2 * (v0_m_s * return_factor) ** 2


def peak_cf(external_peak: Numbers, internal_peak: Numbers) -> Floats:
    """Ĉf = Cpe Gpe − Cpi Gpi. Notification 1458, items 2 (roofs) and 3 (walls)."""
    return external_peak - internal_peak


def pressure_pa(q_pa: Numbers, peak_cf: Numbers) -> Floats:
    """W = q Ĉf. Notification 1458, item 1."""
    return q_pa * peak_cf


def design_pressure_pa(pos_pa: Numbers, neg_pa: Numbers) -> Floats:
    """The larger of pressure and suction."""
    return np.maximum(pos_pa, -neg_pa)


def raised_pressures_pa(
    pos_pa: Numbers, neg_pa: Numbers, to_pos_pa: Numbers, to_neg_pa: Numbers
) -> tuple[Floats, Floats]:
    """Pressure and suction, each raised to a stated one where there is one. A gap in the first two stays a gap."""
    return (
        np.where(np.isnan(to_pos_pa), pos_pa, np.maximum(pos_pa, to_pos_pa)),
        np.where(np.isnan(to_neg_pa), neg_pa, np.minimum(neg_pa, to_neg_pa)),
    )


def is_well_below(z_m: Numbers, mean_height_m: Numbers, eaves_height_m: Numbers) -> Mask:
    """A roof under 0.8 H and over a storey below the eaves is a podium's. The limits are ours; skylight standard, 1."""
    return (z_m < 0.8 * mean_height_m) & (z_m < eaves_height_m - 3)


def corner_band_m(short_side_m: Numbers, mean_height_m: Numbers) -> Floats:
    """0.1 a', a' = min(short side, 2H); a' has no 30 m cap on walls. Notification 1458, table 10."""
    return np.minimum(short_side_m, 2 * mean_height_m) / 10


def touches_corner_band(edge_distance_m: Numbers, corner_band_m: Numbers) -> Mask:
    """A part on the band's line is in it; the nanometre keeps binary rounding from putting it out."""
    return edge_distance_m <= corner_band_m + 1e-9


def arch_ratios(height_m: Numbers, eaves_height_m: Numbers, span_m: Numbers) -> tuple[Floats, Floats]:
    """f/d and h/d of an arch. Notification 1458, table 5."""
    return (height_m - eaves_height_m) / span_m, eaves_height_m / span_m


def arch_cpe(
    rise_ratio: Numbers, eaves_ratio: Numbers, knots: Numbers, low_eaves: Numbers, high_eaves: Numbers
) -> Floats:
    """Positive Cpe of an arch: 0 under the first f/d, and no blending over h/d. Skylight standard, table 1.1.7."""
    cpe = np.where(
        eaves_ratio >= 0.5, np.interp(rise_ratio, knots, high_eaves), np.interp(rise_ratio, knots, low_eaves)
    )
    return np.where(rise_ratio < np.min(knots) - 1e-9, 0.0, cpe)
