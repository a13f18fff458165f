"""What WeasyPrint may read: our font and the files that we name."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from weasyprint.urls import URLFetcher, URLFetcherResponse

from cladcheck.reports.pdf.named_files import NOT_NAMED, media_type, named_file

# No real folder: it keeps this machine's paths out of the file, and lets an override stand in for one of our files.
BASE_URL = "file:///templates/"


class NamedFilesOnly(URLFetcher):  # type: ignore[misc]
    def __init__(self, own: Mapping[str, Path]) -> None:
        super().__init__(allowed_protocols={"data"})
        self._own = own
        self.fetched: list[str] = []

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        name = unquote(url.removeprefix(BASE_URL))
        if not url.startswith(BASE_URL) or (path := named_file(name, self._own)) is None:
            raise PermissionError(NOT_NAMED)
        self.fetched.append(name)
        # WeasyPrint reads a picture again from its address, and resolves a style sheet's links against it.
        address = url if media_type(path) == "text/css" else path.resolve().as_uri()
        return URLFetcherResponse(address, path.read_bytes(), {"Content-Type": media_type(path)})
