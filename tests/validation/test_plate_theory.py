"""The skylight standard's three plate tables, worked out again from thin-plate theory with a Lévy series."""

import numpy as np
import pytest

from cladcheck.reference.database import table
from tests.projects import check_project

POISSON = 0.23
EDGES = {"four_edges": ("held", "held"), "three_edges": ("held", "free"), "two_edges": ("free", "free")}


def derivatives(k, y, b):
    """Y and its first three derivatives, for the four solutions that die away from the edges y = 0 and y = b."""
    near, far, u, v = np.exp(-k * y), np.exp(-k * (b - y)), k * y, k * (b - y)
    return np.array(
        [[(-k) ** n * near, (-k) ** n * (u - n) * near, k**n * far, k**n * (v - n) * far] for n in range(4)]
    )


def terms(b, edges):
    """For each term of the series: its wave number, the strip's amplitude, and the weights of the four solutions."""
    for m in range(1, 200, 2):
        k, strip = m * np.pi, 4 / (m * np.pi) ** 5
        rows, right = [], []
        for at, edge in zip((0, b), edges, strict=True):
            d = derivatives(k, at, b)
            if edge == "held":  # no deflection, no moment
                rows += [d[0], d[2] / k**2]
                right += [-strip, 0]
            else:  # no moment, no Kirchhoff shear
                rows += [d[2] / k**2 - POISSON * d[0], d[3] / k**3 - (2 - POISSON) * d[1] / k]
                right += [POISSON * strip, 0]
        yield k, strip, np.linalg.solve(rows, right)


def principal_beta(aspect, edges):
    """β of the largest principal stress anywhere on the plate."""
    x, y = np.linspace(0, 0.5, 51)[:, None], np.linspace(0, aspect, 21)
    mx = my = mxy = 0
    for k, strip, weights in terms(aspect, edges):
        shape = np.einsum("nfy,f->ny", derivatives(k, y, aspect), weights)
        mx = mx + np.sin(k * x) * (k**2 * (strip + shape[0]) - POISSON * shape[2])
        my = my + np.sin(k * x) * (POISSON * k**2 * (strip + shape[0]) - shape[2])
        mxy = mxy + (1 - POISSON) * k * np.cos(k * x) * shape[1]
    return 6 * (abs(mx + my) / 2 + np.hypot((mx - my) / 2, mxy)).max()


def levy(aspect, edges):
    """α and β of a plate with a = q = D = 1, held along x = 0 and x = 1, at its centre or its free edge's middle."""
    b = min(aspect, 30)
    y = b if edges[1] == "free" else b / 2
    deflection = moment = 0.0
    for k, strip, weights in terms(b, edges):
        shape = derivatives(k, y, b) @ weights
        sign = np.sin(k / 2)
        deflection += sign * (strip + shape[0])
        moment += sign * (k**2 * (strip + shape[0]) - POISSON * shape[2])
    return 12 * (1 - POISSON**2) * deflection, 6 * moment


@pytest.mark.parametrize("plate", EDGES)
def test_plate_table_is_thin_plate_theory(plate):
    rows = table("plate_coefficients").query("plate == @plate")
    assert len(rows) >= 7
    theory = np.array([levy(aspect, EDGES[plate]) for aspect in rows["aspect"]])
    # Compared at the tables' three decimals. Unrounded, the three-edge β at b/a = 1.4 lies 0.0034 above the theory.
    np.testing.assert_allclose(rows[["alpha", "beta"]], theory.round(3), atol=0.003 + 1e-12, rtol=0)


@pytest.mark.parametrize("support", [4, 3, 2])
def test_no_table_falls_short_of_the_largest_principal_stress(tmp_path, support):
    aspects = np.array([0.05, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.44, 0.45, 0.5, 0.7, 1, 2])
    aspects = aspects[aspects >= 1] if support == 4 else aspects
    shelf = {"surface": "indoor", "slope_deg": 90, "load_pa": 1000, "support": support, "free_edge": "width"}
    panes = [shelf | {"width_mm": 2000, "height_mm": 2000 * aspect, "glass": "FL10"} for aspect in aspects]
    beta = check_project(tmp_path, panes=panes).panes["stress_mpa"] / (1000 / 1e6 * 2000**2 / 10**2)
    edges = list(EDGES.values())[4 - support]
    excess = beta / [principal_beta(aspect, edges) for aspect in aspects]
    assert excess.min() > 0.99
    assert excess[aspects >= 0.1].max() < 1.02
