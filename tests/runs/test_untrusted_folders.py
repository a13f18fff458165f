"""Whatever a run folder says, the user's files stay where they are, and nothing ends in a traceback."""

import hashlib
import json
import os
import shutil

import pytest

from cladcheck.runs.containment import is_plain_path
from cladcheck.runs.publishing import recover
from tests.commands import contents, run, visible, whole_summary
from tests.projects import write_project

WORK = ".cladcheck-work-x"
needs_links = pytest.mark.skipif(os.name != "posix", reason="needs symbolic links")


@pytest.fixture
def project(tmp_path):
    return write_project(tmp_path / "p", panes=[{}])


@pytest.fixture(scope="module")
def submittal(tmp_path_factory):
    project = write_project(tmp_path_factory.mktemp("first") / "p", panes=[{}])
    assert run("check", project, "--out", project / "submittal").exit_code == 0
    return project / "submittal"


@pytest.fixture
def out(project, submittal):
    out = shutil.copytree(submittal, project / "submittal")
    for folder in (project, out, out / "runs/notes"):
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "mine.txt").write_text("mine")
    return out


def leave_journal(out, journal):
    for name in ("new", "old"):
        (out / WORK / name).mkdir(parents=True, exist_ok=True)
    (out / WORK / "journal.json").write_bytes(journal if isinstance(journal, bytes) else json.dumps(journal).encode())


def users_files(project):
    return {name: data for name, data in contents(project).items() if name.endswith(("mine.txt", "panes.csv"))}


def edit_summary(out, **changes):
    (out / "summary.json").write_text(json.dumps(json.loads((out / "summary.json").read_bytes()) | changes))


@pytest.mark.parametrize(
    "journal",
    [
        [[f"{WORK}/gone", "../mine.txt"]],
        [[f"{WORK}/new/panes.csv", "../panes.csv"]],
        [[f"{WORK}/new/mine.txt", "..\\mine.txt"]],
        [[f"{WORK}/new/mine.txt", "mine.txt"]],
        [[f"{WORK}/new/mine.txt", "mine.txt", "0" * 64]],
        [[f"{WORK}/new/0", "runs/notes"]],
        [[f"{WORK}/0", "runs/../.."]],
        [["../moved.txt", "mine.txt"]],
        [["a\0", "\ud800"]],
        [["x" * 999, f"{WORK}/old/{'x' * 999}"]],
        *([[1, 2]], [["a"]], ["ab"], {"a": 1}, 7, None, [], b"", b"\xff", b"[" * 9999),
    ],
    ids=lambda journal: ascii(journal)[:60],
)
def test_a_journal_that_is_not_ours_moves_nothing(project, out, journal):
    mine = users_files(project)
    leave_journal(out, journal)
    assert run("diff", out, out).exit_code == 0
    assert run("check", project, "--out", out).exit_code == 0
    assert users_files(project) == mine and not (out / WORK).exists()


@needs_links
@pytest.mark.parametrize("link", [WORK, f"{WORK}/old", "superseded/a", "absolute"])
def test_a_journal_cannot_leave_by_a_link_or_an_absolute_path(project, out, link):
    (out / "superseded").mkdir()
    if link == WORK:
        (project / "journal.json").write_text(json.dumps([[f"{WORK}/new/problems.csv", "problems.csv"]]))
    else:
        leave_journal(out, [["panes.csv", f"{project if link == 'absolute' else link}/panes.csv"]])
        (out / WORK / "old").rmdir()
    (out / link).symlink_to(project)
    outside = {path: path.read_bytes() for path in project.glob("*.*")}
    assert run("diff", out, out).exit_code == run("check", project, "--out", out).exit_code == 0
    assert {path: path.read_bytes() for path in project.glob("*.*")} == outside


def test_a_swap_that_version_1_left_is_undone(out):
    old = visible(out)
    names = ["summary.json", "problems.csv"]
    leave_journal(out, [[name, f"{WORK}/old/{name}"] for name in names] + [[f"{WORK}/new/problems.csv", names[1]]])
    for name in names:
        (out / name).rename(out / WORK / "old" / name)
    (out / "problems.csv").write_text("of the run that was killed")
    recover(out)
    assert contents(out) == old


def test_what_a_damaged_journal_had_moved_is_set_aside(project, out):
    leave_journal(out, b'[["book-')
    (out / WORK / "old/book-ja.pdf").write_text("sealed")
    assert "cut short" in run("check", project, "--out", out).stderr
    assert [path.read_text() for path in out.glob("superseded/*/book-ja.pdf")] == ["sealed"]


@needs_links
@pytest.mark.parametrize("name", ["summary.json", "pane_results.csv"])
def test_a_link_out_of_the_run_is_neither_read_nor_written(project, out, name):
    content = (out / name).read_bytes()
    (out / name).rename(project / "elsewhere")
    (out / name).symlink_to(project / "elsewhere")
    assert run("diff", out, out).exit_code == 2
    assert run("check", project, "--out", out).exit_code == 0
    assert (project / "elsewhere").read_bytes() == content and not (out / name).is_symlink()


@needs_links
def test_nothing_is_set_aside_through_a_link(project, out):
    (out / "superseded").symlink_to(project)
    (out / "problems.csv").write_text("edited")
    result = run("check", project, "--out", out)
    assert result.exit_code == 2 and "by a link" in result.stderr
    assert (out / "problems.csv").read_text() == "edited"


@pytest.mark.parametrize(
    "name", ["../x", "/x", "a//b", "..\\x", "C:x", "\\\\host\\x", "a/.. /x", "NUL", "com1.csv", ""]
)
def test_names_that_lead_elsewhere_on_some_system(name):
    assert not is_plain_path(name) and is_plain_path("様式/print/console.css")


@pytest.mark.parametrize("damage", ["outside", "long name", "no files"])
def test_a_book_with_a_damaged_record_does_not_stand(printed, project, out, tmp_path, damage):
    run("book", project, "--out", out)
    summary = whole_summary(out)
    (tmp_path / "logo.svg").write_bytes(b"")
    summary["books"]["en"] |= {
        "outside": {"inputs": {"../logo.svg": hashlib.sha256().hexdigest()}},
        "long name": {"inputs": {"x" * 999: ""}},
        "no files": {"files": []},
    }[damage]
    edit_summary(out, books=summary["books"])
    assert run("check", project, "--out", out).exit_code == 0
    assert whole_summary(out)["books"] == {}


@pytest.mark.parametrize("table", [b"", b"\xff\n", b"id,status\n1,2,3\n", b"id,status,ratio\na,OK,x\n", b"a\nb\n"])
def test_a_damaged_table_that_the_summary_vouches_for_is_refused(out, table):
    described = {"sha256": hashlib.sha256(table).hexdigest(), "bytes": len(table)}
    edit_summary(out, files={"pane_results.csv": described})
    (out / "pane_results.csv").write_bytes(table)
    assert run("diff", out, out).exit_code == 2


def test_a_summary_that_no_run_could_write_is_refused(out):
    sound = whole_summary(out)
    for damage in (
        {"schedules": {"doors": sound["schedules"]["panes"]}},
        {"settings": {"building": [{"name": []}]}},
        {"settings": json.loads('{"a":' * 150 + "1" + "}" * 150)},
    ):
        edit_summary(out, **sound | damage)
        result = run("diff", out, out)
        assert result.exit_code == 2 and "damaged" in result.stderr
