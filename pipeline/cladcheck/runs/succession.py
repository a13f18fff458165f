"""What becomes of the files that a run finds in its output folder."""

import itertools
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from cladcheck.messages import InputError, Message
from cladcheck.runs.summary import SUMMARY_FILE, Book, Summary, read_summary, sha256_of

SUPERSEDED = "superseded"
_OUR_NAMES = re.compile(
    r"(pane|fastener|frame)_results\.csv|(problems|quantities|economies)\.csv|results\.xlsx|book-(ja|en)(-\d+)?\.pdf"
)


@dataclass
class Succession:
    """Only a file that the earlier summary lists, and that nobody has changed since, is ever removed."""

    folder: Path
    project_folder: Path
    new: Summary
    earlier: Summary | None = field(init=False)
    remove: list[str] = field(default_factory=list)
    set_aside: dict[str, Path] = field(default_factory=dict)
    notices: list[Message] = field(default_factory=list)

    def __post_init__(self) -> None:
        try:
            self.earlier = read_summary(self.folder)
        except InputError:
            self.earlier = None

    def standing_books(self) -> dict[str, Book]:
        """The earlier books that are whole, and were made from what this run was made from."""
        if not (self.earlier and self.earlier.has_basis_of(self.new)):
            return {}
        return {
            language: book
            for language, book in self.earlier.books.items()
            if all(map(self._is_as_written, book.files))
            and all(_has_hash(self.project_folder / file, sha256) for file, sha256 in book.inputs.items())
        }

    def settle(self, incoming: set[str], kept: set[str]) -> None:
        """Decide on each file that is the earlier run's, or is in the way of `incoming`."""
        present = {path.name for path in self.folder.iterdir() if not path.is_dir()}
        inputs = {name for name in present if self._is_input(name)}
        if clash := {name for name in inputs if name.casefold() in incoming}:
            raise InputError(Message("runs.input_in_the_way", path=str(self.folder / min(clash))))
        listed = set(self.earlier.files if self.earlier else ())
        # A file system that ignores case would give Summary.json's place to summary.json.
        found = {name for name in incoming if os.path.lexists(self.folder / name)} | (listed & present)
        if self.earlier:
            found.discard(SUMMARY_FILE)
        elif any(name.endswith("_results.csv") for name in present):
            # A run that has lost its summary.
            found |= set(filter(_OUR_NAMES.fullmatch, present))
        found -= kept | inputs

        replaceable = {name for book in self.standing_books().values() for name in book.files}
        ours = {name for name in found if self._is_as_written(name)}
        books = {name for name in ours - replaceable if name.endswith(".pdf")}
        self.remove = sorted(ours - books)
        place = self._unused_place()
        for key, names in (("runs.book_set_aside", books), ("runs.file_set_aside", found - ours)):
            self.set_aside |= {name: place / name for name in names}
            if names:
                self.notices.append(Message(key, files=tuple(sorted(names)), folder=str(place)))
        if strays := sorted(filter(_OUR_NAMES.fullmatch, present - found - kept - inputs)):
            self.notices.append(Message("runs.not_of_this_run", files=tuple(strays)))

    def _is_input(self, name: str) -> bool:
        path, sources = self.folder / name, (self.project_folder / file for file in self.new.inputs)
        return path.exists() and any(source.exists() and path.samefile(source) for source in sources)

    def _is_as_written(self, name: str) -> bool:
        path, written = self.folder / name, self.earlier.files.get(name) if self.earlier else None
        if written is None or not path.is_file() or (status := path.stat()).st_size != written.bytes:
            return False
        # A table that is no newer than its summary is spared a pass over hundreds of megabytes.
        untouched = status.st_mtime_ns <= (self.folder / SUMMARY_FILE).stat().st_mtime_ns
        return (untouched and written.bytes > 10_000_000 and path.suffix == ".csv") or _has_hash(path, written.sha256)

    def _unused_place(self) -> Path:
        run = self.earlier or self.new
        name = f"{run.created:%Y-%m-%d_%H%M%S}" + (f"_{run.input_hash[:8]}" if self.earlier else "")
        places = (self.folder / SUPERSEDED / (name if n == 1 else f"{name}-{n}") for n in itertools.count(1))
        return next(place for place in places if not place.exists())


def _has_hash(path: Path, sha256: str) -> bool:
    return path.is_file() and sha256_of(path) == sha256
