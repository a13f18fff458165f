import os
import stat
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from cladcheck.runs.locking import LOCK_FILE, locked


def test_one_holder_at_a_time_though_the_lock_and_its_folder_keep_being_removed(tmp_path):
    folder, holders = tmp_path / "a" / "b", []

    def hold(number):
        with locked(folder):
            holders.append(number)
            time.sleep(0.0005)
            company = len(holders)
            holders.remove(number)
        return company

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(hold, range(300))) == {1}


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_another_users_lock_is_waited_for_only_while_it_is_held(monkeypatch, tmp_path):
    import fcntl

    real, waits = os.open, []

    def as_another_user(path, flags, *rest, **options):
        if str(path).endswith(LOCK_FILE) and flags & os.O_ACCMODE != os.O_RDONLY:
            raise PermissionError(13, "Permission denied", str(path))
        return real(path, flags, *rest, **options)

    with (tmp_path / LOCK_FILE).open("w") as theirs:
        fcntl.flock(theirs, fcntl.LOCK_EX)
        monkeypatch.setattr(os, "open", as_another_user)
        monkeypatch.setattr(os, "access", lambda *_: False)
        with (
            locked(tmp_path, lambda *_: waits.append(theirs.close())),
            (tmp_path / LOCK_FILE).open() as third,
            pytest.raises(BlockingIOError),
        ):
            fcntl.flock(third, fcntl.LOCK_EX | fcntl.LOCK_NB)
    assert len(waits) == 1 and not any(tmp_path.iterdir())


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_our_lock_is_open_to_the_next_user(tmp_path):
    with locked(tmp_path):
        assert stat.S_IMODE((tmp_path / LOCK_FILE).stat().st_mode) == 0o666
