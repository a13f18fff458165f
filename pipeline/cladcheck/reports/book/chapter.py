"""What every chapter is made with."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, islice
from operator import or_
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
class BookTools:
    typesetter: Typesetter
    lettering: Lettering
    progress: Progress
    chapters: dict[str, int]  # the number of each chapter that the book has


class Chapter:
    """Its template is book/<name>.html.j2, and its title the text book.chapter_<name>."""

    def __init__(self, name: str, subject: Subject, tools: BookTools) -> None:
        self.name, self.subject, self.tools = name, subject, tools
        self._sections = 0

    @property
    def title(self) -> str:
        return f"{self.tools.chapters[self.name]}　{self.subject.say(f'chapter_{self.name}')}"

    def section(self, title: str) -> str:
        """The title with the next number."""
        self._sections += 1
        return f"{self.tools.chapters[self.name]}.{self._sections}　{title}"

    def typeset(self, **context: Any) -> list[Page]:
        return self.tools.typesetter.pages(self._template, **self._shared, **context)

    def typeset_on_one_page(self, context: dict[str, Any], *savings: dict[str, Any]) -> list[Page]:
        """With as few of the `savings`, in their order, as keep it to one page; with none if they all don't."""
        attempts = []
        for saved in accumulate(savings, or_, initial=context):
            self._sections = 0
            attempts.append(self.typeset(**saved))
            if len(attempts[-1]) == 1:
                return attempts[-1]
        return attempts[0]

    def typeset_each(
        self, items: Iterable[Any], count: int, at_once: int = _ITEMS_AT_ONCE, **context: Any
    ) -> list[Page]:
        """A few `items` at a time, each batch from a new page; `first` tells the template where the chapter opens."""
        pages: list[Page] = []
        remaining, starts = iter(items), range(0, count, at_once)
        batches = (
            self._shared | context | {"items": list(islice(remaining, at_once)), "first": at == 0} for at in starts
        )
        self.advance(0, count)
        for done, batch in enumerate(self.tools.typesetter.pages_of_each(self._template, batches), start=1):
            pages += batch
            self.advance(min(done * at_once, count), count)
        return pages

    @property
    def _template(self) -> str:
        return f"book/{self.name}.html.j2"

    @property
    def _shared(self) -> dict[str, Any]:
        return {"title": self.title, "section": self.section, "chapters": self.tools.chapters}

    def listing(self) -> Listing:
        listing = Listing(self.tools.lettering)
        listing.heading(1, self.title)
        return listing

    def advance(self, done: int, total: int) -> None:
        stage = Message("book.stage", language=self.subject.language, chapter=Message(f"book.chapter_{self.name}"))
        self.tools.progress(stage, done, total)
