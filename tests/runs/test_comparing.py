import json
import shutil
from collections import Counter
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.runs.matching import match_rows
from tests.commands import FAILING, UNREADABLE, contents, read_rows, run, whole_summary
from tests.projects import FASTENER, write_project, write_rows

VERSION_1 = Path(__file__).parent / "version_1"


@pytest.fixture
def diff(tmp_path):
    """Checks two projects and compares them: the command's result, and the rows of changes.csv."""

    def compare(old, new):
        for name, project in (("old", old), ("new", new)):
            assert run("check", write_project(tmp_path / "p", **project), "--out", tmp_path / name).exit_code != 2
        result = run("diff", tmp_path / "old", tmp_path / "new", "--out", tmp_path)
        return result, read_rows(tmp_path / "changes.csv")

    return compare


def named(**rows):
    return {"panes": [row | {"id": name} for name, row in rows.items() if row is not None]}


STATES = {"OK": {}, "NG": FAILING, "ERROR": UNREADABLE, "": None}


@pytest.mark.parametrize(
    ("was", "now", "change", "code"),
    [
        ("OK", "NG", "newly_failing", 3),
        ("ERROR", "NG", "newly_failing", 3),
        ("OK", "ERROR", "newly_unchecked", 3),
        ("NG", "ERROR", "newly_unchecked", 3),
        ("NG", "OK", "fixed", 0),
        ("ERROR", "OK", "fixed", 0),
        *((status, status, "changed", 0) for status in ("OK", "NG", "ERROR")),
        *(("", status, "added", 0 if status == "OK" else 3) for status in ("OK", "NG", "ERROR")),
        ("NG", "", "removed", 0),
    ],
)
def test_each_kind_of_change(diff, was, now, change, code):
    edited = STATES[now] | {"quantity": 2} if now else None
    result, rows = diff(named(same=FAILING, x=STATES[was]), named(x=edited, same=FAILING))
    assert [(row["id"], row["schedule"], row["change"], row["old_status"], row["new_status"]) for row in rows] == [
        ("x", "panes", change, was, now)
    ]
    assert result.exit_code == code


def test_the_inputs_that_changed_are_named(diff):
    # The other row's fraction changes how the whole column is written.
    _, rows = diff(
        named(a={"remark": "1.0"}, b={}, c={}), named(a={"glass": "FL6", "remark": "1"}, b={"width_mm": 999.5}, c={})
    )
    assert {row["id"]: row["changed_inputs"] for row in rows} == {
        "a": "glass: FL8 → FL6; remark: 1.0 → 1",
        "b": "width_mm: 1000 → 999.5",
    }
    # Capacity goes by k2 (t + t²/4), with k2 = 1 up to 8 mm: 24 and 15.
    assert float(rows[0]["new_ratio"]) / float(rows[0]["old_ratio"]) == pytest.approx(24 / 15)


def test_language_and_order_are_no_change(diff):
    panes = [
        {"id": "a"},
        {"id": "b", **FAILING},
        {"id": "c", **UNREADABLE},
        {"id": "d", "glass": "Low-E6+A12+FL3+PVB+FL3"},
        *({"id": name, "width_mm": width} for name in ("twin", "") for width in (800, 900)),
    ]
    buildings = [{"name": "A"}, {"name": "B", "height_m": 9}]
    common = {"fasteners": [{}], "defaults": {"panes": {"building": "A"}, "fasteners": {"building": "B"}}}
    result, rows = diff(
        {"panes": panes, "building": buildings, **common},
        {"panes": panes[::-1], "building": buildings[::-1], "project": {"language": "ja"}, **common},
    )
    assert (result.exit_code, rows) == (0, [])
    assert "whole project" not in result.stdout


