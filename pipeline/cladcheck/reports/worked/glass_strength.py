"""The steps of a pane's strength check: Notification 1458's capacity, or the stress method."""

from itertools import groupby

from cladcheck.checks.checked import Checked, Record
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.panes.stress import PLATES
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.reports.worked.steps import Worksheet

_CASE_LOADS = {
    "wind_pos": "{W_+} + {W_g}",
    "wind_neg": "max(−{W_−} − {W_g}, 0)",
    "snow": "{W_s} + {W_g}",
    "snow_and_wind": "{W_+} + {W_g} + 0.35 × {W_s}",
    "stated_load": "{W_L} + {W_g}",
    "self_weight": "{W_g}",
}
_WALL_LOADS = {"wind_pos": "{W_+}", "wind_neg": "−{W_−}"}
_EQUIVALENT = "0.866 × {T} − 0.268"
_PLATE_STRESS = "{β} × {S} × {W} / 10^6 × {a}^2 / {t}^2"
_PLATE_DEFLECTION = "{α} × {S} × {W} / 10^6 × {a}^4 / ({E} × {t}^3)"
_POINT_STRESS = {
    "beam": " + 6 × {a_1} × {a_2} × {S} × {P} / ({a} × {b} × {t}^2)",
    "cantilever": " + 6 × {S} × {P} × {x} / ({b} × {t}^2)",
}
_POINT_DEFLECTION = {
    "beam": " + 4 × {S} × {P} × {a_2} × √(3 × ({a_1}^2 + 2 × {a_1} × {a_2})^3) / (9 × {E} × {b} × {t}^3 × {a})",
    "cantilever": " + 2 × {S} × {P} × {x}^2 × (3 × {a} − {x}) / ({E} × {b} × {t}^3)",
}


def sheet_name(makeups: Makeups, number: int) -> Message:
    """As "outer leaf FL6"."""
    sheet = makeups.sheets.iloc[number]
    side = Message(f"terms.{makeups.leaves['side'].iloc[sheet['leaf_number']]}")
    return Message("steps.ply" if sheet["ply"] else "steps.leaf", side=side, ply=int(sheet["ply"]), glass=sheet["text"])


def capacity_steps(sheet: Worksheet, checked: Checked, makeups: Makeups, row: int, governs: bool) -> None:
    pane, by_leaf = checked.working_of("capacity", row), checked.workings_of("capacity_leaves", row)
    insulating = len(by_leaf) > 1
    symbols = ["_1", "_2"] if insulating else [""]
    sheet.section("glass")
    sheet.step("area", "A", "{b_w} × {h_w} / 10^6", checked.inputs_of(row)["area_m2"], "m²")
    leaves = [makeups.leaves.iloc[int(working["leaf"])] for working in by_leaf]
    for leaf, working, suffix in zip(leaves, by_leaf, symbols, strict=True):
        label = Message("steps.thickness_of", sheet=sheet_name(makeups, int(working["leaf"])))
        if insulating and leaf["laminated"]:
            sheet.know("T", leaf["total_mm"])
            sheet.step(label, f"t{suffix}", _EQUIVALENT, leaf["capacity_mm"], "mm", "equivalent")
        else:
            sheet.given(label, f"t{suffix}", leaf["capacity_mm"], "mm")

    for leaf, working, suffix, other in zip(leaves, by_leaf, symbols, symbols[::-1], strict=True):
        t = f"{{t{suffix}}}"
        title = Message("steps.capacity_of", sheet=sheet_name(makeups, int(working["leaf"])))
        sheet.section(title, governs=insulating and working["leaf"] == pane["sheet"])
        sheet.given("k1", "k_1", leaf["k1"], "", "capacity")
        if insulating:
            sheet.step("k2", "k_2", f"0.75 × (1 + min({{t{other}}} / {t}, 2)^3)", leaf["k2"], "", "capacity")
        else:
            sheet.given("k2", "k_2", leaf["k2"], "", "capacity")
        formula = f"300 × {{k_1}} × {{k_2}} / {{A}} × ({t} + {t}^2 / 4)"
        sheet.step("capacity", f"P{suffix}", formula, working["capacity_pa"], "N/m²", "capacity", "down")

    sheet.section(Message("checks.capacity"))
    if insulating:
        sheet.step("capacity", "P", "min({P_1}, {P_2})", pane["capacity_pa"], "N/m²", "capacity", "down")
    sheet.step("design_pressure", "W", "max({W_+}, −{W_−})", pane["design_pressure_pa"], "N/m²", "wind", "up")
    sheet.check("ratio", "{W} / {P}", pane["ratio"], "capacity", governs=governs)


