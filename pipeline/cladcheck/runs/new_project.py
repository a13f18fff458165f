"""Writes a new project's files: all of them or none, and never over a file that is there."""

import filecmp
import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from cladcheck.interrupts import uninterrupted
from cladcheck.messages import InputError, Message


def require_free(folder: Path, names: Iterable[str], copies: Mapping[str, Path] = {}) -> None:
    """Case doesn't count, as on Windows. A copy may be there already, if it is the same."""
    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(Message("console.init_exists", path=str(folder)))
    there = {path.name.lower(): path for path in folder.iterdir()} if folder.is_dir() else {}
    taken = [there[name.lower()] for name in names if name.lower() in there]
    for name, source in copies.items():
        if (path := there.get(name.lower())) and not (path.name == name and _is_same(path, source)):
            taken.append(path)
    if taken:
        raise InputError(Message("console.init_exists", path=str(taken[0])))


def write_project(folder: Path, files: Mapping[str, bytes], copies: Mapping[str, Path] = {}) -> None:
    """The copies first, then `files` in their order: the last is to be the one that makes the folder a project."""
    require_free(folder, files, copies)
    with uninterrupted(), ExitStack() as undo:
        for parent in reversed([folder, *folder.parents]):
            if not parent.exists():
                parent.mkdir()
                undo.callback(_remove, parent)
        contents: dict[str, Path | bytes] = {**copies, **files}
        for name, content in contents.items():
            if name in copies and (folder / name).exists():
                continue
            with (folder / name).open("xb") as stream:
                undo.callback(_remove, folder / name)
                if isinstance(content, bytes):
                    stream.write(content)
                else:
                    with content.open("rb") as source:
                        shutil.copyfileobj(source, stream)
        undo.pop_all()


def _is_same(path: Path, source: Path) -> bool:
    return path.is_file() and filecmp.cmp(path, source, shallow=False)


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.rmdir() if path.is_dir() else path.unlink()
