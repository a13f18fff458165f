"""A solved plate on a worked sheet: its true outline, supports and loads, and its stress in bands of grey."""

import math
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from cladcheck.messages import Language, Message
from cladcheck.plates.loads import Line, Patch, Water, top_edges
from cladcheck.plates.outline import Edge, direction
from cladcheck.plates.problem import Problem, Solution
from cladcheck.plates.supports import Plate, Support
from cladcheck.reports.drawings.canvas import GLASS, GREY, INK, Canvas, Point, path_through
from cladcheck.reports.rounding import exact_text
from cladcheck.standards.arrays import Floats

_WIDTH_MM, _HEIGHT_MM, _SMALL_MM = 72, 47, 2.0
_BOX_LEFT_MM, _BOX_TOP_MM, _BOX_MM = 8, 4.5, (41, 34)
_KEY_LEFT_MM = 56
# Each band's lower limit, as a part of the greatest stress, and its grey. Black marks show on all of them.
_BANDS = ((0.0, "#fff"), (0.2, "#ececec"), (0.4, "#d4d4d4"), (0.6, "#b8b8b8"), (0.8, "#989898"), (0.95, "#747474"))


@dataclass(frozen=True)
class _View:
    scale: float
    left: float
    bottom: float

    def __call__(self, points_mm: Floats | Point) -> list[Point]:
        return [(self.left + x * self.scale, self.bottom - y * self.scale) for x, y in np.reshape(points_mm, (-1, 2))]


def plate_sketch(problem: Problem, solution: Solution | None, language: Language) -> Markup:
    """Held edges are thick and hatched, free ones dashed. Without a solution, the glass is drawn plain."""
    canvas, plate = Canvas(_WIDTH_MM, _HEIGHT_MM), problem.plate
    width_mm, height_mm = plate.outline.size_mm
    scale = min(_BOX_MM[0] / width_mm, _BOX_MM[1] / height_mm)
    left, bottom = (
        _BOX_LEFT_MM + (_BOX_MM[0] - width_mm * scale) / 2,
        _BOX_TOP_MM + (_BOX_MM[1] + height_mm * scale) / 2,
    )
    view = _View(scale, left, bottom)
    canvas.polygon(*view(plate.outline.points), fill=GLASS if solution is None else _BANDS[0][1])
    for hole in plate.outline.holes:
        canvas.polygon(*view(np.array(hole)), fill="#fff", stroke=INK, stroke_width=0.18)
    if solution:
        _bands(canvas, view, solution)
        has_clearings = solution.coefficients.governing == "rigid" and _clearings(canvas, view, plate)
        _key(canvas, has_clearings, language)
    for edge, support in zip(plate.outline.edges, plate.supports, strict=True):
        _edge(canvas, view, edge, support)
    for x, y in view(np.array(plate.fixings)):
        canvas.add("circle", cx=x, cy=y, r=0.8, fill=INK)
    _loads(canvas, view, problem, solution)
    if solution:
        _peak(canvas, *view(np.multiply(solution.coefficients.peak_at, solution.length_mm))[0])
    canvas.dimension((left, bottom + 4), (left + width_mm * scale, bottom + 4), exact_text(round(width_mm, 1)), 1)
    canvas.dimension((left - 4, bottom - height_mm * scale), (left - 4, bottom), exact_text(round(height_mm, 1)))
    return canvas.svg()


def _bands(canvas: Canvas, view: _View, solution: Solution) -> None:
    from contourpy import contour_generator

    field = solution.coefficients.stresses
    y = np.linspace(field.low, field.high, field.beta.shape[1], axis=1) * solution.length_mm
    x = np.broadcast_to(field.x[:, None] * solution.length_mm, y.shape)
    contours = contour_generator(x, y, field.beta / solution.coefficients.beta, fill_type="ChunkCombinedOffset")
    for least, grey in _BANDS[1:]:
        filled = contours.filled(least, math.inf)
        points, offsets = filled[0][0], filled[1][0]
        if points is not None and offsets is not None:
            path = "".join(path_through(view(ring)) + "Z" for ring in np.split(np.asarray(points), offsets[1:-1]))
            canvas.add("path", d=path, fill=grey, fill_rule="evenodd", stroke=GREY, stroke_width=0.1)


def _clearings(canvas: Canvas, view: _View, plate: Plate) -> bool:
    """Blanks where the stress on rigid supports is not read. Says whether there is any such place."""
    spots = plate.singular_points
    normals, offsets = plate.outline.sides
    rays = direction(np.linspace(0, 2 * np.pi, 72, endpoint=False))
    for spot in spots:
        closing = np.maximum(-rays @ normals.T, 1e-9)
        reaches = np.minimum(((normals @ spot - offsets + 1e-3) / closing).min(axis=1), plate.clear_mm)
        _clearing(canvas, view(spot + reaches[:, None] * rays))
    return len(spots) > 0


