import tomllib
from pathlib import Path

import pytest
from filelock import FileLock, Timeout
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


@pytest.mark.parametrize("line", PROJECT["dependencies"])
def test_each_dependency_has_a_lower_bound_and_a_pin_within_its_bounds(line):
    lines = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    pins = [Requirement(pin) for one in lines if (pin := one.partition("#")[0].strip())]
    wanted = Requirement(line)
    [[pin]] = [one.specifier for one in pins if canonicalize_name(one.name) == canonicalize_name(wanted.name)]
    assert ">=" in {bound.operator for bound in wanted.specifier}
    assert pin.operator == "=="
    assert pin.version in wanted.specifier


# A run unlinks its lock file while it holds it. That is safe only with a filelock that does these two things.


def test_filelock_takes_no_lock_on_a_file_that_was_unlinked_meanwhile(tmp_path, monkeypatch):
    fcntl, path = pytest.importorskip("fcntl"), tmp_path / "lock"
    flock = fcntl.flock

    def unlink_first(*arguments):
        monkeypatch.undo()
        path.unlink()
        flock(*arguments)

    monkeypatch.setattr(fcntl, "flock", unlink_first)
    with FileLock(path, timeout=5), pytest.raises(Timeout):
        FileLock(path).acquire(timeout=0)


def test_filelock_leaves_the_next_holders_file_alone(tmp_path):
    pytest.importorskip("fcntl")
    path = tmp_path / "lock"
    first = FileLock(path)
    first.acquire()
    path.unlink()
    with FileLock(path, timeout=5):
        first.release()
        with pytest.raises(Timeout):
            FileLock(path).acquire(timeout=0)
