"""Integration along a mesh's rim, on the true arcs."""

from dataclasses import dataclass

import numpy as np

from cladcheck.plates.argyris import Elements
from cladcheck.plates.mesh import Mesh
from cladcheck.plates.outline import Outline
from cladcheck.standards.arrays import Floats, Integers

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


@dataclass(frozen=True, eq=False)
class Rim:
    """Gauss points, each with its element, its place there and its edge."""

    elements: Integers
    places: Floats
    edges: Integers
    points: Floats
    lengths: Floats
    areas: Floats  # its share of the sliver between an arc and its chord, which no triangle covers


def rim(outline: Outline, mesh: Mesh, elements: Elements) -> Rim:
    ends = np.roll(mesh.rim_parts, -1)
    steps = np.where(ends > 0, ends, 1) - mesh.rim_parts
    parts = mesh.rim_parts[:, None] + np.outer(steps, (_NODES + 1) / 2)
    points = np.concatenate([edge.at(parts[mesh.rim_edges == n].ravel()) for n, edge in enumerate(outline.edges)])
    sides, turns = steps * np.array([(edge.length, edge.turn_rad) for edge in outline.edges])[mesh.rim_edges].T
    lengths = np.outer(sides, _WEIGHTS / 2)
    areas = lengths * np.outer(sides * turns / 8, 1 - _NODES**2)
    owners = np.repeat(mesh.triangles.f2t[0, mesh.rim_facets], len(_NODES))
    edges = np.repeat(mesh.rim_edges, len(_NODES))
    return Rim(owners, elements.places_of(points, owners), edges, points, lengths.ravel(), areas.ravel())
