"""Puts a set of files into an output folder, all or none.

They are written in a hidden folder inside it. Then, by renames alone, every outgoing file leaves before any new one
comes in, so that the folder never holds files of two runs. A journal lets a failed or killed swap be undone.
"""

import itertools
import json
import os
import re
import secrets
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from cladcheck.messages import InputError, Message
from cladcheck.progress import Progress, unwatched
from cladcheck.runs.locking import locked

_WORK_PREFIX = ".cladcheck-work-"
_JOURNAL = "journal.json"
_Move = tuple[str, str]  # from and to, within the output folder


@dataclass(frozen=True)
class Publication:
    """An output folder that is ours alone for now."""

    folder: Path
    work: Path

    @property
    def staging(self) -> Path:
        return self.work / "new"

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
        for path in leaving:
            require_replaceable(path)
        for path in [*incoming, *(path for folder in folders or () for path in folder.iterdir())]:
            _flush(path)
        # A JSON file vouches for the others, so it is the first to leave and the last to come.
        leaving.sort(key=lambda path: (path.suffix != ".json", path.name))
        incoming.sort(key=lambda path: (path.suffix == ".json", path.name))
        moves = [(path, outgoing[path.name]) for path in leaving]
        moves += (folders or {}).items()
        moves += [(path, self.folder / path.name) for path in incoming]
        self._write_journal([(self._within(source), self._within(target)) for source, target in moves])
        for _, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
        with _uninterrupted():
            try:
                for source, target in moves:
                    source.rename(target)
            except OSError as error:
                _undo(self.work)
                if isinstance(error, PermissionError):
                    raise _held_open(self.folder / source.name) from None
                raise
            (self.work / _JOURNAL).unlink()

    def _within(self, path: Path) -> str:
        return path.relative_to(self.folder).as_posix()

    def _write_journal(self, moves: list[_Move]) -> None:
        draft = self.work / "journal.part"
        draft.write_text(json.dumps(moves), encoding="ascii")
        _flush(draft)
        draft.rename(self.work / _JOURNAL)


@contextmanager
def opened(folder: Path, progress: Progress = unwatched) -> Iterator[Publication]:
    """Lock the folder and mend what a killed run left. Without a `commit`, the folder stays as it was."""
    if re.search("[\ud800-\udfff]", os.path.realpath(folder)):
        # DuckDB can't write there.
        raise InputError(Message("runs.not_unicode", folder=os.path.realpath(folder)))
    with locked(folder, progress):
        for leftover in folder.glob(f"{_WORK_PREFIX}*"):
            _discard(leftover)
        # A new name each time: a killed run's workers may still be writing to theirs.
        publication = Publication(folder, folder / f"{_WORK_PREFIX}{secrets.token_hex(4)}")
        try:
            publication.staging.mkdir(parents=True)
            yield publication
        except OSError as error:
            if error.filename and _WORK_PREFIX not in str(error.filename):
                raise
            raise InputError(Message("runs.cannot_write", folder=str(folder), cause=error.strerror or error)) from None
        finally:
            _discard(publication.work)


def mend(folder: Path) -> None:
    """For readers: undo a swap that was cut short, if there is one."""
    if any(folder.glob(f"{_WORK_PREFIX}*/{_JOURNAL}")):
        with opened(folder):
            pass


def unused_path(wanted: Path) -> Path:
    """`wanted`, or the first of wanted-2, wanted-3 ... that is free."""
    numbered = (wanted.with_name(f"{wanted.name}-{number}") for number in itertools.count(2))
    return next(path for path in itertools.chain([wanted], numbered) if not os.path.lexists(path))


def remove_empty_folders(folder: Path, within: Path) -> None:
    """From `folder` upwards, short of `within`."""
    with suppress(OSError):
        while within in folder.parents:
            with suppress(FileNotFoundError):
                folder.rmdir()
            folder = folder.parent


def _discard(work: Path) -> None:
    _undo(work)
    shutil.rmtree(work, ignore_errors=True)


def _undo(work: Path) -> None:
    """Take back the moves that were made, last first. It can itself be cut short and run again."""
    if not (journal := work / _JOURNAL).exists():
        return
    for move in reversed(json.loads(journal.read_bytes())):
        source, target = (work.parent / name for name in move)
        if os.path.lexists(target) and not os.path.lexists(source):
            target.rename(source)
        if not target.is_relative_to(work):
            remove_empty_folders(target.parent, work.parent)
    journal.unlink()


def require_replaceable(path: Path) -> None:
    if path.is_dir():
        raise InputError(Message("runs.folder_in_the_way", path=str(path)))
    if os.name == "nt" and path.exists():
        # Excel's lock refuses this before anything has moved.
        try:
            path.rename(path)
        except PermissionError:
            raise _held_open(path) from None


def _held_open(path: Path) -> InputError:
    return InputError(Message("runs.held_open", path=str(path)))


def _flush(path: Path) -> None:
    """A power cut must not leave a new name on empty blocks; a network drive may report a full disk only now."""
    with path.open("r+b") as stream:
        os.fsync(stream.fileno())


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C and a polite kill until the block ends."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    handlers = {number: signal.signal(number, lambda number, _: caught.append(number)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for number in caught:
            signal.raise_signal(number)
