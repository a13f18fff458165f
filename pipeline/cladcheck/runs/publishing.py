"""Puts a set of files into an output folder, all or none.

They are written in a hidden folder inside it. Then, by renames alone, every outgoing file leaves before any new one
comes in, so that the folder never holds files of two runs. A journal lets a failed or killed swap be undone.
"""

import itertools
import os
import re
import secrets
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from cladcheck.interrupts import uninterrupted
from cladcheck.messages import InputError, Message
from cladcheck.progress import Progress, unwatched
from cladcheck.reports.clock import now
from cladcheck.runs.containment import require_within, stays_within
from cladcheck.runs.journal import JOURNAL, SUPERSEDED, flush, read_journal, undo, write_journal
from cladcheck.runs.locking import locked

_WORK_PREFIX = ".cladcheck-work-"


@dataclass(frozen=True)
class Publication:
    """An output folder that is ours alone for now."""

    folder: Path
    work: Path
    notices: tuple[Message, ...] = ()  # of what a killed run left

    @property
    def staging(self) -> Path:
        return self.work / "new"

    def require_way(self, leaving: Iterable[str], targets: Iterable[Path] = ()) -> None:
        """Refuse now what `commit` would refuse later: a file that can't leave, or a place that can't be moved to."""
        for name in leaving:
            _require_replaceable(self.folder / name)
        for target in targets:
            require_within(self.folder, target.parent)
            nearest = next(path for path in target.parents if os.path.lexists(path))
            if not nearest.is_dir():
                raise InputError(Message("runs.file_in_the_way", path=str(nearest)))

    def commit(
        self,
        remove: Iterable[str] = (),
        set_aside: Mapping[str, Path] | None = None,
        folders: Mapping[Path, Path] | None = None,
    ) -> None:
        """Swap the staged files in. Those in `remove` go; those in `set_aside`, and staged `folders`, move as told."""
        incoming = [path for path in self.staging.iterdir() if path.is_file()]
        outgoing = {name: self.work / "old" / name for name in [*(path.name for path in incoming), *remove]}
        outgoing |= set_aside or {}
        leaving = [self.folder / name for name in outgoing if os.path.lexists(self.folder / name)]
        self.require_way(outgoing, [*outgoing.values(), *(folders or {}).values()])
        for path in [*incoming, *(path for folder in folders or () for path in folder.iterdir())]:
            flush(path)
        # A JSON file vouches for the others, so it is the first to leave and the last to come.
        leaving.sort(key=lambda path: (path.suffix != ".json", path.name))
        incoming.sort(key=lambda path: (path.suffix == ".json", path.name))
        moves = [(path, outgoing[path.name]) for path in leaving]
        moves += (folders or {}).items()
        moves += [(path, self.folder / path.name) for path in incoming]
        journal = write_journal(self.work, moves)
        with uninterrupted():
            blamed = self.folder
            try:
                for _, target in moves:
                    blamed = target.parent
                    target.parent.mkdir(parents=True, exist_ok=True)
                for source, target in moves:
                    blamed = self.folder / source.name if source.is_file() else target.parent
                    source.rename(target)
            except OSError as error:
                undo(self.work, journal)
                (self.work / JOURNAL).unlink()
                if isinstance(error, PermissionError):
                    raise _held_open(blamed) from None
                raise
            (self.work / JOURNAL).unlink()


@contextmanager
def opened(folder: Path, progress: Progress = unwatched) -> Iterator[Publication]:
    """Lock the folder and undo what a killed run left. Without a `commit`, the folder stays as it was."""
    if re.search("[\ud800-\udfff]", os.path.realpath(folder)):
        # DuckDB can't write there.
        raise InputError(Message("runs.not_unicode", folder=os.path.realpath(folder)))
    with locked(folder, progress):
        notices = tuple(filter(None, map(_discard, _work_folders(folder))))
        # A new name each time, since a killed run's workers may still be writing to theirs; a short one, since
        # Windows limits a path to 260 characters.
        publication = Publication(folder, unused_path(folder / f"{_WORK_PREFIX}{secrets.token_hex(2)}"), notices)
        try:
            for path in (publication.work, publication.staging, publication.work / "old"):
                path.mkdir()
                # Whoever may write to the folder must be able to clear up after a kill.
                with suppress(OSError):
                    path.chmod(stat.S_IMODE(folder.stat().st_mode) | stat.S_IRWXU)
            yield publication
        except OSError as error:
            if error.filename and _WORK_PREFIX not in str(error.filename):
                raise
            raise InputError(Message("runs.cannot_write", folder=str(folder), cause=error.strerror or error)) from None
        finally:
            _discard(publication.work)


def recover(folder: Path) -> None:
    """For readers: undo a swap that was cut short, if there is one."""
    if any(map(read_journal, _work_folders(folder))):
        with opened(folder):
            pass


def unused_path(wanted: Path) -> Path:
    """`wanted`, or the first of wanted-2, wanted-3 ... that is free."""
    numbered = (wanted.with_name(f"{wanted.name}-{number}") for number in itertools.count(2))
    return next(path for path in itertools.chain([wanted], numbered) if not os.path.lexists(path))


def _work_folders(folder: Path) -> list[Path]:
    """No links, and none that is closed to us: another user's stays until that user's next run."""
    return [
        work
        for work in folder.glob(f"{_WORK_PREFIX}*")
        if not work.is_symlink() and stays_within(folder, work) and work.is_dir() and os.access(work, os.W_OK | os.X_OK)
    ]


def _discard(work: Path) -> Message | None:
    """Undo its swap, if that was cut short. Earlier files that can't be put back are set aside, never deleted."""
    notice, old = None, work / "old"
    if os.path.lexists(work / JOURNAL):
        undo(work, read_journal(work) or ())
        if stays_within(work, old) and old.is_dir() and any(old.iterdir()):
            place = unused_path(work.parent / SUPERSEDED / f"{now():%Y-%m-%d_%H%M%S}")
            require_within(work.parent, place)
            place.parent.mkdir(exist_ok=True)
            old.rename(place)
            notice = Message("runs.rescued", folder=str(place))
        with suppress(OSError):
            (work / JOURNAL).unlink()
    shutil.rmtree(work, ignore_errors=True)
    return notice


def _require_replaceable(path: Path) -> None:
    if not os.path.lexists(path):
        return
    if path.is_dir():
        raise InputError(Message("runs.folder_in_the_way", path=str(path)))
    if sys.platform != "win32":
        home = path.parent.stat()
        # In a sticky folder, only an owner may move a file.
        if home.st_mode & stat.S_ISVTX and os.geteuid() not in (0, home.st_uid, path.lstat().st_uid):
            raise _held_open(path)
    try:
        path.rename(path)  # Excel's lock refuses even this
    except PermissionError:
        raise _held_open(path) from None


def _held_open(path: Path) -> InputError:
    return InputError(Message("runs.held_open", path=str(path)))
