"""The terminal: its language, users' text on it, errors and progress."""

import locale
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from cladcheck.messages import InputError, Language, Message
from cladcheck.progress import Progress

EXIT_UNUSABLE = 2
# Control and direction characters in an id could rewrite the screen.
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# What a CP932 pipe lacks.
_PLAIN = {"²": "^2", "³": "^3", "⁴": "^4", "≤": "<=", "≥": ">=", "·": "*", "−": "-", "×": "x", "–": "-", "—": "-"}


def console_language() -> Language:
    name = next((os.environ[key] for key in ("LC_ALL", "LC_MESSAGES", "LANG") if os.environ.get(key)), None)
    return "ja" if (name or locale.getlocale()[0] or "").lower().startswith("ja") else "en"


def say(text: Message | str = "", *, error: bool = False) -> None:
    """Print plain text, whatever the stream's encoding."""
    stream = sys.stderr if error else sys.stdout
    line = text.text(console_language()) if isinstance(text, Message) else text
    line = _CONTROLS.sub(lambda match: match[0].encode("unicode_escape").decode(), line)
    encoding = stream.encoding or "utf-8"
    for sign, plain in _PLAIN.items():
        if sign in line and not sign.encode(encoding, "ignore"):
            line = line.replace(sign, plain)
    print(line.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)


@contextmanager
def clear_errors() -> Iterator[None]:
    """Turn unusable input and a refusing file system into one message and exit code 2."""
    try:
        yield
    except InputError as error:
        say(error.message, error=True)
        raise typer.Exit(EXIT_UNUSABLE) from None
    except BrokenPipeError:
        raise
    except OSError as error:
        say(Message("console.file_system", path=error.filename or "", cause=error.strerror or str(error)), error=True)
        raise typer.Exit(EXIT_UNUSABLE) from None


@contextmanager
def watched() -> Iterator[Progress]:
    """Bars on a terminal; in a log, one plain line as each stage starts and at each further quarter."""
    language = console_language()
    if not sys.stderr.isatty():
        quarters: dict[Message, int] = {}

        def log(stage: Message, done: int, total: int) -> None:
            quarter = 4 * done // max(total, 1)
            if quarters.get(stage) != quarter and (total > 1 or stage not in quarters):
                quarters[stage] = quarter
                say(stage.text(language) + (f" {done}/{total}" if total > 1 else ""), error=True)

        yield log
        return

    from rich import progress as rich_progress
    from rich.console import Console

    columns = (
        rich_progress.TextColumn("{task.description}", markup=False),
        rich_progress.BarColumn(),
        rich_progress.MofNCompleteColumn(),
        rich_progress.TimeElapsedColumn(),
    )
    with rich_progress.Progress(*columns, console=Console(stderr=True), transient=True) as bars:
        tasks: dict[Message, rich_progress.TaskID] = {}

        def draw(stage: Message, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(_CONTROLS.sub("?", stage.text(language)))
            bars.update(tasks[stage], completed=done, total=total)

        yield draw
