"""Writes the book."""

from dataclasses import dataclass
from pathlib import Path

from cladcheck.messages import Message
from cladcheck.project.model import Project
from cladcheck.reports.book.own_files import own_files
from cladcheck.reports.pdf.engine import require_pdf_engine

__all__ = ["WrittenBook", "book_inputs", "require_pdf_engine"]


@dataclass(frozen=True)
class WrittenBook:
    files: list[Path]
    warnings: tuple[Message, ...]


def book_inputs(project: Project) -> list[Path]:
    """The files that a book depends on beyond those of the results."""
    return list(own_files(project).values())
