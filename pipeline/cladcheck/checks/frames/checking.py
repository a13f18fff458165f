"""Works out the wind on a frame schedule's parts. These are loads for the frame's designer, and get no verdict."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from cladcheck.checks.checked import Checked
from cladcheck.checks.columns import is_one_of, subset
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.frames.coefficients import table_coefficients
from cladcheck.checks.frames.inputs import prepare_frames
from cladcheck.checks.placement import of_building
from cladcheck.checks.remarks import Remarks
from cladcheck.checks.result_columns import FRAME_RESULTS
from cladcheck.checks.result_table import result_table
from cladcheck.checks.working import Words, Working, Workings
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.schedules.schedule import Schedule
from cladcheck.standards import frame_wind, wind_profile
from cladcheck.standards.arrays import Floats
from cladcheck.statuses import STATUSES

_LAW_RETURN_PERIOD_YEARS = 50
_CLOSED_ONLY = ("flat_roof", "arch_windward", "arch_middle", "arch_leeward")


@dataclass(frozen=True)
class FrameWind(Working):
    zb_m: Floats
    zg_m: Floats
    alpha: Floats
    er: Floats
    gf: Floats
    q_pa: Floats
    z_used_m: Floats
    kz: Floats
    c_max: Floats
    c_min: Floats
    cpe_max: Floats
    cpe_min: Floats
    cpi_max: Floats
    cpi_min: Floats
    cf_max: Floats
    cf_min: Floats
    pressure_max_pa: Floats
    pressure_min_pa: Floats
    force_max_n: Floats
    force_min_n: Floats
    # What some parts' tables are read by.
    band_m: Floats
    rise_ratio: Floats
    low_eaves_max: Floats
    low_eaves_min: Floats
    high_eaves_max: Floats
    high_eaves_min: Floats
    slenderness: Floats
    lattice_member: Words
    lattice_type: Words


def check_frames(schedule: Schedule, conditions: Conditions) -> Checked:
    findings, advice = Findings(schedule), Remarks(len(schedule.rows))
    rows = prepare_frames(schedule.rows, conditions, findings)
    parts = subset(rows, findings.usable)
    wind = _loads(parts, conditions, findings)
    _note_conditions(parts, conditions, findings)
    sources = [_statuses(wind, findings), wind]
    results = result_table(
        schedule, rows, FRAME_RESULTS, sources, findings, advice, conditions.settings.project.language
    )
    return Checked(schedule, conditions, results, findings, advice, rows, Workings(FrameWind.of_some(wind)))


def frame_profiles(conditions: Conditions) -> pd.DataFrame:
    """For each building: Zb, ZG and α of its own terrain (IV too), `er`, `gf`, `q_pa`, `cpi_max` and `cpi_min`."""
    buildings, gusts = conditions.buildings, table("frame_gust_factors")
    terrains = table("terrains").set_index("terrain").loc[buildings["terrain"], ["zb_m", "zg_m", "alpha"]]
    internal = table("frame_internal_cpi").set_index("enclosure").loc[buildings["enclosure"]]
    found = pd.concat([part.reset_index(drop=True) for part in (terrains, internal)], axis="columns").astype(float)
    height_m = buildings["mean_height_m"]
    er = wind_profile.er(height_m, found["zb_m"], found["zg_m"], found["alpha"])
    gf = np.array(
        [
            np.interp(at_m, gusts["mean_height_m"], gusts[terrain])
            for at_m, terrain in zip(height_m, buildings["terrain"], strict=True)
        ]
    )
    q_pa = frame_wind.velocity_pressure_pa(er, gf, conditions.v0_m_s)
    return found.assign(mean_height_m=height_m, er=er, gf=gf, q_pa=q_pa)


def _loads(parts: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    wind = frame_profiles(conditions).iloc[parts["building_number"]].set_axis(parts.index)
    wind = pd.concat([wind, table_coefficients(parts, conditions, findings)], axis="columns")
    enclosed = parts["enclosed"]
    kz = wind_profile.kz(parts["z_used_m"], wind["mean_height_m"], wind["zb_m"], wind["alpha"])
    found: dict[str, Any] = {"z_used_m": parts["z_used_m"], "kz": np.where(parts["times_kz"], kz, np.nan)}
    for way, opposite in (("max", "min"), ("min", "max")):
        tabled, cpi = wind[f"c_{way}"] * np.where(parts["times_kz"], kz, 1), wind[f"cpi_{opposite}"]
        cf = np.where(enclosed, frame_wind.cf(tabled, cpi), tabled)
        pressure_pa = frame_wind.pressure_pa(wind["q_pa"], cf)
        found |= {
            f"cpe_{way}": tabled.where(enclosed),
            f"cpi_{opposite}": cpi.where(enclosed),
            f"cf_{way}": cf,
            f"pressure_{way}_pa": pressure_pa,
            f"force_{way}_n": frame_wind.force_n(pressure_pa, parts["area_m2"]),
        }
    return wind.assign(**found)


def _statuses(wind: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """OK says only that both forces were computed."""
    computed = np.isfinite(wind[["force_max_n", "force_min_n"]].to_numpy(float)).all(axis=1)
    findings.outside(pd.Series(~computed, index=wind.index), Message("frames.no_coefficient"))
    findings.hold_back(np.empty(0, dtype=np.int64))
    findings.reasons.add(findings.usable, Message("frames.loads_only"))
    chosen = [STATUSES.index(status) for status in ("ERROR", "NOT_CHECKED", "OK")]
    status = np.select([findings.has_error, findings.is_outside], chosen[:2], chosen[2])
    return pd.DataFrame({"status": pd.Categorical.from_codes(status, pd.Index(STATUSES))})


def _note_conditions(parts: pd.DataFrame, conditions: Conditions, findings: Findings) -> None:
    every, enclosed, site = pd.Series(True, index=parts.index), parts["enclosed"], conditions.settings.site
    is_open = of_building(parts, conditions, "enclosure") == "open"
    notes = {
        **dict.fromkeys(conditions.wind_notes, every),
        Message("notes.terrain_derived"): every & (site.terrain is None),
        Message("notes.eaves"): every & ~of_building(parts, conditions, "eaves_height_m_stated"),
        Message("notes.closed"): enclosed & ~of_building(parts, conditions, "enclosure_stated"),
        Message("frames.no_return_factor"): every & (site.return_period_years != _LAW_RETURN_PERIOD_YEARS),
        Message("frames.open_both_ways"): enclosed & is_open,
        Message("frames.open_low_suction"): every & is_open & is_one_of(parts["part"], ["windward_wall"]),
        Message("frames.open_by_likeness"): every & is_open & is_one_of(parts["part"], _CLOSED_ONLY),
        Message("frames.internal_alone"): every & is_one_of(parts["part"], ["internal"]),
    }
    for note, rows in notes.items():
        findings.note(rows, note)
