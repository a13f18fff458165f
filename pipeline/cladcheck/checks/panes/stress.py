"""Panes by the stress method: every load case on every sheet, against its allowable stress."""

import numpy as np
import pandas as pd

from cladcheck.checks.columns import Children, is_one_of, replaced
from cladcheck.checks.makeups import Makeups
from cladcheck.checks.remarks import categories_at
from cladcheck.reference.database import table
from cladcheck.reference.glass import ALLOWABLES
from cladcheck.standards import glass_stress, roof_loads
from cladcheck.standards.arrays import Floats, Mask

# A beam under a uniform load is a plate on two edges.
PLATES = {"4": "four_edges", "3": "three_edges", "2": "two_edges", "beam": "two_edges", "cantilever": "cantilever"}
SHALLOW = "shallow_three_edges"
CASES = ("wind_pos", "wind_neg", "snow", "snow_and_wind", "stated_load", "self_weight")


def sides_mm(panes: pd.DataFrame) -> tuple[Floats, Floats]:
    """a and b: the short and the long side on four edges, else the free edge's length and the other side."""
    width_mm, height_mm = panes["width_mm"].to_numpy(), panes["height_mm"].to_numpy()
    four_edges = is_one_of(panes["support"], ["4"])
    width_first = np.where(four_edges, width_mm <= height_mm, is_one_of(panes["free_edge"], ["width"]))
    return np.where(width_first, width_mm, height_mm), np.where(width_first, height_mm, width_mm)


