"""The wind-resistance grades of sashes: JIS A 4706 (second hand)."""

from dataclasses import replace

import numpy as np

from cladcheck.checks.panes.trial import Panes, Trial
from cladcheck.checks.remarks import categories_at
from cladcheck.checks.verdict import Check
from cladcheck.checks.working import Words
from cladcheck.reference.database import table
from cladcheck.standards import cladding_wind
from cladcheck.standards.arrays import Floats


def check_sash(trial: Trial) -> Check:
    panes = trial.panes
    return Check("sash", panes.sash_demand_pa / panes.grade_pa, ~np.isnan(panes.grade_pa), pass_or_fail=True)


def grade_pressure_pa(grade: Words) -> Floats:
    """NaN where there is no grade."""
    return table("sash_grades").set_index("grade")["pressure_pa"].reindex(grade.categories).to_numpy(float)[grade.codes]


def required_grade(pressure_pa: Floats) -> Words:
    """The lowest grade that covers a pressure; ">S-7" where none does, and "" for no pressure."""
    grades = table("sash_grades")
    lowest = np.where(np.isnan(pressure_pa), -1, np.searchsorted(grades["pressure_pa"], pressure_pa))
    return categories_at([*grades["grade"], f">{grades['grade'].iloc[-1]}"], lowest)


def raised_to_grade(panes: Panes, grade_pa: Floats) -> Panes:
    """Glass in a graded sash takes the grade's pressure both ways, where that is the greater."""
    if np.isnan(grade_pa).all():
        return replace(panes, grade_pa=np.broadcast_to(np.nan, len(panes)))
    pos_pa, neg_pa = cladding_wind.raised_pressures_pa(panes.wind_pos_pa, panes.wind_neg_pa, grade_pa, -grade_pa)
    return replace(panes, grade_pa=grade_pa, wind_pos_pa=pos_pa, wind_neg_pa=neg_pa)
