"""`cladcheck test-report`."""

from pathlib import Path
from typing import Annotated

import typer

from cladcheck.cli.check import Out, default_out
from cladcheck.cli.console import clear_errors, say, watched
from cladcheck.exit_codes import EXIT_UNCHECKED
from cladcheck.messages import Language, Message


def test_report(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="The folder that holds test.toml and curves.csv.")],
    out: Out = None,
    lang: Annotated[Language, typer.Option(help="Of the report.")] = "ja",
) -> None:
    """Report a fastener's load test, and derive its allowable loads.

    Exit code 4: the report is written, but the test gives no allowable loads.
    """
    from cladcheck.checks.load_tests.rating import read_load_test
    from cladcheck.project.load_test_model import TEST_FILE
    from cladcheck.reports.pdf.engine import require_pdf_engine
    from cladcheck.reports.rounding import number_text
    from cladcheck.runs.load_test import TEST_SUMMARY_FILE, save_load_test

    with clear_errors(), watched() as progress:
        if folder.name == TEST_FILE and folder.is_file():
            folder = folder.parent
        test = read_load_test(folder, default_out(folder).name)
        require_pdf_engine()
        out = out or default_out(folder)
        summary, warnings = save_load_test(test, out, lang, progress)

    if test.settings.synthetic:
        say(Message("load_test.synthetic_banner"))
    if rating := test.rating:
        dead, seismic = (number_text(one.load_n, 1, "down") for one in (rating.dead, rating.seismic))
        say(Message("load_test.console_rating", dead=dead, seismic=seismic, specimen=rating.weakest))
    for heading, items in (
        ("no_rating_banner", test.obstacles),
        ("departures", [departure.message for departure in test.departures]),
        ("remarks", test.remarks),
    ):
        if items:
            say(Message(f"load_test.{heading}"))
        for item in items:
            say(Message("load_test.console_item", item=item))
    for warning in warnings:
        say(warning, error=True)
    say(Message("runs.written", folder=str(out), files=(*summary.reports, TEST_SUMMARY_FILE)))
    raise typer.Exit(0 if test.rating else EXIT_UNCHECKED)
