"""Ties a shaped pane that is framed all round to Notification 1458, through its smallest enclosing rectangle."""

from dataclasses import dataclass

import numpy as np

from cladcheck.checks.panes.solving import Answers, respond
from cladcheck.checks.panes.trial import Panes, Trial
from cladcheck.checks.working import Working
from cladcheck.reference.database import table
from cladcheck.standards import glass_capacity, glass_stress, plate_loads
from cladcheck.standards.arrays import Floats


@dataclass(frozen=True)
class Enclosed(Working):
    a_mm: Floats
    b_mm: Floats
    enclosing_area_m2: Floats
    aspect: Floats
    rectangle_beta: Floats
    own_beta: Floats  # the highest of its layers'
    solved: Answers  # of that layer
    shape_factor: Floats
    plate_deflection_mm: Floats  # the largest; the next three are of its layer
    softest: Answers
    thickness_mm: Floats
    share: Floats


def enclose(panes: Panes, trial: Trial) -> Enclosed:
    a_mm, b_mm = panes.sides_mm
    of_pane, shares = trial.makeups.shares_of(panes.index, panes.makeup, a_mm, panes.temperature_c)
    layers = respond(panes.take(of_pane.parent), shares, trial, load_pa=panes.design_pressure_pa[of_pane.parent])
    worst, softest = of_pane.first_largest(layers.beta), of_pane.first_largest(layers.deflection_mm)
    knots = table("plate_coefficients")
    knots = knots[knots["plate"] == "four_edges"]
    rectangle_beta = glass_stress.plate_coefficient(b_mm / a_mm, knots["aspect"], knots["beta"])
    return Enclosed(
        panes.index,
        a_mm=a_mm,
        b_mm=b_mm,
        enclosing_area_m2=glass_capacity.area_m2(a_mm, b_mm),
        aspect=b_mm / a_mm,
        rectangle_beta=rectangle_beta,
        own_beta=layers.beta[worst],
        solved=layers.solved[worst],
        shape_factor=plate_loads.shape_factor(rectangle_beta, layers.beta[worst]),
        plate_deflection_mm=np.where(trial.makeups.is_product[panes.makeup], np.nan, layers.deflection_mm[softest]),
        softest=layers.solved[softest],
        thickness_mm=shares.thickness_mm[softest],
        share=shares.share[softest],
    )


def area_and_factor(panes: Panes, trial: Trial) -> tuple[Floats, Floats | float]:
    """A of Notification 1458, and the factor on its P."""
    if (enclosed := trial.workings.get(Enclosed)) is None:
        return panes.area_m2, 1.0
    area_m2, factor = (enclosed.spread(one, panes.index) for one in (enclosed.enclosing_area_m2, enclosed.shape_factor))
    return np.where(panes.is_shaped, area_m2, panes.area_m2), np.where(panes.is_shaped, factor, 1.0)
