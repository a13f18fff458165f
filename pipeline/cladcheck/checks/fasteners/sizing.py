"""Finds the screw and the widest vertical spacing that pass, by the same checks as the schedule."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cladcheck.checks.fasteners.assessment import INPUTS, assess, confirmed_at_455
from cladcheck.checks.fasteners.inputs import RATINGS
from cladcheck.checks.remarks import Remarks, categories_at
from cladcheck.checks.verdict import all_pass
from cladcheck.messages import Message
from cladcheck.project.model import ProjectFile
from cladcheck.standards.arrays import Mask

_STEP_MM = 5
_CLOSEST_MM = 50  # the least that a schedule may state


def suggest_fastening(
    failing: pd.DataFrame, catalogue: pd.DataFrame, settings: ProjectFile, advice: Remarks
) -> pd.DataFrame:
    """`suggested_fastener` and `suggested_spacing_v_mm` for NG rows: together they pass, or both are empty."""
    series = catalogue[catalogue["built_in"]]
    too_short = failing["built_in"].to_numpy() & ~_is_long_enough(failing[INPUTS], settings)
    screw = np.full(len(failing), len(series) - 1)
    for number in reversed(range(len(series) - 1 if too_short.any() else 0)):
        screw[
            _is_long_enough(failing[INPUTS].assign(**{name: series[name].iloc[number] for name in RATINGS}), settings)
        ] = number
    trial = failing[INPUTS].assign(
        **{name: np.where(too_short, series[name].to_numpy()[screw], failing[name]) for name in RATINGS}
    )

    def passes(spacing_v_mm: NDArray[Any] | pd.Series | int) -> Mask:
        return all_pass(*assess(trial.assign(spacing_v_mm=spacing_v_mm), settings)[:2])

    # No ratio falls as the spacing grows, so halving the range finds the widest.
    passing = np.full(len(trial), _CLOSEST_MM // _STEP_MM)
    too_wide = np.ceil(trial["spacing_v_mm"].to_numpy() / _STEP_MM)
    can_pass, screw_is_enough = passes(_CLOSEST_MM), passes(trial["spacing_v_mm"])
    while (too_wide - passing > 1).any():
        middle = (passing + too_wide) // 2
        passed = passes(middle * _STEP_MM)
        passing, too_wide = np.where(passed, middle, passing), np.where(passed, too_wide, middle)

    closer = can_pass & ~screw_is_enough
    advice.add(failing.index[can_pass & too_short], Message("advice.longer_screw"))
    advice.add(failing.index[closer], Message("advice.closer_spacing"))
    is_weak = ~_passes_check("cladding", trial, settings)
    advice.add(failing.index[~can_pass & ~is_weak], Message("advice.no_spacing"))
    advice.add(failing.index[is_weak], Message("products.stronger_cladding"))
    if not settings.batten.confirmed_at_455 and confirmed_at_455(failing, settings).any():
        confirmed = settings.model_copy(
            update={"batten": settings.batten.model_copy(update={"confirmed_at_455": True})}
        )
        advice.add(failing.index[all_pass(*assess(failing[INPUTS], confirmed)[:2])], Message("advice.confirmed_at_455"))
    suggestions = {
        "suggested_fastener": categories_at(series["fastener"], np.where(can_pass & too_short, screw, -1)),
        "suggested_spacing_v_mm": np.where(closer, passing * _STEP_MM, np.nan),
    }
    return pd.DataFrame(suggestions, index=failing.index)


def _is_long_enough(fasteners: pd.DataFrame, settings: ProjectFile) -> Mask:
    return _passes_check("length", fasteners, settings)


def _passes_check(name: str, fasteners: pd.DataFrame, settings: ProjectFile) -> Mask:
    return next(check.passed for check in assess(fasteners, settings)[0] if check.name == name)
