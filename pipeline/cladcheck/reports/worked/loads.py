"""The steps that lead to a row's wind and snow loads."""

import numpy as np

from cladcheck.checks.checked import Checked
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.wind import CANOPIES
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.reports.worked.steps import Worksheet
from cladcheck.standards.arrays import Values


def mean_height_steps(sheet: Worksheet, building: Values) -> None:
    sheet.know("H_top", building["height_m"])
    sheet.know("H_eaves", building["eaves_height_m"])
    sheet.step("mean_height", "H", "({H_top} + {H_eaves}) / 2", building["mean_height_m"], "m", "profile")


def profile_steps(sheet: Worksheet, profile: Values) -> None:
    """Er, from a row with zb_m, zg_m, alpha and er. H is on the sheet already."""
    for symbol, name in (("Z_b", "zb_m"), ("Z_G", "zg_m"), ("α", "alpha")):
        sheet.know(symbol, profile[name])
    sheet.step("er", "E_r", "1.7 × (max({H}, {Z_b}) / {Z_G})^{α}", profile["er"], "", "profile")


def building_wind_steps(sheet: Worksheet, conditions: Conditions, building_number: int) -> None:
    """From V0 to the mean velocity pressure, which all of a building's cladding shares."""
    building = conditions.buildings.iloc[building_number]
    years = conditions.return_period_years
    sheet.section(Message("steps.velocity_pressure", terrain=building["terrain"]))
    sheet.given("v0", "V_0", conditions.v0_m_s, "m/s", "v0" if conditions.settings.site.v0_m_s is None else "project")
    sheet.given(Message("steps.wind_factor", years=years), "y", conditions.wind_factor, "", "wind_factor")
    mean_height_steps(sheet, building)
    profile_steps(sheet, building)
    sheet.step("q", "q", "0.6 × {E_r}^2 × ({V_0} × {y})^2", building["q_pa"], "N/m²", "wind", "up")


def corner_band_step(sheet: Worksheet, building: Values) -> None:
    sheet.know("B", building["short_side_m"])
    sheet.step("corner_band", "0.1a′", "0.1 × min({B}, 2 × {H})", building["corner_band_m"], "m", "wall_suction")


def wind_steps(sheet: Worksheet, conditions: Conditions, checked: Checked, row: int, *, pressure: bool = True) -> None:
    """Leaves W_+ and W_− on the sheet; without `pressure`, the suction alone."""
    part, wind = checked.inputs_of(row), checked.working_of("wind", row)
    building = conditions.buildings.iloc[part["building_number"]]
    measured = {"+": not np.isnan(part["test_pos_pa"]), "−": not np.isnan(part["test_neg_pa"])}
    signs = ["+", "−"] if pressure else ["−"]
    computed = [sign for sign in signs if not measured[sign]]
    if computed:
        building_wind_steps(sheet, conditions, part["building_number"])
    on_wall = part["surface"] == "wall"
    form = Message("terms.wall" if on_wall else f"terms.{part['roof']}")
    sheet.section(Message("steps.wind_pressure", form=form, zone=Message(f"terms.{wind['zone']}")))
    if computed:
        peaks = _wall_peaks if on_wall else _canopy_peaks if part["roof"] in CANOPIES else _roof_peaks
        peaks(sheet, part, wind, building, computed)
    for sign in signs:
        way, worst = ("pos", "max") if sign == "+" else ("neg", "min")
        specified_pa = wind.get(f"specified_{way}_pa", np.nan)
        symbol = f"W_{sign}" if np.isnan(specified_pa) else f"W_0{sign}"
        if measured[sign]:
            sheet.given(f"wind_{way}", symbol, wind[f"base_{way}_pa"], "N/m²", "wind_tunnel")
        else:
            sheet.step(f"wind_{way}", symbol, f"{{q}} × {{C_f{sign}}}", wind[f"base_{way}_pa"], "N/m²", "wind", "up")
        if not np.isnan(specified_pa):
            sheet.given("specified_pressure", f"W_d{sign}", specified_pa, "N/m²", "schedule")
            formula = f"{worst}({{{symbol}}}, {{W_d{sign}}})"
            sheet.step("raised_pressure", f"W_{sign}", formula, wind[f"wind_{way}_pa"], "N/m²", "", "up")


