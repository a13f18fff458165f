"""Load tests of fasteners: the COA test standard (北海道建築技術協会, 2009), and the design example's use of them.

A curve is its points in order of displacement, joined by straight lines. Nothing is read beyond its ends.
"""

import math
from collections.abc import Sequence

import numpy as np

from cladcheck.standards.arrays import Floats, Integers, Numbers

TEMPERATURE_C = (18, 28)  # 3.1
HUMIDITY_PERCENT = (40, 70)  # 3.1
MIN_SPECIMENS = 5  # 3.3
FASTENERS_PER_SPECIMEN = 2  # 4.2.2(1)
FASTENER_SPACING_MM = 455  # 4.2.2(2)
MAX_SPEED_MM_MIN = 3  # 5.3
MAX_LOAD_RESOLUTION_N = 200  # 5.1(1), 5.4(1)
MAX_DISPLACEMENT_RESOLUTION_MM = 0.01  # 5.1(3), 5.4(2)
MIN_END_MM = 10  # 5.4(3)
MAX_SAMPLING_INTERVAL_S = 5  # 5.4(4)
DEAD_SAFETY_FACTOR = 3  # design example, 3.1.2
SEISMIC_SAFETY_FACTOR = 1.5  # design example, 3.2.2

Curve = tuple[Floats, Floats]  # displacements in mm, and loads in N


def load_at_n(curve: Curve, at_mm: Numbers | float) -> Floats:
    """The load at a displacement, NaN outside the curve; the lowest, where several points share it."""
    displacement_mm, load_n = curve
    distinct_mm, firsts = np.unique(displacement_mm, return_index=True)
    nearest = np.minimum(np.searchsorted(distinct_mm, at_mm), len(firsts) - 1)
    between_n = np.interp(at_mm, displacement_mm, load_n, left=np.nan, right=np.nan)
    return np.where(distinct_mm[nearest] == at_mm, np.minimum.reduceat(load_n, firsts)[nearest], between_n)


def weakest_curve(curves: Sequence[Curve], also_at_mm: Sequence[float] = ()) -> Curve:
    """The lowest load at each displacement that every curve reaches, so the largest displacement under each load.

    Test standard, 6.3(2); design example, figure 1. Exact at the curves' points and `also_at_mm`, never higher between.
    """
    displacement_mm = np.unique(np.concatenate([also_at_mm, *(curve[0] for curve in curves)]))
    load_n = np.min([load_at_n(curve, displacement_mm) for curve in curves], axis=0)
    return displacement_mm[~np.isnan(load_n)], load_n[~np.isnan(load_n)]


def load_per_fastener_n(specimen_load_n: Numbers, fasteners_per_specimen: Numbers | int) -> Floats:
    return specimen_load_n / fasteners_per_specimen


def reading_mm(allowable_displacement_mm: float, safety_factor: float) -> float:
    """Where an allowable is read. Design example, 3.1.2 and 3.2.2: the safety factor is a ratio of displacements."""
    at_mm = allowable_displacement_mm / safety_factor
    # 0.6 / 3 must meet a point recorded at 0.2 mm, though the floats differ.
    return round(at_mm, 6) if math.isclose(at_mm, round(at_mm, 6)) else at_mm


def allowable_n(load_at_reading_n: Numbers | float, load_at_allowable_displacement_n: Numbers | float) -> Floats:
    """Fs and Fg. Design example, 3.1.2 and 3.2.2; the cap, for a curve that falls, is ours."""
    return np.minimum(load_at_reading_n, load_at_allowable_displacement_n)


def first_reaching(curve: Curve, load_n: Numbers) -> Integers:
    """The point at which a curve first reaches a load above its first one; its last point if it never does."""
    return np.asarray(np.searchsorted(np.maximum.accumulate(curve[1]), load_n)).clip(1, len(curve[1]) - 1)


def between_points_mm(load_n: Numbers, x0_mm: Numbers, x1_mm: Numbers, p0_n: Numbers, p1_n: Numbers) -> Floats:
    """On the straight line between two points of a curve; NaN for a load that doesn't lie between them."""
    return x0_mm + (x1_mm - x0_mm) * (load_n - p0_n) / np.where((p0_n < load_n) & (load_n <= p1_n), p1_n - p0_n, np.nan)


def displacement_mm(curve: Curve, load_n: Numbers) -> Floats:
    """Where a curve first reaches a load; NaN if it never does."""
    upper = first_reaching(curve, load_n)
    (x0, x1), (p0, p1) = ((values[upper - 1], values[upper]) for values in curve)
    return between_points_mm(load_n, x0, x1, p0, p1)


def factored_displacement_mm(curve: Curve, dead_n: Numbers, seismic_n: Numbers) -> Floats:
    """The greater of the two loads' displacements, each times its safety factor. Design example, 3.1.2 and 3.2.2."""
    return np.maximum(
        DEAD_SAFETY_FACTOR * displacement_mm(curve, dead_n), SEISMIC_SAFETY_FACTOR * displacement_mm(curve, seismic_n)
    )
