"""A use, a support, a shape, a zone or a batten's direction that is another than the row states."""

import re
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.evidence.sayings import Doubt, Saying, Topic, figures
from cladcheck.schedules.evidence.stated import Stated
from cladcheck.schedules.evidence.words import NUMBER, has, meanings, number, pattern, source
from cladcheck.schedules.files.grid import Indices, Mask

# What a text says -> the row's values that answer it, the one to advise first. A weaker support answers a stronger.
_ANSWERS = {
    "surface": {
        "rail": ("rail", "indoor"),
        "screen": ("screen", "rail", "indoor"),
        "awning": ("awning",),
        "soffit": ("soffit", "indoor"),
        "indoor": ("indoor",),
        "roof": ("roof", "awning"),
        "sloping": ("roof", "awning", "soffit", "indoor"),
    },
    "support": {
        "2": ("2", "beam", "cantilever"),
        "3": ("3", "2", "beam", "cantilever"),
        "free": ("2", "3", "beam", "cantilever", "point"),
        "bonded": ("4", "3", "2", "point"),
        "point": ("point",),
        "cantilever": ("cantilever",),
    },
    "zone": {"corner": ("corner", "ridge_end", ""), "ridge_end": ("ridge_end", ""), "edge": ("edge", "corner", "")},
}
_DIAMETER = re.compile(rf"(?:[φøϕ⌀]|直径|\bdia(?:meter|\.)?) ?[=:]? ?({NUMBER})|({NUMBER}) ?(?:mm)? ?(?:[φøϕ⌀]|dia\b)")
_SMALLEST_ROUND_PANE_MM = 250  # a smaller diameter is a handle's or a vent's


def _answered(stated: Stated, field: str, meaning: str, rows: Indices) -> Mask:
    answers = _ANSWERS.get(field, {}).get(meaning, (meaning,))
    found = stated.passes(field, rows, answers.__contains__)
    if meaning in ("awning", "roof"):  # a free-standing roof has coefficients of its own
        found |= stated.passes("roof", rows, lambda form: form.startswith("canopy"))
    if meaning == "sloping":
        found |= ~np.isnan(stated.numbers("slope_deg")[rows])
    if meaning in ("2", "3", "free"):
        found |= stated.texts("free_edges").filled[rows]
    if meaning == "bonded":
        found &= stated.typed(field)[rows]
    return found | stated.texts("outline").filled[rows] if field == "shape" else found


def _doubt(saying: Saying, stated: Stated, field: str, meaning: str) -> Doubt:
    def differs(rows: Indices) -> Mask:
        answered = _answered(stated, field, meaning, rows)
        # A title such as 窓・手摺 has been heeded once some rows say so; it then leaves those that say anything.
        return ~answered & ~stated.typed(field)[rows] if saying.is_wide and answered.any() else ~answered

    offered = stated.fields[field].choices if field in stated.fields else ()
    answers = _ANSWERS.get(field, {}).get(meaning, (meaning,))
    if meaning == "outline" and "outline" in stated.fields:
        mend = Message("evidence.give_outline")
    elif answers[0] in offered:
        code = "state_support" if field == "support" and meaning != "point" else "state"
        mend = Message(f"evidence.{code}", field=field, value=answers[0])
    else:
        mend = Message("evidence.no_method")
    what = Message(f"evidence.{field}_{meaning}")
    return Doubt(Message(f"evidence.other_{field}", what=what, mend=mend), differs)


def _choices(field: str, saying: Saying, stated: Stated) -> Iterator[Doubt]:
    if stated.disowns(field):
        return
    for meaning in meanings(field):
        if saying.names(field, meaning, nearby=field == "surface") and not _is_innocent(saying, field, meaning):
            yield _doubt(saying, stated, field, meaning)


def _is_innocent(saying: Saying, field: str, meaning: str) -> bool:
    if meaning == "awning" and re.search("awning|オーニング", saying.text):  # also a window that opens at its foot
        return has(saying.header, "innocent", "window_type") and not has(saying.text, "glass", "any")
    if field == "shape":
        is_part_of_an_arch = meaning == "circle" and saying.names("shape", "arch")
        return is_part_of_an_arch or has(saying.header, "thing", "room") or saying.is_of("", "fitting")
    if field == "surface" and saying.is_flag:  # 庇: 有 and Screen: yes say what a window has, not what it is
        return meaning == "screen" or bool(re.match("有|あり|y|true|1", saying.text) and meaning != "roof")
    return meaning in ("indoor", "roof") and bool(re.search("階|level|store?y|^floor", saying.header))


def _shapes(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    yield from _choices("shape", saying, stated)
    headed = Saying(f"{saying.header} {saying.text}", "", saying.standing)
    diameters = [number(match[1] or match[2]) for _, match in figures(_DIAMETER, headed, "fitting")]
    if max(diameters, default=0) >= _SMALLEST_ROUND_PANE_MM and not (
        stated.disowns("shape") or saying.names("shape", "arch")
    ):
        yield _doubt(saying, stated, "shape", "circle")


def _worked(saying: Saying, stated: Stated) -> Iterator[Doubt]:
    for meaning in meanings("worked"):
        if saying.names("worked", meaning) and not all(saying.is_of(c, "fitting") for c in _naming(saying, meaning)):
            # A point fixing's holes are its maker's to prove.
            differs = partial(stated.passes, "support", test=lambda support: support != "point")
            yield Doubt(Message("evidence.worked_glass", what=Message(f"evidence.worked_{meaning}")), differs)


def _naming(saying: Saying, meaning: str) -> list[str]:
    """A vent's hole is still a hole in the glass; only a frame's own is not."""
    clauses = [clause for clause in saying.clauses if has(clause, "worked", meaning)] or [""]
    return [pattern("thing", "through_glass").sub("", c) for c in clauses]


def _cue(topic: str, more: str = "") -> Callable[[Stated], str]:
    return lambda _: source(topic) + more


USE = Topic("surface", _cue("surface"), partial(_choices, "surface"), in_labels=True)
SUPPORT = Topic("free_edge", _cue("support"), partial(_choices, "support"), in_labels=True)
SHAPE = Topic("shape", _cue("shape", "|[φøϕ⌀]|直径|dia"), _shapes, in_labels=True)
WORKED = Topic("shape", _cue("worked"), _worked)
ZONE = Topic("zone", _cue("zone"), partial(_choices, "zone"))
BATTEN_DIRECTION = Topic(
    "batten_direction", _cue("batten_direction"), partial(_choices, "batten_direction"), in_labels=True
)
