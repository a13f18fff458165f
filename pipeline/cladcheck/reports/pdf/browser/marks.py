"""Finds the page of each heading, id and link. A browser records only where links are, and what they point to."""

import io
import re
from dataclasses import dataclass
from html import unescape
from typing import Any
from urllib.parse import unquote

from pypdf import PdfReader

from cladcheck.reports.pdf.browser.searchable import mend_fonts
from cladcheck.reports.pdf.page import Bookmark, Link, Page
from cladcheck.reports.pdf.proof import PAGE_LINK

# Users' text is escaped, so a tag in the document is a template's own.
_HEADING = re.compile(r"(<h([12])(?:\s[^>]*)?>)(.*?)(?=</h\2\s*>)", re.DOTALL | re.IGNORECASE)
_ID = re.compile(r"""<\w[^<>]*?\sid=(?:"([^"]+)"|'([^'"]+)'|([^\s'">]+))""")
_COMMENT, _TAG = re.compile(r"<!--.*?-->", re.DOTALL), re.compile(r"<[^>]*>")
_SPECK = "all: unset; display: inline-block; width: 1px; height: 1px; margin-right: -1px; vertical-align: top"


@dataclass(frozen=True)
class Marked:
    html: str
    headings: dict[str, tuple[int, str]]  # the level and words of each, by the address of a link put into it

    @classmethod
    def of(cls, html: str) -> "Marked":
        headings: dict[str, tuple[int, str]] = {}

        def mark(heading: re.Match[str]) -> str:
            if not (words := re.sub(r"[ \t\r\n]+", " ", unescape(_TAG.sub("", heading[3]))).strip(" ")):
                return heading[0]
            address = f"heading:{len(headings)}"
            headings[address] = int(heading[2]), words
            return f'{heading[1]}<a href="{address}" style="{_SPECK}"></a>{heading[3]}'

        html = _HEADING.sub(mark, _COMMENT.sub("", html))
        names = dict.fromkeys(map("".join, _ID.findall(html)))
        return cls(html + "".join(f'<a href="#{name}" style="display: none"></a>' for name in names), headings)

    def pages(self, pdf: bytes) -> list[Page]:
        reader = PdfReader(io.BytesIO(pdf))
        mend_fonts(reader.pages, set(unescape(self.html)))
        pages, headings = [Page(content) for content in reader.pages], dict(self.headings)
        for page, content in zip(pages, reader.pages, strict=True):
            links: list[Any] = [reference.get_object() for reference in content.annotations or ()]
            for link in sorted((link for link in links if "/A" in link), key=lambda link: -link["/Rect"][3]):
                address, (left, bottom, right, top) = str(link["/A"].get("/URI")), map(float, link["/Rect"])
                if address in headings:
                    page.bookmarks.append(Bookmark(*headings.pop(address), top))
                elif match := PAGE_LINK.fullmatch(address):
                    page.links.append(Link(int(match[1]), (left, bottom, right, top)))
        for name, place in reader.named_destinations.items():
            if (number := reader.get_destination_page_number(place)) is not None:
                pages[number].anchors.append(unquote(name.removeprefix("/")))
        return pages
