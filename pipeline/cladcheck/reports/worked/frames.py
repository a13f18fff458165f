"""The wind on a frame part, step by step."""

import numpy as np
import pandas as pd

from cladcheck.checks.checked import Checked, Record
from cladcheck.checks.frames.checking import FrameWind
from cladcheck.checks.frames.inputs import BANDED, CANOPY_SIDES
from cladcheck.checks.wind import CANOPIES
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.reports.worked.loads import arch_steps, profile_steps, speed_step
from cladcheck.reports.worked.steps import Calculation
from cladcheck.standards import frame_wind, wind_profile
from cladcheck.standards.arrays import Floats

_ORDER, _PART_3 = Message("frames.order"), Message("frames.part_3")
_WAYS = ("max", "min")


def frame_steps(calc: Calculation, checked: Checked, row: int) -> None:
    part, wind = checked.inputs_of(row), checked.working(FrameWind, row)
    building, gusts = checked.conditions.buildings.iloc[int(part["building_number"])], table("frame_gust_factors")
    calc.section(Message("frames.velocity_pressure", terrain=building["terrain"]))
    v0, er = (
        speed_step(calc, checked.conditions),
        profile_steps(calc, building, wind.zb_m, wind.zg_m, wind.alpha, wind.er),
    )
    formula = np.interp(calc["H"], gusts["mean_height_m"], gusts[building["terrain"]])
    formula = frame_wind.velocity_pressure_pa(
        er, calc.step(Message("frames.gf"), "G_f", formula, wind.gf, "", "profile"), v0
    )
    q = calc.step(Message("frames.q"), "q", formula, wind.q_pa, "N/m²", _ORDER, "up")

    calc.section(Message("frames.coefficients", part=Message(f"frames.{part['part']}")))
    kz = np.array(1.0)
    if part["times_kz"]:
        formula = wind_profile.kz(calc.given("z", "Z", part["z_used_m"], "m"), calc["H"], calc["Z_b"], calc["α"])
        kz = calc.step(Message("frames.kz"), "k_z", formula, wind.kz, "", _PART_3)
    tabled = _table_steps(calc, part, wind, building, Message("frames.table", number=int(part["table_number"])))
    ways = [
        ("max", tabled[0], wind.cpi_min, wind.cf_max, wind.pressure_max_pa, wind.force_max_n),
        ("min", tabled[-1], wind.cpi_max, wind.cf_min, wind.pressure_min_pa, wind.force_min_n),
    ]
    if wind.cf_max == wind.cf_min:  # a lattice, a mesh or a chimney has one coefficient, along the wind
        ways = [("along", *ways[0][1:])]
    marks = {"max": ",max", "min": ",min", "along": ""}
    for way, coefficient, cpi, cf, _, _ in ways:
        formula = coefficient * kz
        if part["enclosed"]:
            label = Message(
                f"frames.cpi_for_{way.replace('along', 'max')}", enclosure=Message(f"terms.{building['enclosure']}")
            )
            formula = frame_wind.cf(formula, calc.given(label, "C_pi", cpi, "", Message("frames.table", number=5)))
        calc.step(Message(f"frames.cf_{way}"), f"C_f{marks[way]}", formula, cf, "", _PART_3)

    calc.section(Message("frames.loads"))
    area = calc.given(Message("frames.area"), "A", part["area_m2"], "m²")
    for way, _, _, _, pressure_pa, force_n in ways:
        formula = frame_wind.pressure_pa(q, calc[f"C_f{marks[way]}"])
        pressure = calc.step(
            Message(f"frames.pressure_{way}"), f"W_f{marks[way]}", formula, pressure_pa, "N/m²", _ORDER, "up"
        )
        formula = frame_wind.force_n(pressure, area)
        calc.step(Message(f"frames.force_{way}"), f"P_f{marks[way]}", formula, force_n, "N", "", "up")


