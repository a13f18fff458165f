"""What a line's words alone suggest that it is: a total, a note or a place."""

import re

from cladcheck.schedules.files.grid import matching, text_array
from cladcheck.schedules.values.numbers import plain

# These two are Arrow's patterns.
_TOTAL_WORD = r"(((grand|sub)[ -]?)?totals?|sum|(総[\s　]*)?[合小総累中]?[\s　]*計)"
TOTAL = rf"^[【\[(（<■●]?{_TOTAL_WORD}[】\])）>]?[\s　]*([:：]([\s　]*[0-9０-９,]+[\s　]*\S{{0,6}})?)?$"
GROUP_TOTAL = re.compile(
    r".*(小計|合計|[階面棟f ]計|\b(sub)?totals?)\)?(: ?[\d,]+ ?\w{0,3}|:|(?<=計) [\d,]+ ?\w{0,2})?"
    r"|(sub)?total (for|of) .*|(消費税|(出精)?値引き?|vat|tax|discount)[ \d(%)額等]*"
)

_PLACE = re.compile(
    r"((level|レベル|floor|storey|story|building|block|page|p\.) ?\w{1,3}( ?(/|of) ?\d+)?"
    r"|(b|m|ph|地下)?(\d+|r)(fl?|階)|\w{1,3}棟"
    r"|\d+(st|nd|rd|th) floor|[東西南北]{1,2}[面側](立面)?|(north|south|east|west)( (facade|elevation|face))?"
    r"|\d+ ?(/ ?\d+ ?)?(ページ|頁)|[ ,・])+"
)
_LONGEST_PLACE = 30


def is_note(text: str) -> bool:
    """Whether a line speaks of the whole table, wherever it stands."""
    return bool(re.match(r"[※*]|\(?注|備考|特記|notes?\b|n\.?b\b|.*。$", plain(text)))


def is_place(text: str) -> bool:
    words = re.sub(r"^\W+|\W+$", "", plain(text))
    return len(words) <= _LONGEST_PLACE and bool(_PLACE.fullmatch(words))


def is_total_label(text: str) -> bool:
    return bool(matching(text_array([text]), TOTAL)[0] or GROUP_TOTAL.fullmatch(plain(text)))


def shape_of(text: str) -> str:
    return re.sub(r"\d+", "9", plain(text))
