"""One tab, which runs no script and is given nothing but our files."""

import base64
import io
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from PIL import Image, UnidentifiedImageError

from cladcheck.reports.pdf.browser.devtools import BrowserError, Connection, Fields, Session
from cladcheck.reports.pdf.named_files import NOT_NAMED, media_type, named_file

# A reserved name that is never looked up: every request is answered from here, before it leaves the browser.
BASE_URL = "https://templates.invalid/"
_POLICY = (
    "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; "
    "sandbox allow-same-origin"
)
_NO_LOSS = ("allow-scripts", "script-src", "font-src")  # refusals that leave no gap on the page
_MOST_TRIES = 20
_ZOOM = 5  # as in print/browser.css
_A4_INCHES = {"paperWidth": 210 / 25.4, "paperHeight": 297 / 25.4}


class Tab:
    """After `print`, `fetched`, `errors` and `remarks` tell of that document."""

    def __init__(self, connection: Connection, browser: Session, files: Mapping[str, Path]) -> None:
        self._files = files
        self.fetched: list[str] = []
        self.errors: list[str] = []
        self.remarks: list[str] = []
        self._is_loaded = self._is_open = False
        self._awaited: set[str] = set()  # requests that the page has made, and has no answer to yet
        self._arrived = self._served = 0
        self._frame = browser.call("Target.createTarget", url="about:blank")["targetId"]
        session_id = browser.call("Target.attachToTarget", targetId=self._frame, flatten=True)["sessionId"]
        self._session = Session(connection, session_id, self._hear)

    def print(self, html: str) -> bytes:
        if not self._is_open:
            self._open()
        self.fetched, self.errors, self.remarks = [], [], []
        # Unlike a visit to a new address, this keeps the font, which takes longer to load than a page to print.
        self._load("Page.setDocumentContent", frameId=self._frame, html=html)
        options = {"printBackground": True, "preferCSSPageSize": True, "generateTaggedPDF": False, "scale": 1 / _ZOOM}
        # A font is asked for only when layout needs it, and until it has come the text is printed blank.
        for _ in range(_MOST_TRIES):
            arrived = self._arrived
            self._session.call("Page.getLayoutMetrics")
            if not self._awaited and self._arrived == arrived:
                served = self._served
                pdf = self._session.call("Page.printToPDF", **_A4_INCHES, **options)["data"]
                if self._served == served:
                    return base64.b64decode(pdf)
            if self._awaited:
                self._session.wait(lambda _: not self._awaited)
        raise BrowserError("its fonts and pictures do not settle")

    def _open(self) -> None:
        self._session.call("Emulation.setScriptExecutionDisabled", value=True)
        self._session.call("Emulation.setEmulatedMedia", media="print")
        for domain in ("Inspector", "Page", "Log", "Fetch"):
            self._session.call(f"{domain}.enable")
        self._load("Page.navigate", url=BASE_URL)
        self._session.call("Network.enable", maxTotalBufferSize=0)
        self._is_open = True

    def _load(self, method: str, **values: str) -> None:
        self._is_loaded = False
        if refusal := self._session.call(method, **values).get("errorText"):
            raise BrowserError(refusal)
        if not self._is_loaded:
            self._session.wait(lambda _: self._is_loaded)

    def _hear(self, event: str, values: Fields) -> None:
        if event == "Page.loadEventFired":
            self._is_loaded = True
        elif event == "Network.requestWillBeSent" and values.get("type") in ("Font", "Image", "Stylesheet"):
            self._awaited.add(values["requestId"])
        elif event in ("Network.loadingFinished", "Network.loadingFailed") and values["requestId"] in self._awaited:
            self._awaited.remove(values["requestId"])
            self._arrived += 1
        elif event == "Fetch.requestPaused":
            self._served += 1
            self._serve(values["requestId"], values["request"]["url"], values["resourceType"])
        elif event == "Log.entryAdded":
            self._note(values["entry"])

    def _note(self, entry: Fields) -> None:
        """What the policy keeps from being asked for is only a line in the log."""
        text = entry["text"].replace(BASE_URL, "")
        if entry["source"] == "network" or entry["level"] not in ("error", "warning"):
            return
        if entry["level"] == "error" and not any(word in text for word in _NO_LOSS):
            self.errors.append(f"{text.partition(' violates ')[0]}: {NOT_NAMED}")
        else:
            self.remarks.append(text[:200])

    def _serve(self, request_id: str, url: str, kind: str) -> None:
        name = unquote(url.removeprefix(BASE_URL))
        if url == BASE_URL and not self._is_open:
            self._give(request_id, b'<link rel="icon" href="data:,">', "text/html; charset=utf-8")
            return
        try:
            if not url.startswith(BASE_URL) or (path := named_file(name, self._files)) is None:
                raise PermissionError(NOT_NAMED)
            self.fetched.append(name)
            content = path.read_bytes()
            if kind == "Image":
                _require_picture(content, media_type(path))
        except (OSError, SyntaxError, ValueError, Image.DecompressionBombError) as error:
            # Our font stands in for one that is missing. "Other" is the browser's own wish for an icon.
            if kind != "Other":
                (self.remarks if kind == "Font" else self.errors).append(f"{name}: {error}")
            self._session.send("Fetch.failRequest", requestId=request_id, errorReason="Aborted")
        else:
            self._give(request_id, content, media_type(path))

    def _give(self, request_id: str, content: bytes, content_type: str) -> None:
        headers = {"Content-Type": content_type, "Content-Security-Policy": _POLICY, "Cache-Control": "max-age=86400"}
        self._session.send(
            "Fetch.fulfillRequest",
            requestId=request_id,
            responseCode=200,
            responseHeaders=[{"name": name, "value": value} for name, value in headers.items()],
            body=base64.b64encode(content).decode(),
        )


def _require_picture(content: bytes, content_type: str) -> None:
    """The browser would leave a gap, and say nothing."""
    if content_type == "image/svg+xml":
        if ElementTree.fromstring(content).tag != "{http://www.w3.org/2000/svg}svg":
            raise ValueError('no <svg xmlns="http://www.w3.org/2000/svg">')
        return
    try:
        with Image.open(io.BytesIO(content)) as picture:
            picture.load()
    except UnidentifiedImageError:
        raise ValueError("not a picture") from None
