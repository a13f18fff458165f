"""What rigid supports leave free to move."""

import numpy as np
from scipy import sparse

from cladcheck.plates.argyris import Elements
from cladcheck.plates.corners import chord_bedding, is_hinged
from cladcheck.plates.mesh import Mesh
from cladcheck.plates.supports import STRAIGHT_RAD, Plate
from cladcheck.standards.arrays import Floats, Mask


def free_motions(plate: Plate, mesh: Mesh, elements: Elements, is_rigid: Mask) -> sparse.csr_array:
    """A column for each motion that the fixings and the edges in `is_rigid` allow."""
    edges, count, outline = mesh.rim_edges, len(mesh.rim_edges), plate.outline
    starts, turns, curvatures = np.array([(e.heading_rad(0), e.turn_rad, e.curvature) for e in outline.edges]).T
    before, is_corner = np.roll(edges, 1), mesh.rim_parts == 0
    leaving = starts[edges] + turns[edges] * mesh.rim_parts
    kink = np.where(is_corner, outline.turns_rad[edges], 0)
    is_hinge = is_corner & is_hinged(plate)[edges]
    # One tangent and one curvature serve both sides of a smooth point: two would clamp it.
    is_smooth = ((kink <= STRAIGHT_RAD) & is_rigid[edges] & is_rigid[before]) | is_hinge
    is_clamped = plate.edges_held("clamped")
    held = np.zeros((count, 6, 6))
    for side, heading in ((edges, leaving), (before, leaving - kink)):
        heading = np.where(is_smooth, leaving - kink / 2, heading)
        curvature = np.where(is_smooth, (curvatures[edges] + curvatures[before]) / 2, curvatures[side])
        rows = _conditions(heading, curvature * elements.point_sizes[:count])
        rows[:, 3:] *= is_clamped[side, None, None]
        rows[is_hinge, 2] = 0  # a hinge must be free to bend between its two edges
        held += is_rigid[side, None, None] * (rows.transpose(0, 2, 1) @ rows)
    strengths, motions = np.linalg.eigh(held)

    is_free = np.ones(elements.unknown_count, dtype=bool)
    is_free[: 6 * count] = strengths.ravel() < 1e-11
    is_free[6 * (count + np.arange(len(plate.fixings)))] = False
    is_free[elements.first_facet + mesh.rim_facets[is_clamped[edges]]] = False
    at_rim = sparse.bsr_array((motions, np.arange(count), np.arange(count + 1)))
    every = sparse.block_diag([at_rim, sparse.eye_array(elements.unknown_count - 6 * count)], format="csc")
    return sparse.csr_array(every[:, np.flatnonzero(is_free)])


def rigid_edges(plate: Plate) -> Mask:
    return ~plate.edges_held("free") & (chord_bedding(plate) == 0)


def hinge_springs(plate: Plate, mesh: Mesh, elements: Elements, poisson: float) -> sparse.dia_array:
    corners = np.flatnonzero(mesh.rim_parts == 0)
    springs = (1 - poisson) * plate.outline.turns_rad * is_hinged(plate) / elements.point_sizes[corners] ** 2
    diagonal = np.zeros(elements.unknown_count)
    diagonal[6 * corners + 1] = diagonal[6 * corners + 2] = springs
    return sparse.diags_array(diagonal)


def _conditions(heading_rad: Floats, curvature: Floats) -> Floats:
    """At each point: w and its two derivatives along the edge; then the slope across it, and its change."""
    c, s = np.cos(heading_rad), np.sin(heading_rad)
    o = np.zeros_like(c)
    rows = (
        (o + 1, o, o, o, o, o),
        (o, c, s, o, o, o),
        (o, -s * curvature, c * curvature, c * c, 2 * c * s, s * s),
        (o, -s, c, o, o, o),
        (o, o, o, -c * s, c * c - s * s, c * s),
    )
    return np.array(rows).transpose(2, 0, 1)
