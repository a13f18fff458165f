"""What the project file fixes for all rows: wind speed, terrain, snow, and the wind on each building."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from cladcheck.messages import InputError, Message
from cladcheck.project.loading import PROJECT_FILE
from cladcheck.project.model import Building, Project, ProjectFile, Site, Snow
from cladcheck.reference.buildings import with_wind_constants
from cladcheck.reference.database import table
from cladcheck.reference.sites import Place, resolve_place
from cladcheck.standards import cladding_wind, drift, roof_loads, wind_profile

_OPTIONAL_NUMBERS = ("eaves_height_m", "long_side_m", "span_m", "storeys", "ridge_to_eaves_m", "drift")


@dataclass(frozen=True)
class SnowConditions:
    depth_m: float
    unit_weight_n_m2_cm: float
    return_factor: float
    origin: Message
    formula: dict[str, float] | None  # region, alpha, beta and gamma, where the national formula gave the depth
    notes: tuple[Message, ...]
    is_heavy: bool  # in a heavy-snow area, which takes no rain on snow
    may_be_heavy: bool  # the project doesn't say, and the depth leaves it open


@dataclass(frozen=True)
class Conditions:
    settings: ProjectFile
    place: Place | None
    v0_m_s: float
    v0_origin: Message
    return_period_years: int
    wind_factor: float  # y, for the return period
    wind_notes: tuple[Message, ...]
    snow: SnowConditions | None  # None: the project gives no depth
    # The keys of each [[building]], in order, with terrain, mean_height_m, er, q_pa, corner_band_m and the like.
    buildings: pd.DataFrame

    @property
    def formula_gives_no_depth(self) -> bool:
        return self.snow is None and self.settings.snow.altitude_m is not None

    def with_return_period(self, years: int) -> "Conditions":
        """The same site under the wind of another return period."""
        factor = float(table("return_periods").set_index("years")["wind_factor"][years])
        q_pa = cladding_wind.mean_pressure_pa(self.buildings["er"], self.v0_m_s, factor)
        return replace(self, return_period_years=years, wind_factor=factor, buildings=self.buildings.assign(q_pa=q_pa))


def project_conditions(project: Project) -> Conditions:
    settings, site = project.settings, project.settings.site
    try:
        place = resolve_place(site.location, site.former_municipality) if site.location else None
        v0_m_s, v0_origin, wind_notes = _wind_speed(site, place)
        period = table("return_periods").set_index("years").loc[site.return_period_years].to_dict()
        snow = _snow(settings.snow, place, period)
        buildings = _buildings(settings, v0_m_s, period["wind_factor"])
    except InputError as error:
        file = str(project.folder / PROJECT_FILE)
        raise InputError(Message("conditions.in_file", file=file, why=error.message)) from None
    years, factor = site.return_period_years, period["wind_factor"]
    return Conditions(settings, place, v0_m_s, v0_origin, years, factor, wind_notes, snow, buildings)


def _wind_speed(site: Site, place: Place | None) -> tuple[float, Message, tuple[Message, ...]]:
    if place is None:
        assert site.v0_m_s is not None  # the project file needs one of the two
        return site.v0_m_s, Message("conditions.v0_stated"), ()
    speeds = sorted({former.v0_m_s for former in place.candidates})
    law = {"place": place.name, "speeds": tuple(f"{speed:g}" for speed in speeds)}
    if site.v0_m_s is None:
        if len(speeds) == 1:
            return speeds[0], Message("conditions.v0_from_law", **law), ()
        return speeds[-1], Message("conditions.v0_highest", **law), (Message("notes.v0_highest"),)
    if site.v0_m_s < speeds[0]:
        raise InputError(Message("conditions.v0_below_law", stated=site.v0_m_s, lowest=speeds[0], place=place.name))
    notes = (Message("notes.v0_below_highest"),) if site.v0_m_s < speeds[-1] else ()
    return site.v0_m_s, Message("conditions.v0_stated_beside_law", **law), notes


def _snow(snow: Snow, place: Place | None, period: dict[Any, Any]) -> SnowConditions | None:
    regions = {former.snow_region for former in place.candidates if former.snow_region} if place else set()
    notes: list[Message] = []
    formula = None
    if snow.depth_m is not None:
        depth_m, origin = snow.depth_m, Message("conditions.snow_stated")
    elif place and not regions:
        depth_m, origin = 0.0, Message("conditions.snow_none", place=place.name)
        notes.append(Message("notes.no_snow_region"))
    elif snow.altitude_m is not None:
        depth_m, formula = _national_depth(snow, regions)
        if depth_m <= 0:  # the formula has left its range: Iwate's rule gives 0.99 m where it gives 0
            return None
        origin = Message("conditions.snow_formula", region=int(formula["region"]))
        notes.append(Message("notes.snow_formula"))
        if len(regions) > 1 and snow.region is None:
            notes.append(Message("notes.snow_deepest_region"))
    else:
        return None

    deep = depth_m >= roof_loads.DEEP_SNOW_M
    usual_weight = roof_loads.HEAVY_UNIT_WEIGHT_N_M2_CM if snow.heavy_snow else roof_loads.MIN_UNIT_WEIGHT_N_M2_CM
    if snow.unit_weight_n_m2_cm is None:
        if deep:
            raise InputError(Message("conditions.needs_unit_weight", depth_m=depth_m))
        notes.append(Message("notes.snow_unit_weight", weight=usual_weight))
    unstated = snow.heavy_snow is None and snow.unit_weight_n_m2_cm is None
    if may_be_heavy := unstated and depth_m >= roof_loads.MAY_BE_HEAVY_FROM_M:
        notes.append(Message("notes.may_be_heavy_snow"))
    if snow.heavy_snow:
        notes.append(Message("notes.heavy_snow"))
    if period["snow_extrapolated"]:
        notes.append(Message("notes.snow_factor_extrapolated"))
    unit_weight = snow.unit_weight_n_m2_cm or usual_weight
    return_factor = period["deep_snow_factor" if deep else "shallow_snow_factor"]
    return SnowConditions(
        depth_m, unit_weight, return_factor, origin, formula, tuple(notes), bool(snow.heavy_snow), may_be_heavy
    )


def _national_depth(snow: Snow, regions: set[int]) -> tuple[float, dict[str, float]]:
    if snow.region is not None:
        if regions and snow.region not in regions:
            raise InputError(Message("conditions.wrong_region", region=snow.region, regions=tuple(sorted(regions))))
        regions = {snow.region}
    if not regions:
        raise InputError(Message("conditions.needs_region"))
    rows = table("snow_regions")
    rows = rows[rows["region"].isin(regions)][["region", "alpha", "beta", "gamma"]]
    depths_m = roof_loads.snow_depth_m(
        rows["alpha"], rows["beta"], rows["gamma"], *np.array([snow.altitude_m, snow.sea_ratio])
    )
    # A neighbouring region's depth says nothing of one where the formula gives none, and the site may lie there.
    at = int(np.argmax(depths_m) if np.min(depths_m) > 0 else np.argmin(depths_m))
    return float(np.asarray(depths_m)[at]), {str(name): float(value) for name, value in rows.iloc[at].items()}


def _terrain(site: Site, building: Building) -> str:
    if site.shore_distance_m is None:
        return str(site.terrain)
    derived = "II" if wind_profile.is_terrain_ii(site.shore_distance_m, building.height_m) else "III"
    # I and IV are the authority's to designate, whatever the distance.
    if site.terrain == "III" and derived == "II":
        raise InputError(Message("conditions.terrain_conflict", building=building.name))
    return site.terrain or derived


def _buildings(settings: ProjectFile, v0_m_s: float, wind_factor: float) -> pd.DataFrame:
    records = [
        building.model_dump()
        | {"terrain": _terrain(settings.site, building)}
        | {f"{key}_stated": key in building.model_fields_set for key in Building.model_fields}
        for building in settings.building
    ]
    rows = with_wind_constants(pd.DataFrame(records).astype(dict.fromkeys(_OPTIONAL_NUMBERS, float)))
    rows["eaves_height_m"] = rows["eaves_height_m"].fillna(rows["height_m"])
    undercuts = drift.undercuts_law(rows["drift"], rows["height_m"])
    rows["drift_by_proviso"] = undercuts & rows["drift_by_calculation"]
    rows["drift_raised"] = undercuts & ~rows["drift_by_calculation"]
    rows["drift"] = rows["drift"].mask(rows["drift_raised"], drift.PANE_DRIFT)
    rows["mean_height_m"] = wind_profile.mean_height_m(rows["height_m"], rows["eaves_height_m"])
    rows["er"] = wind_profile.er(rows["mean_height_m"], rows["zb_m"], rows["zg_m"], rows["alpha"])
    rows["q_pa"] = cladding_wind.mean_pressure_pa(rows["er"], v0_m_s, wind_factor)
    rows["corner_band_m"] = cladding_wind.corner_band_m(rows["short_side_m"], rows["mean_height_m"])
    rows["rise_ratio"], rows["eaves_ratio"] = cladding_wind.arch_ratios(
        rows["height_m"], rows["eaves_height_m"], rows["span_m"]
    )
    return rows
