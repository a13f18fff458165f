"""From a file to its grids of cells, whatever its format."""

import hashlib
import stat
from collections.abc import Callable
from pathlib import Path

from cladcheck.decoding import WESTERN, decode
from cladcheck.messages import InputError, Message
from cladcheck.project.model import ScheduleFile
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.choosing_tabs import Tabs, choose_tabs
from cladcheck.schedules.files.delimited import split_text
from cladcheck.schedules.files.grid import Grid
from cladcheck.schedules.files.limits import hold_to_limit
from cladcheck.schedules.files.tab import Tab
from cladcheck.schedules.files.workbook import COMPOUND_FILE, ZIP, Workbook
from cladcheck.schedules.problems import Problems

_GLIMPSED_TEXT_BYTES, _GLIMPSED_WORKBOOK_BYTES = 200_000, 2_000_000


def open_tabs(
    path: Path,
    file: str,
    source: ScheduleFile,
    words: Vocabulary,
    is_schedule: Callable[[Grid], bool],
    problems: Problems,
) -> tuple[Tabs, str]:
    """The cells, and the SHA-256 of the bytes that they came from."""
    content = _read_bytes(path, file)
    sha256 = hashlib.sha256(content).hexdigest()
    if _is_workbook(path, content, file):
        wanted = (source.sheet,) if isinstance(source.sheet, str) else tuple(source.sheet or ())
        return choose_tabs(Workbook(content, file), file, wanted, is_schedule), sha256
    if source.sheet is not None:
        raise InputError(Message("schedules.sheet_of_text", file=file))
    content = _as_utf8(content, file, source.encoding, problems)
    grid = split_text(content, file, words.count)
    grid.hold_cells_to_limit(file)
    return Tabs([Tab(grid)]), sha256


def glimpse(path: Path, count_headers: Callable[[list[str]], int]) -> list[Tab] | None:
    """Enough of a file that nobody named to tell what it is; None if that can't be had cheaply."""
    try:
        with path.open("rb") as stream:
            content = stream.read(_GLIMPSED_WORKBOOK_BYTES + 1)
        if _is_workbook(path, content, path.name):
            book = Workbook(content, path.name)  # a longer one is cut off, and so fails
            return [tab for tab in map(book.tab, book.is_hidden) if len(tab.grid)]
        if len(content) > _GLIMPSED_TEXT_BYTES:
            end = content.rfind(b"\n", 0, _GLIMPSED_TEXT_BYTES) + 1
            content = content[: end + content.startswith(b"\xff\xfe")]
        return [Tab(split_text(_as_utf8(content, path.name, None, Problems()), path.name, count_headers))]
    except InputError as error:
        return [] if error.message.code == "empty_file" else None
    except OSError:
        return None


def _is_workbook(path: Path, content: bytes, file: str) -> bool:
    suffix = path.suffix.lower()
    # Some programs export a web page or plain text under the name .xls.
    if (
        content.startswith(b"%PDF-")
        or suffix in (".xlsb", ".numbers")
        or (suffix == ".xls" and not content.startswith((ZIP, COMPOUND_FILE)))
    ):
        raise InputError(Message("schedules.unreadable_format", file=file))
    return content.startswith((ZIP, COMPOUND_FILE)) or (bool(content) and suffix in (".xlsx", ".xlsm", ".ods"))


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
