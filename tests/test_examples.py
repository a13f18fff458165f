import shutil
from pathlib import Path

import pytest

import cladcheck
from scripts import make_apartments, make_examples

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.mark.parametrize("name", ["tower", "house"])
def test_an_example_passes_with_nothing_to_report(name):
    results = cladcheck.check(EXAMPLES / name)
    assert results.exit_code == 0
    assert results.problems.empty


def test_the_apartments_pass_with_every_leaf_counted_and_nothing_unreviewed():
    results = cladcheck.check(EXAMPLES / "apartments")
    assert (results.exit_code, results.strict) == (0, True)
    assert set(results.problems["severity"]) == {"info"}
    panes = results.panes.set_index("id")
    assert panes.loc[["AW-1", "AW-2"], ["width_mm", "quantity"]].to_numpy().tolist() == [[900, 40], [850, 40]]
    assert panes.loc[["GR-1", "GR-2", "GC-1"], "surface"].tolist() == ["rail", "rail", "awning"]
    assert (len(panes), panes.loc["AW-6", "shape"]) == (10, "circle")


def test_the_apartments_workbook_is_what_its_script_writes():
    assert make_apartments.WORKBOOK.read_bytes() == make_apartments.workbook_bytes()


def test_the_revised_tower_fails_where_it_was_spoiled():
    results = cladcheck.check(EXAMPLES / "tower-revised")
    statuses = {
        id_: status
        for table in (results.panes, results.fasteners, results.members)
        for id_, status in table[["id", "status"]].to_numpy()
    }
    failing = dict.fromkeys(["N17-14V", "N17-15V", "N17-16V", "E12-01V", "S01-12", "AT-C4", "TC-S3C", "MU-N17G"], "NG")
    unread = dict.fromkeys(["S09-07V", "W05-03S"], "ERROR")
    assert {id_: status for id_, status in statuses.items() if status != "OK"} == failing | unread


def test_the_schedules_are_what_their_script_writes(tmp_path, monkeypatch):
    monkeypatch.setattr(make_examples, "EXAMPLES", shutil.copytree(EXAMPLES, tmp_path / "examples"))
    make_examples.main()
    for path in EXAMPLES.glob("tower*/*.csv"):
        assert (tmp_path / "examples" / path.relative_to(EXAMPLES)).read_text("utf-8") == path.read_text("utf-8")