def test_marks_that_are_numbered_by_position_survive_a_reordering(tmp_path):
    write_project(tmp_path)
    lines = ["AW-1,2000,2000,FL3", "AW-1,900,900,FL6", "AW-1,800,800,FL6"]
    for name, body in (("old", lines), ("new", ["AW-1,700,700,FL6", *lines[::-1]])):
        (tmp_path / "panes.csv").write_text("\n".join(["mark,width_mm,height_mm,glass", *body]))
        run("check", tmp_path, "--out", tmp_path / name)
    assert run("diff", tmp_path / "old", tmp_path / "new", "--out", tmp_path).exit_code == 0
    assert [(row["id"], row["change"]) for row in read_rows(tmp_path / "changes.csv")] == [("AW-1", "added")]


def test_ids_and_headers_stay_text(diff):
    ids = ["001", "1", "1.0", "NA", "=1+1", "'=1+1", "a\nb", 'q"q', "1E3", "null"]
    headers = ["=odd", 'two\nlines, "quoted"', "ratio", "force_max_n"]
    old, new = ({"panes": [{"id": name} | dict.fromkeys(headers, text) for name in ids]} for text in ("@a", "-b"))
    _, rows = diff(old, new)
    assert [row["id"] for row in rows] == [*ids[:4], "'=1+1", "''=1+1", *ids[6:]]
    assert {row["changed_inputs"].count("@a → -b") for row in rows} == {len(headers)}


def test_a_new_repeated_or_empty_id_is_a_setback(diff):
    result, rows = diff(named(a={}), {"panes": [{"id": "a", "width_mm": 900}, {"id": "a"}, {"id": ""}]})
    assert result.exit_code == 3
    assert [(row["id"], row["change"], row["changed_inputs"]) for row in rows] == [
        ("a", "newly_unchecked", ""),
        ("a", "added", ""),
        ("", "added", ""),
    ]


def test_whole_schedules_come_and_go(diff):
    _, rows = diff({"panes": [{"id": "x"}]}, {"fasteners": [{"id": "x"}]})
    assert [(row["schedule"], row["change"]) for row in rows] == [("fasteners", "added"), ("panes", "removed")]


def test_a_project_value_is_named_once(diff):
    old = {"panes": [{}] * 3, "building": {"drift": "1/150"}}
    result, rows = diff(old, {"panes": [{}] * 3, "site": {"v0_m_s": 38}, "building": {"height_m": 31}})
    for cause in ("site.v0_m_s: 34 → 38", "building.A.height_m: 30 → 31", "building.A.drift: 1/150 → (not stated)"):
        assert result.stdout.count(cause) == 1
    assert [(row["change"], row["changed_inputs"]) for row in rows] == [("changed", "")] * 3


def edit_summary(folder, edit):
    summary = whole_summary(folder)
    edit(summary)
    (folder / "summary.json").write_text(json.dumps(summary))


def test_reference_tables_other_inputs_and_the_version_are_causes(diff, tmp_path):
    def edit(summary):
        summary["reference_data"]["terrains.csv"] = summary["inputs"]["clip/curves.csv"] = "0" * 64
        summary["program_version"] = "0.9"

    diff(named(a={}), named(a={}))
    edit_summary(tmp_path / "old", edit)
    text = run("diff", tmp_path / "old", tmp_path / "new").stdout
    assert [text.count(cause) for cause in ("Reference table", "terrains.csv", "clip/curves.csv", "0.9 →")] == [1] * 4


@pytest.mark.parametrize(
    ("harm", "words"),
    [
        (lambda old, new: shutil.copy(old / "pane_results.csv", new), "another run"),
        (lambda old, new: (new / "pane_results.csv").unlink(), "is missing"),
        (lambda old, new: shutil.rmtree(new), "holds no run"),
        (lambda old, new: (new / "summary.json").write_text("{"), "damaged"),
        (lambda old, new: edit_summary(new, lambda summary: summary.update(schedules={})), "damaged"),
        (lambda old, new: (new / "summary.json").write_text('{"format_version": 2}'), "Update cladcheck"),
    ],
)
def test_a_run_that_is_not_whole_is_refused(diff, tmp_path, harm, words):
    diff(named(a={}), named(a=FAILING))
    harm(tmp_path / "old", tmp_path / "new")
    before = contents(tmp_path)
    result = run("diff", tmp_path / "old", tmp_path / "new", "--out", tmp_path)
    assert (result.exit_code, contents(tmp_path)) == (2, before)
    assert words in result.stderr


