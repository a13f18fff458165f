import subprocess
import sys
import time

import pytest

HOLDER = """
import gc, sys
from cladcheck.reports.scratch import Scratch
scratch = Scratch()
(scratch.path / "font").write_text("x")
gc.freeze()
print(flush=True)
sys.stdin.read()
"""


@pytest.mark.parametrize("killed", [False, True])
def test_a_scratch_folder_goes_with_its_process(tmp_path, monkeypatch, killed):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    with subprocess.Popen([sys.executable, "-c", HOLDER], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        assert len(list(tmp_path.iterdir())) == 1
        if killed:
            holder.kill()
    deadline = time.monotonic() + 30
    while killed and list(tmp_path.iterdir()) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert list(tmp_path.iterdir()) == []
