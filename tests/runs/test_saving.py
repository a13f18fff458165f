"""What a run does with the files that it finds."""

import errno
import json
import os
import zipfile
from pathlib import Path

import pytest

from cladcheck.runs import earlier_run
from tests.commands import FAILING, contents, read_rows, run, whole_summary
from tests.projects import write_project


@pytest.fixture
def project(tmp_path):
    return write_project(tmp_path / "p", panes=[{}])


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def superseded(out):
    return {path.name: path.read_bytes() for path in out.glob("superseded/*/*")}


def test_tables_that_this_run_lacks_are_removed(project, out):
    write_project(project, panes=[{}], fasteners=[{}])
    run("check", project, "--out", out, "--xlsx", "--economise")
    assert {"fastener_results.csv", "results.xlsx", "economies.csv"} < set(contents(out))
    run("check", write_project(project, panes=[{}]), "--out", out)
    assert set(contents(out)) == {"pane_results.csv", "problems.csv", "quantities.csv", "summary.json"}


def test_books_stand_while_the_inputs_do(printed, project, out):
    write_project(project, panes=[FAILING])
    run("book", project, "--out", out, "--lang", "ja")
    run("book", project, "--out", out)
    books = {name: data for name, data in contents(out).items() if name.endswith(".pdf")}
    assert set(books) == {"book-ja.pdf", "book-en.pdf"}
    run("check", project, "--out", out)
    assert books.items() < contents(out).items()
    assert set(books) < set(whole_summary(out)["files"])
    assert not superseded(out)


def test_tables_stay_in_the_projects_language(printed, project, out):
    run("book", write_project(project, panes=[FAILING]), "--out", out, "--lang", "ja")
    assert printed[0].language == "ja"
    assert not any("\u3040" <= sign <= "\u9fff" for sign in read_rows(out / "pane_results.csv")[0]["reason"])


def test_a_remade_book_leaves_no_old_volume(printed, project, out):
    run("book", project, "--out", out, "--detail", "full")
    assert whole_summary(out)["books"]["en"]["files"] == ["book-en.pdf", "book-en-02.pdf"]
    run("book", project, "--out", out)
    assert [path.name for path in out.rglob("*.pdf")] == ["book-en.pdf"]


@pytest.mark.parametrize("command", ["check", "book"])
@pytest.mark.parametrize("change", ["schedule", "version", "reference", "logo"])
def test_an_outdated_book_is_set_aside(monkeypatch, printed, project, out, command, change):
    write_project(project, panes=[{}], project={"logo": "logo.svg"})
    logo = '<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="9"/>'
    (project / "logo.svg").write_text(logo.format(9))
    run("book", project, "--out", out)
    submittal = (out / "book-en.pdf").read_bytes()
    if change == "schedule":
        write_project(project, panes=[{"width_mm": 900}], project={"logo": "logo.svg"})
    elif change == "version":
        monkeypatch.setattr("cladcheck.runs.summary.VERSION", "99")
    elif change == "reference":
        monkeypatch.setattr("cladcheck.runs.summary.reference_hashes", lambda: {"terrains.csv": "0"})
    else:
        (project / "logo.svg").write_text(logo.format(8))
    result = run(command, project, "--out", out)
    assert superseded(out) == {"book-en.pdf": submittal}
    assert "superseded" in result.stderr
    assert (out / "book-en.pdf").exists() == ("book-en.pdf" in whole_summary(out)["files"]) == (command == "book")


def test_a_stamped_book_is_not_overwritten(printed, project, out):
    run("book", project, "--out", out)
    (out / "book-en.pdf").write_bytes(b"with the engineer's seal")
    run("book", project, "--out", out)
    assert superseded(out) == {"book-en.pdf": b"with the engineer's seal"}


@pytest.mark.parametrize("large_bytes", [0, 10**9])
def test_an_edited_table_is_not_overwritten(monkeypatch, project, out, large_bytes):
    monkeypatch.setattr(earlier_run, "_LARGE_BYTES", large_bytes)
    run("check", project, "--out", out)
    table = out / "pane_results.csv"
    edited = table.read_bytes().replace(b"pa-1", b"pa-9")
    table.write_bytes(edited)
    os.utime(table, (table.stat().st_mtime + 60,) * 2)
    run("check", project, "--out", out)
    assert superseded(out) == {"pane_results.csv": edited}


@pytest.mark.parametrize(
    "own", [b'{"files": ["notes.txt"]}', b"[1]", b"\xff", b"", b'{"format_version": 9}', b"[" * 9999]
)
def test_a_users_own_summary_is_kept(project, own):
    (project / "summary.json").write_bytes(own)
    (project / "notes.txt").write_text("mine")
    (project / "results.xlsx").write_text("mine too")
    others = {name: data for name, data in contents(project).items() if name != "summary.json"}
    for _ in range(2):
        result = run("check", project, "--out", project)
        assert result.exit_code == 0
        assert "not from this run: results.xlsx" in result.stderr
    assert others.items() < contents(project).items()
    assert superseded(project) == {"summary.json": own}


