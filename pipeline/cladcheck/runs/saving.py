"""Saves a checked project as a run: its tables, perhaps a book, and summary.json."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from cladcheck.checks.results import Results
from cladcheck.messages import Message
from cladcheck.progress import Progress, unwatched
from cladcheck.reports.result_files import write_tables
from cladcheck.runs.publishing import opened
from cladcheck.runs.succession import Succession
from cladcheck.runs.summary import SUMMARY_FILE, Book, Summary, describe_file, sha256_of, summarise, write_record

if TYPE_CHECKING:
    from cladcheck.reports.book.options import BookOptions


@dataclass(frozen=True)
class Saved:
    summary: Summary
    notices: tuple[Message, ...]


def save_run(
    results: Results,
    folder: Path,
    *,
    xlsx: bool = False,
    book: BookOptions | None = None,
    progress: Progress = unwatched,
) -> Saved:
    summary = summarise(results)
    with opened(folder, progress) as publication:
        progress(Message("runs.writing"), 0, 1)
        written = write_tables(results, publication.staging, xlsx=xlsx)
        progress(Message("runs.writing"), 1, 1)
        made: dict[str, Book] = {}
        warnings: tuple[Message, ...] = ()
        if book:
            made[book.language], warnings = _write_book(results, publication.staging, book, written, progress)
            written += [publication.staging / name for name in made[book.language].files]
        files = {path.name: describe_file(path) for path in written}

        succession = Succession(folder, results.project.folder, summary)
        standing = {language: one for language, one in succession.standing_books().items() if language not in made}
        kept = {name for one in standing.values() for name in one.files}
        succession.settle({*files, SUMMARY_FILE}, kept)
        files |= {name: describe_file(folder / name) for name in sorted(kept)}
        summary = summary.model_copy(update={"books": dict(sorted((standing | made).items())), "files": files})
        write_record(summary, publication.staging / SUMMARY_FILE)
        publication.commit(succession.remove, succession.set_aside)
    return Saved(summary, (*warnings, *succession.notices))


def book_input_hashes(results: Results) -> dict[str, str]:
    from cladcheck.reports.book.writing import book_inputs

    home = results.project.folder.resolve()
    paths = book_inputs(results.project)
    return {Path(os.path.relpath(path.resolve(), home)).as_posix(): sha256_of(path) for path in paths}


def _write_book(
    results: Results, staging: Path, options: BookOptions, tables: list[Path], progress: Progress
) -> tuple[Book, tuple[Message, ...]]:
    from cladcheck.reports.book.writing import write_book

    inputs = book_input_hashes(results)
    written = write_book(results, staging, options, [path for path in tables if path.suffix == ".csv"], progress)
    book = Book(
        files=[path.name for path in written.files],
        detail=options.detail,
        only=list(options.only),
        since=options.revision.earlier if options.revision else None,
        inputs=inputs,
    )
    return book, written.warnings
