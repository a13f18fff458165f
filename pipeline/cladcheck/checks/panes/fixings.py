"""The force at a point fixing, against the maker's allowable. The stress at its hole is the maker's to prove."""

import numpy as np

from cladcheck.checks.panes.shape import of_shapes
from cladcheck.checks.panes.stress import Stress
from cladcheck.checks.panes.trial import Panes, Trial
from cladcheck.checks.verdict import Check, Doubt
from cladcheck.messages import Message
from cladcheck.standards.arrays import Floats


def allowable_n(panes: Panes) -> Floats:
    return of_shapes(panes.shaped, lambda shape: shape.details.fixing_allowable_n)


def check_fixings(trial: Trial) -> Check:
    most_n = allowable_n(trial.panes)
    reaction_n = trial.for_all(Stress, lambda stress: stress.fixing_reaction_n)
    return Check("fixing", reaction_n / most_n, trial.panes.held_by("point") & ~np.isnan(most_n))


def fixing_doubts(trial: Trial) -> list[Doubt]:
    """No other glass would clear these, so they don't hold back a suggestion."""
    panes = trial.panes
    is_fixed, is_unit = panes.held_by("point"), trial.makeups.leaf_count[panes.makeup] > 1
    return [
        Doubt(Message("plates.point_fixed_unit"), is_fixed & is_unit, True),
        Doubt(Message("plates.holes_unproven"), is_fixed & ~is_unit & np.isnan(allowable_n(panes)), True),
    ]
