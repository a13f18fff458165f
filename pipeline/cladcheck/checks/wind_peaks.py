"""Each part's zone and peak external coefficients, from the tables for its surface."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cladcheck.checks.columns import is_one_of
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.placement import of_building
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.standards import cladding_wind, wind_profile
from cladcheck.standards.arrays import Floats, Integers, Numbers

ZONES = ("general", "edge", "corner", "ridge_end")


def _gpe(rows: pd.DataFrame, conditions: Conditions, height_m: Numbers) -> Floats:
    """Notification 1458, tables 2 and 9."""
    knots, terrains = table("positive_gpe"), conditions.buildings["terrain_for_cladding"]
    gpe = np.full(len(rows), np.nan)
    for terrain in terrains.unique():
        here = (terrains == terrain).to_numpy()[rows["building_number"]]
        gpe[here] = np.interp(np.asarray(height_m)[here], knots["height_m"], knots[terrain])
    return gpe


def wall_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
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
    return wall_coefficients(rows, conditions, stated_corner | in_band | unknown)


def wall_coefficients(rows: pd.DataFrame, conditions: Conditions, in_corner: pd.Series) -> pd.DataFrame:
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


def no_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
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


def pitched_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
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


def arch_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    knots = table("arch_positive_cpe")
    rise_ratio, eaves_ratio = (of_building(rows, conditions, name) for name in ("rise_ratio", "eaves_ratio"))
    cpe = cladding_wind.arch_cpe(rise_ratio, eaves_ratio, knots["rise_ratio"], knots["low_eaves"], knots["high_eaves"])
    # With its eaves at its top, the building says nothing of the arch's rise.
    findings.note(pd.Series(rise_ratio == 0, index=rows.index), Message("notes.arch_rise_unknown"))
    cpe = np.where(rise_ratio == 0, knots["low_eaves"].max(), cpe)
    zone, external_neg = _two_zones(rows, findings, "arch_peak")
    return _roof_peaks(rows, conditions, findings, zone=zone, cpe=cpe, external_neg=external_neg)


def canopy_peaks(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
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