def by_stress(panes: pd.DataFrame, makeups: Makeups) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row for each pane, with its governing case and sheet, and a row for each case on each sheet.

    An unstated interlayer may bond its plies or not, and either can be the weaker: loose plies shed load onto a
    tempered neighbour. The pane takes the higher ratio, and the larger deflection.
    """
    unstated = makeups.of(panes, "unstated")
    if not unstated.any():
        return _worked_out(panes, makeups, unstated)
    bonded, loose = (_worked_out(panes[unstated], makeups, np.full(unstated.sum(), way))[0] for way in (False, True))
    loosen = unstated.copy()
    loosen[unstated] = loose["ratio"] >= bonded["ratio"]
    by_pane, by_case = _worked_out(panes, makeups, loosen)
    by_pane.loc[unstated, "deflection_mm"] = np.maximum(bonded["deflection_mm"], loose["deflection_mm"])
    return by_pane, by_case


def _worked_out(panes: pd.DataFrame, makeups: Makeups, loosen: Mask) -> tuple[pd.DataFrame, pd.DataFrame]:
    plates = _plates(panes, makeups)
    case_count, cases = _cases(panes, plates["self_weight_pa"].to_numpy())
    of_pane, sheets = makeups.sheets_of(panes, loosen)
    sheet_count = np.diff(of_pane.starts, append=len(sheets))
    pane_of_case = np.repeat(np.arange(len(panes)), case_count)
    pairs = Children(of_pane.starts[pane_of_case], sheet_count[pane_of_case])
    pane = pane_of_case[pairs.parent]
    loaded = sheets.iloc[pairs.item].assign(**{name: cases[name].array.take(pairs.parent) for name in cases.columns})
    loaded = _responses(loaded, plates.iloc[pane])

    column = 2 * loaded["long_term"].to_numpy() + ~is_one_of(panes["support"], ["4"])[pane]
    loaded["allowable_mpa"] = makeups.sheets[list(ALLOWABLES)].to_numpy()[loaded["sheet"].to_numpy(), column]
    loaded["ratio"] = loaded["stress_mpa"] / loaded["allowable_mpa"]
    all_of_pane = Children(0, case_count * sheet_count)
    governing = loaded.iloc[all_of_pane.first_largest(loaded["ratio"].to_numpy())]
    return plates.join(governing[["sheet", "stress_mpa", "allowable_mpa", "ratio"]]).assign(
        governing_case=governing["case"],
        deflection_mm=all_of_pane.reduce(np.maximum, loaded["deflection_mm"]),
        layered=of_pane.reduce(np.logical_or, sheets["sheet"] >= len(makeups.leaves)),
    ), loaded


def _plates(panes: pd.DataFrame, makeups: Makeups) -> pd.DataFrame:
    a_mm, b_mm = sides_mm(panes)
    aspect = b_mm / a_mm
    coefficients = {name: np.full(len(panes), np.nan) for name in ("alpha", "beta")}
    shallow = is_one_of(panes["support"], ["3"]) & (aspect < glass_stress.SHALLOW_BELOW)
    plate = replaced(panes["support"].map(PLATES).astype("category"), shallow, SHALLOW)
    for name_of_plate, knots in table("plate_coefficients").groupby("plate"):
        here = is_one_of(plate, [str(name_of_plate)])
        for name, values in coefficients.items():
            values[here] = glass_stress.plate_coefficient(aspect[here], knots["aspect"], knots[name])
    is_beam, is_cantilever = (is_one_of(panes["support"], [support]) for support in ("beam", "cantilever"))
    worst_mm = np.select([is_beam, is_cantilever], [a_mm / 2, a_mm], np.nan)
    position_mm = np.where(panes["load_position_mm"].isna(), worst_mm, panes["load_position_mm"])
    a1_mm, a2_mm = glass_stress.beam_arms_mm(a_mm, np.where(is_beam, position_mm, np.nan))
    self_weight_pa = roof_loads.self_weight_pa(makeups.of(panes, "total_mm"), panes["slope_deg"].to_numpy())
    plates = {"plate": plate, "a_mm": a_mm, "b_mm": b_mm, "aspect": aspect, **coefficients, "is_beam": is_beam}
    return pd.DataFrame(plates, index=panes.index).assign(
        young_modulus_mpa=glass_stress.YOUNG_MODULUS_MPA,
        position_mm=position_mm,
        a1_mm=a1_mm,
        a2_mm=a2_mm,
        self_weight_pa=np.where(is_one_of(panes["surface"], ["wall"]), np.nan, self_weight_pa),
    )


def _cases(panes: pd.DataFrame, self_weight_pa: Floats) -> tuple[np.ndarray, pd.DataFrame]:
    """How many load cases each pane has, and a row for each, pane after pane."""
    on_wall, on_roof, indoor = (is_one_of(panes["surface"], [surface]) for surface in ("wall", "roof", "indoor"))
    short = is_one_of(panes["duration"], ["short"])
    # On a wall the glass's weight lies in its plane, which leaves the first two cases as plain wind.
    outdoor_pa = roof_loads.load_cases_pa(
        panes["wind_pos_pa"], panes["wind_neg_pa"], panes["snow_pa"], np.where(on_wall, 0.0, self_weight_pa)
    )
    load_pa = np.column_stack([*outdoor_pa, panes["load_pa"].fillna(0) + self_weight_pa, self_weight_pa])
    # A short load comes and goes, and the pane's own weight stays.
    applies = np.column_stack([~indoor, ~indoor, on_roof, on_roof, indoor, indoor & short])
    pane, case = np.nonzero(applies)
    is_stated = case == CASES.index("stated_load")
    cases = {
        "case": categories_at(CASES, case),
        "load_pa": load_pa[pane, case],
        "point_load_n": np.where(is_stated, panes["point_load_n"].fillna(0).to_numpy()[pane], 0.0),
        "long_term": np.isin(case, [CASES.index("snow"), CASES.index("self_weight")]) | (is_stated & ~short[pane]),
    }
    return applies.sum(axis=1), pd.DataFrame(cases)


def _responses(loaded: pd.DataFrame, plates: pd.DataFrame) -> pd.DataFrame:
    """Stress and deflection. The maxima under the uniform and the point load are added, wherever they lie."""
    a_mm, b_mm, a1_mm, a2_mm, x_mm, alpha, beta, is_beam = (
        plates[name].to_numpy()
        for name in ("a_mm", "b_mm", "a1_mm", "a2_mm", "position_mm", "alpha", "beta", "is_beam")
    )
    t_mm, share = loaded["thickness_mm"].to_numpy(), loaded["share"].to_numpy()
    load_pa, load_n = loaded["load_pa"].to_numpy() * share, loaded["point_load_n"].to_numpy() * share
    stress_mpa = glass_stress.plate_stress_mpa(beta, load_pa, a_mm, t_mm)
    deflection_mm = glass_stress.plate_deflection_mm(alpha, load_pa, a_mm, t_mm)
    beam = (load_n > 0) & is_beam
    on_beam = (load_n[beam], a1_mm[beam], a2_mm[beam], b_mm[beam], t_mm[beam])
    stress_mpa[beam] += glass_stress.beam_stress_mpa(*on_beam)
    deflection_mm[beam] += glass_stress.beam_deflection_mm(*on_beam)
    arm = (load_n > 0) & ~is_beam
    stress_mpa[arm] += glass_stress.cantilever_stress_mpa(load_n[arm], x_mm[arm], b_mm[arm], t_mm[arm])
    deflection_mm[arm] += glass_stress.cantilever_deflection_mm(load_n[arm], x_mm[arm], a_mm[arm], b_mm[arm], t_mm[arm])
    return loaded.assign(stress_mpa=stress_mpa, deflection_mm=deflection_mm)
