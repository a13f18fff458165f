"""Times a whole process. Linux and macOS."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

_BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024


class Failed(Exception):
    """The work was not done, so its time says nothing."""


@dataclass(frozen=True)
class Timing:
    seconds: float
    peak_gb: float  # of the largest process, workers included
    output: str


def timed(*arguments: str | Path, repeats: int = 1) -> Timing:
    """The quickest of some runs of Python with these arguments."""
    return min((_run([sys.executable, *map(str, arguments)]) for _ in range(repeats)), key=lambda run: run.seconds)


def in_turns(repeats: int, *works: Callable[[], Timing]) -> list[Timing]:
    """The quickest run of each. Where they are short, a slow spell of the machine could cover all the runs of one."""
    turns = [[work() for work in works] for _ in range(repeats)]
    return [min(runs, key=lambda run: run.seconds) for runs in zip(*turns, strict=True)]


def _run(command: list[str]) -> Timing:
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read().decode(errors="replace")
    # The schedules have failing rows (3), but none that is skipped for an error (4).
    if process.returncode not in (0, 3):
        raise Failed(f"{' '.join(command)} ended with {process.returncode}:\n{output}")
    return Timing(seconds, usage.ru_maxrss * _BYTES_PER_UNIT / 1e9, output)
