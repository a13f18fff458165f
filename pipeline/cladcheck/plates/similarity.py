"""Strips a problem of its size and load, so that similar problems are equal and share one solve."""

import math
from dataclasses import astuple, dataclass, replace
from functools import lru_cache

import numpy as np

from cladcheck.messages import Message
from cladcheck.plates.loads import Line, Load, Patch, Water, top_edges
from cladcheck.plates.outline import Outline, shrunk
from cladcheck.plates.problem import Problem, Unsolved
from cladcheck.plates.supports import STRAIGHT_RAD, Plate


@dataclass(frozen=True)
class UnitPlate:
    """A plate in units where L, q and the bending stiffness D are 1."""

    plate: Plate
    poisson: float
    clear: float  # Plate.clear_mm; 0 where nothing is singular, so that every size is alike


@dataclass(frozen=True)
class UnitProblem:
    unit: UnitPlate
    loads: tuple[Load, ...]
    spring: float | None  # k L³ / D


def reference(problem: Problem) -> tuple[float, float]:
    """L in mm and q in MPa."""
    length_mm = min(problem.plate.outline.enclosing_rectangle_mm)
    return length_mm, sum(load.reference_mpa(length_mm) for load in problem.loads)


def unit_problem(problem: Problem) -> UnitProblem | Unsolved:
    if reason := _refusal(problem):
        return Unsolved(reason)
    length_mm, pressure_mpa = reference(problem)
    unit, has_springs = _unit_plate(problem.plate, problem.poisson)
    spring = None
    if has_springs:
        if not 0 < (thickness_mm := problem.thickness_mm or 0) < math.inf:
            return Unsolved(Message("plates.needs_thickness"))
        stiffness = problem.young_modulus_mpa * thickness_mm**3 / (12 * (1 - problem.poisson**2))
        spring = float(f"{problem.support_stiffness_n_mm2 * length_mm**3 / stiffness:.11g}")
    loads = tuple(load.in_units_of(length_mm, pressure_mpa) for load in problem.loads if load.reference_mpa(length_mm))
    return UnitProblem(unit, loads, spring)


@lru_cache(maxsize=1024)
def _unit_plate(plate: Plate, poisson: float) -> tuple[UnitPlate, bool]:
    length_mm = min(plate.outline.enclosing_rectangle_mm)
    joined, has_springs = _joined(plate), bool(plate.is_obtuse.any())
    fixings = tuple(shrunk(fixing, length_mm) for fixing in plate.fixings)
    clear = plate.clear_mm / length_mm if has_springs or fixings else 0.0
    return UnitPlate(
        Plate(joined.outline.in_units_of(length_mm), joined.supports, fixings), poisson, clear
    ), has_springs


def _joined(plate: Plate) -> Plate:
    """With one edge for each straight run that is held alike."""
    edges, supports, turns = plate.outline.edges, plate.supports, plate.outline.turns_rad
    kept = [
        number
        for number, edge in enumerate(edges)
        if turns[number] > STRAIGHT_RAD
        or supports[number] != supports[number - 1]
        or edge.turn_rad + edges[number - 1].turn_rad
    ]
    runs = (replace(edges[a], end=edges[b].start) for a, b in zip(kept, (*kept[1:], kept[0]), strict=True))
    return Plate(Outline(tuple(runs)), tuple(supports[number] for number in kept))


def _refusal(problem: Problem) -> Message | None:
    plate, outline = problem.plate, problem.plate.outline
    if outline.out_of_scope:
        return outline.out_of_scope
    if "clamped" in plate.supports:
        is_arc = np.array([edge.turn_rad > 0 for edge in outline.edges])
        # The rule's springs give no stiffness against turning.
        if (plate.is_obtuse & plate.corners_with("clamped")).any() or (is_arc & plate.edges_held("clamped")).any():
            return Message("plates.obtuse_clamp")
    material = (problem.young_modulus_mpa, problem.support_stiffness_n_mm2, 0.5 - problem.poisson, 1 + problem.poisson)
    if not all(0 < value < math.inf for value in material):
        return Message("plates.bad_material")
    if not all(map(_is_load, problem.loads)) or not reference(problem)[1] > 0:
        return Message("plates.bad_load")
    patches = [load for load in problem.loads if isinstance(load, Patch)]
    if len(patches) > 1:
        return Message("plates.bad_load")
    if any(patch.centre_mm and outline.depth(np.array(patch.centre_mm)) < -1e-6 for patch in patches):
        return Message("plates.patch_outside")
    has_line = any(isinstance(load, Line) and load.load_n_mm for load in problem.loads)
    if has_line and all(plate.supports[number] != "free" for number in top_edges(outline)):
        return Message("plates.line_on_frame")
    return None


def _is_load(load: Load) -> bool:
    is_finite = all(np.isfinite(value).all() for value in astuple(load) if value is not None)
    if isinstance(load, Patch):
        return is_finite and load.side_mm > 0
    return is_finite and (not isinstance(load, Water) or load.depth_mm >= 0)
