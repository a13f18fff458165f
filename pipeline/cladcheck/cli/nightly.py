"""`cladcheck nightly`."""

from pathlib import Path
from typing import Annotated

import typer

from cladcheck.cli.check import Out, Strict, default_out
from cladcheck.cli.console import clear_errors, console_language, say, watched
from cladcheck.messages import Language, Message


def nightly(
    root: Annotated[Path, typer.Argument(metavar="ROOT", help="Every project.toml under it is a project.")],
    out: Out = None,
    keep: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Keep each project's newest N runs. Default: all.")
    ] = None,
    books: Annotated[bool, typer.Option("--books", help="Also make the books whose inputs have changed.")] = False,
    lang: Annotated[Language | None, typer.Option(help="Of the page and the books. Default: the projects'.")] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Projects at a time. Default: one for each core, up to 8.")
    ] = None,
    timeout: Annotated[
        int | None, typer.Option(metavar="SECONDS", min=1, help="Give up on a project after this long.")
    ] = None,
    strict: Strict = False,
) -> None:
    """Check every project under ROOT, keep the runs, and compare each with its last.

    Writes index.html and junit.xml. The exit code is the worst project's, in the order 1, 2, 4, 3, 0.
    """
    from cladcheck.reports.nightly.lines import night_lines
    from cladcheck.runs.nightly.all_projects import JUNIT_FILE, PAGE_FILE, NightOptions, run_night

    out = out or default_out(root)
    with clear_errors(), watched() as progress:
        night = run_night(
            root, out, NightOptions(keep, books, lang, console_language(), jobs, timeout, strict), progress
        )
    for line in night_lines(night, console_language()):
        say(line)
    say(Message("runs.written", folder=str(out), files=(PAGE_FILE, JUNIT_FILE)))
    raise typer.Exit(night.exit_code)
