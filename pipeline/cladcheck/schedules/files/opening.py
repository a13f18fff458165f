"""From a file to its grid of cells, whatever its format."""

import hashlib
import stat
from pathlib import Path

from cladcheck.decoding import WESTERN, decode
from cladcheck.messages import InputError, Message
from cladcheck.project.model import ScheduleFile
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.delimited import split_text
from cladcheck.schedules.files.grid import Grid
from cladcheck.schedules.files.limits import hold_to_limit
from cladcheck.schedules.files.workbook import read_tab
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.tables.header_rows import might_hold_schedule

_ZIP = b"PK\x03\x04"
_OTHER_FORMATS = (b"\xd0\xcf\x11\xe0", b"%PDF-")  # the first is both .xls and a workbook with a password


def open_grid(path: Path, file: str, source: ScheduleFile, words: Vocabulary, problems: Problems) -> tuple[Grid, str]:
    """The cells, and the SHA-256 of the bytes that they came from."""
    content = _read_bytes(path, file)
    sha256 = hashlib.sha256(content).hexdigest()
    suffix = path.suffix.lower()
    if content.startswith(_OTHER_FORMATS) or suffix in (".xls", ".xlsb", ".ods", ".numbers"):
        raise InputError(Message("schedules.unreadable_format", file=file))
    if content.startswith(_ZIP) or (content and suffix in (".xlsx", ".xlsm")):
        grid = read_tab(content, file, source.sheet, lambda tab: might_hold_schedule(tab, words), problems)
    else:
        if source.sheet is not None:
            raise InputError(Message("schedules.sheet_of_text", file=file))
        content = _as_utf8(content, file, source.encoding, problems)
        grid = split_text(content, file, words.count)
    grid.hold_cells_to_limit(file)
    return grid, sha256


def _read_bytes(path: Path, file: str) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(Message("schedules.not_a_file", file=file))
        hold_to_limit("file_bytes", status.st_size, file)
        return path.read_bytes()
    except OSError as error:
        raise InputError(Message("project.unreadable", file=file, cause=error.strerror)) from None


def _as_utf8(content: bytes, file: str, stated: str | None, problems: Problems) -> bytes:
    text, encoding = decode(content, file, stated)
    if not text or text.isspace():
        raise InputError(Message("schedules.empty_file", file=file))
    if encoding == WESTERN and not stated:
        problems.of_file("warning", Message("schedules.read_as_western"))
    return content if encoding == "utf-8" else text.encode(errors="replace")
