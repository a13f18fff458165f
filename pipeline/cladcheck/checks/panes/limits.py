"""The project's own limits on deflection and natural frequency."""

from dataclasses import dataclass

import numpy as np

from cladcheck.checks.panes.advisory import Advisory, advise
from cladcheck.checks.panes.enclosing import Enclosed
from cladcheck.checks.panes.stress import Stress
from cladcheck.checks.panes.trial import Panes, Trial
from cladcheck.checks.verdict import Check
from cladcheck.checks.working import Working
from cladcheck.standards import glass_stress
from cladcheck.standards.arrays import Floats


@dataclass(frozen=True)
class DeflectionLimit(Working):
    span_mm: Floats
    deflection_limit_mm: Floats


def deflection_mm(trial: Trial) -> Floats:
    """Ishizaki's on four-edge walls, or the solver's if they are shaped, and the stress method's elsewhere."""
    advised_mm = trial.for_all(Advisory, lambda advisory: advisory.ishizaki_deflection_mm)
    if trial.workings.get(Enclosed):
        advised_mm = np.fmax(advised_mm, trial.for_all(Enclosed, lambda one: one.plate_deflection_mm))
    return np.where(trial.panes.goes_by_capacity, advised_mm, trial.for_all(Stress, lambda one: one.deflection_mm))


def check_deflection(trial: Trial) -> Check:
    limits = trial.settings.limits
    applies = bool(limits.deflection_mm or limits.deflection_ratio) & trial.panes.on(*limits.deflection_surfaces)
    if trial.work_out(applies, _deflection_limit):
        advise(trial)
    limit_mm = trial.for_all(DeflectionLimit, lambda limit: limit.deflection_limit_mm)
    return Check("deflection", deflection_mm(trial) / limit_mm, applies)


def check_frequency(trial: Trial) -> Check:
    limits = trial.settings.limits
    if (applies := bool(limits.frequency_hz) & trial.panes.on(*limits.frequency_surfaces)).any():
        advise(trial)
    frequency_hz = trial.for_all(Advisory, lambda advisory: advisory.frequency_hz)
    return Check("frequency", (limits.frequency_hz or np.nan) / frequency_hz, applies)


def _deflection_limit(panes: Panes, trial: Trial) -> DeflectionLimit:
    limits, span_mm = trial.settings.limits, panes.sides_mm[0]
    limit_mm = glass_stress.deflection_limit_mm(span_mm, limits.deflection_ratio, limits.deflection_mm)
    return DeflectionLimit(panes.index, span_mm, np.broadcast_to(limit_mm, len(panes)))
