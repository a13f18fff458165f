"""Joins make-ups to the strength of each kind of glass."""

import pandas as pd

from cladcheck.reference.database import query

ALLOWABLES = ("short_face_mpa", "short_edge_mpa", "long_face_mpa", "long_edge_mpa")
_STRENGTHS = ("k1", *ALLOWABLES)

_RATED_PLIES = """
    SELECT plies.*, strength.* EXCLUDE (kind, over_mm, up_to_mm),
        plies.kind IN (SELECT kind FROM glass_thicknesses) AND stock.kind IS NULL AS unusual_thickness
    FROM plies
    LEFT JOIN glass_strengths AS strength ON strength.kind = plies.kind
        AND thickness_mm > over_mm AND thickness_mm <= coalesce(up_to_mm, 'inf'::DOUBLE)
    LEFT JOIN glass_thicknesses AS stock ON stock.kind = plies.kind AND stock.thickness_mm = plies.thickness_mm
    ORDER BY leaf_number, ply
"""

# min and least skip NULL, so a ply with no allowable has to void its leaf's by hand.
_LEAST_OF_PLIES = ", ".join(f"CASE WHEN count({name}) = count(*) THEN min({name}) END AS {name}" for name in _STRENGTHS)
_LEAST_WITH_FLOAT = ", ".join(
    f"CASE WHEN leaf.{name} IS NOT NULL THEN least(leaf.{name}, as_float.{name}) END AS {name}" for name in _STRENGTHS
)
_RATED_LEAVES = f"""
    WITH leaf AS (
        SELECT leaf_number, count(*) AS ply_count, round(sum(thickness_mm), 6) AS total_mm,
            bool_and(heat_treated) AS heat_treated, bool_or(unusual_thickness) AS unusual_thickness, {_LEAST_OF_PLIES}
        FROM rated_plies GROUP BY leaf_number
    )
    SELECT ply_count, total_mm, unusual_thickness, {_LEAST_WITH_FLOAT}
    FROM leaf
    LEFT JOIN glass_strengths AS as_float ON as_float.kind = 'float' AND ply_count > 1 AND NOT leaf.heat_treated
        AND total_mm > over_mm AND total_mm <= coalesce(up_to_mm, 'inf'::DOUBLE)
    ORDER BY leaf_number
"""


def rate_glass(plies: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """k1 and the allowable stresses of plies (leaf_number, ply, kind, thickness_mm), and of the leaves they form.

    A laminate takes the least of its plies', and of float's at the total thickness unless every ply is tempered or
    heat-strengthened. Skylight standard, table 2.3.1; the same rule gives k1.
    """
    rated_plies = query(_RATED_PLIES, plies=plies)
    leaves = query(_RATED_LEAVES, rated_plies=rated_plies)
    if len(rated_plies) != len(plies) or len(leaves) != plies["leaf_number"].nunique():
        raise RuntimeError("glass_strengths.csv has thickness bands that overlap")
    as_floats = dict.fromkeys(_STRENGTHS, float)
    return rated_plies.astype(as_floats), leaves.astype(as_floats)
