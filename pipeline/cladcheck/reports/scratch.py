"""Folders in the system's temporary folder that don't outlive this process, however it ends."""

import errno
import os
import shutil
import subprocess
import sys
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from cladcheck.messages import InputError, Message

# Its input ends when this process does. Another program may then still hold a file, or write one, for a moment.
_SWEEPER = """
import contextlib, os, shutil, sys, time
child = int(["0", *sys.stdin.read().split()][-1])
if child and os.name == "nt":
    os.system(f"taskkill /F /T /PID {child}")
elif child:
    with contextlib.suppress(OSError):
        os.killpg(child, 9)
for _ in range(40):
    shutil.rmtree(sys.argv[1], ignore_errors=True)
    time.sleep(0.5)
    if not os.path.exists(sys.argv[1]):
        break
"""
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)

# Options for a child that Ctrl-C, and a signal to our whole group, must not reach.
APART: dict[str, Any] = {"start_new_session": True}
if sys.platform == "win32":
    APART = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}


class Scratch:
    """Removed by `close`, or at exit; after a kill or a crash, by a small process that waits for that."""

    def __init__(self) -> None:
        try:
            self.path = Path(tempfile.mkdtemp(prefix="cladcheck-"))
        except OSError as error:
            raise unusable_temporary_folder(error) from None
        sweeper = subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _SWEEPER, self.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            **APART,
        )
        self._sweeper = sweeper
        self.close = weakref.finalize(self, _remove, self.path, sweeper)

    def used_by(self, process_id: int) -> None:
        """A child, started `APART`, that is to be killed first if we are. 0 is none."""
        assert self._sweeper.stdin
        with suppress(OSError):
            os.write(self._sweeper.stdin.fileno(), b"%d\n" % process_id)


@contextmanager
def writing_temporary_files() -> Iterator[None]:
    """Names the temporary folder when it is full, which would otherwise be laid to the output folder."""
    try:
        yield
    except OSError as error:
        if error.errno in _NO_ROOM:
            raise unusable_temporary_folder(error) from None
        raise


def unusable_temporary_folder(error: OSError) -> InputError:
    folder = tempfile.tempdir or "TEMP, TMPDIR"  # unset where Python found none that it could write to
    return InputError(Message("pdf.temporary_folder", folder=folder, cause=error.strerror or str(error)))


def _remove(folder: Path, sweeper: "subprocess.Popen[bytes]") -> None:
    shutil.rmtree(folder, ignore_errors=True)
    if not folder.exists():
        sweeper.kill()
    sweeper.communicate()
