"""The cover and contents, and the parting of a long book into volumes."""

from collections.abc import Callable, Mapping
from typing import Any

from cladcheck.reports.book.chapter import BookTools
from cladcheck.reports.book.own_files import LOGO
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.book.summary import verdict
from cladcheck.reports.clock import now
from cladcheck.reports.pdf.font import shortened
from cladcheck.reports.pdf.page import Page
from cladcheck.reports.pdf.stamps import SHORT_HASH_LENGTH
from cladcheck.version import VERSION

PAGES_PER_VOLUME = 800
_MOST_PASSES = 8
Body = Callable[[Mapping[str, int]], list[Page]]  # the chapters, given the page number of each anchor


def make_volumes(subject: Subject, tools: BookTools, body: Body) -> list[list[Page]]:
    """The contents and the index of sheets move the pages that they point to, so go round until nothing moves."""
    covers: dict[tuple[int, int], list[Page]] = {}

    def cover(volume: int, volume_count: int) -> list[Page]:
        if (volume, volume_count) not in covers:
            context = _cover(subject) | {"volume": volume, "volume_count": volume_count}
            covers[volume, volume_count] = tools.typesetter.pages("book/cover.html.j2", **context)
        return covers[volume, volume_count]

    contents, page_of, entries = [Page(b"")], dict[str, int](), None
    for _ in range(_MOST_PASSES):
        pages = contents + body(page_of)
        parts = [pages[start : start + PAGES_PER_VOLUME] for start in range(0, len(pages), PAGES_PER_VOLUME)]
        volumes = [cover(number, len(parts)) + part for number, part in enumerate(parts, start=1)]
        numbered = list(
            enumerate(((at, page) for at, volume in enumerate(volumes, start=1) for page in volume), start=1)
        )
        found_pages = {anchor: number for number, (_, page) in numbered for anchor in page.anchors}
        found_entries = [
            {"level": mark.level, "label": shortened(mark.label, 42), "page": number, "volume": volume}
            for number, (volume, page) in numbered
            for mark in page.bookmarks
            if mark.level <= 2 and mark.label[:1].isdigit()  # chapters and sections, not sheets or the contents
        ]
        if (found_pages, found_entries) == (page_of, entries):
            return volumes
        if found_entries != entries:
            contents = tools.typesetter.pages("book/contents.html.j2", entries=found_entries, volume_count=len(parts))
        page_of, entries = found_pages, found_entries
    raise RuntimeError("the book's page numbers keep moving")


def _cover(subject: Subject) -> dict[str, Any]:
    identity = subject.settings.project
    return {
        "project": identity.model_dump() | {"date": identity.date or now().date().isoformat()},
        "location": subject.settings.site.location,
        "logo": LOGO if identity.logo else None,
        "schedules": tuple(subject.say(f"subject_{kind}") for kind in subject.tables),
        "detail": subject.options.detail,
        "verdict": verdict(subject),
        "version": VERSION,
        "input_hash": subject.results.input_hash[:SHORT_HASH_LENGTH],
    }
