"""What must hold for any schedule."""

import random

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.checks.verdict import Check, all_pass
from cladcheck.reference import database
from tests.checks.random_rows import random_fasteners, random_panes, random_settings
from tests.projects import check_project

JUNK = ["", "0", "-1", "nan", "inf", "-inf", "1e400", "?", "#N/A", "99999999"]


def spoiled(rows, seed):
    rng = random.Random(seed)
    spoil = [{rng.choice([name for name in row if name != "id"]): rng.choice(JUNK)} for row in rows]
    return [row | change if rng.random() < 0.5 else row for row, change in zip(rows, spoil, strict=True)]


def schedules(seed, project):
    return {"panes": random_panes(seed, project, 120)[0], "fasteners": random_fasteners(seed, project, 80)}


@pytest.mark.parametrize("seed", range(4))
def test_rows_in_equal_rows_out_and_no_nan_is_ok(tmp_path, seed):
    project = random_settings(seed)
    rows = {kind: spoiled(sound, seed) for kind, sound in schedules(seed, project).items()}
    results = check_project(tmp_path, **rows, **project)
    for kind in rows:
        table = getattr(results, kind)
        assert list(table["id"]) == [row["id"] for row in rows[kind]]
        assert {"OK", "NG", "ERROR"} <= set(table["status"])
        assert list(table["status"] == "OK") == list(table["ratio"].between(0, 1))
        assert list(table["status"] == "OK") == list(table["reason"] == "")
        assert not (table[table["status"] == "OK"].filter(like="_ratio") > 1).any(axis=None)
    assert results.quantities["rows"].sum() == 200


@pytest.mark.parametrize("seed", range(2))
def test_row_order_does_not_matter(tmp_path, seed):
    project = random_settings(seed)
    rows = {kind: spoiled(sound, seed) for kind, sound in schedules(seed, project).items()}
    shuffled = {kind: random.Random(seed).sample(each, len(each)) for kind, each in rows.items()}
    first, second = (check_project(tmp_path, **each, **project) for each in (rows, shuffled))
    for kind in rows:
        one, other = (
            getattr(results, kind).astype(object).set_index("id").sort_index().drop(columns="source_line")
            for results in (first, second)
        )
        pd.testing.assert_frame_equal(one, other, check_like=True)


@pytest.mark.parametrize("seed", range(3))
def test_a_higher_wind_speed_never_lowers_a_ratio(tmp_path, seed):
    project = random_settings(seed)
    calm = check_project(tmp_path, **schedules(seed, project), **project)
    project["site"]["v0_m_s"] += 2
    windy = check_project(tmp_path, **schedules(seed, project), **project)
    for kind in ("panes", "fasteners"):
        assert (getattr(windy, kind)["ratio"] >= getattr(calm, kind)["ratio"]).all()


@pytest.mark.parametrize("sides", [["width_mm"], ["height_mm"], ["width_mm", "height_mm"]])
def test_a_larger_pane_never_lowers_a_ratio(tmp_path, sides):
    project = random_settings(1)
    # Two steps in the standard go the other way: a hot laminate counts as bonded again once it is large enough,
    # and the three-edge table falls faster than a² grows below b/a = 0.15.
    rows = [row | {"temperature_c": 20, "edge_clearance_mm": 5} for row in random_panes(1, project, 300)[0]]
    rows = [row for row in rows if row["support"] != "3" or 0.2 < row["width_mm"] / row["height_mm"] < 5]
    larger = [row | {side: row[side] * 1.1 for side in sides} for row in rows]
    before, after = (check_project(tmp_path, panes=each, **project).panes["ratio"] for each in (rows, larger))
    assert (after >= before * (1 - 1e-12)).all()


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.floats(), st.booleans()), min_size=1, max_size=5))
def test_a_row_passes_only_on_finite_ratios_up_to_one(entries):
    checks = [Check("capacity", np.array([ratio]), np.array([applies])) for ratio, applies in entries]
    ratios = [ratio for ratio, applies in entries if applies]
    assert all_pass(checks)[0] == (bool(ratios) and all(np.isfinite(ratio) and 0 <= ratio <= 1 for ratio in ratios))


def test_a_hole_in_a_reference_table_is_never_ok(tmp_path, monkeypatch):
    holed = database.table("wall_suction").assign(corner=np.nan)
    monkeypatch.setattr(
        "cladcheck.checks.wind_peaks.table", lambda name: holed if name == "wall_suction" else database.table(name)
    )
    panes = [
        {"zone": "corner"},
        {"zone": "corner", "support": 2, "free_edge": "width", "glass": "PT19"},
        {"zone": "general"},
    ]
    table = check_project(tmp_path, panes=panes).panes
    assert list(table["status"]) == ["NOT_CHECKED", "NOT_CHECKED", "OK"]
    assert list(table["reason_code"]) == ["not_computed", "not_computed", ""]
