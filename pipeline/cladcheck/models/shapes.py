"""An outline as the schedule would give it: a named shape with its dimensions, or a WKT polygon."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from cladcheck.models.elements import Floats

_SAME_MM = 1.0
# A polygon with coarser facets than a dodecagon's is taken to be meant as one.
_COARSEST_FACET_RAD = math.radians(31)


class Shape(NamedTuple):
    shape: str
    width_mm: float
    height_mm: float
    apex_mm: float = math.nan
    height2_mm: float = math.nan
    width2_mm: float = math.nan
    outline: str = ""


def shape_of(corners_mm: Floats, bite_mm: float) -> tuple[Shape, Shape]:
    """The solid's shape, and the glass's with the bite at every edge. x runs to the right, and y up the slope."""
    return _shapes(tuple(map(tuple, (corners_mm - corners_mm.min(axis=0)).round(2).tolist())), bite_mm)


@lru_cache(maxsize=4096)
def _shapes(corners: tuple[tuple[float, float], ...], bite_mm: float) -> tuple[Shape, Shape]:
    polygon = Polygon(corners)
    solid = _rectangle(polygon) or _circle(np.array(corners)) or _arch(np.array(corners))
    if solid:
        glass = Shape(solid.shape, solid.width_mm + 2 * bite_mm, solid.height_mm + 2 * bite_mm)
    else:
        solid, glass = _polygon(polygon), _polygon(polygon.buffer(bite_mm, join_style="mitre", mitre_limit=50))
    return _rounded(solid), _rounded(glass)


def _rounded(shape: Shape) -> Shape:
    """To 0.1 mm, so that an exporter's noise is no change."""
    width, height, apex, height2, width2 = (round(float(size), 1) for size in shape[1:6])
    return Shape(shape.shape, width, height, apex, height2, width2, shape.outline)


def _rectangle(polygon: Polygon) -> Shape | None:
    """Also one that is turned in its plane; its width is then the side nearer to level."""
    for box in (polygon.envelope, polygon.oriented_envelope):
        if polygon.exterior.hausdorff_distance(box.boundary) <= _SAME_MM:
            sides = np.diff(shapely.get_coordinates(box)[:3], axis=0)
            lengths = np.linalg.norm(sides, axis=1)
            across = int(np.argmax(np.abs(sides[:, 0]) / lengths))
            return Shape("rectangle", lengths[across], lengths[1 - across])
    return None


def _on_arc(points: Floats, centre: Floats, radius_mm: float, whole: bool) -> bool:
    offsets = points - centre
    angles = np.sort(np.arctan2(offsets[:, 0], offsets[:, 1]))
    steps = np.diff([*angles, angles[0] + 2 * math.pi] if whole else [-math.pi / 2, *angles, math.pi / 2])
    off_mm = np.abs(np.linalg.norm(offsets, axis=1) - radius_mm)
    return bool(off_mm.max() <= max(_SAME_MM, 0.004 * radius_mm) and steps.max() <= _COARSEST_FACET_RAD)


def _circle(points: Floats) -> Shape | None:
    fit = np.linalg.lstsq(np.column_stack([2 * points, np.ones(len(points))]), (points**2).sum(axis=1))[0]
    radius_mm = float(np.linalg.norm(points - fit[:2], axis=1).max())
    return Shape("circle", 2 * radius_mm, 2 * radius_mm) if _on_arc(points, fit[:2], radius_mm, True) else None


def _arch(points: Floats) -> Shape | None:
    width_mm = float(points[:, 0].max())
    radius_mm = width_mm / 2
    foot, across = points[:, 1] <= _SAME_MM, points[:, 0] - radius_mm
    if foot.sum() != 2 or np.ptp(points[foot, 0]) < width_mm - _SAME_MM:
        return None
    # The crown may fall between two corners, so the springing is found from the corners nearest to it.
    crown = ~foot & (np.abs(across) < 0.7 * radius_mm)
    if not crown.any():
        return None
    springing_mm = float(np.mean(points[crown, 1] - np.sqrt(radius_mm**2 - across[crown] ** 2)))
    if springing_mm < -_SAME_MM or not _on_arc(points[~foot], np.array([radius_mm, springing_mm]), radius_mm, False):
        return None
    return Shape("arch", width_mm, max(springing_mm, 0) + radius_mm)


def _polygon(polygon: Polygon) -> Shape:
    points = shapely.get_coordinates(shapely.orient_polygons(Polygon(polygon.exterior)))[:-1]
    points -= points.min(axis=0)
    points = np.roll(
        points,
        -int(
            np.lexsort(
                (
                    points[:, 0],
                    points[:, 1] > _SAME_MM,
                )
            )[0]
        ),
        axis=0,
    )
    width_mm, height_mm = points.max(axis=0)
    x, y = points.T
    if max(x[0], y[0], y[1], width_mm - x[1]) <= _SAME_MM:  # it stands on a level edge of its whole width
        if len(points) == 3:
            return Shape("triangle", width_mm, height_mm, apex_mm=x[2])
        if len(points) == 4 and max(width_mm - x[2], x[3]) <= _SAME_MM:
            return Shape("trapezoid", width_mm, y[3], height2_mm=y[2])
        if len(points) == 4 and max(abs(y[2] - y[3]), abs(width_mm - x[2] - x[3])) <= _SAME_MM:
            return Shape("trapezoid", width_mm, height_mm, width2_mm=x[2] - x[3])
    return Shape("", width_mm, height_mm, outline=shapely.to_wkt(Polygon(points), rounding_precision=1))
