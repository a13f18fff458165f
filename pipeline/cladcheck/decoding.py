"""Bytes to text, in the encodings that Japanese and Western Windows programs write."""

import codecs
import re

from cladcheck.messages import InputError, Message

WESTERN = "cp1252"
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 32_000
_WESTERN_RUN = re.compile("[À-ÿŠšŽžŒœ\xa0°²³µ±½¼¾§·©®™€£«»ºª–—‘’„“”•…]{1,3}")
# Korean and Chinese decode as half-width kana too, but not with the voicing marks in their places.
_HALF_WIDTH_KANA = re.compile("(?=.*[ﾞﾟ])([ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[･-ﾝ])+")


def decode_text(content: bytes, file: str) -> str:
    """Decode a user's text file; `file` names it in the error."""
    return decode(content, file)[0]


def decode(content: bytes, file: str, stated: str | None = None) -> tuple[str, str]:
    """The text and its encoding: the one marked in the file, else the one stated, else the one that the bytes show."""
    encoding = _marked(content) or (_codec(stated) if stated else None) or _unmarked_utf16(content)
    if encoding is None:
        try:
            return content.decode("utf-8"), "utf-8"
        except UnicodeDecodeError as error:
            encoding = _code_page(content, error.start)
            if encoding is None:
                raise _undecodable(content[: error.start].decode("utf-8"), file) from None
    try:
        return content.decode(encoding), encoding
    except UnicodeDecodeError as error:
        raise _undecodable(content[: error.start].decode(encoding, "replace"), file) from None


def _undecodable(text_before: str, file: str) -> InputError:
    line = max(text_before.count("\n"), text_before.count("\r")) + 1
    return InputError(Message("project.undecodable", file=file, line=line))


def _marked(content: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)


def _codec(stated: str) -> str:
    try:
        "a".encode(stated)  # refuses what is not a text encoding
    except (LookupError, ValueError):
        raise InputError(Message("project.unknown_encoding", encoding=stated)) from None
    name = codecs.lookup(stated).name
    # What Windows calls Shift_JIS has ㈱, ① and 髙, which Python's shift_jis lacks.
    return "cp932" if name == "shift_jis" else name


def _unmarked_utf16(content: bytes) -> str | None:
    """Separators and digits make every second byte of UTF-16 a zero."""
    sample = content[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= len(sample) / 8 or min(even, odd) > max(even, odd) / 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _code_page(content: bytes, first_fault: int) -> str | None:
    """CP932 or Windows-1252, by which reads as real text. Most bytes decode in both, so success proves nothing."""
    sample = content[max(first_fault - _SAMPLE_BYTES, 0) : first_fault + _SAMPLE_BYTES]
    if first_fault + _SAMPLE_BYTES < len(content):
        sample = sample.rstrip(bytes(range(0x80, 0x100)))  # no half of a character
    as_utf8 = "".join(_runs_beyond_ascii(sample, "utf-8"))
    if len(as_utf8) > 2 * as_utf8.count("\ufffd"):
        return None  # UTF-8 with a stray byte
    # The ’s of "owner’s" is a common kanji in CP932.
    japanese = _runs_beyond_ascii(re.sub(rb"(?<=[A-Za-z])\x92(?=[a-z])", b"'", sample), "cp932")
    letters = "".join(japanese)
    if "\ufffd" not in letters and 4 * sum(map(_is_everyday_japanese, letters)) > len(letters):
        return "cp932"
    if all(map(_WESTERN_RUN.fullmatch, _runs_beyond_ascii(sample, WESTERN))):
        return WESTERN
    if any(map(_is_everyday_japanese, letters)) or _HALF_WIDTH_KANA.fullmatch(letters):
        return "cp932"
    return None


def _runs_beyond_ascii(sample: bytes, encoding: str) -> list[str]:
    return re.findall(r"[^\x00-\x7f]+", sample.decode(encoding, "replace"))


def _is_everyday_japanese(letter: str) -> bool:
    """Full-width signs, kana and the first level of kanji."""
    return b"\x81\x40" <= letter.encode("cp932", "ignore") <= b"\x98\x72"
