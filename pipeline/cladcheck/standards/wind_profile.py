"""The wind's profile over height, from Notification 1454 of 2000. Cladding and frames share it."""

import numpy as np

from cladcheck.standards.arrays import Floats, Numbers


def mean_height_m(height_m: Numbers, eaves_height_m: Numbers) -> Floats:
    """H, the mean of the building's height and its eaves height. Notification 1454, part 1, item 2."""
    return (height_m + eaves_height_m) / 2


def er(mean_height_m: Numbers, zb_m: Numbers, zg_m: Numbers, alpha: Numbers) -> Floats:
    """Er = 1.7 (max(H, Zb) / ZG)^α. Notification 1454, part 1, item 2."""
    return 1.7 * (np.maximum(mean_height_m, zb_m) / zg_m) ** alpha


def kz(z_m: Numbers, mean_height_m: Numbers, zb_m: Numbers, alpha: Numbers) -> Floats:
    """1 where H ≤ Zb, else (max(Z, Zb) / H)^2α.

    Notification 1454, part 3, item 2. With Zb = 5 m it is also a wall's positive Cpe: Notification 1458, table 8.
    """
    return np.where(mean_height_m <= zb_m, 1.0, (np.maximum(z_m, zb_m) / mean_height_m) ** (2 * alpha))


def is_terrain_ii(shore_distance_m: float, height_m: float) -> bool:
    """II within 500 m of a shore, but for buildings up to 13 m, and up to 31 m when beyond 200 m; else III.

    Notification 1454, part 1, item 2, as amended by Notification 1437 of 2020 (in force since 2022).
    """
    return (shore_distance_m <= 500) & (height_m > 13) & ((shore_distance_m <= 200) | (height_m > 31))
