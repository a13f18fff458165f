"""What every chapter is made with."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from cladcheck.messages import Message
from cladcheck.progress import Progress
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.pdf.lettering import Lettering
from cladcheck.reports.pdf.listing import Listing
from cladcheck.reports.pdf.page import Page
from cladcheck.reports.pdf.typesetter import Typesetter

_ITEMS_AT_ONCE = 16  # WeasyPrint holds a document's whole layout in memory


@dataclass(frozen=True)
class Press:
    typesetter: Typesetter
    lettering: Lettering
    progress: Progress
    chapters: dict[str, int]  # the number of each chapter that the book has


class Chapter:
    """Its template is book/<name>.html.j2, and its title the text book.chapter_<name>."""

    def __init__(self, name: str, subject: Subject, press: Press) -> None:
        self.name, self.subject, self.press = name, subject, press
        self._sections = 0

    @property
    def title(self) -> str:
        return f"{self.press.chapters[self.name]}　{self.subject.say(f'chapter_{self.name}')}"

    def section(self, title: str) -> str:
        """The title with the next number."""
        self._sections += 1
        return f"{self.press.chapters[self.name]}.{self._sections}　{title}"

    def typeset(self, **context: Any) -> list[Page]:
        shared = {"title": self.title, "section": self.section, "chapters": self.press.chapters}
        return self.press.typesetter.pages(f"book/{self.name}.html.j2", **shared, **context)

    def typeset_each(self, items: Iterable[Any], count: int, **context: Any) -> list[Page]:
        """A few `items` at a time; `first` tells the template where the chapter opens."""
        pages: list[Page] = []
        remaining = iter(items)
        for done in range(0, count, _ITEMS_AT_ONCE):
            self.advance(done, count)
            pages += self.typeset(items=list(islice(remaining, _ITEMS_AT_ONCE)), first=done == 0, **context)
        self.advance(count, count)
        return pages

    def listing(self) -> Listing:
        listing = Listing(self.press.lettering)
        listing.heading(1, self.title)
        return listing

    def advance(self, done: int, total: int) -> None:
        stage = Message("book.stage", language=self.subject.language, chapter=Message(f"book.chapter_{self.name}"))
        self.press.progress(stage, done, total)
