"""The only files that a template or an engine may read: those in our package, and those that a project names."""

import re
from collections.abc import Mapping
from pathlib import Path

from cladcheck.assets import TEMPLATES
from cladcheck.reports.pdf.font import FONT_NAME, font_file

NOT_NAMED = "not a packaged file, nor one that the project names"
_MEDIA_TYPES = {".css": "text/css", ".svg": "image/svg+xml"}  # the engines tell the others by their content


def named_file(name: str, own: Mapping[str, Path]) -> Path | None:
    """A template, style sheet, font or picture, by its name under the templates folder."""
    if name == FONT_NAME:
        return font_file()
    if name in own:
        return own[name]
    packaged = TEMPLATES / name
    return packaged if re.fullmatch(r"(\w+/)+\w[\w.-]*", name) and packaged.is_file() else None


def media_type(path: Path) -> str:
    return _MEDIA_TYPES.get(path.suffix.lower(), "application/octet-stream")
