import functools
import operator
import os
import subprocess
import sys
import time

import pytest

from cladcheck.workers import run_jobs


def test_a_worker_that_dies_takes_no_other_job_with_it():
    jobs = [functools.partial(os._exit, 7), *(functools.partial(pow, 2, power) for power in range(4))]
    outcomes = dict(run_jobs(operator.call, jobs, 1))
    assert "code 7" in outcomes[jobs[0]].text("en")
    assert [outcomes[job] for job in jobs[1:]] == [1, 2, 4, 8]


def test_workers_are_several_and_are_reused():
    pids = [pid for _, pid in run_jobs(operator.call, [os.getpid] * 6, 2)]
    assert len(pids) == 6 and len({*pids, os.getpid()}) == 3


def test_a_worker_that_hangs_is_stopped():
    [(_, outcome)] = run_jobs(time.sleep, [600], 2, timeout_s=0.1)
    assert "--timeout" in outcome.text("en")


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_ctrl_c_while_a_worker_is_still_importing_is_quiet(tmp_path):
    (tmp_path / "work.py").write_text(
        "import os, signal, time\n"
        "if os.getpid() != os.getpgrp():\n"
        "    signal.raise_signal(signal.SIGINT)\n"
        "    os.killpg(0, signal.SIGINT)\n"
        "def rest(seconds):\n"
        "    time.sleep(seconds)\n"
    )
    (tmp_path / "main.py").write_text(
        "import signal, work\n"
        "from cladcheck.workers import run_jobs\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "try:\n"
        "    list(run_jobs(work.rest, [600], 1))\n"
        "except KeyboardInterrupt:\n"
        "    raise SystemExit(130)\n"
    )
    ended = subprocess.run(
        [sys.executable, tmp_path / "main.py"], capture_output=True, start_new_session=True, timeout=120, check=False
    )
    assert (ended.returncode, ended.stderr) == (130, b"")


def test_a_script_needs_no_main_guard(tmp_path):
    (script := tmp_path / "main.py").write_text(
        "from cladcheck.workers import run_jobs\nprint(list(run_jobs(abs, [-2], 1)))\n"
    )
    ended = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120, check=False)
    assert (ended.stdout, ended.stderr) == ("[(-2, 2)]\n", "")


def test_jobs_are_made_as_they_are_needed():
    jobs = iter(range(-9, 0))
    outcomes = run_jobs(abs, jobs, 1)
    assert next(outcomes) == (-9, 9)
    assert next(jobs) == -7
    assert [outcome for _, outcome in outcomes] == [8, 6, 5, 4, 3, 2, 1]
