"""Turns templates into pages with WeasyPrint."""

import gc
import io
import logging
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import Any

from pypdf import PdfReader

from cladcheck.messages import InputError, Language, Message
from cladcheck.reports.pdf.engine import require_pdf_engine
from cladcheck.reports.pdf.font import FONT_NAME, GlyphReport, font_file
from cladcheck.reports.pdf.page import Bookmark, Link, Page
from cladcheck.reports.pdf.templates import Templates
from cladcheck.workers import run_jobs, usable_cores

_POINTS_PER_PIXEL = 0.75
_WORTH_WORKERS = 3  # documents; a worker takes a second to start
_DOCUMENTS_IN_HAND = 64
_HARMLESS = (
    "Anchor defined twice",  # drawings repeat the ids of their patterns, and each finds its own
    "Using fontTools instead of HarfBuzz-Subset",  # only slower
)
_PAGE_LINK = re.compile(r"page:(\d+)")


@dataclass(frozen=True)
class _Proof:
    """A typeset document, in a form that can pass between processes."""

    pdf: bytes
    pages: list[Page]  # without their content
    logged: list[tuple[int, str]]  # WeasyPrint's levels and texts
    fetched: list[str]


class Typesetter:
    """`files` maps the names that templates use (`<img src="logo">`) to files; one named like ours overrides it."""

    def __init__(self, language: Language, files: Mapping[str, Path]) -> None:
        require_pdf_engine()
        from cladcheck.reports.pdf import fetching, pango_fonts

        self.glyphs = GlyphReport()
        self._made_from = (language, tuple(files.items()))
        self._templates = Templates(language, files)
        self._fetched: list[str] = []
        self._fetcher = fetching.NamedFilesOnly(self._find)
        self._fonts, self._base_url = pango_fonts.Fonts(), fetching.BASE_URL
        self._remarks: dict[Message, None] = {}

    def pages(self, template: str, /, **context: Any) -> list[Page]:
        """Headings become bookmarks, and `<a href="page:12">` a link to that page."""
        return self._pages(self._proof(self._html(template, context)))

    def pages_of_each(self, template: str, contexts: Iterator[dict[str, Any]]) -> Iterator[list[Page]]:
        """One document for each context, in order. Where they are many, every core typesets."""
        while jobs := list(enumerate(self._html(template, one) for one in islice(contexts, _DOCUMENTS_IN_HAND))):
            if len(jobs) < _WORTH_WORKERS or usable_cores() == 1:
                yield from (self._pages(self._proof(html)) for _, html in jobs)
                continue
            ready: dict[int, _Proof] = {}
            due = 0
            for (number, html), proof in run_jobs(partial(_proof_in_worker, self._made_from), jobs, usable_cores()):
                # What a lost worker had in hand is done here.
                ready[number] = proof if isinstance(proof, _Proof) else self._proof(html)
                while due in ready:
                    yield self._pages(ready.pop(due))
                    due += 1

    def _find(self, name: str) -> Path | None:
        self._fetched.append(name)
        return font_file() if name == FONT_NAME else self._templates.find(name)

    def _html(self, template: str, context: Mapping[str, Any]) -> str:
        return self.glyphs.printable(self._templates.fill(template, context))

    def _proof(self, html: str) -> _Proof:
        from weasyprint import HTML

        self._fetched = []
        with _logged() as records, _collector_paused():
            source = HTML(string=html, base_url=self._base_url, url_fetcher=self._fetcher)
            document = source.render(font_config=self._fonts)
            pdf, pages = document.write_pdf(), [_page(laid_out) for laid_out in document.pages]
            del document, source
        return _Proof(pdf, pages, [(record.levelno, record.getMessage()) for record in records], self._fetched)

    def _pages(self, proof: _Proof) -> list[Page]:
        for name in proof.fetched:
            self._templates.find(name)  # so that an override which only a worker read counts as used
        for level, text in proof.logged:
            cause = text.replace(self._base_url, "")
            # A picture or style sheet that can't be used is only a log record to WeasyPrint.
            if level >= logging.ERROR:
                raise InputError(Message("pdf.unusable_file", cause=cause))
            self._remarks[Message("pdf.engine_warning", cause=cause)] = None
        contents = PdfReader(io.BytesIO(proof.pdf)).pages
        return [replace(page, content=content) for page, content in zip(proof.pages, contents, strict=True)]

    @property
    def warnings(self) -> tuple[Message, ...]:
        return (*self.glyphs.warnings, *self._templates.warnings, *self._remarks)


@cache
def _worker_typesetter(language: Language, files: tuple[tuple[str, Path], ...]) -> Typesetter:
    return Typesetter(language, dict(files))


def _proof_in_worker(made_from: tuple[Language, tuple[tuple[str, Path], ...]], job: tuple[int, str]) -> _Proof:
    return _worker_typesetter(*made_from)._proof(job[1])


def _page(laid_out: Any) -> Page:
    def points(x: float, y: float) -> tuple[float, float]:
        return x * _POINTS_PER_PIXEL, (laid_out.height - y) * _POINTS_PER_PIXEL

    bookmarks = [Bookmark(level, label, points(*at[:2])[1]) for level, label, at, _ in laid_out.bookmarks]
    # Each box inside a link is listed as a link too, after the outermost.
    boxes: dict[int, tuple[int, Any]] = {}
    for _, target, box, source in laid_out.links:
        if source.element_tag == "a" and (match := _PAGE_LINK.fullmatch(target)):
            boxes.setdefault(id(source.element), (int(match[1]), box))
    links = [Link(number, (*points(box[0], box[3]), *points(box[2], box[1]))) for number, box in boxes.values()]
    return Page(b"", bookmarks, list(laid_out.anchors), links)


@contextmanager
def _logged() -> Iterator[list[logging.LogRecord]]:
    records: list[logging.LogRecord] = []

    def keep(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.WARNING and not str(record.msg).startswith(_HARMLESS):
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
