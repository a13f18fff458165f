"""Reads the greatest stress and deflection, and a field to draw, from a solved model."""

from functools import cached_property

import numpy as np

from cladcheck.plates import argyris
from cladcheck.plates.model import Model
from cladcheck.plates.outline import Outline, Point, direction
from cladcheck.plates.problem import StressField
from cladcheck.standards.arrays import Floats, Integers, Mask

_CLOSELY_READ = 8  # elements
_FIELD_LINES, _FIELD_STEPS = 29, 23


def _lattice(steps: int) -> tuple[Floats, Floats, Floats]:
    places = np.array([(i, j) for i in range(steps + 1) for j in range(steps + 1 - i)]) / steps
    return places, argyris.shapes(places).T, argyris.bends(places).reshape(-1, 21).T


_COARSE, _FINE = _lattice(3), _lattice(12)


class Reader:
    """Values are for D = 1: β is six times the largest principal moment, of either sign."""

    def __init__(self, model: Model) -> None:
        self.model, self.elements = model, model.elements
        self._singular = model.plate.singular_points

    def deflection(self, values: Floats) -> float:
        highest = np.argsort(np.abs(values @ _COARSE[1]).max(axis=1))[-_CLOSELY_READ:]
        at_rim = np.abs((values[self.model.rim.elements] * self._rim_shapes).sum(axis=1))
        return float(np.max([np.abs(values[highest] @ _FINE[1]).max(), at_rim.max()]))

    def stress(self, values: Floats, keep_clear: bool) -> tuple[float, Point]:
        """β and its place. With `keep_clear`, only beyond the clear distance from obtuse corners and fixings."""
        keep_clear = keep_clear and len(self._singular) > 0
        rough = self._on_lattice(values, slice(None), _COARSE[2])
        highest = np.argsort((rough * self._coarse_is_clear if keep_clear else rough).max(axis=1))[-_CLOSELY_READ:]
        betas = self._on_lattice(values, highest, _FINE[2]).ravel()
        points = self.elements.points_at(_FINE[0], highest).reshape(-1, 2)
        if keep_clear:
            ring, owners, bends = self._rings
            betas = np.concatenate([betas * self._is_clear(points), self._at(values, owners, bends)])
            points = np.concatenate([points, ring])
        best = betas.argmax()
        return float(betas[best]), (float(points[best, 0]), float(points[best, 1]))

    def field(self, values: Floats) -> StressField:
        x, low, high, owners, bends = self._field_grid
        return StressField(
            *(a.astype(np.float32) for a in (x, low, high, self._at(values, owners, bends).reshape(len(x), -1)))
        )

    def _on_lattice(self, values: Floats, elements: Integers | slice, bends: Floats) -> Floats:
        on_reference = (values[elements] @ bends).reshape(-1, bends.shape[1] // 3, 3)
        return self._beta(on_reference @ self.elements.to_curvatures[elements].transpose(0, 2, 1))

    def _at(self, values: Floats, owners: Integers, bends: Floats) -> Floats:
        return self._beta(np.einsum("pai,pi->pa", bends, values[owners]))

    def _beta(self, curvatures: Floats) -> Floats:
        xx, xy, yy = np.moveaxis(curvatures, -1, 0)
        poisson = self.model.unit.poisson
        return 6 * ((1 + poisson) * np.abs(xx + yy) / 2 + (1 - poisson) * np.sqrt((xx - yy) ** 2 / 4 + xy**2))

    def _is_clear(self, points: Floats) -> Mask:
        x, y = self._singular.T
        squares = (points[..., :1] - x) ** 2 + (points[..., 1:] - y) ** 2
        return squares.min(axis=-1, initial=np.inf) >= self.model.unit.clear**2 * (1 - 1e-9)

    def _probes(self, points: Floats) -> tuple[Integers, Floats]:
        owners, places = self.elements.locate(points)
        return owners, self.elements.to_curvatures[owners] @ argyris.bends(places)

    @cached_property
    def _rim_shapes(self) -> Floats:
        return argyris.shapes(self.model.rim.places)

    @cached_property
    def _coarse_is_clear(self) -> Mask:
        return self._is_clear(self.elements.points_at(_COARSE[0]))

    @cached_property
    def _rings(self) -> tuple[Floats, Integers, Floats]:
        """Points at exactly the clear distance, where the stress is often greatest, with those on the edges."""
        outline, radius = self.model.plate.outline, self.model.unit.clear
        normals, offsets = outline.sides
        depths = (self._singular @ normals.T - offsets) / radius
        outward, swing = np.arctan2(-normals[:, 1], -normals[:, 0]), np.arccos(np.clip(depths, -1, 1))
        around = np.tile(np.linspace(0, 2 * np.pi, 72, endpoint=False), (len(depths), 1))
        angles = np.concatenate([around, outward + swing, outward - swing], axis=1)
        is_wanted = np.concatenate([around >= 0, depths < 1, depths < 1], axis=1)
        points = (self._singular[:, None] + radius * direction(angles))[is_wanted]
        points = points[outline.depth(points) > -1e-9]
        points = points[self._is_clear(points)]
        return points, *self._probes(points)

    @cached_property
    def _field_grid(self) -> tuple[Floats, Floats, Floats, Integers, Floats]:
        x, low, high = _upright_lines(self.model.plate.outline)
        y = np.linspace(low, high, _FIELD_STEPS, axis=1)
        return x, low, high, *self._probes(np.column_stack([np.repeat(x, _FIELD_STEPS), y.ravel()]))


def _upright_lines(outline: Outline) -> tuple[Floats, Floats, Floats]:
    """Closer towards the sides, where an arc is steep, and through every marked corner."""
    even = np.linspace(0, 1, _FIELD_LINES)
    parts = even - 0.9 * np.sin(2 * np.pi * even) / (2 * np.pi)
    corners = [edge.start[0] for edge, turn in zip(outline.edges, outline.turns_rad, strict=True) if turn > 0.2]
    x = np.unique(np.append(parts * outline.size_mm[0], corners).round(9))
    normals, offsets = outline.sides
    lower, upper = normals[:, 1] > 1e-6, normals[:, 1] < -1e-6
    low, high = ((offsets[s] - x[:, None] * normals[s, 0]) / normals[s, 1] for s in (lower, upper))
    return x, low.max(axis=1), high.min(axis=1)