def _table_steps(
    calc: Calculation, part: Record, wind: FrameWind, building: pd.Series, clause: Message
) -> list[Floats]:
    """The table's highest and lowest value; one, where they are the same."""
    if part["part"] == "arch_windward" and not np.isnan(wind.rise_ratio):
        return _arch_steps(calc, wind, building, clause)
    highest, lowest = _lookups(calc, part, wind, clause) or (wind.c_max, wind.c_min)
    if wind.c_max == wind.c_min:
        return [calc.step(Message("frames.tabled"), "C", highest, wind.c_max, "", clause)]
    return [
        calc.step(Message("frames.tabled_max"), "C_max", highest, wind.c_max, "", clause),
        calc.step(Message("frames.tabled_min"), "C_min", lowest, wind.c_min, "", clause),
    ]


def _lookups(calc: Calculation, part: Record, wind: FrameWind, clause: Message) -> list[Floats]:
    """Shows what the table is read by, and gives its highest and lowest value where they are interpolated."""
    name = part["part"]
    if name in (*BANDED, "canopy_along_ridge") and not np.isnan(part["windward_distance_m"]):
        breadth = 2 * calc["H"] if np.isnan(part["breadth_m"]) else calc.know("B", part["breadth_m"])
        formula = frame_wind.windward_band_m(breadth, calc["H"]) if name in BANDED else calc["H"]
        calc.step(Message("frames.band"), "x_0", formula, wind.band_m, "m", clause)
        calc.given(Message("frames.distance"), "x", part["windward_distance_m"], "m")
    elif name in ("windward_roof", *CANOPY_SIDES) and not np.isnan(part["slope_deg"]):
        return _by_slope(part, calc.given("slope", "θ", part["slope_deg"], "°"))
    elif name == "lattice":
        member, kind, knots = wind.lattice_member, wind.lattice_type, table("lattice_cf")
        calc.word(Message("frames.lattice_kind", member=Message(f"frames.{member}")), f"({kind})")
        if not np.isnan(part["solidity"]):
            solidity = calc.given(Message("frames.solidity"), "φ", part["solidity"])
            knots = knots[(knots["lattice_member"] == member) & (knots["lattice_type"] == kind)]
            return 2 * [np.interp(solidity, knots["solidity"], knots["cf"])]
    elif name == "chimney" and not np.isnan(part["breadth_m"]):
        formula = frame_wind.slenderness(calc["H"], calc.know("B", part["breadth_m"]))
        slenderness = calc.step(Message("frames.slenderness"), "λ", formula, wind.slenderness, "", clause)
        return 2 * [np.interp(slenderness, table("chimney_cf")["slenderness"], table("chimney_cf")["cf"])]
    return []


def _by_slope(part: Record, slope: Floats) -> list[Floats]:
    signs = ("positive", "negative")
    if part["part"] == "windward_roof":
        return [np.interp(slope, knots["slope_deg"], knots["cpe"]) for knots in (table(f"roof_{s}_cpe") for s in signs)]
    if part["roof"] not in CANOPIES:
        return []
    knots, side = table("canopy_cf"), part["part"].removeprefix("canopy_")
    knots = knots[knots["roof"] == part["roof"]]
    return [np.interp(slope, knots["slope_deg"], knots[f"{side}_{sign}"]) for sign in signs]


def _arch_steps(calc: Calculation, wind: FrameWind, building: pd.Series, clause: Message) -> list[Floats]:
    (rise, eaves), found = arch_steps(calc, building, clause), []
    for way, knots in zip(_WAYS, (table("arch_positive_cpe"), table("arch_negative_cpe")), strict=True):
        for column, symbol in (("low_eaves", "C_0"), ("high_eaves", "C_1")):
            formula = np.interp(rise, knots["rise_ratio"], knots[column])
            calc.step(Message(f"frames.{column}_{way}"), symbol, formula, getattr(wind, f"{column}_{way}"), "", clause)
        formula = frame_wind.arch_cpe(calc["C_0"], calc["C_1"], eaves)
        found.append(
            calc.step(Message(f"frames.tabled_{way}"), f"C_{way}", formula, getattr(wind, f"c_{way}"), "", clause)
        )
    return found
