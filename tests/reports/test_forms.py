"""Steps that are traced for many rows at once are those of each row traced alone."""

import re
from dataclasses import replace

import numpy as np
import pytest

from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.rounding import exact_text, exact_texts
from cladcheck.reports.worked.forms import forms
from cladcheck.reports.worked.rows import worked_sections
from tests.checks.random_rows import random_settings
from tests.projects import FASTENER, MEMBER, PANE, check_project
from tests.reports.test_workbook import EVERY_KIND
from tests.reports.test_worked_steps import EXTRAS, RARE, RARE_FASTENERS, ROOF


def worded(sections):
    return "\n".join(
        f"{section.title.text('en')} {section.governs} {step.label.text('en')} {step.symbol} = {step.formula}"
        f" = {step.substitution} = {step.result} {step.unit} {step.clause} {step.passed} {step.governs}"
        for section in sections
        for step in section.steps
    )


def assert_as_alone(results, kind, every=1):
    found = list(forms(results, kind, worded))
    rows = [row for form in found for row in form.rows]
    assert rows and sorted(rows) == np.flatnonzero(~results.checked[kind].findings.has_error).tolist()
    for form in found:
        for at in range(len(form.rows))[::-every]:
            own = [blank[at] for blank in form.blanks]
            filled = re.sub(r"\{(\d+)\}", lambda match, own=own: own[int(match[1])], form.worded)
            assert filled == worded(worked_sections(results, kind, int(form.rows[at])))
    return found


def varied(rows, default, names, count):
    random = np.random.default_rng(0)
    return [
        row | {name: round((default | row)[name] * random.uniform(0.8, 1.2), 1) for name in names}
        for row in rows
        for _ in range(count)
    ]


def test_rare_rows_of_every_kind(tmp_path):
    settings = random_settings(0) | EXTRAS[0] | {"sections": EVERY_KIND["sections"]}
    settings["building"][0] |= {"ridge_to_eaves_m": 24, "roof_slab": "light"}
    settings["own_fasteners"] = settings.get("own_fasteners", {}) | {"ROOF": ROOF}
    low = {"building": "low"}
    results = check_project(
        tmp_path,
        panes=varied([*RARE, low | {"glass": "FL8", "support": "point"}], PANE, ["width_mm", "height_mm"], 3),
        fasteners=varied([*RARE_FASTENERS, low], FASTENER, ["spacing_v_mm", "cladding_kg_m2"], 4),
        members=varied([low, low | {"distribution": "trapezoid"}], MEMBER, ["span_mm", "left_mm"], 4),
        frames=varied([low | {"part": "windward_wall"}], {"area_m2": 10}, ["area_m2"], 4),
        **settings,
    )
    for kind in results.checked:
        assert len(assert_as_alone(results, kind)) < 0.7 * len(results.checked[kind].table), kind


def test_distinct_panes_share_a_few_forms(tmp_path):
    rows = [{"glass": glass, "z_m": z_m} for glass in ("FL5", "FL6+A12+FL8") for z_m in (4, 9, 45)]
    rows = varied(rows, PANE | {"width_mm": 1700}, ["width_mm", "height_mm", "z_m"], 60)
    results = check_project(tmp_path, panes=[row | {"edge_clearance_mm": 5} for row in rows], building={"height_m": 60})
    assert {"OK", "NG"} == set(results.panes["status"])
    assert len(assert_as_alone(results, "panes", every=20)) < 40


@pytest.mark.parametrize(
    "read",
    [
        lambda checked, row: checked.table["width_mm"][row],
        lambda checked, row: round(checked.inputs_of(row)["width_mm"]),
        lambda checked, row: float(f"{checked.inputs_of(row)['width_mm']:g}"),
        lambda checked, row: np.max([checked.inputs_of(row)["width_mm"], 950]),
        lambda checked, row: checked.inputs_of(row)["width_mm"] - 1000,
    ],
)
def test_no_way_of_reading_a_row_lends_its_value_to_another(tmp_path, monkeypatch, read):
    def steps(calc, checked, row, _):
        calc.section("glass")
        width = calc.given("short_side", "a", read(checked, row))
        calc.step("area", "A", 2 - width, 2 - read(checked, row))

    monkeypatch.setitem(REPORTED_KINDS, "panes", replace(REPORTED_KINDS["panes"], steps=steps))
    assert_as_alone(check_project(tmp_path, panes=[{"width_mm": mm} for mm in (900, 1100, 800, 1200)]), "panes")


@pytest.mark.parametrize("direction", ["up", "down", "nearest"])
def test_numbers_are_printed_alike_in_bulk(direction):
    random = np.random.default_rng(1)
    edges = [0, np.nan, 0.07 * 100, 1e-4, 999_998.7, 999_999.7, 1e6, 1000, 999.9999999, 1.2345650]
    values = np.array([*edges, *(random.choice([-1, 1], 2000) * 10 ** random.uniform(-7, 9, 2000))])
    assert exact_texts(values, direction) == [exact_text(value, direction) for value in values]