def _clearing(canvas: Canvas, points: list[Point]) -> None:
    canvas.polygon(*points, fill="#fff", stroke=INK, stroke_width=0.15, stroke_dasharray="0.2 0.4")


def _edge(canvas: Canvas, view: _View, edge: Edge, support: Support) -> None:
    if support == "free":
        canvas.line(*view(edge.points()), stroke_dasharray="0.9 0.6")
        return
    count = max(1, round(edge.length * view.scale / 1.3))
    parts = (np.arange(count) + 0.5) / count
    feet, ticks = edge.at(parts), ""
    # A clamp is cross-hatched.
    for lean in (-0.75, -0.25) if support == "clamped" else (-0.75,):
        tips = (
            feet
            + direction(edge.heading_rad(parts) + lean * np.pi) * (2.4 if support == "clamped" else 1.4) / view.scale
        )
        ticks += "".join(map(path_through, zip(view(feet), view(tips), strict=True)))
    canvas.add("path", d=ticks, stroke=GREY, stroke_width=0.13, fill="none")
    canvas.line(*view(edge.points()), width=0.9 if support == "clamped" else 0.5, stroke_linecap="round")


def _loads(canvas: Canvas, view: _View, problem: Problem, solution: Solution | None) -> None:
    """A uniform load covers the whole pane, and has no mark."""
    for load in problem.loads:
        if isinstance(load, Line) and load.load_n_mm:
            _line_load(canvas, view, problem.plate)
        elif isinstance(load, Water):
            _water(canvas, view, load, problem.plate.outline.size_mm)
        elif isinstance(load, Patch) and solution and solution.coefficients.patch:
            _patch(canvas, view, solution.coefficients.patch, solution.length_mm)
        elif isinstance(load, Patch) and load.centre_mm:
            _patch(canvas, view, load, 1)


def _line_load(canvas: Canvas, view: _View, plate: Plate) -> None:
    for edge in (plate.outline.edges[n] for n in top_edges(plate.outline) if plate.supports[n] == "free"):
        canvas.line(*((x, y - 3.2) for x, y in view(edge.points())), width=0.25)
        for x, y in view(edge.at(np.linspace(0, 1, 2 + int(edge.length * view.scale / 5)))):
            canvas.line((x, y - 3.2), (x, y - 1))
            canvas.polygon((x, y - 0.2), (x - 0.45, y - 1.4), (x + 0.45, y - 1.4))


def _water(canvas: Canvas, view: _View, water: Water, size_mm: Point) -> None:
    """A surface above the pane is drawn just over it."""
    level_mm = min(water.depth_mm, size_mm[1] + 2.5 / view.scale)
    (left, y), (right, _) = view(np.array([(0, level_mm), (size_mm[0], level_mm)]))
    canvas.line((left - 2, y), (right + 6, y), stroke_dasharray="2.4 0.5 0.4 0.5")
    canvas.polygon(
        (right + 3.5, y), (right + 2.5, y - 1.7), (right + 4.5, y - 1.7), fill="#fff", stroke=INK, stroke_width=0.2
    )
    canvas.text(right + 4, y + 1.7, exact_text(water.depth_mm), 0.5, _SMALL_MM)


def _patch(canvas: Canvas, view: _View, patch: Patch, unit_mm: float) -> None:
    corners = view(patch.corners() * unit_mm)
    canvas.polygon(*corners, fill="none", stroke=INK, stroke_width=0.35)
    canvas.text(max(x for x, _ in corners) + 0.7, sum(y for _, y in corners) / 4, "P")


def _peak(canvas: Canvas, x: float, y: float) -> None:
    points = (x - 1, y), (x, y - 1), (x + 1, y), (x, y + 1)
    canvas.polygon(*points, fill="#fff", stroke=INK, stroke_width=0.3)


def _key(canvas: Canvas, has_clearings: bool, language: Language) -> None:
    def label(x: float, y: float, code: str) -> None:
        canvas.text(x, y, Message(f"plates.drawn_{code}").text(language), size=_SMALL_MM)

    left, top, step = _KEY_LEFT_MM, 9, 3.4
    label(left - 1, top - 3.5, "bands")
    canvas.text(left + 6, top, "1", size=_SMALL_MM)
    for number, (least, grey) in enumerate(reversed(_BANDS)):
        canvas.box(left + 1, top + number * step, 4, step, grey)
        canvas.text(left + 6, top + (number + 1) * step, f"{least:g}", size=_SMALL_MM)
    y = top + len(_BANDS) * step + 5
    _peak(canvas, left + 3, y)
    label(left + 6, y, "peak")
    if has_clearings:
        _clearing(canvas, [(left + 1.5, y + 3), (left + 4.5, y + 3), (left + 4.5, y + 6), (left + 1.5, y + 6)])
        label(left + 6, y + 4.5, "clear")
