"""`cladcheck init`."""

from pathlib import Path
from typing import Annotated

import typer

from cladcheck.assets import TEMPLATES
from cladcheck.cli.console import clear_errors, console_language, say
from cladcheck.messages import InputError, Message


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="Made if it is not there.")]) -> None:
    """Write a small, commented project that passes as it stands."""
    source = TEMPLATES / "starter"
    starter = {path.name: path for path in source.glob("*.csv")}
    starter["project.toml"] = source / f"project.{console_language()}.toml"
    with clear_errors():
        # A panes.xlsx beside our panes.csv would make two pane schedules.
        stems = {Path(name).stem for name in starter}
        if folder.is_dir() and (taken := [path for path in folder.iterdir() if path.stem.lower() in stems]):
            raise InputError(Message("console.init_exists", path=str(min(taken))))
        folder.mkdir(parents=True, exist_ok=True)
        for name, path in starter.items():
            (folder / name).write_bytes(path.read_bytes())
    say(Message("console.init_done", folder=str(folder)))
