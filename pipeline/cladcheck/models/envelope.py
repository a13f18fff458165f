"""The walls, slabs, roofs and panels that make the plan and the height."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from cladcheck.models.elements import Element, Floats, Mesh
from cladcheck.models.plan import Footprint, Plan
from cladcheck.models.siting import Sited
from cladcheck.models.solids import shadow
from cladcheck.models.sorting import Meshes, in_element

_LYING_M = 0.5  # a panel that is broader than this in plan is part of a roof


def encloses(element: Element) -> bool:
    """A door or a window in a wall's opening adds nothing to the wall."""
    if element.kind in ("window", "door"):
        return not element.fills_opening
    return element.kind in ("wall", "cover", "curtain_wall") or (element.kind == "plate" and element.in_curtain_wall)


def meshes_of(element: Element, meshes: Meshes) -> Iterator[Mesh]:
    """Those that were made, in the model's coordinates."""
    for part in element.parts:
        if mesh := meshes.get(part.item):
            yield in_element(part, mesh).moved(element.placement)


def _hull(points_m: Floats) -> Footprint:
    return Footprint(shapely.linestrings(points_m[:, :2]).convex_hull, points_m[:, 2].min(), points_m[:, 2].max())


def build_plan(elements: Iterable[Element], meshes: Meshes, panes: Iterable[Sited]) -> tuple[Plan, float]:
    """The plan, and the z of the building's top."""
    upright: list[Footprint] = []
    covers: list[Footprint] = []
    for pane in panes:
        (upright if pane.is_upright else covers).append(_hull(pane.corners_m)._replace(top_m=pane.top_m))
    tops_m = [one.top_m for one in upright]
    for element in elements:
        for mesh in meshes_of(element, meshes):
            footprint = _hull(mesh.points_m)
            if len(mesh.points_m) > 8:  # more than a box, so perhaps bent or pierced
                covered = shadow(mesh, np.eye(3))
                footprint = footprint if covered.is_empty else footprint._replace(shape=covered)
            lying = element.kind != "wall" and footprint.shape.area > _LYING_M * footprint.shape.length / 2
            (covers if element.kind == "cover" or lying else upright).append(footprint)
    return Plan(upright, covers), float(max([_top_of_walls_m(upright), *tops_m, *(one.top_m for one in covers)]))


def _top_of_walls_m(upright: list[Footprint]) -> float:
    """Of those that still span an eighth of the plan: a pylon or a chimney is not the building's height."""
    if not upright:
        return -np.inf
    downward = sorted(upright, key=lambda one: -one.top_m)

    def spanned_m2(last: int) -> float:
        return shapely.geometrycollections([one.shape for one in downward[: last + 1]]).convex_hull.area

    return downward[bisect_left(range(len(downward)), spanned_m2(len(downward) - 1) / 8, key=spanned_m2)].top_m
