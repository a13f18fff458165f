"""Help, usage errors and the starter follow the locale, and PROJECT defaults to the current folder."""

import re
import unicodedata

import pytest
import typer

from cladcheck.cli import app
from cladcheck.cli.wording import Command, japanese_text
from cladcheck.project.loading import load_project
from tests.commands import run
from tests.projects import write_project

COMMANDS = typer.main.get_command(app).commands
JAPANESE = "ja_JP.UTF-8"
SENTENCE = r"[A-Za-z]+ [a-z]+ [a-z]+ [a-z]+"


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_parameter_has_its_japanese(name):
    command = COMMANDS[name]
    assert isinstance(command, Command)
    declared = command.declared() if hasattr(command, "declared") else []
    names = ["about", *(one.name for one in command.params), *(one.parameter for one in declared)]
    assert [one for one in names if not japanese_text(name, one)] == [], "add them to templates/texts/help/ja.toml"


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_help_follows_the_locale_and_fits_the_screen(name):
    call = [*filter(None, [name]), "--help"]
    japanese, english = run(*call, locale=JAPANESE, COLUMNS="80"), run(*call)
    assert (japanese.exit_code, japanese.output[:4], english.output[:6]) == (0, "使い方:", "Usage:")
    assert not re.search(SENTENCE, japanese.output)
    assert set(re.findall(r"(?m)^  (--[a-z0-9-]+),? [ X<A-Z/-]", japanese.output)) == set(
        re.findall(r"(?m)^  (--[a-z0-9-]+),? [ X<A-Z/-]", english.output)
    )
    for line in japanese.output.splitlines():
        assert sum(1 + (unicodedata.east_asian_width(sign) in "WF") for sign in line) <= 80, line


@pytest.mark.parametrize(
    ("call", "said"),
    [
        ("chek", "'check' ではありませんか"),
        ("zzz", "'zzz' というコマンドはありません"),
        ("--", "コマンドを指定"),
        ("--zzz", "--zzz というオプションはありません"),
        ("check --xls", "近いオプション: --xlsx"),
        ("check a b", "余分な引数があります（b）"),
        ("check --out", "'--out' には値が必要"),
        ("check --xlsx=1", "値は付けられません"),
        ("diff a", "引数 'NEW_OUT' を指定"),
        ("explain", "引数 'ID' を指定"),
        ("book --lang fr", ": 'fr' は使えません。'ja', 'en' のいずれか"),
        ("nightly . --keep x", "整数に"),
        ("nightly . --keep 0", "1 以上に"),
    ],
)
def test_usage_errors(call, said):
    done = run(*call.split(), locale=JAPANESE)
    assert (done.exit_code, said in done.stderr) == (2, True), done.output
    assert not re.search(r"[A-Z][a-z]+ [a-z]+", done.stderr)
    assert "Error: " in run(*call.split()).stderr


def test_the_two_starters_differ_only_in_their_words(tmp_path):
    settings = []
    for locale, word in ((JAPANESE, "架空"), ("C", "fictional")):
        assert run("init", tmp_path / locale, locale=locale).exit_code == 0
        assert word in (tmp_path / locale / "project.toml").read_text(encoding="utf-8").splitlines()[0]
        settings.append(load_project(tmp_path / locale).settings.model_dump(exclude={"project": {"name"}}))
    assert settings[0] == settings[1]


def test_the_project_is_the_current_folder(tmp_path, monkeypatch):
    folder = write_project(tmp_path / "p", panes=[{"id": "A/"}, {"id": "outputs"}])
    for command in COMMANDS.values():
        assert not any(one.name == "project" and one.required for one in command.params), command.name
    monkeypatch.chdir(folder)
    assert run("check").exit_code == run("check").exit_code == 0
    assert (folder / "outputs" / folder.name / "pane_results.csv").is_file()
    assert run("explain", "A/").stdout == run("explain", folder, "A/").stdout
    assert run("explain", "outputs").exit_code == 0
    monkeypatch.chdir(folder.parent)
    assert "Missing argument 'ID'" in run("explain", folder.name).stderr
    assert f"projects in it: {folder.name}" in run("check").stderr