def _gpe(sheet: Worksheet, over: str, wind: Values, building: Values, clause: str) -> None:
    knots = table("positive_gpe")
    sheet.interpolated(
        "gpe", "G_pe", over, knots["height_m"], knots[building["terrain_for_cladding"]], wind["gpe"], clause
    )


def _net_peak(sheet: Worksheet, sign: str, wind: Values, building: Values, clause: str) -> None:
    name, external = ("pos", "{C_pe} × {G_pe}") if sign == "+" else ("neg", "{CG_pe}")
    sheet.know("CG_pi", building[f"internal_{name}"])
    label = Message(f"steps.cf_{name}", enclosure=Message(f"terms.{building['enclosure']}"))
    sheet.step(label, f"C_f{sign}", f"{external} − {{CG_pi}}", wind[f"cf_{name}"], "", clause)


def _wall_peaks(sheet: Worksheet, part: Values, wind: Values, building: Values, signs: list[str]) -> None:
    if "+" in signs:
        sheet.given("z", "Z", part["z_used_m"], "m")
        if building["mean_height_m"] <= building["zb_m"]:
            sheet.given("cpe", "C_pe", wind["cpe"], "", "wall_cpe")
        else:
            sheet.step("cpe", "C_pe", "(max({Z}, 5) / {H})^(2 × {α})", wind["cpe"], "", "wall_cpe")
        _gpe(sheet, "Z", wind, building, "wall_gpe")
        _net_peak(sheet, "+", wind, building, "wall_internal")
    if "−" in signs:
        if not np.isnan(part["edge_distance_m"]):
            corner_band_step(sheet, building)
            sheet.given("edge_distance", "x", part["edge_distance_m"], "m")
        knots = table("wall_suction")
        peak = (knots["mean_height_m"], knots[wind["zone"]], wind["external_neg"])
        sheet.interpolated("external_neg", "CG_pe", "H", *peak, "wall_suction")
        _net_peak(sheet, "−", wind, building, "wall_internal")


def _roof_peaks(sheet: Worksheet, part: Values, wind: Values, building: Values, signs: list[str]) -> None:
    arched = part["roof"] == "arch"
    sheet.given("slope", "θ", part["slope_deg"], "°")
    if "+" in signs:
        if arched:
            sheet.know("D", building["span_m"])
            sheet.step("rise_ratio", "r_f", "({H_top} − {H_eaves}) / {D}", building["rise_ratio"], "", "arch_cpe")
            sheet.step("eaves_ratio", "r_h", "{H_eaves} / {D}", building["eaves_ratio"], "", "arch_cpe")
            knots = table("arch_positive_cpe")
            column = "high_eaves" if building["eaves_ratio"] >= 0.5 else "low_eaves"
            sheet.interpolated("cpe", "C_pe", "r_f", knots["rise_ratio"], knots[column], wind["cpe"], "arch_cpe")
        else:
            knots = table("roof_positive_cpe")
            sheet.interpolated("cpe", "C_pe", "θ", knots["slope_deg"], knots["cpe"], wind["cpe"], "roof_cpe")
        _gpe(sheet, "H", wind, building, "roof_gpe")
        _net_peak(sheet, "+", wind, building, "roof_internal")
    if "−" in signs:
        if arched:
            sheet.given("external_neg", "CG_pe", wind["external_neg"], "", "arch_suction")
        else:
            knots = table("roof_suction")
            peak = (knots["slope_deg"], knots[wind["zone"]], wind["external_neg"])
            sheet.interpolated("external_neg", "CG_pe", "θ", *peak, "roof_suction")
        _net_peak(sheet, "−", wind, building, "roof_internal")


