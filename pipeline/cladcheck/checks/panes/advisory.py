"""Ishizaki's advisory values for four-edge wall panes."""

from dataclasses import dataclass

import numpy as np

from cladcheck.checks.makeups import Shares
from cladcheck.checks.panes.trial import Panes, Trial
from cladcheck.checks.working import Working
from cladcheck.project.model import Ishizaki
from cladcheck.reference.database import table
from cladcheck.standards import ishizaki
from cladcheck.standards.arrays import Floats


@dataclass(frozen=True)
class AdvisedLayers(Shares):
    load_pa: Floats
    deflection_mm: Floats
    frequency_hz: Floats


@dataclass(frozen=True)
class Advisory(Working):
    """Of the panes whose size is in the paper's range; NaN where a layer's thickness isn't."""

    c1: Floats
    c2: Floats
    ishizaki_deflection_mm: Floats
    ishizaki_capacity_pa: Floats
    frequency_hz: Floats
    khan_frequency_hz: Floats
    own_weight_deflection_mm: Floats
    layers: AdvisedLayers


def strength_factors(settings: Ishizaki) -> tuple[float, float]:
    """f, of table 2's row at or below the failure probability, and the factor for accumulated fatigue."""
    rows = table("ishizaki_strength_factors")
    factor = rows["strength_factor"][rows["failure_probability"] <= settings.failure_probability].max()
    return float(factor), ishizaki.FATIGUE_FACTOR if settings.fatigue else 1.0


def advise(trial: Trial) -> None:
    """Work the values out, once. Candidates need them only for a limit."""
    if trial.workings.get(Advisory) is None:
        is_plain = trial.panes.goes_by_capacity & ~trial.makeups.is_product[trial.panes.makeup] & ~trial.panes.is_shaped
        trial.work_out(is_plain & ishizaki.sides_in_range(*trial.panes.sides_mm), _by_ishizaki)


def _by_ishizaki(panes: Panes, trial: Trial) -> Advisory:
    makeups, settings, (a_mm, b_mm) = trial.makeups, trial.settings.ishizaki, panes.sides_mm
    of_pane, shares = makeups.shares_of(panes.index, panes.makeup, a_mm, panes.temperature_c)
    c1, c2 = ishizaki.constants(a_mm, b_mm)
    h_mm = np.where(ishizaki.thickness_in_range(shares.thickness_mm), shares.thickness_mm, np.nan)
    shape = (a_mm[of_pane.parent], h_mm, c1[of_pane.parent], c2[of_pane.parent])
    load_pa = panes.design_pressure_pa[of_pane.parent] * shares.share
    sag_mm = of_pane.reduce(np.maximum, ishizaki.deflection_mm(ishizaki.own_weight_pa(h_mm), *shape))
    layers = AdvisedLayers(
        **vars(shares),
        load_pa=load_pa,
        deflection_mm=ishizaki.deflection_mm(load_pa, *shape),
        frequency_hz=ishizaki.frequency_hz(shape[0], b_mm[of_pane.parent], h_mm),
    )
    annealed = makeups.leaves.annealed_float[makeups.first_leaf] & (makeups.leaf_count == 1)
    single_mm = np.where(annealed[panes.makeup], h_mm[of_pane.starts], np.nan)
    factor, fatigue = strength_factors(settings)
    strength_pa = ishizaki.strength_pa(factor, settings.s_kgf_m2, a_mm, b_mm, single_mm, settings.duration_s, fatigue)
    return Advisory(
        panes.index,
        c1=c1,
        c2=c2,
        ishizaki_deflection_mm=of_pane.reduce(np.maximum, layers.deflection_mm),
        ishizaki_capacity_pa=strength_pa,
        frequency_hz=of_pane.reduce(np.minimum, layers.frequency_hz),
        khan_frequency_hz=ishizaki.khan_frequency_hz(sag_mm),
        own_weight_deflection_mm=sag_mm,
        layers=layers,
    )
