"""Turns HTML into pages with one browser, which is started once and prints in a tab for each core."""

import re
import weakref
from collections import deque
from collections.abc import Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path

from cladcheck.messages import InputError, Message
from cladcheck.reports.pdf.browser.devtools import BrowserError, Connection, Session
from cladcheck.reports.pdf.browser.finding import find_browser
from cladcheck.reports.pdf.browser.marks import Marked
from cladcheck.reports.pdf.browser.process import BrowserProcess
from cladcheck.reports.pdf.browser.tab import Tab
from cladcheck.reports.pdf.proof import Proof
from cladcheck.workers import usable_cores

_OLDEST_VERSION = 131  # print/browser.css needs it
_OWN_STYLE = '<link rel="stylesheet" href="print/browser.css">'
_OPENING = re.compile(r"\s*(<!doctype[^>]*>)?", re.IGNORECASE)


class BrowserPrinter:
    def __init__(self, files: Mapping[str, Path]) -> None:
        if (program := find_browser()) is None:
            raise InputError(Message("pdf.no_browser"))
        self._files, self._process = files, BrowserProcess(program)
        self._connection = Connection(self._process.commands, self._process.answers)
        self._browser = Session(self._connection)
        self._threads = ThreadPoolExecutor(usable_cores())
        self._idle: list[Tab] = []
        self._close = weakref.finalize(self, _close, self._connection, self._process, self._threads)
        try:
            self.name = self._version()
        except BaseException:
            self.close()
            raise

    def proofs(self, documents: Iterator[str]) -> Iterator[Proof]:
        """The next document is made while the tabs print."""
        printing: deque[tuple[Tab, Marked, Future[bytes]]] = deque()
        try:
            for html in documents:
                marked = Marked.of(_with_own_style(html))
                done = self._collect(*printing.popleft()) if len(printing) == usable_cores() else None
                tab = self._idle.pop() if self._idle else Tab(self._connection, self._browser, self._files)
                printing.append((tab, marked, self._threads.submit(tab.print, marked.html)))
                if done:
                    yield done
            while printing:
                yield self._collect(*printing.popleft())
        except BrowserError as error:
            raise self._process.failure(str(error)) from None

    def close(self) -> None:
        self._close()

    def _version(self) -> str:
        try:
            product = self._browser.call("Browser.getVersion")["product"]
        except BrowserError as error:
            raise self._process.failure(str(error)) from None
        if (major := re.search(r"/(\d+)", product)) and int(major[1]) < _OLDEST_VERSION:
            raise InputError(Message("pdf.old_browser", product=product, oldest=_OLDEST_VERSION))
        return product

    def _collect(self, tab: Tab, marked: Marked, pdf: Future[bytes]) -> Proof:
        while not pdf.done():
            wait([pdf], timeout=0.5)  # short, for Windows takes Ctrl-C only between waits
        proof = Proof(marked.pages(pdf.result()), tab.fetched, tab.errors, tab.remarks)
        self._idle.append(tab)
        return proof


def _with_own_style(html: str) -> str:
    """Ahead of the template's. With no doctype, or anything before it, a browser would lay out by older rules."""
    return "<!DOCTYPE html>" + _OWN_STYLE + _OPENING.sub("", html, count=1)


def _close(connection: Connection, process: BrowserProcess, threads: ThreadPoolExecutor) -> None:
    connection.end()
    threads.shutdown(wait=False, cancel_futures=True)
    process.close()
