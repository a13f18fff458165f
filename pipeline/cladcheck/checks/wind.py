"""Design wind pressure on each outdoor part, by Notification 1458."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cladcheck.checks.columns import is_one_of, subset
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.placement import of_building
from cladcheck.checks.remarks import categories_at
from cladcheck.checks.stated_wind import STATED_WIND, has_both_ways, with_stated_pressures
from cladcheck.checks.surfaces import BY_COEFFICIENT
from cladcheck.checks.working import Words, Working
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.standards import cladding_wind, wind_profile
from cladcheck.standards.arrays import Floats, Integers, Mask, Numbers

ZONES = ("general", "edge", "corner", "ridge_end")
CANOPIES = ("canopy_gable", "canopy_wing")
_COLUMNS = ["building_number", "z_used_m", "surface", "roof", "slope_deg", "zone", "edge_distance_m"]
_PROFILE_POINTS = 60


@dataclass(frozen=True)
class Wind(Working):
    zone: Words
    q_pa: Floats
    cpe: Floats
    gpe: Floats
    external_neg: Floats  # the peak external coefficient of suction
    cf_pos: Floats
    cf_neg: Floats
    base_pos_pa: Floats  # the notification's or the wind tunnel's
    base_neg_pa: Floats
    stated_cf_pos: Floats
    stated_cf_neg: Floats
    by_coefficient_pos_pa: Floats  # q times the stated coefficient
    by_coefficient_neg_pa: Floats
    specified_pos_pa: Floats
    specified_neg_pa: Floats
    wind_pos_pa: Floats  # the worst of those three
    wind_neg_pa: Floats
    # Of a canopy alone.
    gpe_neg: Floats
    windward_positive: Floats
    windward_negative: Floats
    leeward_positive: Floats
    leeward_negative: Floats
    along_windward_positive: Floats
    along_windward_negative: Floats


def set_aside_for_wind(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> None:
    indoor = is_one_of(rows["surface"], ["indoor"])
    for column in STATED_WIND:
        findings.doubt(indoor & rows[column].notna() & findings.meant(column, ~indoor), Message("reasons.wind_indoors"))
    findings.outside(_is_arch_without_span(rows, conditions), Message("reasons.arch_without_span"))
    for surface in BY_COEFFICIENT:
        if (here := is_one_of(rows["surface"], [surface])).any():
            findings.outside(here & ~has_both_ways(rows), Message("surfaces.needs_coefficients", surface=surface))


def _is_arch_without_span(rows: pd.DataFrame, conditions: Conditions) -> Mask:
    arched = is_one_of(rows["surface"], ["roof"]) & is_one_of(rows["roof"], ["arch"])
    return arched & np.isnan(of_building(rows, conditions, "span_m"))


def wind_loads(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> Wind:
    """For the outdoor rows whose wind can be told, those that won't be checked included: their maker needs it.

    One whose stated pressure is in doubt is set aside, and left out.
    """
    rows = rows[[*_COLUMNS, *STATED_WIND]]
    unknown = _is_arch_without_span(rows, conditions) | findings.has_error[rows.index]
    if (by_coefficient := is_one_of(rows["surface"], BY_COEFFICIENT)).any():
        unknown |= by_coefficient & ~has_both_ways(rows)
    rows = subset(rows, ~(is_one_of(rows["surface"], ["indoor"]) | unknown))
    on_wall, on_roof = is_one_of(rows["surface"], ["wall"]), is_one_of(rows["surface"], ["roof"])
    arched, on_canopy = (on_roof & is_one_of(rows["roof"], forms) for forms in (["arch"], CANOPIES))
    by_coefficient = ~(on_wall | on_roof)
    parts = [
        peaks(subset(rows, mask), conditions, findings)
        for peaks, mask in (
            (_wall_peaks, on_wall),
            (_pitched_peaks, on_roof & ~(arched | on_canopy)),
            (_arch_peaks, arched),
            (_canopy_peaks, on_canopy),
            (_no_peaks, by_coefficient),
        )
        if mask.any() or peaks is _wall_peaks
    ]
    wind = parts[0] if len(parts) == 1 else pd.concat(parts).reindex(rows.index)
    wind = _pressures(wind, rows, conditions, on_canopy)
    _note_conditions(rows, conditions, findings, on_canopy | by_coefficient)
    wind["zone"] = categories_at(ZONES, wind["zone"].to_numpy(dtype=np.int8))
    return Wind.of_some(with_stated_pressures(wind, rows, findings))


def wall_profiles(conditions: Conditions) -> pd.DataFrame:
    """Wall pressure and suction from the ground to the top of each building, in each zone, for drawing."""
    heights_m = conditions.buildings["height_m"].to_numpy()
    grid = pd.MultiIndex.from_product(
        [range(len(heights_m)), [False, True], np.linspace(0, 1, _PROFILE_POINTS + 1)],
        names=["building_number", "in_corner", "part"],
    ).to_frame(index=False)
    grid["z_used_m"] = grid["part"] * heights_m[grid["building_number"]]
    wind = _pressures(_wall_coefficients(grid, conditions, grid["in_corner"]), grid, conditions, False)
    return wind.assign(
        building=of_building(grid, conditions, "name"), zone=categories_at(ZONES, wind["zone"]), z_m=grid["z_used_m"]
    )[["building", "zone", "z_m", "cpe", "gpe", "wind_pos_pa", "wind_neg_pa"]]


def _pressures(peaks: pd.DataFrame, rows: pd.DataFrame, conditions: Conditions, on_canopy: Mask | bool) -> pd.DataFrame:
    # A free-standing canopy has no inside.
    internal_pos, internal_neg = (
        np.where(on_canopy, 0.0, of_building(rows, conditions, name)) for name in ("internal_pos", "internal_neg")
    )
    q_pa = of_building(rows, conditions, "q_pa")
    cf_pos = cladding_wind.peak_cf(peaks["cpe"] * peaks["gpe"], internal_pos)
    cf_neg = cladding_wind.peak_cf(peaks["external_neg"], internal_neg)
    return peaks.assign(
        q_pa=q_pa,
        cf_pos=cf_pos,
        cf_neg=cf_neg,
        wind_pos_pa=cladding_wind.pressure_pa(q_pa, cf_pos),
        wind_neg_pa=cladding_wind.pressure_pa(q_pa, cf_neg),
    )


def _note_conditions(rows: pd.DataFrame, conditions: Conditions, findings: Findings, no_inside: Mask) -> None:
    every = pd.Series(True, index=rows.index)
    for note in conditions.wind_notes:
        findings.note(every, note)
    if conditions.settings.site.terrain is None:
        findings.note(every, Message("notes.terrain_derived"))
    if conditions.settings.site.terrain == "IV":
        findings.note(every, Message("notes.terrain_iv"))
    findings.note(every & ~of_building(rows, conditions, "eaves_height_m_stated"), Message("notes.eaves"))
    findings.note(every & ~of_building(rows, conditions, "enclosure_stated") & ~no_inside, Message("notes.closed"))


def _gpe(rows: pd.DataFrame, conditions: Conditions, height_m: Numbers) -> Floats:
    """Notification 1458, tables 2 and 9."""
    knots, terrains = table("positive_gpe"), conditions.buildings["terrain_for_cladding"]
    gpe = np.full(len(rows), np.nan)
    for terrain in terrains.unique():
        here = (terrains == terrain).to_numpy()[rows["building_number"]]
        gpe[here] = np.interp(np.asarray(height_m)[here], knots["height_m"], knots[terrain])
    return gpe


def _wall_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    has_distance = rows["edge_distance_m"].notna()
    # A row's own distance goes before a zone from [defaults].
    has_zone = ~(has_distance & (findings.typed("edge_distance_m") & ~findings.typed("zone"))[rows.index])
    stated_corner, stated_general = (
        has_zone & is_one_of(rows["zone"], zones) for zones in (["corner", "edge"], ["general"])
    )
    band_m = of_building(rows, conditions, "corner_band_m")
    in_band = cladding_wind.touches_corner_band(rows["edge_distance_m"], band_m)
    unknown = ~has_distance & ~stated_corner & ~stated_general
    findings.note(unknown, Message("notes.zone_worst"))
    findings.note(has_distance & ~stated_corner & ~stated_general, Message("notes.zone_from_distance"))
    findings.note(has_distance & np.where(in_band, stated_general, stated_corner), Message("notes.zone_conflict"))
    findings.note(rows["zone"] == "edge", Message("notes.edge_is_corner"))
    low = of_building(rows, conditions, "height_m") <= cladding_wind.LEGAL_SCOPE_ABOVE_M
    findings.note(rows.index[low], Message("notes.low_wall"))
    return _wall_coefficients(rows, conditions, stated_corner | in_band | unknown)


def _wall_coefficients(rows: pd.DataFrame, conditions: Conditions, in_corner: pd.Series) -> pd.DataFrame:
    """Notification 1458, tables 8 to 10."""
    knots, mean_height_m = table("wall_suction"), conditions.buildings["mean_height_m"]
    general, corner = (
        np.interp(mean_height_m, knots["mean_height_m"], knots[zone])[rows["building_number"]]
        for zone in ("general", "corner")
    )
    profile = (of_building(rows, conditions, name) for name in ("mean_height_m", "zb_m", "alpha"))
    peaks = {
        "zone": np.where(in_corner, ZONES.index("corner"), ZONES.index("general")),
        "cpe": wind_profile.kz(rows["z_used_m"].to_numpy(), *profile),
        "gpe": _gpe(rows, conditions, rows["z_used_m"]),
        "external_neg": np.where(in_corner, corner, general),
    }
    return pd.DataFrame(peaks, index=rows.index, copy=False)


def _no_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    """Notification 1458 has none for wind on both faces, or under an overhang."""
    findings.note(rows.index, Message("surfaces.stated_wind"))
    return pd.DataFrame({"zone": -1}, index=rows.index)


def _roof_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings, **peaks: NDArray[Any]) -> pd.DataFrame:
    findings.note(rows["zone"] == "", Message("notes.zone_worst"))
    findings.note(rows["edge_distance_m"].notna(), Message("notes.distance_on_roof"))
    mean_height_m, eaves_height_m = (of_building(rows, conditions, f"{name}_height_m") for name in ("mean", "eaves"))
    is_low = cladding_wind.is_well_below(rows["z_used_m"], mean_height_m, eaves_height_m)
    is_tested = rows["test_pos_pa"].notna() & rows["test_neg_pa"].notna()
    findings.note(is_low & ~is_tested, Message("notes.podium"))
    findings.note(is_low & is_tested, Message("notes.podium_tested"))
    gpe = _gpe(rows, conditions, mean_height_m)
    return pd.DataFrame({"gpe": gpe, **peaks}, index=rows.index)


def _pitched_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    """Notification 1458, tables 1 to 3."""
    positive, suction = table("roof_positive_cpe"), table("roof_suction")
    by_zone = np.array([np.interp(rows["slope_deg"], suction["slope_deg"], suction[zone]) for zone in ZONES])
    stated = pd.Index(ZONES).get_indexer(pd.Index(rows["zone"]))
    zone = np.where(stated < 0, by_zone.argmin(axis=0), stated)
    cpe = np.interp(rows["slope_deg"], positive["slope_deg"], positive["cpe"])
    return _roof_peaks(rows, conditions, findings, zone=zone, cpe=cpe, external_neg=by_zone[zone, range(len(rows))])


def _two_zones(rows: pd.DataFrame, findings: Findings, name: str) -> tuple[Integers, Floats]:
    """Arches and canopies know `general` and `edge` alone. Notification 1458, tables 5 and 7."""
    findings.note(rows["zone"].isin(["corner", "ridge_end"]), Message("notes.zone_is_edge"))
    zone = np.where(rows["zone"] == "general", ZONES.index("general"), ZONES.index("edge"))
    return zone, table("arch_canopy_suction").set_index("zone")[name].reindex(ZONES).to_numpy()[zone]


def _arch_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    knots = table("arch_positive_cpe")
    rise_ratio, eaves_ratio = (of_building(rows, conditions, name) for name in ("rise_ratio", "eaves_ratio"))
    cpe = cladding_wind.arch_cpe(rise_ratio, eaves_ratio, knots["rise_ratio"], knots["low_eaves"], knots["high_eaves"])
    # With its eaves at its top, the building says nothing of the arch's rise.
    findings.note(pd.Series(rise_ratio == 0, index=rows.index), Message("notes.arch_rise_unknown"))
    cpe = np.where(rise_ratio == 0, knots["low_eaves"].max(), cpe)
    zone, external_neg = _two_zones(rows, findings, "arch_peak")
    return _roof_peaks(rows, conditions, findings, zone=zone, cpe=cpe, external_neg=external_neg)


def _canopy_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    """Notification 1454, table 6: the worst of windward, leeward, and wind along the ridge (the first row)."""
    sides: dict[str, Floats] = {}
    for form, knots in table("canopy_cf").groupby("roof"):
        for name in knots.columns.drop(["roof", "slope_deg"]):
            across = np.interp(rows["slope_deg"], knots["slope_deg"], knots[name])
            for key, cf in ((name, across), (f"along_{name}", knots[name].iloc[0])):
                sides[key] = np.where(rows["roof"] == form, cf, sides.get(key, np.nan))
    cf_pos = np.max([cf for name, cf in sides.items() if name.endswith("positive")], axis=0)
    cf_neg = np.min([cf for name, cf in sides.items() if name.endswith("negative")], axis=0)
    findings.note(pd.Series(True, index=rows.index), Message("notes.canopy_worst"))
    zone, gpe_neg = _two_zones(rows, findings, "canopy_gpe")
    peaks = {"cpe": cf_pos, "gpe_neg": gpe_neg, "external_neg": cf_neg * gpe_neg}
    return _roof_peaks(rows, conditions, findings, zone=zone, **peaks, **sides)
