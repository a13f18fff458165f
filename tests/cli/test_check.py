import hashlib
import os
import sys

import pytest

from cladcheck.assets import REFERENCE_DATA
from cladcheck.version import VERSION
from tests.commands import FAILING, UNREADABLE, contents, finish, read_rows, run, start, whole_summary
from tests.projects import write_project


@pytest.mark.parametrize(("panes", "code"), [([{}], 0), ([{}, FAILING], 3), ([FAILING, UNREADABLE], 4)])
def test_exit_codes(tmp_path, panes, code):
    assert run("check", write_project(tmp_path / "p", panes=panes), "--out", tmp_path / "out").exit_code == code
    assert whole_summary(tmp_path / "out")["exit_code"] == code
    assert len(read_rows(tmp_path / "out/pane_results.csv")) == len(panes)


@pytest.mark.parametrize("argument", [".", "project.toml", "../v1.2 塔/"])
def test_the_default_output_folder_has_the_projects_name(monkeypatch, tmp_path, argument):
    monkeypatch.chdir(write_project(tmp_path / "v1.2 塔", panes=[{}]))
    run("check", argument)
    assert (tmp_path / "v1.2 塔/outputs/v1.2 塔/summary.json").is_file()


@pytest.mark.parametrize("name", ["it's [1] {a}", "~", "x.gz"])
def test_any_folder_name_serves(monkeypatch, tmp_path, name):
    monkeypatch.chdir(tmp_path)
    write_project(tmp_path / name, panes=[{}])
    assert run("check", name, "--out", name, "--xlsx").exit_code == 0
    assert run("diff", name, name, "--out", name).exit_code == 0
    assert whole_summary(tmp_path / name)["counts"]["OK"] == 1


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere every name is Unicode")
def test_an_output_folder_whose_name_is_not_unicode_is_refused(tmp_path):
    project = write_project(tmp_path / os.fsdecode("塔".encode("cp932")), panes=[{}])
    result = run("check", project, "--out", project)
    assert result.exit_code == 2 and "--out" in result.stderr
    assert run("check", project, "--out", tmp_path).exit_code == 0


def test_summary(tmp_path):
    project = write_project(tmp_path / "p", panes=[{}, FAILING, UNREADABLE])
    for out in ("a", "b"):
        run("check", project, "--out", tmp_path / out, SOURCE_DATE_EPOCH="1000000000")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    summary = whole_summary(tmp_path / "a")
    assert (summary["format_version"], summary["program_version"]) == (1, VERSION)
    assert summary["created"] == "2001-09-09T01:46:40Z"
    assert summary["counts"] == {"OK": 1, "NG": 1, "NOT_CHECKED": 0, "ERROR": 1}
    assert [row["id"] for row in summary["worst_rows"]] == ["pa-2", "pa-1"]
    assert summary["inputs"] == {name: hashlib.sha256(data).hexdigest() for name, data in contents(project).items()}
    terrains = hashlib.sha256((REFERENCE_DATA / "terrains.csv").read_bytes()).hexdigest()
    assert summary["reference_data"]["terrains.csv"] == terrains
    assert {*summary["files"], "summary.json"} == set(contents(tmp_path / "a"))


@pytest.mark.parametrize("fault", ["project", "no rows", "epoch", "out is a file"])
def test_an_unusable_call_touches_nothing(tmp_path, fault):
    project, out = write_project(tmp_path / "p", panes=[{}]), tmp_path / "out"
    run("check", project, "--out", out)
    write_project(
        project, panes=[] if fault == "no rows" else [FAILING], site={"v0_m_s": 5 if fault == "project" else 34}
    )
    before = contents(tmp_path)
    for target in [out / "problems.csv"] if fault == "out is a file" else [out, tmp_path / "fresh"]:
        result = run("check", project, "--out", target, SOURCE_DATE_EPOCH="soon" if fault == "epoch" else "0")
        assert (result.exit_code, result.stdout, contents(tmp_path)) == (2, "", before)


def test_check_loads_no_book_library_and_outlives_a_closed_pipe(tmp_path):
    prelude = "import sys; sys.modules.update(dict.fromkeys(['weasyprint', 'jinja2', 'xlsxwriter', 'pypdf']))"
    process = start("check", write_project(tmp_path, panes=[FAILING]), "--out", tmp_path, prelude=prelude)
    process.stdout.close()
    assert "Traceback" not in process.stderr.read()
    assert process.wait() == 3


def test_book_with_a_revision_page(tmp_path):
    run("check", write_project(tmp_path, panes=[{}]), "--out", tmp_path / "old")
    write_project(tmp_path, panes=[FAILING])
    code, errors = finish(start("book", tmp_path, "--out", tmp_path / "new", "--since", tmp_path / "old"))
    assert code == 3, errors
    assert set(contents(tmp_path / "new")) == {*whole_summary(tmp_path / "new")["files"], "summary.json"}
    assert (tmp_path / "new/book-en.pdf").read_bytes().startswith(b"%PDF")