def share_steps(sheet: Worksheet, makeups: Makeups, sheets: list[Record], insulating: bool) -> list[str]:
    """Leaves each sheet's thickness t and share S on the worksheet, and gives the subscript of each."""
    suffixes = [f"_{number}" for number in range(1, len(sheets) + 1)] if len(sheets) > 1 else [""]
    names = [sheet_name(makeups, int(working["sheet"])) for working in sheets]
    for working, name, suffix in zip(sheets, names, suffixes, strict=True):
        label, number = Message("steps.thickness_of", sheet=name), int(working["sheet"])
        if number < len(makeups.leaves) and makeups.leaves["laminated"].iloc[number]:
            sheet.know("T", makeups.leaves["total_mm"].iloc[number])
            sheet.step(label, f"t{suffix}", _EQUIVALENT, working["thickness_mm"], "mm", "equivalent")
        else:
            sheet.given(label, f"t{suffix}", working["thickness_mm"], "mm")
    if len(sheets) > 1:
        stiffness = " + ".join(f"{{t{suffix}}}^3" for suffix in suffixes)
        for working, name, suffix in zip(sheets, names, suffixes, strict=True):
            formula = f"{{t{suffix}}}^3 / ({stiffness})" + (" / 0.75" if insulating else "")
            clause = "share" if insulating else "layered"
            sheet.step(Message("steps.share_of", sheet=name), f"S{suffix}", formula, working["share"], "", clause)
    return suffixes


def for_sheet(formula: str, suffix: str) -> str:
    """A formula in S and t, for one sheet. A lone sheet carries the whole load, and shows no share."""
    return formula.replace("{S} × ", f"{{S{suffix}}} × " if suffix else "").replace("{t}", f"{{t{suffix}}}")


def stress_steps(sheet: Worksheet, checked: Checked, makeups: Makeups, row: int, governs: bool) -> None:
    part, pane = checked.inputs_of(row), checked.working_of("stress", row)
    cases = [list(group) for _, group in groupby(checked.workings_of("stress_cases", row), key=lambda c: c["case"])]
    support, on_wall = part["support"], part["surface"] == "wall"
    clause = PLATES[support]
    _plate_steps(sheet, part, pane, makeups)
    suffixes = share_steps(sheet, makeups, cases[0], makeups.table["leaf_count"].iloc[part["makeup"]] > 1)

    for case in cases:
        name, long_term, has_point = case[0]["case"], case[0]["long_term"], case[0]["point_load_n"] > 0
        term = Message("terms.long" if long_term else "terms.short")
        title = Message("steps.case", case=Message(f"terms.{name}"), term=term)
        sheet.section(title, governs=name == pane["governing_case"])
        load = (_WALL_LOADS if on_wall else _CASE_LOADS)[name]
        sheet.step(
            "case_load", "W", load, case[0]["load_pa"], "N/m²", "cases" if part["surface"] == "roof" else "", "up"
        )
        stress = _PLATE_STRESS + (_POINT_STRESS[support] if has_point else "")
        deflection = _PLATE_DEFLECTION + (_POINT_DEFLECTION[support] if has_point else "")
        case_clause = support if has_point else clause
        for working, suffix in zip(case, suffixes, strict=True):
            of = {"sheet": sheet_name(makeups, working["sheet"])}
            stress_mpa, deflection_mm = working["stress_mpa"], working["deflection_mm"]
            label = Message("steps.stress_of", **of)
            sheet.step(label, f"σ{suffix}", for_sheet(stress, suffix), stress_mpa, "N/mm²", case_clause, "up")
            label = Message("steps.deflection_of", **of)
            sheet.step(label, f"δ{suffix}", for_sheet(deflection, suffix), deflection_mm, "mm", case_clause, "up")
            sheet.know("σ_a", working["allowable_mpa"])
            highest = name == pane["governing_case"] and working["sheet"] == pane["sheet"]
            label = Message("steps.face_ratio" if support == "4" else "steps.edge_ratio")
            sheet.check(label, f"{{σ{suffix}}} / {{σ_a}}", working["ratio"], "allowable", governs=governs and highest)


def _plate_steps(sheet: Worksheet, part: Record, pane: Record, makeups: Makeups) -> None:
    support = part["support"]
    clause, knots = pane["plate"], table("plate_coefficients")
    knots = knots[knots["plate"] == clause]
    sheet.section(Message("steps.plate", support=Message(f"terms.support_{support}")))
    sheet.given("short_side" if support == "4" else "free_side", "a", pane["a_mm"], "mm")
    sheet.given("long_side" if support == "4" else "held_side", "b", pane["b_mm"], "mm")
    sheet.step("aspect", "r", "{b} / {a}", pane["aspect"])
    sheet.interpolated("beta", "β", "r", knots["aspect"], knots["beta"], pane["beta"], clause)
    sheet.interpolated("alpha", "α", "r", knots["aspect"], knots["alpha"], pane["alpha"], PLATES[support])
    sheet.given("young_modulus", "E", pane["young_modulus_mpa"], "N/mm²", "glass_modulus")
    if part["surface"] != "wall":
        sheet.know("Σt", makeups.table["total_mm"].iloc[part["makeup"]])
        sheet.know("θ", part["slope_deg"])
        sheet.step("self_weight", "W_g", "24.5 × {Σt} × cos({θ}°)", pane["self_weight_pa"], "N/m²", "self_weight", "up")
    if part["surface"] == "indoor":
        sheet.given("uniform_load", "W_L", part["load_pa"] if part["load_pa"] > 0 else 0, "N/m²")
        if part["point_load_n"] > 0:
            sheet.given("point_load", "P", part["point_load_n"], "N")
            sheet.given("load_position", "x", pane["position_mm"], "mm")
            if support == "beam":
                sheet.step("long_arm", "a_1", "max({x}, {a} − {x})", pane["a1_mm"], "mm", "beam")
                sheet.step("short_arm", "a_2", "min({x}, {a} − {x})", pane["a2_mm"], "mm", "beam")
