"""How rigid supports are modelled where edges meet at a shallow angle, which a plain mesh makes far too stiff."""

import numpy as np

from cladcheck.plates.supports import STRAIGHT_RAD, Plate
from cladcheck.standards.arrays import Floats, Mask

# A twelve-sided polygon is the coarsest that is taken for a circle.
_CURVE_TURN_RAD = np.radians(31)
_HINGED_TURN_RAD = np.radians(50)


def chord_bedding(plate: Plate) -> Floats:
    """For each edge that is a chord of a curve, the stiffness of the bed that stands for its support; else 0.

    A polygon on rigid supports does not tend to its curve (Babuška's paradox): a many-sided one deflects 29% less than
    its circle. A bed that yields over about a quarter of a chord frees the corners, and sinks too little to matter.
    """
    is_shallow = _between_simple_edges(plate) & (plate.outline.turns_rad < _CURVE_TURN_RAD)
    is_on_curve = is_shallow & (np.roll(is_shallow, 1) | np.roll(is_shallow, -1))
    lengths = np.array([edge.length for edge in plate.outline.edges])
    before = np.where(is_on_curve, np.roll(lengths, 1), 0)
    after = np.where(np.roll(is_on_curve, -1), np.roll(lengths, -1), 0)
    is_chord = lengths < 3 * np.maximum(before, after)
    return np.where(is_chord, np.clip(lengths / 3, 0.01, 0.055) ** -3, 0.0)


def is_hinged(plate: Plate) -> Mask:
    """The corners between rigid edges whose slope is left free, against a spring of D(1 − ν) times their turn.

    The true slope there falls to 0 as r^(turn ÷ angle), too slowly for any mesh to follow. The spring holds the energy
    of that solution inside the smallest element.
    """
    is_rigid = chord_bedding(plate) == 0
    is_shallow = plate.outline.turns_rad < _HINGED_TURN_RAD
    return _between_simple_edges(plate) & is_shallow & is_rigid & np.roll(is_rigid, 1)


def _between_simple_edges(plate: Plate) -> Mask:
    is_simple = plate.edges_held("simple")
    return is_simple & np.roll(is_simple, 1) & (plate.outline.turns_rad > STRAIGHT_RAD)
