"""Snow load on each part of a roof."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cladcheck.checks.columns import is_one_of
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.placement import of_building
from cladcheck.checks.surfaces import UNDER_SNOW
from cladcheck.checks.working import Working
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.standards import roof_loads
from cladcheck.standards.arrays import Floats, Mask


@dataclass(frozen=True)
class Snow(Working):
    holds_snow: Mask
    shape_factor: Floats
    rains: Mask
    dr_short_m: Floats
    dr_long_m: Floats
    dr_m: Floats
    rain_factor: Floats
    snow_pa: Floats
    long_roof_snow_pa: Floats  # where rain on snow hangs on a length that is not stated: the most that any gives
    heavy_snow_pa: Floats  # where the site may lie in a heavy-snow area: the load there


def roof_holds_snow(rows: pd.DataFrame, conditions: Conditions) -> Mask:
    return is_one_of(rows["roof"], roof_loads.ROOFS_THAT_HOLD_SNOW) | of_building(rows, conditions, "snow_guard")


def no_snow_depth(conditions: Conditions) -> Message:
    return Message("reasons.no_snow_depth" if conditions.formula_gives_no_depth else "reasons.no_snow_data")


def snow_loads(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> Snow:
    """For the roofs and awnings among the rows."""
    rows = rows[["building_number", "roof", "slope_deg"]][is_one_of(rows["surface"], UNDER_SNOW)]
    snow = conditions.snow
    if snow is None or rows.empty:
        return Snow.of_some(rows)
    every = pd.Series(True, index=rows.index)
    for note in snow.notes:
        findings.note(every, note)

    sheds = every & ~is_one_of(rows["roof"], roof_loads.ROOFS_THAT_HOLD_SNOW)
    findings.note(sheds & ~of_building(rows, conditions, "snow_guard_stated"), Message("notes.snow_guard"))
    holds_snow = roof_holds_snow(rows, conditions)
    shape_factor = roof_loads.shape_factor(rows["slope_deg"], holds_snow)

    length_m = of_building(rows, conditions, "ridge_to_eaves_m")
    light_slab = of_building(rows, conditions, "roof_slab") == "light"
    may_rain = roof_loads.rain_may_apply(snow.depth_m, rows["slope_deg"], light_slab) & (not snow.is_heavy)
    dr = _rain_depths(length_m, rows["slope_deg"])
    rains = may_rain & (length_m >= table("rain_on_snow")["ridge_to_eaves_m"].min())
    rain_factor = np.ones(len(rows))
    rain_factor[rains] = roof_loads.rain_factor(dr["dr_m"][rains], shape_factor[rains], snow.depth_m)
    unknown = may_rain & np.isnan(length_m)
    long_roof_factor = np.full(len(rows), np.nan)
    long_roof_factor[unknown] = roof_loads.rain_factor(dr["dr_long_m"][unknown], shape_factor[unknown], snow.depth_m)
    findings.note(unknown, Message("notes.rain_not_applied"))
    findings.note(every & rains, Message("notes.rain_applied"))
    findings.note(every & rains & ~of_building(rows, conditions, "roof_slab_stated"), Message("notes.slab_light"))

    weight, heavy_weight = snow.unit_weight_n_m2_cm, roof_loads.HEAVY_UNIT_WEIGHT_N_M2_CM
    snow_pa, long_roof_snow_pa, heavy_snow_pa = (
        roof_loads.snow_load_pa(shape_factor, unit_weight, snow.depth_m, snow.return_factor, factor)
        for unit_weight, factor in (
            (weight, rain_factor),
            (weight, long_roof_factor),
            (heavy_weight if snow.may_be_heavy else np.nan, 1.0),
        )
    )
    factors = dr.assign(holds_snow=holds_snow, shape_factor=shape_factor, rains=rains, rain_factor=rain_factor)
    return Snow.of(factors.assign(snow_pa=snow_pa, long_roof_snow_pa=long_roof_snow_pa, heavy_snow_pa=heavy_snow_pa))


def _rain_depths(length_m: np.ndarray, slope_deg: pd.Series) -> pd.DataFrame:
    """dr, interpolated over the slope for the short and the long roof, and then over the length."""
    knots = table("rain_on_snow").pivot(index="slope_deg", columns="ridge_to_eaves_m", values="dr_m")
    short, long = (np.interp(slope_deg, knots.index, knots[length]) for length in knots.columns)
    dr_m = short + (long - short) * np.interp(length_m, knots.columns, [0, 1])
    return pd.DataFrame({"dr_short_m": short, "dr_long_m": long, "dr_m": dr_m}, index=slope_deg.index)
