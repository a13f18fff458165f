"""One run at a time in a folder."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from cladcheck.messages import InputError, Message
from cladcheck.progress import Progress, unwatched

LOCK_FILE = ".cladcheck.lock"
_MOST_RETRIES = 100


@contextmanager
def locked(folder: Path, progress: Progress = unwatched) -> Iterator[None]:
    """Make the folder and wait for it. The system frees a killed run's lock; a folder made in vain is removed."""
    if folder.is_file():
        raise InputError(Message("runs.not_a_folder", path=str(folder)))
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    lock = FileLock(folder / LOCK_FILE)
    with ExitStack() as cleanup:
        for path in reversed(made):
            cleanup.callback(_remove_if_empty, path)
        _acquire(lock, folder, progress)
        cleanup.callback(lock.release)
        try:
            yield
        finally:
            # Unlinked while held: a waiter that gets the dead file sees that, and tries again. Windows refuses,
            # and there releasing removes it.
            with suppress(OSError):
                (folder / LOCK_FILE).unlink()


def _acquire(lock: BaseFileLock, folder: Path, progress: Progress) -> None:
    retries = 0
    while not lock.is_locked:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            lock.acquire(timeout=0.2)
        except Timeout:
            progress(Message("runs.waiting", folder=str(folder)), 0, 1)
        except (FileNotFoundError, FileExistsError):
            # A run that failed has just removed the folder that it made; or else the path leads nowhere.
            if (retries := retries + 1) > _MOST_RETRIES:
                raise


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
