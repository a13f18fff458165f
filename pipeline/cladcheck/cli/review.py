"""`cladcheck review`."""

from pathlib import Path
from typing import Annotated

import typer

from cladcheck.cli.check import Out, ProjectFolder, default_out
from cladcheck.cli.console import clear_errors, console_language, say, watched
from cladcheck.messages import InputError, Message

_TEXTS_LISTED = 200  # of each column
_HOLDS_LISTED = 20


def review(
    project: ProjectFolder = Path(),
    accept: Annotated[bool, typer.Option("--accept", help="Record what is listed in reviewed.toml.")] = False,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADER", help="With --accept: this column whatever it comes to say; may be repeated."),
    ] = None,
    out: Out = None,
) -> None:
    """List what the schedules say that was not read.

    Once reviewed.toml exists, unread text that it doesn't list holds its row as NOT_CHECKED.
    """
    from cladcheck.checks.whole_project import check_project
    from cladcheck.project.loading import load_project
    from cladcheck.reports.unread import unread_lines
    from cladcheck.runs import reviewing
    from cladcheck.runs.review_page import save_review_page
    from cladcheck.schedules.evidence.reviewed import REVIEWED_FILE

    with clear_errors():
        if column and not accept:
            raise InputError(Message("review.column_needs_accept"))
        with watched() as progress:
            progress(Message("runs.reading"), 0, 1)
            found = reviewing.review_project(load_project(project), progress)
        for schedule in found.schedules.values():
            for line in unread_lines(schedule, found.reviewed, console_language(), _TEXTS_LISTED):
                say(line)
            if schedule.model:
                say(Message("models.properties_unread", file=schedule.file))
                for remark in schedule.model.remarks:
                    say(remark)
            if holds := [message for hold in schedule.holds for message in hold.messages]:
                say(Message("review.evidence", file=schedule.file, count=len(holds)))
            for message in holds[:_HOLDS_LISTED]:
                say(f"  {message.text(console_language())}")
        if accept:
            reviewing.accept(found, found.unread, column or ())
            say(Message("review.recorded", count=found.new_count, file=str(found.project.folder / REVIEWED_FILE)))
        else:
            say(Message("review.to_accept" if found.new_count else "review.nothing_new", count=found.new_count))
        # Last, so that the page has the verdicts which follow from what was just accepted.
        with watched() as progress:
            results = check_project(found.project, progress=progress, schedules=found.schedules)
            page = save_review_page(results, out or default_out(found.project.folder), progress)
        say(Message("page.written", file=str(page)))
