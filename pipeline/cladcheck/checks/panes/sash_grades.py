"""The wind-resistance grades of sashes: JIS A 4706 (second hand)."""

import numpy as np
import pandas as pd

from cladcheck.checks.columns import codes
from cladcheck.checks.remarks import categories_at
from cladcheck.reference.database import table
from cladcheck.standards.arrays import Floats


def grade_pressure_pa(grade: pd.Series | pd.Categorical) -> Floats:
    """NaN where there is no grade."""
    grade = pd.Series(grade)
    pressures_pa = table("sash_grades").set_index("grade")["pressure_pa"].reindex(grade.cat.categories)
    return pressures_pa.to_numpy(float)[codes(grade)]


def required_grade(pressure_pa: Floats) -> pd.Categorical:
    """The lowest grade that covers a pressure; ">S-7" where none does, and "" for no pressure."""
    grades = table("sash_grades")
    lowest = np.where(np.isnan(pressure_pa), -1, np.searchsorted(grades["pressure_pa"], pressure_pa))
    return categories_at([*grades["grade"], f">{grades['grade'].iloc[-1]}"], lowest)


def raised_to_grade(panes: pd.DataFrame, grade_pa: Floats) -> pd.DataFrame:
    """Glass in a graded sash takes the grade's pressure both ways, where that is the greater."""
    if np.isnan(grade_pa).all():
        return panes.assign(grade_pa=grade_pa)
    pos_pa, neg_pa = panes["wind_pos_pa"], panes["wind_neg_pa"]
    return panes.assign(
        grade_pa=grade_pa,
        wind_pos_pa=pos_pa.mask(grade_pa > pos_pa, grade_pa),
        wind_neg_pa=neg_pa.mask(-grade_pa < neg_pa, -grade_pa),
    )
