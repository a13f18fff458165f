"""reviewed.toml: the unread texts, or whole columns, that someone has looked at."""

import datetime
import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cladcheck.decoding import decode_text
from cladcheck.messages import InputError, Language, Message
from cladcheck.project.loading import name_key, read_settings, read_settings_bytes
from cladcheck.project.model import ScheduleKind
from cladcheck.project.value_types import Section, Text
from cladcheck.schedules.files.grid import Mask, as_mask, matching, text_array

REVIEWED_FILE = "reviewed.toml"
FIGURES = r"^[a-z¥$]{0,3}-?[0-9][0-9,.:/ -]*円?$"  # a number, a price, a date or a serial number
_MAX_BYTES = 5_000_000


class Accepted(Section):
    schedule: ScheduleKind
    column: Text = ""  # none for what stands in no column: notes, comments, other tabs
    date: datetime.date | None = None
    by: Text = ""
    whole_column: bool = False
    figures: bool = False
    texts: tuple[Text, ...] = ()


class _File(Section):
    accepted: tuple[Accepted, ...] = ()


@dataclass(frozen=True)
class Reviewed:
    accepted: tuple[Accepted, ...] = ()
    content: bytes = b""

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def covers(self, kind: str, column: str, texts: pa.Array) -> Mask:
        own = [one for one in self.accepted if one.schedule == kind and name_key(one.column) == name_key(column)]
        if column and any(one.whole_column for one in own):
            return np.ones(len(texts), bool)
        listed = as_mask(pc.is_in(texts, text_array([text for one in own for text in one.texts])))
        return listed | matching(texts, FIGURES) if any(one.figures for one in own) else listed


def load_reviewed(folder: Path) -> Reviewed | None:
    """None if the project has no such file. One that can't be read is refused: it must not switch the review off."""
    path = folder / REVIEWED_FILE
    if not (path.exists() or path.is_symlink()):
        return None
    content = read_settings_bytes(path, _MAX_BYTES)
    return Reviewed(read_settings(_File, content, str(path)).accepted, content)


def record(folder: Path, accepted: Sequence[Accepted], language: Language) -> None:
    """Adds to the file's end, so that what people wrote in it stays."""
    path, earlier = folder / REVIEWED_FILE, load_reviewed(folder)
    head = decode_text(earlier.content, str(path)) if earlier else Message("review.file_head").text(language)
    content = "\n\n".join([head.replace("\r\n", "\n").rstrip(), *map(_as_toml, accepted)]).encode() + b"\n"
    try:
        read_settings(_File, content[:_MAX_BYTES], str(path))
        is_readable = len(content) <= _MAX_BYTES
    except InputError:
        is_readable = False
    if not is_readable:
        raise InputError(Message("review.too_much", file=str(path)))
    draft = path.with_suffix(".toml.new")
    draft.write_bytes(content)
    draft.replace(path)


def _as_toml(accepted: Accepted) -> str:
    lines = ["[[accepted]]"]
    for key, value in accepted.model_dump(exclude_defaults=True).items():
        if key == "texts":
            lines += ["texts = [", *(f"    {_quoted(text)}," for text in value), "]"]
        else:
            lines.append(f"{key} = {value if key == 'date' else _quoted(value)}")
    return "\n".join(lines)


def _quoted(value: str | bool) -> str:
    # JSON's strings are TOML's, but for this one character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")