def _canopy_peaks(sheet: Worksheet, part: Values, wind: Values, building: Values, signs: list[str]) -> None:
    knots = table("canopy_cf")
    knots = knots[knots["roof"] == part["roof"]]
    sheet.given("slope", "θ", part["slope_deg"], "°")
    for sign in signs:
        word, worst = ("positive", "max") if sign == "+" else ("negative", "min")
        for side, symbol in (("windward", "C_w"), ("leeward", "C_l")):
            name = f"{side}_{word}"
            sheet.interpolated(f"canopy_{side}", symbol, "θ", knots["slope_deg"], knots[name], wind[name], "canopy_cf")
        sheet.given("canopy_along", "C_r", wind[f"along_windward_{word}"], "", "canopy_cf")
        if sign == "+":
            _gpe(sheet, "H", wind, building, "roof_gpe")
        else:
            sheet.given("gpe", "G_pe", wind["gpe_neg"], "", "canopy_gpe")
        formula = worst + "({C_w}, {C_l}, {C_r}) × {G_pe}"
        sheet.step(f"canopy_{word}", f"C_f{sign}", formula, wind["cf_pos" if sign == "+" else "cf_neg"], "", "canopy")


def snow_steps(sheet: Worksheet, conditions: Conditions, checked: Checked, row: int) -> None:
    """Leaves W_s on the sheet."""
    site, stated = conditions.snow, conditions.settings.snow
    assert site is not None  # a roof pane without snow data is never calculated
    part, snow = checked.inputs_of(row), checked.working_of("snow", row)
    sheet.know("θ", part["slope_deg"])
    sheet.section("snow")
    if site.formula:
        for symbol, name in (("α_s", "alpha"), ("β_s", "beta"), ("γ_s", "gamma")):
            sheet.know(symbol, site.formula[name])
        sheet.know("l_s", stated.altitude_m)
        sheet.know("r_s", stated.sea_ratio)
        sheet.step("snow_depth", "d", "{α_s} × {l_s} + {β_s} × {r_s} + {γ_s}", site.depth_m, "m", "snow_depth")
    else:
        sheet.given("snow_depth", "d", site.depth_m, "m", "snow_depth" if stated.depth_m is None else "project")
    sheet.given("snow_unit_weight", "w", site.unit_weight_n_m2_cm, "N/m²/cm", "snow")
    sheet.given("snow_factor", "R_snow", site.return_factor, "", "snow_factor")
    if snow["holds_snow"] or snow["shape_factor"] == 0:
        sheet.given("shape_factor", "μ_b", snow["shape_factor"], "", "shape_factor")
    else:
        sheet.step("shape_factor", "μ_b", "√(cos(1.5 × {θ}°))", snow["shape_factor"], "", "shape_factor")
    formula = "{μ_b} × {w} × {d} × 100 × {R_snow}"
    if snow["rains"]:
        _rain_steps(sheet, snow, conditions.buildings["ridge_to_eaves_m"].iloc[part["building_number"]])
        formula += " × {k_r}"
    sheet.step("snow_load", "W_s", formula, snow["snow_pa"], "N/m²", "snow", "up")


def _rain_steps(sheet: Worksheet, snow: Values, length_m: float) -> None:
    knots = table("rain_on_snow")
    lengths_m, depths_m = sorted(set(knots["ridge_to_eaves_m"])), [snow["dr_short_m"], snow["dr_long_m"]]
    for knot_m, depth_m in zip(lengths_m, depths_m, strict=True):
        rows, label = knots[knots["ridge_to_eaves_m"] == knot_m], Message("steps.rain_depth_at", length_m=knot_m)
        sheet.interpolated(label, f"d_r,{knot_m}", "θ", rows["slope_deg"], rows["dr_m"], depth_m, "rain", "m")
    sheet.given("ridge_to_eaves", "L", length_m, "m", "project")
    sheet.interpolated("rain_depth", "d_r", "L", lengths_m, depths_m, snow["dr_m"], "rain", "m")
    sheet.step("rain_factor", "k_r", "max(1, 0.7 + √({d_r} / ({μ_b} × {d})))", snow["rain_factor"], "", "rain")
