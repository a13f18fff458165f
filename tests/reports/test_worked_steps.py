"""Every printed substitution, over all kinds of check, gives its printed result."""

import pytest

from cladcheck.messages import catalogue
from cladcheck.reports.terminal import explanation_lines
from cladcheck.reports.worked.rows import worked_sections
from tests.arithmetic import assert_step_follows
from tests.checks.random_rows import random_fasteners, random_panes, random_settings
from tests.projects import check_project

SHELF = {"building": "low", "surface": "indoor", "free_edge": "width", "point_load_n": 250, "glass": "PT8+PVB+PT6"}
SKYLIGHT = {"building": "low", "surface": "roof", "slope_deg": 14}
RARE = [
    *(SHELF | {"support": support, "load_position_mm": at} for support in ("beam", "cantilever") for at in (None, 300)),
    *(SKYLIGHT | {"roof": roof} for roof in ("gable", "arch", "canopy_gable", "canopy_wing")),
    {"building": "mid", "edge_clearance_mm": 5, "edge_distance_m": 0.4, "width_mm": 1500, "height_mm": 2000},
    {"building": "mid", "glass": "FL5+A12+FL4+PVB+FL4", "test_pos_pa": "1234.5 Pa"},
    {"building": "mid", "design_pa": 2500, "test_neg_pa": 3000, "sash_grade": "S-7"},
    {"building": "mid", "design_pos_pa": 900, "sash_grade": "S-1"},
    {"building": "mid", "support": 3, "free_edge": "width", "width_mm": 1800, "height_mm": 230},
    SKYLIGHT | {"glass": "PT8+A12+FL5+FL5"},
    {"building": "mid", "glass": "FL6+PVB+FL6", "test_pos_pa": "900 Pa", "test_neg_pa": "1500 Pa"},
]
RARE_FASTENERS = [
    {"building": "low", "fastener": "ROOF", "batten_direction": "horizontal"},
    {"building": "low", "fastener": "ROOF", "surface": "roof", "roof": "sawtooth", "slope_deg": 10, "batten": "none"},
]
ROOF = {"dead_allowable_n": 4000, "seismic_allowable_n": 6000, "pullout_allowable_n": 9000}
EXTRAS = [
    {"limits": {"deflection_ratio": "1/150", "frequency_hz": 12}, "ishizaki": {"fatigue": True, "duration_s": 60}},
    {"limits": {"deflection_mm": 15}, "snow": {"altitude_m": 300, "sea_ratio": 0.1, "region": 24}},
    {"limits": {"deflection_mm": 15, "deflection_ratio": "1/100"}},
    {},
]


@pytest.fixture(scope="module")
def projects(tmp_path_factory):
    checked = []
    for seed, extra in enumerate(EXTRAS):
        settings = random_settings(seed) | extra
        settings["building"][0] |= {"ridge_to_eaves_m": 24, "roof_slab": "light"}
        settings["own_fasteners"] = settings.get("own_fasteners", {}) | {"ROOF": ROOF}
        rows = {
            "panes": [*RARE, *random_panes(seed, settings, 40)[0]],
            "fasteners": [*RARE_FASTENERS, *random_fasteners(seed, settings, 15)],
        }
        checked.append(check_project(tmp_path_factory.mktemp("project"), **rows, **settings))
    return checked


@pytest.fixture(scope="module")
def calculations(projects):
    return [
        (checked.result_of(row), worked_sections(results, kind, row))
        for results in projects
        for kind, checked in results.checked.items()
        for row in checked.table.index
    ]


def test_each_substitution_gives_its_result(calculations):
    steps = [step for _, sections in calculations for section in sections for step in section.steps]
    for step in steps:
        assert step.result, step
        if step.formula:
            assert_step_follows(step)
    labels = {step.label.code for step in steps if step.formula}
    assert {"racking_capacity", "rain_factor", "snow_depth", "strength", "long_arm", "rise_ratio", "moment"} <= labels
    assert {"raised_pressure", "sliding_snow"} <= labels


def test_the_steps_agree_with_the_verdict(calculations):
    for result, sections in calculations:
        checks = [step for section in sections for step in section.steps if step.passed is not None]
        assert any(not step.passed for step in checks) == (result["status"] == "NG")
        if result["status"] in ("OK", "NG"):
            (governing,) = (step for step in checks if step.governs)
            assert 0 <= float(governing.result) - result["ratio"] + 1e-9 < 0.0101


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_step_has_words(projects, language):
    results = projects[0]
    for kind, checked in results.checked.items():
        for row in checked.table.index[:15]:
            text = "\n".join(explanation_lines(results, kind, row, language))
            assert checked.table["status"][row] in text
            assert catalogue("console")["notes"][language] in text


def test_no_step_says_nothing(calculations):
    for step in (step for _, sections in calculations for section in sections for step in section.steps):
        assert "− (−" not in step.formula + step.substitution and "−(−" not in step.substitution, step
        if step.label.code == "case_load" and step.result != "0":
            assert not step.formula.endswith(", 0)"), step
