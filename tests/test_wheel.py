"""The wheel works on its own, away from the checkout."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_init_and_book_from_the_installed_wheel(tmp_path):
    def run(*command):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    # Built by way of the source archive, with the dependencies that are installed here: no download is needed.
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", "dist", ROOT)
    (wheel,) = tmp_path.glob("dist/*.whl")
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--target", "site", wheel)
    assets = run(sys.executable, "-c", "from cladcheck.assets import *; print(TEMPLATES, REFERENCE_DATA, sep='\\n')")
    assert all(Path(line).is_relative_to(tmp_path.resolve()) for line in assets.splitlines())

    run(sys.executable, "-m", "cladcheck", "init", "p")
    run(sys.executable, "-m", "cladcheck", "book", "p")
    assert (tmp_path / "outputs/p/book-ja.pdf").read_bytes().startswith(b"%PDF")
