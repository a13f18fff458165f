"""Suggestions are put back into the schedule, and compared with a search of their own."""

import itertools
import re

import pytest
from pytest import approx

import cladcheck
from tests.checks import row_by_row
from tests.checks.random_rows import random_fasteners, random_panes, random_settings
from tests.projects import check_pane, check_project, write_project

FLOAT_MM = [2, 2.5, 3, 4, 5, 6, 6.5, 8, 10, 12, 15, 19, 22, 25]


def loaded(load_pa, **pane):
    return {"width_mm": 2000, "height_mm": 2000, "test_pos_pa": load_pa, "test_neg_pa": 100} | pane


@pytest.mark.parametrize("seed", range(2))
def test_suggested_glass_passes_and_keeps_the_construction(tmp_path, seed):
    project = random_settings(seed) | {"limits": {"deflection_ratio": "1/100", "deflection_surfaces": ["roof"]}}
    rows = random_panes(seed, project, 120)[0]
    table = check_project(tmp_path, panes=rows, **project).panes
    assert list(table["suggestion"] != "") == list(table["status"] == "NG")
    mended = [
        row | {"glass": glass, "was": row["glass"]}
        for row, glass in zip(rows, table["suggested_glass"], strict=True)
        if glass
    ]
    assert len(mended) > 20
    assert set(check_project(tmp_path, panes=mended, **project).panes["status"]) == {"OK"}
    for row in mended:
        assert len({re.sub(r"(FL|HS|PT)[\d.]+|(?<=W)[\d.]+", "", row[name]) for name in ("glass", "was")}) == 1
        assert row["glass"].count("PT") >= row["was"].count("PT")


def test_the_suggested_unit_is_the_lightest_that_passes(tmp_path):
    loads_pa = range(700, 9000, 390)
    table = check_project(tmp_path, panes=[loaded(load_pa, glass="Low-E3+Ar16+FL3") for load_pa in loads_pa]).panes
    for load_pa, glass in zip(loads_pa, table["suggested_glass"], strict=True):
        lightest_mm = min(
            outer + inner
            for outer, inner in itertools.product(set(FLOAT_MM) - {6.5}, repeat=2)
            if row_by_row.capacity([[("FL", outer)], [("FL", inner)]], 4) >= load_pa and 0.4 <= outer / inner <= 2.5
        )
        outer, inner = re.fullmatch(r"Low-E(?: FL)?([\d.]+)\+Ar16\+FL([\d.]+)", glass).groups()
        assert float(outer) + float(inner) == lightest_mm


def test_heat_treatment_comes_only_when_no_thickness_passes(tmp_path):
    # On 4 m²: FL25 takes 10195 N/m², HS12 7200, PT12 12600, PT19 28678, PW10 2100.
    panes = [loaded(10000), loaded(10500), loaded(30000), loaded(2200, glass="PW6.8"), loaded(7300, glass="HS6")]
    table = check_project(tmp_path, panes=panes).panes
    assert list(table["suggested_glass"]) == ["FL25", "PT12", "", "", "PT10"]
    assert "No stock make-up" in table.loc[2, "suggestion"]


def test_equal_plies_go_before_a_lighter_unequal_pair(tmp_path):
    pane = {"surface": "roof", "width_mm": 2200, "height_mm": 2200, "glass": "PT4+SGP+FL3"}
    pairs = [(outer, inner) for outer in (4, 5, 6, 8, 10, 12) for inner in FLOAT_MM if 0.4 <= outer / inner <= 2.5]
    panes = [pane, *(pane | {"glass": f"PT{outer}+SGP+FL{inner}"} for outer, inner in pairs)]
    table = check_project(tmp_path, panes=panes, snow={"depth_m": 0.3}).panes.set_index("glass")
    passing = table["weight_kg"][table["status"] == "OK"]
    equal = passing[passing.index.str.fullmatch(r"|".join(f"PT{mm}.SGP.FL{mm}" for mm in FLOAT_MM))]
    assert table["suggested_glass"].iloc[0] == equal.idxmin() and passing.min() < equal.min()


def test_sheet_glass_gives_way_to_float(tmp_path):
    assert check_pane(tmp_path, loaded(3300, glass="普通板3"))["suggested_glass"] == "FL15"


def test_glass_is_not_the_mend_for_racking(tmp_path):
    pane = {"width_mm": 1500, "height_mm": 3000, "glass": "PT19", "edge_clearance_mm": 2}
    row = check_pane(tmp_path, pane)
    assert (row["suggested_glass"], row["suggested_edge_clearance_mm"]) == ("", 3.5)
    assert "not the mend" in row["suggestion"]
    assert check_pane(tmp_path, pane | {"edge_clearance_mm": 3.5})["status"] == "OK"


def test_suggested_fastening_passes_and_is_the_widest_that_does(tmp_path):
    project = random_settings(2)
    rows = random_fasteners(2, project, 150)
    results = check_project(tmp_path, fasteners=rows, **project).fasteners.to_dict("records")
    mended, wider = [], []
    for row, result in zip(rows, results, strict=True):
        if result["status"] == "NG":
            row["fastener"] = result["suggested_fastener"] or row["fastener"]
            if (spacing_mm := result["suggested_spacing_v_mm"]) > 0:
                row["spacing_v_mm"] = spacing_mm
                wider.append(row | {"spacing_v_mm": spacing_mm + 5})
            mended.append(row)
    assert len(mended) > len(wider) > 20
    assert set(check_project(tmp_path, fasteners=mended, **project).fasteners["status"]) == {"OK"}
    assert set(check_project(tmp_path, fasteners=wider, **project).fasteners["status"]) == {"NG"}


def test_economies_hold_for_every_row_of_a_mark(tmp_path):
    # On 4 m²: FL6 takes 1125 N/m², FL8 1800.
    panes = [loaded(load_pa, mark="A", glass="FL12", quantity=10) for load_pa in (1000, 1700)]
    panes += [loaded(load_pa, mark="B", glass="FL12") for load_pa in (1000, 9000)] + [loaded(1790, mark="C")]
    folder = write_project(tmp_path, panes=panes)
    assert cladcheck.check(folder).economies is None
    (saving,) = cladcheck.check(folder, economise=True).economies.to_dict("records")
    assert (saving["mark"], saving["lighter_glass"], saving["saved_t"]) == ("A", "FL8", approx(80 * 4 * 2.5 / 1000))


@pytest.mark.parametrize("pane", [{"glass": "?"}, loaded(9000)])
def test_no_economies_where_nothing_passes(tmp_path, pane):
    assert cladcheck.check(write_project(tmp_path, panes=[pane]), economise=True).economies.empty
