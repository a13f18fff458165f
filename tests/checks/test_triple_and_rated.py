"""Triple units, products with a maker's rating, and what suggestions take from stock."""

import random

import pytest
from pytest import approx

from cladcheck.messages import InputError
from tests.projects import check_fastener, check_pane, check_project

VAC = {"rated_load_n": 3300, "kg_m2": 15, "source": "Catalogue 2026, p. 12 (fictional)"}
ALLOWABLE_MPA = 24.5  # of float up to 8 mm


def triples(count):
    chance = random.Random(3)
    return [[chance.choice([3, 4, 5, 6, 8]) for _ in range(3)] for _ in range(count)]


def written(leaves_mm):
    return "+A12+".join(f"FL{mm}" for mm in leaves_mm)


def test_a_triple_units_capacity_and_weight(tmp_path):
    units = triples(60)
    panes = check_project(tmp_path, panes=[{"glass": written(unit)} for unit in units]).panes
    for (a, m, b), pane in zip(units, panes.itertuples(), strict=True):
        single = {t: 300 * (t + t * t / 4) for t in (a, m, b)}
        outer = [single[t] * 0.75 * (1 + min(other / t, 2) ** 3) for t, other in ((a, b), (b, a))]
        middle = single[m] / (m**3 / (a**3 + m**3 + b**3) / 0.75)
        assert (pane.capacity_pa, pane.weight_kg) == approx((min(*outer, middle), 2.5 * (a + m + b)))
        assert (pane.governing_leaf == "middle") == (middle < min(outer))


def test_a_weak_middle_leaf_governs(tmp_path):
    pane = check_pane(tmp_path, {"glass": "PT5+A12+FL5+A12+PT5"})
    assert (pane["governing_leaf"], pane["capacity_pa"]) == ("middle", approx(300 * (5 + 6.25) * 3 * 0.75))


def test_a_triple_units_stress(tmp_path):
    units = triples(40)
    rows = [{"glass": written(unit), "surface": "indoor", "load_pa": 2000, "duration": "short"} for unit in units]
    for (a, m, b), pane in zip(units, check_project(tmp_path, panes=rows).panes.itertuples(), strict=True):
        per_share = max(max(a, b) / (a**3 + b**3), m / (a**3 + m**3 + b**3))
        assert pane.ratio == approx(0.272 * (2000 + 24.5 * (a + m + b)) * per_share / 0.75 / ALLOWABLE_MPA)


def test_three_cavities_are_not_checked(tmp_path):
    assert check_pane(tmp_path, {"glass": written([4] * 4)})["reason_code"] == "several_cavities"


@pytest.mark.parametrize("glass", ["FL3+A12+FL3+A12+FL3", "FL3+PVB+FL3+A12+FL3+A12+FL3+PVB+FL3"])
def test_a_suggested_triple_unit_passes(tmp_path, glass):
    pane = {"width_mm": 2400, "height_mm": 2400, "glass": glass}
    suggested = check_pane(tmp_path, pane)["suggested_glass"]
    assert suggested.count("A12") == 2 and check_pane(tmp_path, pane | {"glass": suggested})["status"] == "OK"


def test_a_rated_product(tmp_path):
    rows = [{"height_mm": 1200}, {"height_mm": 3000}, {"support": 2, "free_edge": "width"}, {"surface": "roof"}]
    results = check_project(
        tmp_path, panes=[row | {"glass": "vac"} for row in rows], glass={"VAC": VAC}, snow={"depth_m": 0}
    )
    panes = results.panes
    assert list(panes["status"]) == ["OK", "NG", "NOT_CHECKED", "NOT_CHECKED"]
    assert list(panes["capacity_pa"][:2]) == approx([2750, 1100]) and panes["weight_kg"][0] == approx(18)
    assert VAC["source"] in panes["notes"][0] and panes["frequency_hz"].isna().all()
    assert panes["suggested_glass"][1] == "" and "maker" in panes["suggestion"][1]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"source": None}, "source"),
        ({"source": " "}, "source"),
        ({"rated_load_n": 3.3}, "rated_load_n"),
        ({"sorce": "x"}, "sorce"),
    ],
)
def test_an_unusable_product(tmp_path, change, said):
    with pytest.raises(InputError, match=said):
        check_pane(tmp_path, glass={"VAC": VAC | change})


def test_rated_cladding_is_held_against_the_larger_pressure(tmp_path):
    row = check_fastener(tmp_path, {"design_pos_pa": 2400, "cladding_rated_pa": "2 kPa"})
    assert (row["status"], row["governing_check"], row["ratio"]) == ("NG", "cladding", approx(1.2))
    assert "cladding itself" in row["suggestion"]


def test_suggestions_keep_to_stock(tmp_path):
    # 4,800 N lies between FL6's 4,500 and FL6.5's 5,119, and between FL3+FL3's 3,375 and FL4+FL4's 5,400.
    rows = [{"glass": glass, "design_pa": pa} for glass, pa in (("FL3", 4800), ("FL3+PVB+FL3", 4000))]
    assert list(check_project(tmp_path, panes=rows).panes["suggested_glass"]) == ["FL8", "FL4+PVB+FL4"]
    assert check_project(tmp_path, panes=[*rows, {"glass": "FL6.5"}]).panes["suggested_glass"][0] == "FL6.5"
