"""The manual says what the code does."""

import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

from cladcheck.assets import REFERENCE_DATA
from cladcheck.project.loading import load_project
from cladcheck.reference.database import table
from scripts import make_docs

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(make_docs.DOCS.glob("*.md")), REFERENCE_DATA / "README.md"]


def text_of(name):
    return (make_docs.DOCS / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", text_of(name), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_tables_are_current_and_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    assert make_docs.filled(text) == text, "run python -m scripts.make_docs"
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    for path in re.findall(r"`((?:tests|scripts|pipeline)/[\w/.]+)", text):
        assert (ROOT / path).exists(), path


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in make_docs.DOCS.glob("*.md") if f"docs/{page.name}" not in readme] == []


def test_every_reference_table_has_its_source():
    named = re.findall(r"^\| `(\w+\.csv)`", (REFERENCE_DATA / "README.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert sorted(named) == sorted(path.name for path in REFERENCE_DATA.glob("*.csv"))


def test_coverage_names_real_code_and_leaves_out_no_formula_or_table():
    page = text_of("coverage.md")
    named = set(re.findall(r"`((?:standards|checks|reference|reports)[\w.]*)\.(\w+)`", page))
    for module, name in named:
        assert hasattr(importlib.import_module(f"cladcheck.{module}"), name), (module, name)
    for path in (ROOT / "pipeline/cladcheck/standards").glob("*.py"):
        for name in re.findall(r"^def ([a-z]\w*)", path.read_text(encoding="utf-8"), re.MULTILINE):
            assert (f"standards.{path.stem}", name) in named
    assert set(re.findall(r"`(\w+\.csv)`", page)) == {path.name for path in REFERENCE_DATA.glob("*.csv")}


def test_the_table_of_claddings():
    listed = re.findall(r"`(\w+)` (\d+)", text_of("columns.md").partition("The claddings")[2].partition("\n\n")[0])
    assert [[name, int(mass)] for name, mass in listed] == table("claddings").iloc[:, :2].to_numpy().tolist()


def test_the_project_file_example_loads(tmp_path):
    (tmp_path / "project.toml").write_text(blocks("project-file.md", "toml")[0], encoding="utf-8")
    assert load_project(tmp_path).settings.limits.deflection_ratio == 0.01


def test_the_library_example_runs():
    run = subprocess.run(
        [sys.executable, "-c", blocks("library.md", "python")[0]], cwd=ROOT, capture_output=True, text=True
    )
    assert (run.returncode, run.stderr) == (0, "")
    assert "Low-E10+A12+FL10" in run.stdout
