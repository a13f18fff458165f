"""The wind on a frame part, step by step."""

import numpy as np

from cladcheck.checks.checked import Checked, Record
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.frames.inputs import BANDED, CANOPY_SIDES
from cladcheck.checks.wind import CANOPIES
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.reports.worked.loads import mean_height_steps, profile_steps
from cladcheck.reports.worked.steps import Worksheet
from cladcheck.standards.arrays import Values

_ORDER, _PROFILE, _PART_3 = Message("frames.order"), "profile", Message("frames.part_3")
_WAYS = ("max", "min")
# For each way: the symbol that the table is read by, and the table's two columns.
_Lookups = dict[str, tuple[str, Values, Values]]


def frame_pressure_steps(sheet: Worksheet, conditions: Conditions, building_number: int, profile: Values) -> None:
    """From V0 to the velocity pressure, which a building's frame parts share. `profile` is of `frame_profiles`."""
    building, gusts = conditions.buildings.iloc[building_number], table("frame_gust_factors")
    sheet.section(Message("frames.velocity_pressure", terrain=building["terrain"]))
    sheet.given("v0", "V_0", conditions.v0_m_s, "m/s", "v0" if conditions.settings.site.v0_m_s is None else "project")
    mean_height_steps(sheet, building)
    profile_steps(sheet, profile)
    knots = (gusts["mean_height_m"], gusts[building["terrain"]])
    sheet.interpolated(Message("frames.gf"), "G_f", "H", *knots, profile["gf"], _PROFILE)
    sheet.step(Message("frames.q"), "q", "0.6 × {E_r}^2 × {G_f} × {V_0}^2", profile["q_pa"], "N/m²", _ORDER, "up")


def frame_steps(sheet: Worksheet, conditions: Conditions, checked: Checked, row: int) -> None:
    part, wind = checked.inputs_of(row), checked.working_of("wind", row)
    building: Values = conditions.buildings.iloc[part["building_number"]]
    frame_pressure_steps(sheet, conditions, part["building_number"], wind)

    sheet.section(Message("frames.coefficients", part=Message(f"frames.{part['part']}")))
    if part["times_kz"]:
        sheet.given("z", "Z", part["z_used_m"], "m")
        formula = "" if wind["mean_height_m"] <= wind["zb_m"] else "(max({Z}, {Z_b}) / {H})^(2 × {α})"
        sheet.step(Message("frames.kz"), "k_z", formula, wind["kz"], "", _PART_3)
    clause = Message("frames.table", number=int(part["table_number"]))
    symbols = _table_steps(sheet, part, wind, building, clause)
    # A lattice, a mesh or a chimney has one coefficient, along the wind.
    ways = dict.fromkeys(_WAYS, "") if wind["cf_max"] != wind["cf_min"] else {"max": "_along"}
    for way, along in ways.items():
        formula = f"{{{symbols[way]}}}" + (" × {k_z}" if part["times_kz"] else "")
        if part["enclosed"]:
            label = Message(f"frames.cpi_for_{way}", enclosure=Message(f"terms.{building['enclosure']}"))
            sheet.given(
                label, "C_pi", wind["cpi_min" if way == "max" else "cpi_max"], "", Message("frames.table", number=5)
            )
            formula += " − {C_pi}"
        label = Message(f"frames.cf{along or '_' + way}")
        sheet.step(label, _symbol("C_f", way, along), formula, wind[f"cf_{way}"], "", _PART_3)

    sheet.section(Message("frames.loads"))
    sheet.given(Message("frames.area"), "A", part["area_m2"], "m²")
    for way, along in ways.items():
        cf, pressure, force = (_symbol(symbol, way, along) for symbol in ("C_f", "W_f", "P_f"))
        label = Message(f"frames.pressure{along or '_' + way}")
        sheet.step(label, pressure, f"{{q}} × {{{cf}}}", wind[f"pressure_{way}_pa"], "N/m²", _ORDER, "up")
        label = Message(f"frames.force{along or '_' + way}")
        sheet.step(label, force, f"{{{pressure}}} × {{A}}", wind[f"force_{way}_n"], "N", "", "up")


def _symbol(symbol: str, way: str, along: str) -> str:
    return symbol if along else f"{symbol},{way}"


