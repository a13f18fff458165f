import os
import subprocess
import sys

from tests.projects import write_project


def run(*arguments, **environment):
    command = [sys.executable, "-m", "cladcheck", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"LC_ALL": "C.UTF-8"} | environment)
    encoding = environment.get("PYTHONIOENCODING", "utf-8")
    return done.returncode, done.stdout.decode(encoding), done.stderr.decode(encoding)


def test_the_starter_passes_and_is_never_written_over(tmp_path):
    assert run("init", tmp_path / "p")[0] == 0
    assert run("check", tmp_path / "p", "--out", tmp_path / "out")[0] == 0
    (tmp_path / "p/panes.csv").write_text("mine")
    code, _, error = run("init", tmp_path / "p")
    assert (code, (tmp_path / "p/panes.csv").read_text()) == (2, "mine")
    assert "there already" in error
    assert run("init", tmp_path / "p/panes.csv")[0] == 2


def test_explain(tmp_path):
    panes = [{"id": "[red]A\x1b[2J", "glass": "FL6"}, {"id": "B", "width_mm": 4000}, {"id": "C", "glass": "T8"}]
    folder = write_project(tmp_path, panes=panes)
    code, text, _ = run("explain", folder, "b")
    assert code == 3
    assert "= 300 × 1 × 1 / 4 × (8 + 8^2 / 4) = 1800 N/m²" in text
    assert "FL10" in text
    code, text, _ = run("explain", folder, "C")
    assert (code, "Status: ERROR" in text, 'glass "T8"' in text) == (4, True, True)
    code, _, error = run("explain", folder, "A")
    assert (code, "[red]A" in error, "\x1b" in error) == (2, True, False)


def test_explain_follows_the_locale_and_survives_a_cp932_pipe(tmp_path):
    code, text, _ = run(
        "explain", write_project(tmp_path, panes=[{}]), "pa-1", LC_ALL="ja_JP.UTF-8", PYTHONIOENCODING="cp932"
    )
    assert code == 0
    assert "許容耐力" in text
    assert "7200 N/m^2" in text
    assert "\\" not in text


def test_help_loads_no_heavy_library():
    code, text, imports = run("--help", PYTHONPROFILEIMPORTTIME="1")
    loaded = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert (code, "nightly" in text, "typer" in loaded) == (0, True, True)
    assert not loaded & {"pandas", "numpy", "duckdb", "weasyprint"}
