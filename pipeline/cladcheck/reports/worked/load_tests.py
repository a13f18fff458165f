"""From a load test to a fastener's allowables, and to a row's sag."""

import numpy as np

from cladcheck.checks.fasteners.rated_by_test import Sags
from cladcheck.checks.load_tests.allowables import Reading
from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.messages import Message
from cladcheck.reports.worked.steps import Calculation
from cladcheck.standards import load_test
from cladcheck.standards.arrays import Floats

_STANDARD = Message("load_test.results_clause")


def rating_steps(calc: Calculation, test: LoadTest) -> None:
    """Leaves F_s and F_g in the calculation."""
    rating, settings = test.rating, test.settings
    assert rating is not None  # a row whose test has none is never calculated
    calc.section(Message("load_test.rating_steps", test=test.name))
    allowed = calc.given(Message("load_test.allowable_displacement"), "δ_a", settings.allowable_displacement_mm, "mm")
    cap = _reading_step(calc, "P_t", rating.cap)
    count = calc.given(Message("load_test.item_fasteners_per_specimen"), "n_f", settings.fasteners_per_specimen)
    for name, mark, one in (("dead", "s", rating.dead), ("seismic", "g", rating.seismic)):
        clause, label = f"fastener_{name}", Message(f"load_test.{name}_reading")
        calc.step(label, f"δ_t{mark}", allowed / one.safety_factor, one.reading.at_mm, "mm", clause)
        formula = load_test.allowable_n(_reading_step(calc, f"P_t{mark}", one.reading), cap)
        formula = load_test.load_per_fastener_n(formula, count)
        calc.step(f"{name}_allowable", f"F_{mark}", formula, one.load_n, "N", clause, "down")


def _reading_step(calc: Calculation, symbol: str, reading: Reading) -> Floats:
    label = Message("load_test.weakest_load", specimen=reading.specimen)
    return calc.given(label, symbol, reading.specimen_load_n, "N", _STANDARD)


def sag_steps(calc: Calculation, sags: Sags, row: int) -> None:
    """P_s and P_g are in the calculation already. A load beyond the curve has no step."""
    for name, mark, sag_mm, points in (
        ("sag", "s", sags.sag_mm, sags.dead),
        ("seismic_sag", "g", sags.seismic_sag_mm, sags.seismic),
    ):
        if np.isnan(sag_mm):
            return
        if name == "sag":
            calc.section(Message("load_test.sag_steps"), advisory=True)
        (at,) = points.of_row(row)
        ends = map(calc.know, ("δ_0", "δ_1", "P_0", "P_1"), (at.x0_mm, at.x1_mm, at.p0_n, at.p1_n))
        formula = load_test.between_points_mm(calc[f"P_{mark}"], *ends)
        calc.step(Message(f"load_test.{name}"), f"δ_{mark}", formula, sag_mm, "mm", _STANDARD, "up")
