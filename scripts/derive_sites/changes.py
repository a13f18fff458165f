"""Reads e-Stat's sentences about mergers and renamings."""

import re
from dataclasses import dataclass

from scripts.derive_sites.sources import DerivationError, Rows

NOTIFIED_ON = "2000-05-31"

_NAMED = re.compile(r"(?:^|、|(?<=\))[がのと])([^、()]+)\((\d{5})\)")
_NO_CHANGE_OF_LAND_OR_NAME = re.compile(r".*(市に移行|(郡|支庁|区)\(\d+\)の(廃止|新設)|区の再編.*)")
_SAME_CODE_MERGER = re.compile(r"(.+)が合併し、([^()]+)を新設")
_PART_ABSORBED = re.compile(r"大字[^が]+")
_ORDINARY = re.compile(r".+\)(を新設|に編入|に[市町]制施行|に名称変更|に(郡の)?区域変更|への政令指定都市(施行|移行))")
_DISTRICT = re.compile(r"^.+(郡|支庁)")
_ACROSS_PREFECTURES = re.compile(r"^..県(.+が)..県")


@dataclass(frozen=True)
class Change:
    """On `date`, the land of `before` (names by area code) came to lie in the municipality `code`, called `name`."""

    date: str
    before: dict[str, str]
    code: str
    name: str
    absorbs: bool


def changes_since_notification(rows: Rows) -> list[Change]:
    """In the order of their dates. A sentence of an unknown form is an error."""
    lines = {
        (row["廃置分合等施行年月日"], line)
        for row in rows
        if row["廃置分合等施行年月日"] > NOTIFIED_ON
        for line in row["改正事由"].splitlines()
    }
    return [change for date, line in sorted(lines) for change in _read(date, line)]


def _read(date: str, line: str) -> list[Change]:
    if _NO_CHANGE_OF_LAND_OR_NAME.fullmatch(line):
        return []
    if "に編入し、大字" in line:
        # 上九一色村 was divided: each half is a change of its own.
        first, second = line.split("し、")
        return _read(date, first) + _read(date, first.partition("大字")[0] + second)
    sentence = _ACROSS_PREFECTURES.sub(r"\1", _PART_ABSORBED.sub("", line))
    named = [(code, name) for name, code in _NAMED.findall(sentence)]
    if merger := _SAME_CODE_MERGER.fullmatch(line):
        named += [(code, name) for code, name in named if name == merger[2]]
    elif not _ORDINARY.fullmatch(line):
        raise DerivationError(f"unknown kind of change on {date}: {line}")
    if line.endswith("区域変更"):
        half = len(named) // 2
        moved = [(code, _DISTRICT.sub("", name)) for code, name in named]
        pairs = zip(moved[:half], moved[half:], strict=True)
        return [Change(date, dict([old]), *new, absorbs=False) for old, new in pairs]
    *before, after = named
    return [Change(date, dict(before), *after, absorbs=line.endswith("編入"))]
