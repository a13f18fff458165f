"""Where a browser is installed."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from cladcheck.messages import InputError, Message

SETTING = "CLADCHECK_BROWSER"
_WINDOWS_ROOTS = ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")
_WINDOWS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_MACOS = ("Microsoft Edge", "Google Chrome", "Chromium")
_COMMANDS = ("microsoft-edge", "google-chrome", "google-chrome-stable", "chromium", "chromium-browser")


def find_browser() -> Path | None:
    if named := os.environ.get(SETTING):
        if not (found := shutil.which(named.strip('"'))):
            raise InputError(Message("pdf.no_such_browser", value=named))
        return Path(found).absolute()
    return next((path.absolute() for path in _usual_places(sys.platform) if path.is_file()), None)


def _usual_places(platform: str) -> Iterator[Path]:
    if platform == "win32":
        # Not the search path, which there begins with the current folder.
        roots = [os.environ[name] for name in _WINDOWS_ROOTS if os.environ.get(name)]
        yield from (Path(root, program) for program in _WINDOWS for root in roots)
        return
    if platform == "darwin":
        yield from (Path("/Applications", f"{name}.app", "Contents", "MacOS", name) for name in _MACOS)
    yield from (Path(found) for command in _COMMANDS if (found := shutil.which(command)))
