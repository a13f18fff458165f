"""Runs commands as a user would, and reads what they leave."""

import csv
import hashlib
import json
import os
import subprocess
import sys

from typer.testing import CliRunner

from cladcheck.cli import app

FAILING = {"glass": "FL3", "width_mm": 2000, "height_mm": 2000}  # 300 × 1 × (3 + 9/4) / 4 m² = 394 Pa
UNREADABLE = {"glass": "granite"}


def run(*arguments, locale="C", **environment):
    """In this process."""
    environment |= {"LC_ALL": locale}
    return CliRunner().invoke(app, list(map(str, arguments)), env=environment, catch_exceptions=False)


def start(*arguments, prelude="", **options):
    """In a process of its own, after the Python code `prelude`."""
    code = f"{prelude}\nfrom cladcheck.cli import main\nmain()"
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"} | options
    environment = os.environ | {"LC_ALL": "C.UTF-8", "PYTHONUTF8": "1", "TERM": "xterm"}
    return subprocess.Popen([sys.executable, "-B", "-c", code, *map(str, arguments)], env=environment, **options)


def finish(process):
    """The exit code and standard error."""
    _, errors = process.communicate(timeout=300)
    return process.returncode, errors


def contents(folder):
    """Every file and folder under it, hidden ones too."""
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def visible(folder):
    return {name: data for name, data in contents(folder).items() if not name.startswith(".")}


def read_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def whole_summary(folder):
    """summary.json, once each file that it lists is found to be as described."""
    summary = json.loads((folder / "summary.json").read_bytes())
    for name, described in summary["files"].items():
        data = (folder / name).read_bytes()
        assert described == {"sha256": hashlib.sha256(data).hexdigest(), "bytes": len(data)}, name
    return summary
