"""Files carried inside a PDF."""

import hashlib
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from pypdf import PdfWriter
from pypdf.generic import NameObject, TextStringObject

from cladcheck.reports.pdf.objects import add, deflated_stream, pdf_object

_CHUNK_BYTES = 1 << 20
_QUICK_LEVEL = 3
_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f/\\:*?"<>|]')


@dataclass(frozen=True)
class Attachment:
    name: str
    deflated: bytes
    size: int
    sha256: str
    is_source: bool  # an input, as against a result

    @classmethod
    def of(cls, name: str, content: Path | bytes, *, is_source: bool) -> "Attachment":
        """A file is read piece by piece: a result table may be hundreds of megabytes."""
        if isinstance(content, bytes):
            return cls(name, zlib.compress(content), len(content), hashlib.sha256(content).hexdigest(), is_source)
        deflater, digest, pieces, size = zlib.compressobj(_QUICK_LEVEL), hashlib.sha256(), [], 0
        with content.open("rb") as file:
            while chunk := file.read(_CHUNK_BYTES):
                pieces.append(deflater.compress(chunk))
                digest.update(chunk)
                size += len(chunk)
        return cls(name, b"".join([*pieces, deflater.flush()]), size, digest.hexdigest(), is_source)


def attach(writer: PdfWriter, attachments: Sequence[Attachment], date: str) -> None:
    entries = []
    for one, file_name in zip(attachments, _file_names([one.name for one in attachments]), strict=True):
        name = TextStringObject(file_name)
        file = deflated_stream(one.deflated, Type="/EmbeddedFile", Params={"Size": one.size, "ModDate": date})
        reference = add(writer, file)
        specification = {"Type": "/Filespec", "F": name, "UF": name, "EF": {"F": reference, "UF": reference}}
        if file_name != one.name:
            specification["Desc"] = TextStringObject(one.name)
        entries.append((name, add(writer, specification | {"AFRelationship": "/Source" if one.is_source else "/Data"})))
    if entries:
        entries.sort(key=lambda entry: entry[0].get_encoded_bytes())  # a name tree is sorted by its bytes
        names = {"EmbeddedFiles": {"Names": [item for entry in entries for item in entry]}}
        writer.root_object[NameObject("/Names")] = pdf_object(names)
        writer.root_object[NameObject("/AF")] = pdf_object([reference for _, reference in entries])


def _file_names(names: Sequence[str]) -> list[str]:
    """Names that a reader can save side by side in one folder, also on Windows. One that needs no change goes first."""
    plain = [_NOT_IN_FILE_NAMES.sub("_", re.sub(r"^(\.*[/\\])+", "", name)) for name in names]
    taken: set[str] = set()
    for at in sorted(range(len(names)), key=lambda at: plain[at] != names[at]):
        wanted, number = PurePosixPath(plain[at]), 1
        while plain[at].casefold() in taken:
            number += 1
            plain[at] = f"{wanted.stem}-{number}{wanted.suffix}"
        taken.add(plain[at].casefold())
    return plain
