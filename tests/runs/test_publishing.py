"""Kills, full disks, held files and races."""

import errno
import itertools
import os
import shutil
import signal
from contextlib import contextmanager
from pathlib import Path

import pytest

import cladcheck
from cladcheck.runs.publishing import opened, recover
from tests.commands import FAILING, contents, finish, read_rows, run, start, visible, whole_summary
from tests.projects import write_project

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture(scope="module")
def good_run(tmp_path_factory):
    """With fasteners and a workbook, beside a file of the user's."""
    out = tmp_path_factory.mktemp("good") / "out"
    old = write_project(out.with_name("old"), panes=[{}], fasteners=[{}], building={"height_m": 10})
    assert run("check", old, "--out", out, "--xlsx").exit_code == 0
    (out / "notes.txt").write_text("mine")
    return out


@pytest.fixture
def out(good_run, tmp_path):
    return shutil.copytree(good_run, tmp_path / "out")


@pytest.fixture
def project(tmp_path):
    return write_project(tmp_path / "new", panes=[FAILING] * 300)


@contextmanager
def publish(folder):
    with opened(folder) as publication:
        yield publication.staging
        publication.commit()


def assert_next_run_works(project, out):
    assert run("check", project, "--out", out).exit_code == 3
    assert set(contents(out)) == {*whole_summary(out)["files"], "summary.json", "notes.txt"}


def snapshots(monkeypatch, folder, work):
    """Copies of the folder as it stands before each rename and removal: every state that a kill can leave."""
    copies = []
    with monkeypatch.context() as patch:
        for name in ("rename", "unlink"):

            def copy_first(*arguments, real=getattr(os, name), **options):  # noqa: B008
                copies.append(shutil.copytree(folder, folder.with_name(f"{folder.name}-{len(copies)}")))
                return real(*arguments, **options)

            patch.setattr(os, name, copy_first)
        work()
    return copies


def test_no_moment_shows_a_mix_and_each_is_recovered_to_a_whole_run(monkeypatch, project, out):
    old = contents(out)
    moments = snapshots(monkeypatch, out, lambda: run("check", project, "--out", out))
    new = contents(out)
    assert sum(visible(moment) not in (old, new) for moment in moments) >= 8
    for moment in moments:
        seen = visible(moment)
        assert seen.items() <= old.items() or seen.items() <= new.items()
        assert "summary.json" not in seen or seen in (old, new)
        recover(moment)
        assert visible(moment) in (old, new)


def test_recovery_can_itself_be_killed(monkeypatch, project, out):
    old = contents(out)
    moments = snapshots(monkeypatch, out, lambda: run("check", project, "--out", out))
    nearly_done = [moment for moment in moments if not (moment / "summary.json").exists()][-1]
    for moment in snapshots(monkeypatch, nearly_done, lambda: recover(nearly_done)):
        with opened(moment):
            pass
        assert contents(moment) == old


def signal_at(event, ending, name="SIGKILL"):
    """Code that signals its own process as it comes to do `event` on a path with that ending."""
    return (
        "import os, signal, sys\n"
        f"sys.addaudithook(lambda event, arguments: event == {event!r} and '.cladcheck-work-' in str(arguments)"
        f" and str(arguments[0]).endswith({ending!r}) and os.kill(os.getpid(), signal.{name}))"
    )


@posix_only
@pytest.mark.parametrize(
    ("event", "ending", "untouched"),
    [
        ("open", "problems.csv", True),
        ("os.rename", "journal.part", True),
        ("os.rename", "out/quantities.csv", False),
        ("os.rename", "new/summary.json", False),
    ],
)
def test_after_a_real_kill_the_last_run_is_whole_and_the_next_works(project, out, event, ending, untouched):
    old = contents(out)
    assert finish(start("check", project, "--out", out, prelude=signal_at(event, ending)))[0] == -signal.SIGKILL
    assert (visible(out) == old) is untouched
    assert "No row has changed" in run("diff", out, out).stdout
    assert visible(out) == old
    assert_next_run_works(project, out)


