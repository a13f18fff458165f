"""The commands in the getting-started pages do what the pages say."""

import re
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.commands import read_rows, run
from tests.projects import write_rows

ROOT = Path(__file__).parents[1]


@pytest.fixture
def here(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)


def follow(block):
    """Run each line, expecting the exit code in its comment, and give all that was printed."""
    printed = ""
    for line in block.splitlines():
        command, _, exit_code = line.partition("# exit code")
        done = run(*shlex.split(command)[1:])
        assert done.exit_code == int(exit_code or 0), (line, done.output)
        printed += done.output
    return printed


def test_a_first_project(here):
    follow(blocks("first-project.md", "sh")[0])
    assert (here / "outputs/my-building/book-en.pdf").is_file()


def test_the_japanese_guide(here):
    page = "quickstart-ja.md"
    (here / "ガラス表.csv").write_text(blocks(page, "csv")[0], encoding="cp932")
    assert "OK 0.99" in follow("".join(blocks(page, "sh")))
    assert all((here / "outputs/新築" / name).is_file() for name in ("review.html", "book-ja.pdf"))

    (here / "新築/project.toml").write_text(blocks(page, "toml")[0], encoding="utf-8")
    follow("cladcheck check 新築 --xlsx")
    book = openpyxl.load_workbook(here / "outputs/新築/results.xlsx")
    columns = {head: cells for head, *cells in book["ガラス"].iter_cols(values_only=True)}
    assert columns["判定"] == ["OK", "OK"]
    assert {"検定比", "変更案"} < set(columns) and list(columns)[-1] == "既定値・仮定"


def test_the_walkthrough(here):
    *finding, resubmitting = blocks("walkthrough.md", "sh")
    for commands, shown in zip(finding, blocks("walkthrough.md", "text"), strict=True):
        assert set(shown.splitlines()) <= set(follow(commands).splitlines())

    page = (ROOT / "docs/walkthrough.md").read_text(encoding="utf-8")
    cells = re.findall(r"^\| ([^|]+) \| `(\w+)` \| `([^`]+)` \|", page, re.MULTILINE)
    mends = {row_id: {column: value} for ids, column, value in cells for row_id in ids.split(", ")}
    for name in ("pane", "fastener", "member"):
        for row in read_rows(here / f"outputs/tower-revised/{name}_results.csv"):
            if row["status"] == "NG":
                assert mends[row["id"]] == {column: row[f"suggested_{column}"] for column in mends[row["id"]]}
    mine = shutil.copytree(here / "examples/tower-revised", here / "my-tower")
    for path in (mine / "panes.csv", mine / "fasteners.csv", mine / "members.csv"):
        write_rows(path, [row | mends.get(row["id"], {}) for row in read_rows(path)])
    assert "Fixed: 10" in follow(resubmitting)
