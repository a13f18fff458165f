"""What WeasyPrint may read: our font and the files that we name. Import this after `require_pdf_engine`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from weasyprint.urls import URLFetcher, URLFetcherResponse

# No real folder: it keeps this machine's paths out of the file, and lets an override stand in for one of our files.
BASE_URL = "file:///templates/"
_MEDIA_TYPES = {".css": "text/css", ".svg": "image/svg+xml"}  # WeasyPrint tells the others by their content


class NamedFilesOnly(URLFetcher):  # type: ignore[misc]
    def __init__(self, find: Callable[[str], Path | None]) -> None:
        super().__init__(allowed_protocols={"data"})
        self._find = find

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        path = self._find(unquote(url.removeprefix(BASE_URL))) if url.startswith(BASE_URL) else None
        if path is None:
            raise PermissionError("not a packaged file, nor one that the project names")
        media_type = _MEDIA_TYPES.get(path.suffix.lower(), "application/octet-stream")
        # WeasyPrint reads a picture again from its address, and resolves a style sheet's links against it.
        address = url if media_type == "text/css" else path.resolve().as_uri()
        return URLFetcherResponse(address, path.read_bytes(), {"Content-Type": media_type})
