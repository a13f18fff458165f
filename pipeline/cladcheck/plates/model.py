"""One mesh of a plate with its matrices, kept for every load and thickness that is tried on it."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from cladcheck.plates import argyris
from cladcheck.plates.corners import chord_bedding
from cladcheck.plates.mesh import NoMesh, mesh
from cladcheck.plates.restraints import free_motions, hinge_springs, rigid_edges
from cladcheck.plates.rim import rim
from cladcheck.plates.similarity import UnitPlate
from cladcheck.plates.sizing import Sizing
from cladcheck.standards.arrays import Floats

Solver = Callable[[Floats], Floats]


class Model:
    def __init__(self, unit: UnitPlate, sizing: Sizing) -> None:
        self.unit, self.plate = unit, unit.plate
        self.mesh = mesh(unit.plate, sizing)
        self.elements = argyris.Elements(self.mesh.triangles)
        self.rim = rim(unit.plate.outline, self.mesh, self.elements)
        blocks = self.elements.bending(unit.poisson)
        if (on_arc := self.rim.areas > 0).any():
            owners, bends = self.rim.elements[on_arc], argyris.bends(self.rim.places[on_arc])
            weights = self.elements.rigidity(unit.poisson)[owners] * self.rim.areas[on_arc, None, None]
            np.add.at(blocks, owners, bends.transpose(0, 2, 1) @ weights @ bends)
        self.bending = self.elements.matrix(blocks, np.arange(self.elements.count))

    def solver(self, spring: float | None) -> Solver:
        """From forces to unknowns: on rigid supports, or with the simply supported edges on springs."""
        if spring is None:
            return self._rigid
        if "clamped" in self.plate.supports:
            return _solver(self.bending + spring * self._springs, self._left_by_clamp)
        return _solver(self.bending + spring * self._springs)

    def reactions(self, forces: Floats, solution: Floats) -> Floats:
        fixings = len(self.mesh.rim_edges) + np.arange(len(self.plate.fixings))
        return (forces - self.bending @ solution)[6 * fixings]

    @cached_property
    def _rigid(self) -> Solver:
        stiffness = self.bending + hinge_springs(self.plate, self.mesh, self.elements, self.unit.poisson)
        if (bedding := chord_bedding(self.plate)).any():
            stiffness += self._bed(bedding)
        return _solver(stiffness, free_motions(self.plate, self.mesh, self.elements, rigid_edges(self.plate)))

    @cached_property
    def _springs(self) -> sparse.csr_array:
        return self._bed(self.plate.edges_held("simple").astype(float))

    @cached_property
    def _left_by_clamp(self) -> sparse.csr_array:
        return free_motions(self.plate, self.mesh, self.elements, self.plate.edges_held("clamped"))

    def _bed(self, stiffnesses: Floats) -> sparse.csr_array:
        """Line springs under the edges."""
        side_count = len(self.mesh.rim_edges)
        shapes = argyris.shapes(self.rim.places).reshape(side_count, -1, 21)
        weights = (stiffnesses[self.rim.edges] * self.rim.lengths).reshape(side_count, -1, 1)
        owners = self.rim.elements.reshape(side_count, -1)[:, 0]
        return self.elements.matrix(shapes.transpose(0, 2, 1) @ (weights * shapes), owners)


def _solver(stiffness: sparse.csr_array, motions: sparse.csr_array | None = None) -> Solver:
    free = stiffness if motions is None else motions.T @ stiffness @ motions
    try:
        factors = splu(free.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    except RuntimeError as error:  # singular
        raise NoMesh from error
    if motions is None:
        return factors.solve
    return lambda forces: motions @ factors.solve(motions.T @ forces)
