"""`cladcheck explain`."""

from pathlib import Path
from typing import Annotated

import typer

from cladcheck.cli.console import clear_errors, console_language, say
from cladcheck.exit_codes import exit_code_of
from cladcheck.messages import Language


def explain(
    project: Annotated[Path, typer.Argument(help="The folder that holds project.toml.")],
    row_id: Annotated[str, typer.Argument(metavar="ID", help="The id of a pane, fastener or frame part.")],
    lang: Annotated[Language | None, typer.Option(help="Default: the locale's.")] = None,
) -> None:
    """Print one row's whole calculation. The exit code is that row's."""
    from cladcheck import check
    from cladcheck.reports.terminal import explanation_lines, find_rows

    with clear_errors():
        results = check(project)
        rows = find_rows(results, row_id)
        say("\n\n".join("\n".join(explanation_lines(results, *row, lang or console_language())) for row in rows))
    raise typer.Exit(exit_code_of({results.checked[kind].result_of(row)["status"] for kind, row in rows}))