@posix_only
def test_a_polite_kill_waits_for_the_swap(project, out):
    prelude = signal_at("os.rename", "out/quantities.csv", "SIGTERM")
    assert finish(start("check", project, "--out", out, prelude=prelude))[0] == -signal.SIGTERM
    assert whole_summary(out)["counts"]["NG"] == 300


@posix_only
@pytest.mark.parametrize("room_bytes", [0, 20_000])
def test_a_write_that_runs_out_of_room_leaves_the_last_run(project, out, room_bytes):
    old = contents(out)
    prelude = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room_bytes}, {room_bytes}))"
    code, errors = finish(start("check", project, "--out", out, "--xlsx", prelude=prelude))
    assert (code, contents(out)) == (2, old)
    assert "free space" in errors and "Traceback" not in errors
    assert_next_run_works(project, out)


@pytest.mark.parametrize("call", ["fsync", "rename", "mkdir"])
def test_a_full_disk_at_any_step_leaves_the_last_run(monkeypatch, project, out, call):
    (out / "quantities.csv").write_text("edited, so it has to be set aside")
    old, real, results = contents(out), getattr(os, call), cladcheck.check(project)
    monkeypatch.setattr("cladcheck.checks.whole_project.check_project", lambda *_, **__: results)  # it writes nothing
    for failing_call in itertools.count():
        calls = itertools.count()

        def fail_once(*arguments, calls=calls, failing_call=failing_call, **options):
            if next(calls) == failing_call:
                raise OSError(errno.ENOSPC, "No space left on device")
            return real(*arguments, **options)

        monkeypatch.setattr(os, call, fail_once)
        result = run("check", project, "--out", out)
        if next(calls) <= failing_call:
            break
        if result.exit_code == 3:  # making a folder that is there already can't fail
            assert call == "mkdir"
            shutil.rmtree(out)
            for name, data in old.items():
                out.mkdir(exist_ok=True)
                (out / name).write_bytes(data)
        else:
            assert (result.exit_code, contents(out)) == (2, old)
            assert "No space left" in result.stderr
    assert failing_call >= 3


def test_a_file_held_open_by_excel_is_named_and_nothing_changes(monkeypatch, project, out):
    old, real = contents(out), os.rename

    def as_on_windows(source, target):
        if Path(source) == out / "results.xlsx":
            raise PermissionError(errno.EACCES, "The process cannot access the file", str(source))
        real(source, target)

    monkeypatch.setattr(os, "rename", as_on_windows)
    result = run("check", project, "--out", out)
    assert (result.exit_code, contents(out)) == (2, old)
    assert "results.xlsx" in result.stderr and "open in Excel" in result.stderr


def test_racing_runs_wait_their_turn_and_leave_one_whole_run(tmp_path, out):
    old = contents(out)
    projects = [write_project(tmp_path / f"p{count}", panes=[{"quantity": count}] * count) for count in (2, 3, 4)]
    with opened(out):
        racers = [start("check", project, "--out", out) for project in projects]
        for racer in racers:
            assert any("Waiting for another run" in line for line in racer.stderr)
        assert visible(out) == old
    assert [finish(racer)[0] for racer in racers] == [0, 0, 0]
    summary = whole_summary(out)
    assert len(read_rows(out / "pane_results.csv")) == summary["counts"]["OK"] > 1
    assert set(contents(out)) == {*summary["files"], "summary.json", "notes.txt"}


def test_publish_replaces_only_its_own_names(out):
    old = contents(out)
    for text in (b"first", b"second"):
        with publish(out) as staging:
            (staging / "report.pdf").write_bytes(text)
        assert contents(out) == old | {"report.pdf": text}


def test_a_failed_publication_leaves_no_folder(tmp_path):
    with pytest.raises(ZeroDivisionError), publish(tmp_path / "a" / "b") as staging:
        (staging / "report.pdf").write_text(str(1 / 0))
    assert contents(tmp_path) == {}