def test_out_may_be_a_runs_folder_and_spares_a_users_file(diff, tmp_path):
    diff(named(a={}), named(a=FAILING))
    new = tmp_path / "new"
    before = contents(new)
    (new / "changes.csv").write_text("my own list")
    for _ in range(2):
        assert run("diff", tmp_path / "old", new, "--out", new).exit_code == 3
    assert before.items() < contents(new).items()
    assert [path.read_text() for path in new.glob("superseded/*/*")] == ["my own list"]


def test_a_version_1_run_is_still_read(tmp_path):
    project = shutil.copytree(VERSION_1 / "project", tmp_path / "project")
    panes = project / "panes.csv"
    panes.write_bytes(panes.read_bytes().replace(b"FL3", b"FL12"))
    run("check", project, "--out", tmp_path / "new")
    assert run("diff", VERSION_1 / "run", tmp_path / "new", "--out", tmp_path).exit_code == 0
    rows = read_rows(tmp_path / "changes.csv")
    assert [(row["id"], row["change"], row["changed_inputs"]) for row in rows] == [
        ("002", "fixed", "glass: FL3 → FL12")
    ]


def test_a_corrected_rule_is_named_where_it_bears_and_a_new_key_is_no_change(tmp_path):
    project = shutil.copytree(VERSION_1 / "project", tmp_path / "project")
    write_rows(project / "fasteners.csv", [FASTENER | {"id": "F", "batten": "none"}])
    run("check", project, "--out", tmp_path / "new")
    said = run("diff", VERSION_1 / "run", tmp_path / "new").output
    assert said.count("Corrected rule") == 1
    assert "without a batten" in said
    assert "(not stated)" not in said
    assert "Corrected rule" not in run("diff", tmp_path / "new", tmp_path / "new").output


def test_a_changed_cell_that_can_not_be_read_shows_what_was_typed(diff):
    def project(width, height):
        return {"panes": [{"id": "a", "width_mm": None, "ガラス幅": width, "height_mm": height}]}

    columns = {"columns": {"panes": {"width_mm": "ガラス幅"}}}
    _, rows = diff(project(1200, "=?") | columns, project("約1200?", 900) | columns)
    assert rows[0]["changed_inputs"] == "width_mm: 1200 → 約1200?; height_mm: =? → 900"


SCHEDULES = st.lists(st.tuples(st.sampled_from(["", "a", "b", "a#2", "1", "01"]), st.sampled_from("xyz")), max_size=8)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(SCHEDULES, SCHEDULES, st.booleans())
def test_matching_uses_no_row_twice_and_ignores_order(old, new, numbered_marks):
    def pairs(old, new):
        tables = [pd.DataFrame(rows, columns=["id", "input"], dtype="str") for rows in (old, new)]
        ids, inputs = tuple(table["id"] for table in tables), tuple(table[["input"]] for table in tables)
        old_rows, new_rows = match_rows(ids, inputs, numbered_marks=numbered_marks)
        assert len(set(old_rows)) == len(set(new_rows)) == len(old_rows)
        return Counter((old[one], new[other]) for one, other in zip(old_rows, new_rows, strict=True))

    assert pairs(old, old[::-1]).total() == len(old)
    if not numbered_marks:
        found = pairs(old, new)
        assert found == pairs(old[::-1], sorted(new))
        assert all(was[0] == now[0] for was, now in found)
        assert Counter({was: n for (was, now), n in found.items() if was == now}) == Counter(old) & Counter(new)
        shared_ids = Counter(name for name, _ in old if name) & Counter(name for name, _ in new if name)
        assert sum(n for (was, _), n in found.items() if was[0]) == shared_ids.total()
