"""Pressures that a schedule states: a wind tunnel's replace the notification's, and specified ones raise them."""

import numpy as np
import pandas as pd

from cladcheck.checks.findings import Findings
from cladcheck.messages import Message
from cladcheck.standards import cladding_wind
from cladcheck.standards.arrays import Numbers

TUNNEL_PRESSURES = ("test_pos_pa", "test_neg_pa")
SPECIFIED_PRESSURES = ("design_pa", "design_pos_pa", "design_neg_pa")
STATED_PRESSURES = (*TUNNEL_PRESSURES, *SPECIFIED_PRESSURES)
_PA_PER_KGF_M2 = 9.80665
# The old sash grades, which specifications still quote, end at 360 kgf/m².
_LIKELY_KPA_BELOW, _LIKELY_KGF_M2_BELOW = 20, 400


def with_stated_pressures(wind: pd.DataFrame, rows: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """`wind_pos_pa` and `wind_neg_pa` as they act. `base_pos_pa` and `base_neg_pa` are those before any raising."""
    law_pos_pa, law_neg_pa = wind["wind_pos_pa"], wind["wind_neg_pa"]
    if not any(rows[name].notna().any() for name in STATED_PRESSURES):
        return wind.assign(base_pos_pa=law_pos_pa, base_neg_pa=law_neg_pa)
    has_pos, has_neg = (rows[name].notna() for name in TUNNEL_PRESSURES)
    findings.note(has_pos & has_neg, Message("notes.wind_tunnel"))
    findings.note(has_pos ^ has_neg, Message("notes.wind_tunnel_one_way"))
    base_pos_pa = rows["test_pos_pa"].fillna(law_pos_pa)
    base_neg_pa = (-rows["test_neg_pa"].abs()).fillna(law_neg_pa)
    _hold_low_tunnel_values(rows, np.fmax(law_pos_pa.where(has_pos), -law_neg_pa.where(has_neg)), findings)
    _hold_low_specified_values(rows, np.minimum(base_pos_pa, -base_neg_pa), findings)

    pos_pa, neg_pa = (np.fmax(rows["design_pa"].abs(), rows[name].abs()) for name in SPECIFIED_PRESSURES[1:])
    raises = (pos_pa > base_pos_pa) | (-neg_pa < base_neg_pa)
    findings.note(raises, Message("notes.specified_raises"))
    findings.note((pos_pa < base_pos_pa) | (-neg_pa > base_neg_pa), Message("notes.specified_lower"))
    raised_pa = cladding_wind.raised_pressures_pa(base_pos_pa, base_neg_pa, pos_pa, -neg_pa)
    return wind.assign(
        base_pos_pa=base_pos_pa,
        base_neg_pa=base_neg_pa,
        specified_pos_pa=pos_pa,
        specified_neg_pa=-neg_pa,
        wind_pos_pa=raised_pa[0],
        wind_neg_pa=raised_pa[1],
    )


def _hold_low_tunnel_values(rows: pd.DataFrame, law_pa: Numbers, findings: Findings) -> None:
    """`law_pa` is the notification's larger magnitude, of the directions that the row states."""
    low = rows[list(TUNNEL_PRESSURES)].abs().max(axis="columns") < law_pa / 4
    for name in TUNNEL_PRESSURES:
        bare = low & rows[name].notna() & ~findings.unit_written(name)[rows.index]
        findings.outside_for_cell(bare, name, Message("reasons.pressure_unit"))


def _hold_low_specified_values(rows: pd.DataFrame, base_pa: Numbers, findings: Findings) -> None:
    """A value in kPa or kgf/m² would raise nothing, and so pass unseen."""
    for name in SPECIFIED_PRESSURES:
        size = rows[name].abs()
        meant_pa = size * np.where(size < _LIKELY_KPA_BELOW, 1000, _PA_PER_KGF_M2)
        bare = (size < _LIKELY_KGF_M2_BELOW) & (meant_pa > base_pa) & ~findings.unit_written(name)[rows.index]
        findings.outside_for_cell(bare, name, Message("reasons.pressure_unit"))
