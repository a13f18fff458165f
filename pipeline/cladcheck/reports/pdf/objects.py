"""Plain Python values as pypdf's objects."""

import zlib
from typing import Any

from pypdf import PdfWriter, generic


def pdf_object(value: Any) -> Any:
    """A string that starts with a slash is a name, so users' text must come as a TextStringObject."""
    if isinstance(value, generic.PdfObject):
        return value
    if isinstance(value, dict):
        pairs = ((generic.NameObject("/" + key.removeprefix("/")), pdf_object(item)) for key, item in value.items())
        return generic.DictionaryObject(pairs)
    if isinstance(value, list | tuple):
        return generic.ArrayObject(map(pdf_object, value))
    if isinstance(value, str):
        return generic.NameObject(value) if value.startswith("/") else generic.TextStringObject(value)
    return generic.NumberObject(value) if isinstance(value, int) else generic.FloatObject(round(value, 2))


def deflated_stream(deflated: bytes, **entries: Any) -> generic.StreamObject:
    result = generic.StreamObject()
    result.set_data(deflated)
    result.update(pdf_object({"Filter": "/FlateDecode", **entries}))
    return result


def stream(content: bytes, **entries: Any) -> generic.StreamObject:
    return deflated_stream(zlib.compress(content), **entries)


def add(writer: PdfWriter, value: Any) -> generic.IndirectObject:
    return writer._add_object(pdf_object(value))  # pypdf has no public way to add an object
