"""Panes by the stress method: every load case on every layer, against its allowable stress."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cladcheck.checks.columns import Children, is_one_of
from cladcheck.checks.makeups import Makeups, Shares
from cladcheck.checks.panes.solving import Answers, is_tabled, with_solved
from cladcheck.checks.panes.trial import Panes, Trial
from cladcheck.checks.remarks import categories_at
from cladcheck.checks.surfaces import UNDER_SNOW, UPRIGHT
from cladcheck.checks.verdict import Check
from cladcheck.checks.working import Words, Working
from cladcheck.reference.database import table
from cladcheck.standards import glass_stress, roof_loads
from cladcheck.standards.arrays import Floats, Integers, Mask

# A beam under a uniform load is a plate on two edges.
PLATES = {"4": "four_edges", "3": "three_edges", "2": "two_edges", "beam": "two_edges", "cantilever": "cantilever"}
SHALLOW = "shallow_three_edges"
CASES = ("wind_pos", "wind_neg", "snow", "snow_and_wind", "stated_load", "self_weight", "line_load")


@dataclass(frozen=True)
class Plate(Working):
    plate: Words  # its rows of plate_coefficients.csv
    a_mm: Floats
    b_mm: Floats
    aspect: Floats
    alpha: Floats
    beta: Floats
    is_beam: Mask
    position_mm: Floats  # of a point load
    a1_mm: Floats
    a2_mm: Floats
    self_weight_pa: Floats


@dataclass(frozen=True)
class Cases(Working):
    case: Words
    load_pa: Floats
    point_load_n: Floats
    line_load_n_m: Floats
    long_term: Mask


@dataclass(frozen=True)
class LoadedLayers(Shares, Cases):
    """Each case on each layer."""

    stress_mpa: Floats
    deflection_mm: Floats
    reaction_n: Floats  # at a point fixing, under the whole pane's load
    solved: Answers
    allowable_mpa: Floats
    ratio: Floats


@dataclass(frozen=True)
class Stress(Plate):
    stress_mpa: Floats  # of the governing case and layer, as are the next four
    allowable_mpa: Floats
    ratio: Floats
    governing_case: Words
    governing_layer: Integers
    deflection_mm: Floats  # the largest
    fixing_reaction_n: Floats  # likewise
    layered: Mask  # some laminate acts as loose plies
    layers: LoadedLayers


def check_stress(trial: Trial) -> Check:
    applies = ~trial.panes.goes_by_capacity
    trial.work_out(applies, _stress)
    return Check("stress", trial.for_all(Stress, lambda stress: stress.ratio), applies)


def _stress(panes: Panes, trial: Trial) -> Stress:
    """An unstated interlayer may bond its plies or not, and either can be the weaker: loose plies shed load onto a
    tempered neighbour. The pane takes the higher ratio, and the larger deflection.
    """
    unstated = trial.makeups.unstated[panes.makeup]
    if not unstated.any():
        return _worked_out(panes, trial, unstated)
    bonded, loose = (_worked_out(panes.take(unstated), trial, np.full(unstated.sum(), way)) for way in (False, True))
    loosen = unstated.copy()
    loosen[unstated] = loose.ratio >= bonded.ratio
    stress = _worked_out(panes, trial, loosen)
    deflection_mm = stress.deflection_mm.copy()
    deflection_mm[unstated] = np.maximum(bonded.deflection_mm, loose.deflection_mm)
    return replace(stress, deflection_mm=deflection_mm)


def _worked_out(panes: Panes, trial: Trial, loosen: Mask) -> Stress:
    makeups = trial.makeups
    plates = _plates(panes, makeups)
    pane_of_case, cases = _cases(panes, plates.self_weight_pa)
    short_side_mm = np.minimum(*panes.sides_mm)
    of_pane, shares = makeups.shares_of(panes.index, panes.makeup, short_side_mm, panes.temperature_c, loosen)
    layer_count = np.diff(of_pane.starts, append=len(shares))
    pairs = Children(of_pane.starts[pane_of_case], layer_count[pane_of_case])
    pane, cases, shares = pane_of_case[pairs.parent], cases.take(pairs.parent), shares.take(pairs.item)

    forces = {"load_pa": cases.load_pa, "line_load_n_m": cases.line_load_n_m, "point_load_n": cases.point_load_n}
    by_tables = _responses(plates.take(pane), cases, shares)
    stress_mpa, deflection_mm, reaction_n, solved = with_solved(by_tables, panes, pane, shares, trial, forces)
    allowable_mpa = makeups.layers.allowable_mpa(shares.layer, cases.long_term, on_face=panes.held_by("4")[pane])
    ratio = stress_mpa / allowable_mpa
    all_of_pane = Children(0, np.bincount(pane))
    governing = all_of_pane.first_largest(ratio)
    responses: dict[str, Any] = {
        "stress_mpa": stress_mpa,
        "deflection_mm": deflection_mm,
        "allowable_mpa": allowable_mpa,
        "reaction_n": reaction_n,
        "solved": solved,
    }
    return Stress(
        **vars(plates),
        stress_mpa=stress_mpa[governing],
        allowable_mpa=allowable_mpa[governing],
        ratio=ratio[governing],
        governing_case=cases.case[governing],
        governing_layer=shares.layer[governing],
        deflection_mm=all_of_pane.reduce(np.maximum, deflection_mm),
        fixing_reaction_n=all_of_pane.reduce(np.maximum, reaction_n),
        layered=all_of_pane.reduce(np.logical_or, makeups.layers.ply[shares.layer] > 0),
        layers=LoadedLayers(**vars(cases) | vars(shares) | responses, ratio=ratio),
    )


def _plates(panes: Panes, makeups: Makeups) -> Plate:
    a_mm, b_mm = panes.sides_mm
    aspect = b_mm / a_mm
    shallow = panes.held_by("3") & (aspect < glass_stress.SHALLOW_BELOW) & is_tabled(panes)
    names = [PLATES.get(support, "") for support in panes.support.categories]
    plate = categories_at([*names, SHALLOW], np.where(shallow, len(names), panes.support.codes))
    alpha, beta = np.full((2, len(panes)), np.nan)
    for name, knots in table("plate_coefficients").groupby("plate"):
        here = is_one_of(plate, [str(name)])
        alpha[here] = glass_stress.plate_coefficient(aspect[here], knots["aspect"], knots["alpha"])
        beta[here] = glass_stress.plate_coefficient(aspect[here], knots["aspect"], knots["beta"])
    is_beam = panes.held_by("beam")
    worst_mm = np.select([is_beam, panes.held_by("cantilever")], [a_mm / 2, a_mm], np.nan)
    position_mm = np.where(np.isnan(panes.load_position_mm), worst_mm, panes.load_position_mm)
    a1_mm, a2_mm = glass_stress.beam_arms_mm(a_mm, np.where(is_beam, position_mm, np.nan))
    weight_pa = np.where(
        panes.on(*UPRIGHT), np.nan, roof_loads.self_weight_pa(makeups.total_mm[panes.makeup], panes.slope_deg)
    )
    return Plate(panes.index, plate, a_mm, b_mm, aspect, alpha, beta, is_beam, position_mm, a1_mm, a2_mm, weight_pa)


def _cases(panes: Panes, self_weight_pa: Floats) -> tuple[Integers, Cases]:
    """Each pane's load cases, pane after pane, and the pane of each."""
    snowy, indoor, hangs = panes.on(*UNDER_SNOW), panes.on("indoor"), panes.on("soffit")
    # On a wall the glass's weight lies in its plane, which leaves the first two cases as plain wind.
    weight_pa = np.where(panes.on(*UPRIGHT), 0.0, self_weight_pa)
    loads_pa = np.column_stack(
        (
            *roof_loads.load_cases_pa(panes.wind_pos_pa, panes.wind_neg_pa, panes.snow_pa, weight_pa),
            *roof_loads.indoor_cases_pa(np.nan_to_num(panes.load_pa), weight_pa),
            weight_pa,
        )
    )
    hung = (panes.wind_pos_pa[hangs], panes.wind_neg_pa[hangs], weight_pa[hangs])
    loads_pa[hangs, :2] = np.column_stack(roof_loads.soffit_cases_pa(*hung))
    short, long = (is_one_of(panes.duration, [term]) for term in ("short", "long"))
    pushed = panes.line_load_n_m > 0
    only_pushed = indoor & pushed & np.isnan(panes.load_pa) & np.isnan(panes.point_load_n)
    only_pushed &= panes.water_depth_mm == 0
    # A short load comes and goes, and the pane's own weight stays.
    weighs = (indoor & short & ~only_pushed) | (only_pushed & (weight_pa > 0)) | hangs
    pane, case = np.nonzero(np.column_stack([~indoor, ~indoor, snowy, snowy, indoor & ~only_pushed, weighs, pushed]))
    names = categories_at(CASES, case)
    is_stated, is_line = is_one_of(names, ["stated_load"]), is_one_of(names, ["line_load"])
    point_load_n = np.where(is_stated, np.nan_to_num(panes.point_load_n)[pane], 0.0)
    line_load_n_m = np.where(is_line, panes.line_load_n_m[pane], 0.0)
    long_term = is_one_of(names, ["snow", "self_weight"]) | (is_stated & ~short[pane])
    long_term |= is_line & (only_pushed & long)[pane]
    return pane, Cases(panes.index[pane], names, loads_pa[pane, case], point_load_n, line_load_n_m, long_term)


