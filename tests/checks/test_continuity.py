"""Every interpolated table gives the same value from both sides of each of its knots."""

import numpy as np
import pytest

from cladcheck.reference.database import table
from cladcheck.standards import glass_stress
from tests.checks.random_rows import ROOFS
from tests.projects import check_project

NEAR = (-1e-6, 0, 1e-6)
SNOW = {"depth_m": 0.3}


def assert_continuous(results, columns=("wind_pos_pa", "wind_neg_pa", "snow_pa")):
    assert set(results.panes["status"]) <= {"OK", "NG"}
    for name in columns:
        below, at, above = results.panes[name].to_numpy().reshape(-1, 3).T
        np.testing.assert_allclose([below, above], [at, at], rtol=1e-4, atol=0.2)


def test_over_the_slope(tmp_path):
    roofs = [{"roof": roof, "zone": zone} for roof in ROOFS for zone in ("general", "edge", "corner", "ridge_end", "")]
    panes = [
        roof | {"surface": "roof", "slope_deg": f"{slope + step:.6f}"}
        for roof in roofs
        for slope in (2, 10, 20, 30, 45, 60)
        for step in NEAR
    ]
    building = {"span_m": 20, "eaves_height_m": 25, "snow_guard": False, "ridge_to_eaves_m": 30}
    assert_continuous(check_project(tmp_path, panes=panes, building=building, snow=SNOW))


@pytest.mark.parametrize("terrain", ["I", "II", "III"])
def test_over_the_height(tmp_path, terrain):
    heights_m = [round(knot + step, 6) for knot in (5, 40, 45, 60) for step in NEAR]
    buildings = [{"name": str(height_m), "height_m": height_m} for height_m in heights_m]
    places = [{"zone": "general"}, {"zone": "corner"}, {"surface": "roof", "slope_deg": 40}]
    panes = [place | {"building": str(height_m)} for place in places for height_m in heights_m]
    panes += [{"building": "60", "z_m": height_m} for height_m in heights_m]
    assert_continuous(check_project(tmp_path, panes=panes, building=buildings, site={"terrain": terrain}, snow=SNOW))


def test_over_an_arch_s_rise_and_a_roof_s_length(tmp_path):
    # Under f/d = 0.05 the standard sets Cpe to 0, and under 10 m no rain is added: limits of scope, not knots.
    changes = [
        {"eaves_height_m": eaves_m, "height_m": eaves_m + 20 * rise + step, "ridge_to_eaves_m": 50 + step}
        for eaves_m in (4, 12)
        for rise in (0.2, 0.3, 0.5)
        for step in NEAR
    ]
    buildings = [change | {"name": f"b{number}", "roof": "arch", "span_m": 20} for number, change in enumerate(changes)]
    panes = [{"building": building["name"], "surface": "roof", "slope_deg": 5} for building in buildings]
    assert_continuous(check_project(tmp_path, panes=panes, building=buildings, snow=SNOW))


@pytest.mark.parametrize("name", ["alpha", "beta"])
def test_over_a_plate_s_sides(name):
    for _, rows in table("plate_coefficients").groupby("plate"):
        knots, values = rows["aspect"].to_numpy(), rows[name].to_numpy()
        for step in NEAR[:2]:
            np.testing.assert_allclose(
                glass_stress.plate_coefficient(knots[:-1] + step, knots, values), values[:-1], atol=1e-5
            )
        # Past the last finite ratio comes the value at infinity: a small step, and upward.
        above = glass_stress.plate_coefficient(knots[:-1] + NEAR[2], knots, values)
        np.testing.assert_allclose(above[:-1], values[:-2], atol=1e-5)
        assert above[-1] == values[-1] >= values[-2] >= values[-1] - 0.008
