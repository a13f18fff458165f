"""`cladcheck init`."""

from pathlib import Path
from typing import Annotated

import typer

from cladcheck.assets import TEMPLATES
from cladcheck.cli.console import clear_errors, say
from cladcheck.messages import InputError, Message


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="Made if it is not there.")]) -> None:
    """Write a small, commented project that passes as it stands."""
    starter = sorted((TEMPLATES / "starter").iterdir())
    with clear_errors():
        # A panes.xlsx beside our panes.csv would make two pane schedules.
        stems = {source.stem for source in starter}
        if folder.is_dir() and (taken := [path for path in folder.iterdir() if path.stem.lower() in stems]):
            raise InputError(Message("console.init_exists", path=str(min(taken))))
        folder.mkdir(parents=True, exist_ok=True)
        for source in starter:
            (folder / source.name).write_bytes(source.read_bytes())
    say(Message("console.init_done", folder=str(folder)))
