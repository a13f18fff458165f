"""Wind that a schedule states: a wind tunnel's replaces the notification's, and any other only raises it."""

import numpy as np
import pandas as pd

from cladcheck.checks.columns import is_one_of, subset
from cladcheck.checks.findings import Findings
from cladcheck.checks.surfaces import BY_COEFFICIENT
from cladcheck.messages import Message
from cladcheck.schedules.columns.pressures import SPECIFIED, WIND_TUNNEL
from cladcheck.standards import cladding_wind
from cladcheck.standards.arrays import Mask, Numbers
from cladcheck.standards.ishizaki import PA_PER_KGF_M2

COEFFICIENTS = ("cf_pos", "cf_neg")
STATED_WIND = (*WIND_TUNNEL, *SPECIFIED, *COEFFICIENTS)
# The old sash grades, which specifications still quote, end at 360 kgf/m².
_LIKELY_KPA_BELOW, _LIKELY_KGF_M2_BELOW = 20, 400
# The least that is quoted for a rail (second hand): a yardstick where the notification has no coefficient.
_LOWEST_USUAL_CF = 1.5


def has_both_ways(rows: pd.DataFrame) -> Mask:
    """Whether the row itself gives both its pressure and its suction."""
    pos, neg = (
        rows[["design_pa", f"design_{way}_pa", f"test_{way}_pa", f"cf_{way}"]].notna().to_numpy().any(axis=1)
        for way in ("pos", "neg")
    )
    return np.asarray(pos & neg)


def with_stated_pressures(wind: pd.DataFrame, rows: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """`wind_pos_pa` and `wind_neg_pa` as they act, without the rows whose stated pressure is in doubt.

    `base_pos_pa` and `base_neg_pa` are those before any raising; NaN where the notification gives none.
    """
    law_pos_pa, law_neg_pa = wind["wind_pos_pa"], wind["wind_neg_pa"]
    if not any(rows[name].notna().any() for name in STATED_WIND):
        return wind.assign(base_pos_pa=law_pos_pa, base_neg_pa=law_neg_pa)
    has_pos, has_neg = (rows[name].notna() for name in WIND_TUNNEL)
    outside_law = is_one_of(rows["surface"], BY_COEFFICIENT)
    findings.note(has_pos & has_neg, Message("notes.wind_tunnel"))
    findings.note((has_pos ^ has_neg) & ~outside_law, Message("notes.wind_tunnel_one_way"))
    base_pos_pa = rows["test_pos_pa"].fillna(law_pos_pa)
    base_neg_pa = (-rows["test_neg_pa"].abs()).fillna(law_neg_pa)

    cf_pos, cf_neg = rows["cf_pos"], -rows["cf_neg"].abs()
    by_cf_pa = [cladding_wind.pressure_pa(wind["q_pa"], cf) for cf in (cf_pos, cf_neg)]
    findings.note((by_cf_pa[0] > base_pos_pa) | (by_cf_pa[1] < base_neg_pa), Message("surfaces.coefficient_raises"))
    findings.note((by_cf_pa[0] < base_pos_pa) | (by_cf_pa[1] > base_neg_pa), Message("surfaces.coefficient_lower"))
    least_pos_pa, least_neg_pa = np.fmax(base_pos_pa, by_cf_pa[0]), np.fmin(base_neg_pa, by_cf_pa[1])

    usual_pa = cladding_wind.pressure_pa(wind["q_pa"], np.array(_LOWEST_USUAL_CF))
    law_pa = np.fmax(law_pos_pa.where(has_pos), -law_neg_pa.where(has_neg))
    in_doubt = _hold_low_tunnel_values(rows, np.where(outside_law, usual_pa, law_pa), findings)
    in_doubt |= _hold_low_specified_values(rows, np.nan_to_num(np.minimum(least_pos_pa, -least_neg_pa)), findings)

    pos_pa, neg_pa = (np.fmax(rows["design_pa"].abs(), rows[name].abs()) for name in SPECIFIED[1:])
    findings.note((pos_pa > least_pos_pa) | (-neg_pa < least_neg_pa), Message("notes.specified_raises"))
    findings.note((pos_pa < least_pos_pa) | (-neg_pa > least_neg_pa), Message("notes.specified_lower"))
    raised_pa = cladding_wind.raised_pressures_pa(
        np.where(outside_law & np.isnan(least_pos_pa), pos_pa, least_pos_pa),
        np.where(outside_law & np.isnan(least_neg_pa), -neg_pa, least_neg_pa),
        pos_pa,
        -neg_pa,
    )
    is_low = is_one_of(rows["surface"], ["rail", "screen"]) & (np.maximum(raised_pa[0], -raised_pa[1]) < usual_pa)
    findings.note(is_low, Message("surfaces.low_wind", cf=_LOWEST_USUAL_CF))
    wind = wind.assign(
        base_pos_pa=base_pos_pa,
        base_neg_pa=base_neg_pa,
        stated_cf_pos=cf_pos,
        stated_cf_neg=cf_neg,
        by_coefficient_pos_pa=by_cf_pa[0],
        by_coefficient_neg_pa=by_cf_pa[1],
        specified_pos_pa=pos_pa,
        specified_neg_pa=-neg_pa,
        wind_pos_pa=raised_pa[0],
        wind_neg_pa=raised_pa[1],
    )
    return subset(wind, ~in_doubt)


def _hold_low_tunnel_values(rows: pd.DataFrame, law_pa: Numbers, findings: Findings) -> Mask:
    """`law_pa` is the notification's larger magnitude, of the directions that the row states."""
    low = rows[list(WIND_TUNNEL)].abs().max(axis="columns") < law_pa / 4
    return _hold_bare({name: low & rows[name].notna() for name in WIND_TUNNEL}, findings)


def _hold_low_specified_values(rows: pd.DataFrame, base_pa: Numbers, findings: Findings) -> Mask:
    """A value in kPa or kgf/m² would raise nothing, and so pass unseen."""
    low = {}
    for name in SPECIFIED:
        size = rows[name].abs()
        meant_pa = size * np.where(size < _LIKELY_KPA_BELOW, 1000, PA_PER_KGF_M2)
        low[name] = (size < _LIKELY_KGF_M2_BELOW) & (meant_pa > base_pa)
    return _hold_bare(low, findings)


def _hold_bare(low: dict[str, pd.Series], findings: Findings) -> Mask:
    """A low value whose unit is written is meant."""
    bare = {name: rows & ~findings.unit_written(name)[rows.index] for name, rows in low.items()}
    for name, rows in bare.items():
        findings.doubt_cell(rows, name, Message("reasons.pressure_unit"))
    return np.asarray(np.any(list(bare.values()), axis=0))
