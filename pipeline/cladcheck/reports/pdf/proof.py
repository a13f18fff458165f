"""What an engine makes of one HTML document."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

from cladcheck.reports.pdf.page import Page

PAGE_LINK = re.compile(r"page:(\d+)")  # a link's address in a template


@dataclass(frozen=True)
class Proof:
    pages: list[Page]
    fetched: list[str]  # the names of the files that it asked for
    errors: list[str]  # a picture or style sheet that can't be used
    remarks: list[str]


class Printer(Protocol):
    name: str  # with its version

    def proofs(self, documents: Iterator[str]) -> Iterator[Proof]:
        """In order."""

    def close(self) -> None: ...
