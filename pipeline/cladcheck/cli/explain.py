"""`cladcheck explain`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from cladcheck.cli.check import PROJECT_HELP
from cladcheck.cli.console import clear_errors, console_language, say, watched
from cladcheck.exit_codes import exit_code_of
from cladcheck.messages import Language


def explain(
    context: typer.Context,
    project: Annotated[str | None, typer.Argument(metavar="PROJECT", help=PROJECT_HELP)] = None,
    row_id: Annotated[str | None, typer.Argument(metavar="ID", help="The id of a row of any schedule.")] = None,
    lang: Annotated[Language | None, typer.Option(help="Default: the locale's.")] = None,
) -> None:
    """Print one row's whole calculation. The exit code is that row's."""
    if row_id is None:  # one argument is the id, unless it is plainly the project
        if project is None or (os.path.isdir(project) and not any(Path().glob("[pP]roject.toml"))):  # noqa: PTH112
            context.fail("Missing argument 'ID'.")
        project, row_id = None, project

    from cladcheck.checks.whole_project import check_project
    from cladcheck.project.loading import load_project
    from cladcheck.reports.terminal import explanation_lines, find_rows

    with clear_errors():
        with watched() as progress:
            results = check_project(load_project(project or "."), progress=progress)
        rows = find_rows(results, row_id or "")
        say("\n\n".join("\n".join(explanation_lines(results, *row, lang or console_language())) for row in rows))
    raise typer.Exit(exit_code_of({results.checked[kind].result_of(row)["status"] for kind, row in rows}))
