"""What `diff` names as causes, against a run that release 1 saved."""

import shutil
from pathlib import Path

from tests.commands import run
from tests.projects import write_project

VERSION_1 = Path(__file__).parent / "version_1"


def said_of(project, tmp_path):
    run("check", project, "--out", tmp_path / "new")
    return run("diff", VERSION_1 / "run", tmp_path / "new").output


def test_an_untouched_project_shows_no_changed_setting_and_no_new_table(tmp_path):
    said = said_of(shutil.copytree(VERSION_1 / "project", tmp_path / "project"), tmp_path)
    assert "No row has changed" in said
    assert not [words for words in ("limits.", "words/", "sash_grades", "Corrected rule") if words in said]


def test_narrowed_surfaces_are_still_a_change(tmp_path):
    project = write_project(tmp_path / "project", panes=[{}], limits={"deflection_surfaces": ["roof"]})
    assert "limits.deflection_surfaces" in said_of(project, tmp_path)


def test_a_place_that_is_now_read_in_full_is_named(tmp_path):
    site = {"location": "岡崎市(旧額田郡額田町の区域に限る)", "v0_m_s": None}
    assert "Corrected rule: a place" in said_of(write_project(tmp_path / "project", panes=[{}], site=site), tmp_path)
