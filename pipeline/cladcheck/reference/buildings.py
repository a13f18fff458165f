"""Joins buildings to their terrain and enclosure."""

import pandas as pd

from cladcheck.reference.database import query

_JOINED = """
    SELECT terrain_for_cladding, cladding.zb_m::DOUBLE AS zb_m, cladding.zg_m::DOUBLE AS zg_m, cladding.alpha,
        with_pressure AS internal_pos, with_suction AS internal_neg
    FROM given
    JOIN (SELECT terrain, terrain_for_cladding FROM terrains) USING (terrain)
    JOIN (SELECT terrain, zb_m, zg_m, alpha FROM terrains) AS cladding ON cladding.terrain = terrain_for_cladding
    JOIN internal_peaks USING (enclosure)
    ORDER BY position
"""


def with_wind_constants(buildings: pd.DataFrame) -> pd.DataFrame:
    """Add Zb, ZG and α for cladding (terrain IV takes III's), and the peak internal coefficient each way."""
    joined = query(_JOINED, given=buildings[["terrain", "enclosure"]].assign(position=range(len(buildings))))
    if len(joined) != len(buildings):
        raise RuntimeError("terrains.csv or internal_peaks.csv lacks or repeats a row")
    return pd.concat([buildings, joined], axis="columns")
