"""Runs jobs in worker processes, so that one which crashes, hangs or is killed takes no other with it."""

import math
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from multiprocessing.connection import Connection, wait
from types import ModuleType
from typing import Any, TypeVar

from cladcheck.interrupts import children_deaf, uninterrupted
from cladcheck.messages import Message

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")
# DuckDB's threads don't survive a fork.
_SPAWN = multiprocessing.get_context("spawn")


def usable_cores() -> int:
    """Up to 8: each worker needs some hundreds of megabytes."""
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, 8)


def run_jobs(
    work: Callable[[Job], Outcome], jobs: Iterable[Job], worker_count: int, timeout_s: float | None = None
) -> Iterator[tuple[Job, Outcome | Message]]:
    """Each job as it ends, with its outcome, or with a Message that says how its worker was lost.

    Jobs are drawn only one ahead, so that making the later ones goes on beside the work.
    """
    remaining = iter(jobs)
    waiting = list(islice(remaining, 1))
    idle: list[_Worker] = []
    busy: dict[_Worker, tuple[Job, float]] = {}
    try:
        while waiting or busy:
            while waiting and len(busy) < worker_count:
                # A worker that is half started, or on no list, could not be ended quietly.
                with uninterrupted():
                    worker, job = idle.pop() if idle else _Worker(work), waiting.pop(0)
                    busy[worker] = job, time.monotonic() + (timeout_s or math.inf)
                with suppress(OSError):  # a dead worker shows when it is read from
                    worker.pipe.send(job)
                waiting += islice(remaining, 1)
            wait([worker.pipe for worker in busy], timeout=0.5)
            for worker, (job, deadline) in list(busy.items()):
                outcome: Outcome | Message
                if wait([worker.pipe], timeout=0) or not worker.process.is_alive():
                    try:
                        outcome = worker.receive()
                        idle.append(worker)
                    except (EOFError, OSError):
                        outcome = Message("nightly.worker_lost", code=worker.end(patience_s=1))
                elif time.monotonic() > deadline:
                    worker.end()
                    outcome = Message("nightly.timed_out", seconds=timeout_s)
                else:
                    continue
                del busy[worker]
                yield job, outcome
    finally:
        with uninterrupted():
            for worker in busy:
                worker.end()
            for worker in idle:
                worker.end(patience_s=5)


class _Worker:
    def __init__(self, work: Callable[[Any], Any]) -> None:
        self.pipe, far_end = _SPAWN.Pipe()
        # Not a daemon, which could not start the book's own workers.
        self.process = _SPAWN.Process(target=_serve, args=(work, far_end))
        with children_deaf(), _main_hidden():
            self.process.start()
        far_end.close()

    def receive(self) -> Any:
        if not self.pipe.poll():
            raise EOFError
        return self.pipe.recv()

    def end(self, patience_s: float = 0) -> int | None:
        self.pipe.close()
        self.process.join(patience_s)
        self.process.kill()
        self.process.join()
        return self.process.exitcode


@contextmanager
def _main_hidden() -> Iterator[None]:
    """A spawned process runs its parent's script again, which in a user's script would start the work anew."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _serve(work: Callable[[Any], Any], pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(work(pipe.recv()))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