def _responses(plates: Plate, cases: Cases, shares: Shares) -> tuple[Floats, Floats]:
    """Stress and deflection. The maxima under the uniform and the point load are added, wherever they lie."""
    t_mm, load_pa, load_n = shares.thickness_mm, shares.share * cases.load_pa, shares.share * cases.point_load_n
    stress_mpa = glass_stress.plate_stress_mpa(plates.beta, load_pa, plates.a_mm, t_mm)
    deflection_mm = glass_stress.plate_deflection_mm(plates.alpha, load_pa, plates.a_mm, t_mm)
    beam = (load_n > 0) & plates.is_beam
    on_beam = (load_n[beam], plates.a1_mm[beam], plates.a2_mm[beam], plates.b_mm[beam], t_mm[beam])
    stress_mpa[beam] += glass_stress.beam_stress_mpa(*on_beam)
    deflection_mm[beam] += glass_stress.beam_deflection_mm(*on_beam)
    arm = (load_n > 0) & ~plates.is_beam
    x_mm, length_mm, b_mm = plates.position_mm[arm], plates.a_mm[arm], plates.b_mm[arm]
    stress_mpa[arm] += glass_stress.cantilever_stress_mpa(load_n[arm], x_mm, b_mm, t_mm[arm])
    deflection_mm[arm] += glass_stress.cantilever_deflection_mm(load_n[arm], x_mm, length_mm, b_mm, t_mm[arm])
    if (pushed := cases.line_load_n_m > 0).any():
        # The formula holds for a clamped foot alone.
        height_mm = np.where(is_one_of(plates.plate, ["cantilever"]), plates.a_mm, np.nan)
        at_top = ((shares.share * cases.line_load_n_m)[pushed], height_mm[pushed], t_mm[pushed])
        stress_mpa[pushed] += glass_stress.line_load_stress_mpa(*at_top)
        deflection_mm[pushed] += glass_stress.line_load_deflection_mm(*at_top)
    return stress_mpa, deflection_mm