def _table_steps(sheet: Worksheet, part: Record, wind: Record, building: Values, clause: Message) -> dict[str, str]:
    """Puts the table's values on the sheet, and gives the symbol of the one for each way."""
    if part["part"] == "arch_windward" and not np.isnan(wind["rise_ratio"]):
        return _arch_steps(sheet, wind, building, clause)
    lookups = _lookups(sheet, part, wind, clause)
    if wind["c_max"] == wind["c_min"]:
        names = {"max": ("frames.tabled", "C")}
    else:
        names = {way: (f"frames.tabled_{way}", f"C_{way}") for way in _WAYS}
    for way, (label, symbol) in names.items():
        if lookups:
            sheet.interpolated(Message(label), symbol, *lookups[way], wind[f"c_{way}"], clause)
        else:
            sheet.given(Message(label), symbol, wind[f"c_{way}"], "", clause)
    return {way: names.get(way, names["max"])[1] for way in _WAYS}


def _lookups(sheet: Worksheet, part: Record, wind: Record, clause: Message) -> _Lookups:
    """Puts on the sheet what the table is read by. Empty where the value is not interpolated."""
    name = part["part"]
    if name in (*BANDED, "canopy_along_ridge") and not np.isnan(part["windward_distance_m"]):
        sheet.know("B", part["breadth_m"])
        formula = "0.5 × 2 × {H}" if np.isnan(part["breadth_m"]) else "0.5 × min({B}, 2 × {H})"
        sheet.step(Message("frames.band"), "x_0", formula if name in BANDED else "{H}", wind["band_m"], "m", clause)
        sheet.given(Message("frames.distance"), "x", part["windward_distance_m"], "m")
    elif name in ("windward_roof", *CANOPY_SIDES) and not np.isnan(part["slope_deg"]):
        sheet.given("slope", "θ", part["slope_deg"], "°")
        return _by_slope(part)
    elif name == "lattice":
        member, kind, knots = wind["lattice_member"], wind["lattice_type"], table("lattice_cf")
        sheet.word(Message("frames.lattice_kind", member=Message(f"frames.{member}")), f"({kind})")
        if not np.isnan(part["solidity"]):
            sheet.given(Message("frames.solidity"), "φ", part["solidity"])
            knots = knots[(knots["lattice_member"] == member) & (knots["lattice_type"] == kind)]
            return dict.fromkeys(_WAYS, ("φ", knots["solidity"], knots["cf"]))
    elif name == "chimney" and not np.isnan(part["breadth_m"]):
        sheet.know("B", part["breadth_m"])
        sheet.step(Message("frames.slenderness"), "λ", "{H} / {B}", wind["slenderness"], "", clause)
        return dict.fromkeys(_WAYS, ("λ", table("chimney_cf")["slenderness"], table("chimney_cf")["cf"]))
    return {}


def _by_slope(part: Record) -> _Lookups:
    signs = dict(zip(_WAYS, ("positive", "negative"), strict=True))
    if part["part"] == "windward_roof":
        roofs = {way: table(f"roof_{sign}_cpe") for way, sign in signs.items()}
        return {way: ("θ", knots["slope_deg"], knots["cpe"]) for way, knots in roofs.items()}
    if part["roof"] not in CANOPIES:
        return {}
    knots, side = table("canopy_cf"), part["part"].removeprefix("canopy_")
    knots = knots[knots["roof"] == part["roof"]]
    return {way: ("θ", knots["slope_deg"], knots[f"{side}_{sign}"]) for way, sign in signs.items()}


def _arch_steps(sheet: Worksheet, wind: Record, building: Values, clause: Message) -> dict[str, str]:
    sheet.know("D", building["span_m"])
    sheet.step("rise_ratio", "r_f", "({H_top} − {H_eaves}) / {D}", wind["rise_ratio"], "", clause)
    sheet.step("eaves_ratio", "r_h", "{H_eaves} / {D}", wind["eaves_ratio"], "", clause)
    for way, knots in zip(_WAYS, (table("arch_positive_cpe"), table("arch_negative_cpe")), strict=True):
        for column, symbol in (("low_eaves", "C_0"), ("high_eaves", "C_1")):
            label, value = Message(f"frames.{column}_{way}"), wind[f"{column}_{way}"]
            sheet.interpolated(label, symbol, "r_f", knots["rise_ratio"], knots[column], value, clause)
        formula = "{C_0} + ({C_1} − {C_0}) × min({r_h} / 0.5, 1)"
        sheet.step(Message(f"frames.tabled_{way}"), f"C_{way}", formula, wind[f"c_{way}"], "", clause)
    return {way: f"C_{way}" for way in _WAYS}
