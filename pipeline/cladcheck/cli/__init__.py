"""The `cladcheck` command. Each command imports its work late, so that `--help` stays quick."""

import gc
from typing import Annotated

import typer

from cladcheck.cli.check import book, check
from cladcheck.cli.diff import diff
from cladcheck.cli.explain import explain
from cladcheck.cli.init import InitCommand, init
from cladcheck.cli.load_test import test_report
from cladcheck.cli.nightly import nightly
from cladcheck.cli.pane import PaneCommand, pane
from cladcheck.cli.review import review
from cladcheck.cli.site import site
from cladcheck.cli.wording import Command, Group
from cladcheck.version import VERSION

app = typer.Typer(
    cls=Group, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)
app.command(cls=InitCommand)(init)
app.command(cls=PaneCommand)(pane)
for _function in (check, book, review, explain, site, diff, nightly, test_report):
    app.command(cls=Command)(_function)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"cladcheck {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Check a building's glass, cladding fasteners and framing against the Japanese wind, snow and glass rules.

    Exit codes: 0 every row is OK or BY_OTHERS; 2 unusable input; 3 a row is NG; 4 a row is ERROR or NOT_CHECKED.
    """


def main() -> None:
    # Imports and tables make many objects and little garbage: searching them took a sixth of a small run.
    gc.set_threshold(200_000)
    try:
        app(prog_name="cladcheck")
    finally:
        gc.freeze()
