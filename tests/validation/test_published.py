import math

import pytest

from tests.projects import check_pane
from tests.validation.published import PUBLISHED

KGF = 9.80665


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: f"{case.origin}: {case.what}")
def test_published_value(tmp_path, case):
    ours = case.ours(tmp_path)
    if case.cut_down:
        assert math.floor(ours + 1e-9) == case.printed
    else:
        assert ours == pytest.approx(case.printed, abs=case.tolerance)


def test_ishizakis_example_does_not_follow_from_its_own_inputs(tmp_path):
    """Section 4 prints 220 kgf/m² and 13 mm.

    Equation 20 gives 0.33 × 37500 × 8/1500 × (1 + 70 × 8/2000 × 7) = 195.4, and equation 6 holds at 15.9 mm.
    """
    pane = {"width_mm": 1500, "height_mm": 2000, "test_pos_pa": 200 * KGF, "test_neg_pa": 100}
    row = check_pane(tmp_path, pane, ishizaki={"s_kgf_m2": 37500})
    assert row["ishizaki_capacity_pa"] / KGF == pytest.approx(195.4, abs=0.05)
    assert row["ishizaki_deflection_mm"] == pytest.approx(15.9, abs=0.05)
