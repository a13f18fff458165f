"""One template as one PDF."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from cladcheck.messages import Language, Message
from cladcheck.reports.pdf.attachments import Attachment
from cladcheck.reports.pdf.binding import Binder
from cladcheck.reports.pdf.lettering import Lettering
from cladcheck.reports.pdf.stamps import Stamp
from cladcheck.reports.pdf.typesetter import Typesetter


def write_pdf(
    target: Path,
    template: str,
    context: Mapping[str, Any],
    *,
    language: Language,
    stamp: Stamp,
    files: Mapping[str, Path] | None = None,
    attachments: Sequence[Attachment] = (),
) -> tuple[Message, ...]:
    """Write a template that extends print/base.html.j2, and give the warnings. `files` are its pictures."""
    with Typesetter(language, files or {}) as typesetter:
        pages = typesetter.pages(template, **context)
    Binder(language, stamp, Lettering(typesetter.glyphs), typesetter.engine_name).bind({target: pages}, attachments)
    return typesetter.warnings
