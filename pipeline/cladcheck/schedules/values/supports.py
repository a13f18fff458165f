"""Reads a support that names its edges, as 上下2辺支持 and 3辺支持(上辺フリー), which give the free edge too."""

import re

from cladcheck.schedules.values.numbers import plain

_EDGES = {
    "top": "上|天|top|head",
    "bottom": "下|地|bottom|sill",
    "left": "左|left",
    "right": "右|right",
}
_COUNT = re.compile(r"(?<![\d.])(?:([23])|(二|two)|(三|three))[ -]?(?:辺|方|sided|sides?|edges?)")
_FREE = "フリー|自由|非支持|free|unsupported"
_CLAMPED_FOOT = re.compile(
    r"(下[端辺部]|足元)(のみ)?固定|(bottom|base)[ -]clamped|clamped at (the )?(bottom|base|foot)"
)
_FILLERS = r"単純|支持|辺|端|部|側|のみ|が|は|の|edges?|sides?|supported|support|and|at|on|[\s(),、・/&:-]"


def read_named_edges(text: str) -> dict[str, str]:
    """`support` and `free_edge`; empty unless the edges, and their count if it is stated, agree on one reading."""
    words = plain(text)
    if _CLAMPED_FOOT.fullmatch(words):
        return {"support": "cantilever", "free_edge": "height"}
    count = _COUNT.search(words)
    rest = _COUNT.sub("", words, count=1).replace("1辺", "").replace("一辺", "")
    named = {edge for edge, pattern in _EDGES.items() if re.search(pattern, rest)}
    # Edges on both sides of the count or of 支持 may be the held ones and the free ones together.
    is_free = bool(re.search(_FREE, rest))
    if re.sub("|".join((_FREE, *_EDGES.values(), _FILLERS)), "", rest) or not (
        count or re.search("支持|support|free|フリー", rest)
    ):
        return {}
    if is_free and re.search(f"({'|'.join(_EDGES.values())})[^(]*(?<!非)(支持|(?<!un)support)", rest):
        return {}
    free = named if is_free else _EDGES.keys() - named
    if count and 4 - len(free) != (int(count[1]) if count[1] else 2 if count[2] else 3):
        return {}
    if not free or not (free <= {"top", "bottom"} or free <= {"left", "right"}):
        return {}
    return {"support": str(4 - len(free)), "free_edge": "width" if free <= {"top", "bottom"} else "height"}
