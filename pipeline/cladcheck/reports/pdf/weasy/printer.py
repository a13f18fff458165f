"""Turns HTML into pages with WeasyPrint, on every core where there is much of it."""

import gc
import io
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

import weasyprint
from pypdf import PdfReader

from cladcheck.messages import InputError
from cladcheck.reports.pdf.page import Bookmark, Link, Page
from cladcheck.reports.pdf.proof import PAGE_LINK, Proof
from cladcheck.reports.pdf.weasy.fetching import BASE_URL, NamedFilesOnly
from cladcheck.reports.pdf.weasy.fonts import Fonts
from cladcheck.reports.pdf.weasy.measuring import measuring_once
from cladcheck.workers import run_jobs, usable_cores

_POINTS_PER_PIXEL = 0.75
_WORTH_WORKERS = 3  # documents; a worker takes a second to start
_HARMLESS = (
    "Anchor defined twice",  # drawings may repeat the ids of their parts, and each finds its own
    "Using fontTools instead of HarfBuzz-Subset",  # only slower
)
_Rendered = tuple[bytes, Proof]  # the PDF, and its pages without their content: these can pass between processes
_Files = tuple[tuple[str, Path], ...]


class WeasyPrinter:
    name = f"WeasyPrint {weasyprint.__version__}"

    def __init__(self, files: Mapping[str, Path]) -> None:
        self._files, self._fonts = files, Fonts()

    def proofs(self, documents: Iterator[str]) -> Iterator[Proof]:
        first = list(islice(documents, _WORTH_WORKERS))
        if len(first) < _WORTH_WORKERS or usable_cores() == 1:
            yield from (_with_content(*self._render(html)) for html in chain(first, documents))
            return
        ready: dict[int, _Rendered] = {}
        due, work = 0, partial(_render_in_worker, tuple(self._files.items()))
        for (number, html), rendered in run_jobs(work, enumerate(chain(first, documents)), usable_cores()):
            # What a lost worker had in hand is done here.
            ready[number] = rendered if isinstance(rendered, tuple) else self._render(html)
            while due in ready:
                yield _with_content(*ready.pop(due))
                due += 1

    def close(self) -> None:
        self._fonts.close()

    def _render(self, html: str) -> _Rendered:
        fetcher = NamedFilesOnly(self._files)
        with _logged() as records, _collector_paused(), measuring_once():
            source = weasyprint.HTML(string=html, base_url=BASE_URL, url_fetcher=fetcher)
            document = source.render(font_config=self._fonts)
            pdf, pages = document.write_pdf(), [_page(laid_out) for laid_out in document.pages]
            del document, source
        # A picture or style sheet that can't be used is only a log record to WeasyPrint.
        texts = [(record.levelno >= logging.ERROR, record.getMessage().replace(BASE_URL, "")) for record in records]
        errors, remarks = ([text for is_error, text in texts if is_error == wanted] for wanted in (True, False))
        return pdf, Proof(pages, fetcher.fetched, errors, remarks)


@cache
def _worker_printer(files: _Files) -> WeasyPrinter:
    return WeasyPrinter(dict(files))


def _render_in_worker(files: _Files, job: tuple[int, str]) -> _Rendered | None:
    try:
        return _worker_printer(files)._render(job[1])
    except InputError:
        return None  # the parent then meets it too, and says it once


def _with_content(pdf: bytes, proof: Proof) -> Proof:
    pairs = zip(proof.pages, PdfReader(io.BytesIO(pdf)).pages, strict=True)
    return replace(proof, pages=[replace(page, content=content) for page, content in pairs])


def _page(laid_out: Any) -> Page:
    def points(x: float, y: float) -> tuple[float, float]:
        return x * _POINTS_PER_PIXEL, (laid_out.height - y) * _POINTS_PER_PIXEL

    bookmarks = [Bookmark(level, label, points(*at[:2])[1]) for level, label, at, _ in laid_out.bookmarks]
    # Each box inside a link is listed as a link too, after the outermost.
    boxes: dict[int, tuple[int, Any]] = {}
    for _, target, box, source in laid_out.links:
        if source.element_tag == "a" and (match := PAGE_LINK.fullmatch(target)):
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
