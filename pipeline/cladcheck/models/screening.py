"""Refuses a file that is too large, cut short or no IFC model, before any parser sees it."""

import hashlib
import re
from pathlib import Path
from typing import NamedTuple

from cladcheck.messages import InputError, Message

# The parser takes about six times a file's size in memory.
LIMITS = {"file_mb": 400, "elements": 200_000}
_END_BYTES = 65_536
_BLOCK_BYTES = 1 << 22
_ROOTED = re.compile(rb"#(\d{1,15}) ?= ?IFC\w+ ?\( ?'[\w$]{22}'", re.IGNORECASE)


class Scan(NamedTuple):
    sha256: str
    lines: dict[int, int]  # of each instance that has a GlobalId, by its number


def hold_to_limit(name: str, amount: float, file: str) -> None:
    if amount > LIMITS[name]:
        raise InputError(Message(f"models.too_many_{name}", file=file, amount=amount, limit=LIMITS[name]))


def screen(path: Path) -> float:
    """The size in MB of a file that begins and ends as an IFC2X3 or IFC4 model does."""
    try:
        size = path.stat().st_size
        hold_to_limit("file_mb", size / 1e6, path.name)
        with path.open("rb") as file:
            head = file.read(_END_BYTES)
            file.seek(max(size - _END_BYTES, 0))
            tail = file.read()
    except OSError as error:
        raise InputError(Message("models.unopened", file=path.name, why=error.strerror)) from None
    schema = re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'([\w ]{0,40})", head)
    if b"ISO-10303-21" not in head[:1000] or not schema:
        raise InputError(Message("models.not_ifc", file=path.name))
    if not schema[1].upper().startswith((b"IFC2X3", b"IFC4")):
        raise InputError(Message("models.schema", file=path.name, schema=schema[1].decode("ascii")))
    if b"END-ISO-10303-21" not in tail:
        raise InputError(Message("models.cut_short", file=path.name))
    return size / 1e6


def scan(path: Path) -> Scan:
    digest, lines, line = hashlib.sha256(), {}, 1
    with path.open("rb") as file:
        while block := file.read(_BLOCK_BYTES) + file.readline(_BLOCK_BYTES):
            digest.update(block)
            at = 0
            for found in _ROOTED.finditer(block):
                line += block.count(b"\n", at, found.start())
                at, lines[int(found[1])] = found.start(), line
            line += block.count(b"\n", at)
    return Scan(digest.hexdigest(), lines)
