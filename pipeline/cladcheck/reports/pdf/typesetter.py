"""Turns templates into pages with WeasyPrint."""

import gc
import io
import logging
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pypdf import PageObject, PdfReader

from cladcheck.messages import InputError, Language, Message
from cladcheck.reports.pdf.engine import require_pdf_engine
from cladcheck.reports.pdf.font import GlyphReport, font_file
from cladcheck.reports.pdf.page import Bookmark, Link, Page
from cladcheck.reports.pdf.templates import Templates

_POINTS_PER_PIXEL = 0.75
_PAGE_LINK = re.compile(r"page:(\d+)")


class Typesetter:
    """`files` maps the names that templates use (`<img src="logo">`) to files; one named like ours overrides it."""

    def __init__(self, language: Language, files: Mapping[str, Path]) -> None:
        require_pdf_engine()
        from cladcheck.reports.pdf import fetching

        self.glyphs = GlyphReport()
        self._templates = Templates(language, files)
        fonts = {"print/ipaexg.ttf": font_file()}
        self._fetcher = fetching.NamedFilesOnly(lambda name: fonts.get(name) or self._templates.find(name))
        self._fonts, self._base_url = fetching.without_system_fonts(), fetching.BASE_URL
        self._remarks: dict[Message, None] = {}

    def pages(self, template: str, /, **context: Any) -> list[Page]:
        """Headings become bookmarks, and `<a href="page:12">` a link to that page."""
        from weasyprint import HTML

        html = self.glyphs.printable(self._templates.fill(template, context))
        with _logged() as records, _collector_paused():
            source = HTML(string=html, base_url=self._base_url, url_fetcher=self._fetcher)
            document = source.render(font_config=self._fonts)
            reader = PdfReader(io.BytesIO(document.write_pdf()))
            pages = [_page(*pair) for pair in zip(document.pages, reader.pages, strict=True)]
            del document, source
        for record in records:
            cause = record.getMessage().replace(self._base_url, "")
            # A picture or style sheet that can't be used is only a log record to WeasyPrint.
            if record.levelno >= logging.ERROR:
                raise InputError(Message("pdf.unusable_file", cause=cause))
            self._remarks[Message("pdf.engine_warning", cause=cause)] = None
        return pages

    @property
    def warnings(self) -> tuple[Message, ...]:
        return (*self.glyphs.warnings, *self._templates.warnings, *self._remarks)


def _page(laid_out: Any, content: PageObject) -> Page:
    def points(x: float, y: float) -> tuple[float, float]:
        return x * _POINTS_PER_PIXEL, (laid_out.height - y) * _POINTS_PER_PIXEL

    bookmarks = [Bookmark(level, label, points(*at[:2])[1]) for level, label, at, _ in laid_out.bookmarks]
    # Each box inside a link is listed as a link too, after the outermost.
    boxes: dict[int, tuple[int, Any]] = {}
    for _, target, box, source in laid_out.links:
        if source.element_tag == "a" and (match := _PAGE_LINK.fullmatch(target)):
            boxes.setdefault(id(source.element), (int(match[1]), box))
    links = [Link(number, (*points(box[0], box[3]), *points(box[2], box[1]))) for number, box in boxes.values()]
    return Page(content, bookmarks, list(laid_out.anchors), links)


@contextmanager
def _logged() -> Iterator[list[logging.LogRecord]]:
    records: list[logging.LogRecord] = []

    def keep(record: logging.LogRecord) -> bool:
        # Drawings repeat the ids of their patterns, and each finds its own.
        if record.levelno >= logging.WARNING and not str(record.msg).startswith("Anchor defined twice"):
            records.append(record)
        return False

    logger = logging.getLogger("weasyprint")
    logger.addFilter(keep)
    try:
        yield records
    finally:
        logger.removeFilter(keep)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes millions of objects that all live until its end; searching them for cycles only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
        gc.collect(0)
