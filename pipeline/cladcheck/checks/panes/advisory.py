"""Ishizaki's advisory values for four-edge wall panes."""

import numpy as np
import pandas as pd

from cladcheck.checks.columns import subset
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.panes.capacity import design_pressure_pa
from cladcheck.checks.panes.stress import sides_mm
from cladcheck.project.model import Ishizaki
from cladcheck.reference.database import table
from cladcheck.standards import ishizaki


def ishizaki_constants(settings: Ishizaki) -> dict[str, float]:
    """What all panes share. f is that of table 2's row at or below the failure probability."""
    rows = table("ishizaki_strength_factors")
    factor = rows["strength_factor"][rows["failure_probability"] <= settings.failure_probability].max()
    return {
        "strength_factor": float(factor),
        "fatigue_factor": ishizaki.FATIGUE_FACTOR if settings.fatigue else 1.0,
        "young_modulus_pa": ishizaki.YOUNG_MODULUS_PA,
        "poisson_ratio": ishizaki.POISSON_RATIO,
        "density_kg_m3": ishizaki.DENSITY_KG_M3,
    }


def by_ishizaki(panes: pd.DataFrame, makeups: Makeups, settings: Ishizaki) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row for each pane of a size in the paper's range (NaN if a sheet's thickness isn't), and one for each sheet."""
    panes = subset(panes, ishizaki.sides_in_range(*sides_mm(panes)))
    of_pane, sheets = makeups.sheets_of(panes)
    a_mm, b_mm = sides_mm(panes)
    c1, c2 = ishizaki.constants(a_mm, b_mm)
    h_mm = sheets["thickness_mm"].to_numpy()
    h_mm = np.where(ishizaki.thickness_in_range(h_mm), h_mm, np.nan)
    shape = (a_mm[of_pane.parent], h_mm, c1[of_pane.parent], c2[of_pane.parent])
    load_pa = design_pressure_pa(panes)[of_pane.parent] * sheets["share"].to_numpy()
    sag_mm = of_pane.reduce(np.maximum, ishizaki.deflection_mm(ishizaki.own_weight_pa(h_mm), *shape))
    sheets = sheets.assign(
        deflection_mm=ishizaki.deflection_mm(load_pa, *shape),
        frequency_hz=ishizaki.frequency_hz(shape[0], b_mm[of_pane.parent], h_mm),
        load_pa=load_pa,
    )

    annealed = makeups.leaves["annealed_float"].to_numpy()[makeups.of(panes, "first_leaf")]
    single_mm = np.where(annealed & (makeups.of(panes, "leaf_count") == 1), h_mm[of_pane.starts], np.nan)
    constants = ishizaki_constants(settings)
    factor, fatigue = constants["strength_factor"], constants["fatigue_factor"]
    strength_pa = ishizaki.strength_pa(factor, settings.s_kgf_m2, a_mm, b_mm, single_mm, settings.duration_s)
    by_pane = {
        "c1": c1,
        "c2": c2,
        "ishizaki_deflection_mm": of_pane.reduce(np.maximum, sheets["deflection_mm"]),
        "ishizaki_capacity_pa": fatigue * strength_pa,
        "frequency_hz": of_pane.reduce(np.minimum, sheets["frequency_hz"]),
        "khan_frequency_hz": ishizaki.khan_frequency_hz(sag_mm),
        "own_weight_deflection_mm": sag_mm,
    }
    return pd.DataFrame(by_pane, index=panes.index, copy=False), sheets
