"""Bytes to text."""

from cladcheck.messages import InputError, Message


def decode_text(content: bytes, file: str) -> str:
    """Decode a user's text file; `file` names it in the error."""
    for encoding in ("utf-8-sig", "cp932"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InputError(Message("project.undecodable", file=file))
