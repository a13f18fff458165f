"""Writes books for tests, and reads them back."""

import re
import shutil
import subprocess
from functools import cached_property

import pytest
from pypdf import PdfReader

from cladcheck.reports.book.options import BookOptions
from cladcheck.reports.book.writing import write_book


class Pdf:
    def __init__(self, path):
        self.path, self.reader = path, PdfReader(path, strict=True)

    @cached_property
    def pages(self):
        return [page.extract_text() for page in self.reader.pages]

    @cached_property
    def bookmarks(self):
        """Each title, with its page's number from 1."""

        def walk(items):
            for item in items:
                yield from walk(item) if isinstance(item, list) else [item]

        return {item.title: self.reader.get_destination_page_number(item) + 1 for item in walk(self.reader.outline)}

    def chapter(self, title):
        """The numbers of the pages of the chapter whose title holds the words."""
        starts = {name: page for name, page in self.bookmarks.items() if re.match(r"\d+\s", name)}
        first = next(page for name, page in starts.items() if title in name)
        return range(first, min((page for page in starts.values() if page > first), default=len(self.pages) + 1))

    def text_of(self, title):
        return spaced(" ".join(self.pages[number - 1] for number in self.chapter(title)))

    def poppler(self, *options):
        if not shutil.which("pdftotext"):
            pytest.skip("needs poppler-utils")
        return subprocess.run(["pdftotext", *options, self.path, "-"], capture_output=True, check=True).stdout.decode()


def spaced(text):
    return " ".join(text.split())


def book_of(results, folder, language="en", attachments=(), **options):
    """The first volume, and what was written."""
    folder.mkdir(exist_ok=True)
    written = write_book(results, folder, BookOptions(language, **options), list(attachments))
    return Pdf(written.files[0]), written
