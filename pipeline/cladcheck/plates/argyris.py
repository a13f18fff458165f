"""Argyris's quintic triangle, for all the elements of a mesh at once.

A point has six unknowns (w, w_x, w_y, w_xx, w_xy, w_yy) and a facet one, the slope across its middle. Everything is
worked on one reference triangle and mapped, which stays exact however small or far from the origin an element is.
"""

import math

import numpy as np
from scipy import sparse
from skfem import MeshTri
from skfem.quadrature import get_quadrature_tri

from cladcheck.standards.arrays import Floats, Integers

_POWERS = np.array([(i, j) for i in range(6) for j in range(6 - i)])
_ORDERS = ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2))
_CORNERS = np.array([(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)])
_MIDDLES = np.array([(0.5, 0.0), (0.5, 0.5), (0.0, 0.5)])  # in scikit-fem's order of facets
_ACROSS = np.array([(0.0, 1.0), (1.0, 1.0), (1.0, 0.0)])


def _monomials(places: Floats, order: tuple[int, int]) -> Floats:
    factors = np.array([math.perm(i, order[0]) * math.perm(j, order[1]) for i, j in _POWERS.tolist()])
    left = np.maximum(_POWERS - order, 0)
    x, y = (np.vander(values, 6, increasing=True) for values in places.T)
    return factors * x[:, left[:, 0]] * y[:, left[:, 1]]


def _reference_basis() -> Floats:
    at_corners = np.stack([_monomials(_CORNERS, order) for order in _ORDERS], axis=1).reshape(18, 21)
    across = _ACROSS[:, :1] * _monomials(_MIDDLES, (1, 0)) + _ACROSS[:, 1:] * _monomials(_MIDDLES, (0, 1))
    return np.linalg.inv(np.concatenate([at_corners, across]))


_BASIS = _reference_basis()


def shapes(places: Floats) -> Floats:
    """The 21 shape functions at places on the reference triangle."""
    return _monomials(places, (0, 0)) @ _BASIS


def bends(places: Floats) -> Floats:
    """Their second derivatives: place, derivative, function."""
    return np.stack([_monomials(places, order) @ _BASIS for order in _ORDERS[3:]], axis=1)


_GAUSS, GAUSS_WEIGHTS = get_quadrature_tri(8)
GAUSS_PLACES = _GAUSS.T
_BEND_PRODUCTS = np.einsum("q,qai,qbj->abij", GAUSS_WEIGHTS, bends(GAUSS_PLACES), bends(GAUSS_PLACES)).reshape(9, -1)
_MIDDLE_SLOPES = np.stack([_monomials(_MIDDLES, order) @ _BASIS for order in _ORDERS[1:3]], axis=1)


class Elements:
    """Unknowns are scaled by the size of the elements around them, which keeps graded meshes well conditioned."""

    def __init__(self, mesh: MeshTri) -> None:
        points, cells, facets = mesh.p.T, mesh.t.T, mesh.t2f.T
        self.count, self.first_facet = len(cells), 6 * len(points)
        self.unknown_count = self.first_facet + mesh.facets.shape[1]
        at_corners = (6 * cells[:, :, None] + np.arange(6)).reshape(-1, 18)
        self.unknowns = np.concatenate([at_corners, self.first_facet + facets], axis=1)
        self.origins = points[cells[:, 0]]
        self.axes = points[cells[:, 1:]] - self.origins[:, None]  # a row for each reference axis
        self.inverses = np.linalg.inv(self.axes)
        self.jacobians = np.abs(np.linalg.det(self.axes))
        self.to_curvatures = _second_order(self.inverses)

        spans = points[mesh.facets[1]] - points[mesh.facets[0]]
        lengths = np.hypot(*spans.T)
        ends = mesh.facets.ravel()
        self.point_sizes = np.bincount(ends, np.tile(lengths, 2)) / np.bincount(ends)
        sizes = self.point_sizes[cells]
        self.to_reference = np.zeros((self.count, 21, 21))
        second_order = _second_order(self.axes)
        for corner in range(3):
            at, size = 6 * corner, sizes[:, corner, None, None]
            self.to_reference[:, at, at] = 1
            self.to_reference[:, at + 1 : at + 3, at + 1 : at + 3] = self.axes / size
            self.to_reference[:, at + 3 : at + 6, at + 3 : at + 6] = second_order / size**2
        normals = (spans[:, ::-1] * (1, -1))[facets] @ self.inverses
        for side in range(3):
            # The slope across a facet mixes the reference slope with the slope along it, which its ends fix.
            slope = normals[:, side] @ _MIDDLE_SLOPES[side]
            row = -(slope[:, None, :18] @ self.to_reference[:, :18])[:, 0]
            row[:, 18 + side] = 1
            self.to_reference[:, 18 + side] = row / slope[:, 18 + side, None]

    def bending(self, poisson: float) -> Floats:
        """Each element's stiffness on the reference triangle, for D = 1."""
        weights = self.rigidity(poisson) * self.jacobians[:, None, None]
        return (weights.reshape(-1, 9) @ _BEND_PRODUCTS).reshape(-1, 21, 21)

    def rigidity(self, poisson: float) -> Floats:
        """Kirchhoff's energy, w_xx² + w_yy² + 2ν w_xx w_yy + 2(1 − ν) w_xy², in reference derivatives."""
        material = np.array([(1, 0, poisson), (0, 2 * (1 - poisson), 0), (poisson, 0, 1)])
        return self.to_curvatures.transpose(0, 2, 1) @ material @ self.to_curvatures

    def matrix(self, blocks: Floats, elements: Integers) -> sparse.csr_array:
        mapping, unknowns = self.to_reference[elements], self.unknowns[elements].astype(np.int32)
        values = mapping.transpose(0, 2, 1) @ blocks @ mapping
        where = np.repeat(unknowns, 21, axis=1).ravel(), np.tile(unknowns, 21).ravel()
        return sparse.csr_array((values.ravel(), where), shape=(self.unknown_count,) * 2)

    def vector(self, rows: Floats, elements: Integers) -> Floats:
        values = rows[:, None] @ self.to_reference[elements]
        return np.bincount(self.unknowns[elements].ravel(), values.ravel(), self.unknown_count).astype(float)

    def on_reference(self, solution: Floats) -> Floats:
        """Each element's 21 values."""
        return (self.to_reference @ solution[self.unknowns][..., None])[..., 0]

    def points_at(self, places: Floats, elements: Integers | slice = slice(None)) -> Floats:
        """Element, place, coordinate."""
        return self.origins[elements, None] + places @ self.axes[elements]

    def places_of(self, points: Floats, elements: Integers) -> Floats:
        return ((points - self.origins[elements])[:, None] @ self.inverses[elements])[:, 0]

    def locate(self, points: Floats) -> tuple[Integers, Floats]:
        """The element that holds each point, or just misses it beyond an arc's chord, and the place in it."""
        across, up = (
            points @ self.inverses[:, :, axis].T - (self.origins * self.inverses[:, :, axis]).sum(axis=1)
            for axis in (0, 1)
        )
        elements = np.minimum(np.minimum(across, up), 1 - across - up).argmax(axis=1)
        return elements, self.places_of(points, elements)


def _second_order(rows: Floats) -> Floats:
    """Maps second derivatives as `rows` maps first ones."""
    (a, b), (c, d) = rows.transpose(1, 2, 0)
    return np.array([(a * a, 2 * a * b, b * b), (a * c, a * d + b * c, b * d), (c * c, 2 * c * d, d * d)]).transpose(
        2, 0, 1
    )