def test_a_run_that_lost_its_summary_is_set_aside_whole(printed, project, out):
    run("book", project, "--out", out)
    (out / "summary.json").unlink()
    orphans = contents(out)
    run("check", project, "--out", out)
    assert superseded(out) == orphans
    assert not (out / "book-en.pdf").exists()


def test_a_summary_cannot_point_outside_its_folder(project, out, tmp_path):
    run("check", project, "--out", out)
    summary = whole_summary(out)
    (tmp_path / "problems.csv").write_bytes((out / "problems.csv").read_bytes())
    summary["files"]["../problems.csv"] = summary["files"]["problems.csv"]
    (out / "summary.json").write_text(json.dumps(summary))
    assert run("check", project, "--out", out).exit_code == 0
    assert (tmp_path / "problems.csv").exists()


def test_an_input_with_a_result_files_name_is_refused(project):
    write_project(project, panes=[{}], schedules={"panes": "quantities.csv"})
    (project / "panes.csv").rename(project / "quantities.csv")
    before = contents(project)
    result = run("check", project, "--out", project)
    assert (result.exit_code, contents(project)) == (2, before)
    assert "is an input" in result.stderr


def test_a_folder_with_a_result_files_name_is_refused(project, out):
    (out / "problems.csv").mkdir(parents=True)
    result = run("check", project, "--out", out)
    assert (result.exit_code, contents(out)) == (2, {"problems.csv": False})


def test_a_comparison_of_earlier_inputs_is_set_aside(project, out):
    run("check", project, "--out", out)
    run("diff", out, out, "--out", out)
    run("check", project, "--out", out)
    assert (out / "changes.csv").exists()
    run("check", write_project(project, panes=[FAILING]), "--out", out)
    assert set(superseded(out)) == {"changes.csv"}


def test_since_may_name_the_output_folder(printed, project, out):
    write_project(project, panes=[{}], project={"revision": "A"})
    run("check", project, "--out", out, SOURCE_DATE_EPOCH="86400")
    earlier = f"1970-01-02 00:00, Rev. A, {whole_summary(out)['input_hash'][:8]}"
    write_project(project, panes=[FAILING], site={"v0_m_s": 36})
    assert run("book", project, "--out", out, "--since", out).exit_code == 3
    revision = printed[0].revision
    assert revision.earlier == whole_summary(out)["books"]["en"]["since"] == earlier
    assert [cause.text("en") for cause in revision.causes] == ["site.v0_m_s: 34 → 36"]
    assert revision.changes[["id", "change"]].to_numpy().tolist() == [["pa-1", "newly_failing"]]


def test_the_workbook_stays_while_it_is_true_and_never_goes_without_a_word(printed, project, out):
    run("check", project, "--out", out, "--xlsx")
    workbook = (out / "results.xlsx").read_bytes()
    run("book", project, "--out", out)
    assert (out / "results.xlsx").read_bytes() == workbook and "results.xlsx" in whole_summary(out)["files"]
    run("check", project, "--out", out, "--xlsx", "--economise")
    errors = run("book", write_project(project, panes=[FAILING]), "--out", out).stderr
    assert not (out / "results.xlsx").exists()
    assert "Add --xlsx" in errors and "economies.csv" in errors


def test_the_workbook_is_dated_by_source_date_epoch(project, tmp_path):
    for name in "ab":
        run("check", project, "--out", tmp_path / name, "--xlsx", SOURCE_DATE_EPOCH="86400")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    with zipfile.ZipFile(tmp_path / "a/results.xlsx") as workbook:
        assert workbook.read("docProps/core.xml").count(b"1970-01-02T00:00:00Z") == 2
        assert {member.date_time[0] for member in workbook.infolist()} == {1980}


@pytest.mark.parametrize("held", ["book-en.pdf", "book-en-02.pdf", "book-ja.pdf", "summary.json", "results.xlsx"])
def test_a_file_that_cannot_leave_is_found_before_typesetting(monkeypatch, printed, project, out, held):
    run("book", project, "--out", out, "--lang", "ja", "--xlsx")
    run("book", project, "--out", out, "--detail", "full")
    old, real = contents(out), os.rename

    def as_on_windows(source, target):
        if Path(source) == out / held:
            raise PermissionError(errno.EACCES, "The process cannot access the file", str(source))
        real(source, target)

    monkeypatch.setattr(os, "rename", as_on_windows)
    result = run("book", write_project(project, panes=[FAILING]), "--out", out)
    assert (result.exit_code, len(printed), contents(out)) == (2, 2, old)
    assert held in result.stderr


def test_a_folder_with_the_books_name_is_found_before_typesetting(printed, project, out):
    (out / "book-en.pdf").mkdir(parents=True)
    assert (run("book", project, "--out", out).exit_code, printed) == (2, [])
