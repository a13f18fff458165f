"""Binds pages into PDF files, with stamps, bookmarks, links and attachments."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pypdf import PageObject, PdfWriter
from pypdf.generic import Fit, IndirectObject, NameObject

from cladcheck.messages import Language, Message
from cladcheck.reports.clock import now
from cladcheck.reports.pdf.attachments import Attachment, attach
from cladcheck.reports.pdf.lettering import FONT_RESOURCE, Lettering
from cladcheck.reports.pdf.objects import add, deflated_stream, pdf_object, stream
from cladcheck.reports.pdf.page import HEIGHT, WIDTH, Page
from cladcheck.reports.pdf.stamps import Stamp, stamp_operators
from cladcheck.version import VERSION


@dataclass(frozen=True)
class Binder:
    language: Language
    stamp: Stamp
    lettering: Lettering
    engine_name: str

    def bind(self, volumes: Mapping[Path, Sequence[Page]], attachments: Sequence[Attachment] = ()) -> None:
        """Page numbers run on through the volumes; the first carries the attachments."""
        total, first = sum(map(len, volumes.values())), 1
        date = now().astimezone(datetime.UTC).strftime("D:%Y%m%d%H%M%SZ")
        for number, (target, pages) in enumerate(volumes.items(), start=1):
            key = "pdf.page" if len(volumes) == 1 else "pdf.page_of_volume"
            places = [
                Message(key, page=first + at, pages=total, volume=number, volumes=len(volumes))
                for at in range(len(pages))
            ]
            writer = PdfWriter()
            writer.pdf_header = "%PDF-1.7"
            self._add_pages(writer, pages, places)
            _add_navigation(writer, pages, first)
            attach(writer, attachments if number == 1 else (), date)
            self._describe(writer, date, first)
            writer.write(target)
            first += len(pages)

    def _add_pages(self, writer: PdfWriter, pages: Sequence[Page], places: Sequence[Message]) -> None:
        sizes = [_size(page) for page in pages]
        stamps = [
            stamp_operators(self.stamp, self.lettering, self.language, size, place)
            for size, place in zip(sizes, places, strict=True)
        ]
        font = {FONT_RESOURCE: self.lettering.embed(writer)}
        save_state, resources = add(writer, stream(b"q\n")), add(writer, {"Font": font})
        for page, size, stamp in zip(pages, sizes, stamps, strict=True):
            bound: Any
            if isinstance(page.content, bytes):
                bound, body = writer.add_blank_page(*size), add(writer, deflated_stream(page.content))
                bound[NameObject("/Resources")] = resources
            else:
                bound = writer.add_page(page.content, excluded_keys=["/Annots"])
                body = bound.raw_get("/Contents")
                bound["/Resources"].setdefault(NameObject("/Font"), pdf_object({})).get_object().update(
                    pdf_object(font)
                )
            stamped = add(writer, stream(f"\nQ\n{stamp}".encode()))
            bound[NameObject("/Contents")] = pdf_object([save_state, body, stamped])

    def _describe(self, writer: PdfWriter, date: str, first: int) -> None:
        makers = {"/Producer": f"cladcheck {VERSION}", "/Creator": self.engine_name}
        writer.add_metadata({"/Title": self.stamp.title, **makers, "/CreationDate": date})
        labels = {"Nums": [0, {"S": "/D", "St": first}]}
        writer.root_object.update(pdf_object({"Lang": self.language, "PageLabels": labels, "PageMode": "/UseOutlines"}))


def _size(page: Page) -> tuple[float, float]:
    if isinstance(page.content, PageObject):
        return float(page.content.mediabox.width), float(page.content.mediabox.height)
    return WIDTH, HEIGHT


def _add_navigation(writer: PdfWriter, pages: Sequence[Page], first: int) -> None:
    bound = list(writer.pages)
    parents: list[tuple[int, IndirectObject]] = []
    for page, target in zip(pages, bound, strict=True):
        for mark in page.bookmarks:
            parents = [(level, item) for level, item in parents if level < mark.level]
            parent, fit = parents[-1][1] if parents else None, Fit.xyz(0, round(mark.y) + 12)
            parents.append(
                (
                    mark.level,
                    writer.add_outline_item(
                        title=mark.label, page_number=target, parent=parent, fit=fit, is_open=not parent
                    ),
                )
            )
        links = [
            {"Type": "/Annot", "Subtype": "/Link", "Border": [0, 0, 0], "Rect": link.rectangle}
            | {"Dest": [bound[link.page_number - first].indirect_reference, "/Fit"]}
            for link in page.links
            if 0 <= link.page_number - first < len(bound)
        ]
        if links:
            target[NameObject("/Annots")] = pdf_object([add(writer, link) for link in links])
