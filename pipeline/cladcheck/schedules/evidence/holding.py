"""Turns doubts into holds, each quoting its text."""

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.evidence.scope import place_of
from cladcheck.schedules.files.grid import Indices
from cladcheck.schedules.ledger import Entry
from cladcheck.schedules.schedule import Hold

_NO_METHOD = ("worked_glass", "other_substrate")


def quoting(entry: Entry, rows: Indices, places: Indices, why: Message) -> Hold:
    """`places` has each row's text, by its place in the entry. A row with several is held for its first."""
    rows, first = np.unique(rows, return_index=True)
    places = places[first]
    _, samples, which = np.unique(entry.texts.codes[places], return_index=True, return_inverse=True)
    texts, lines = entry.texts.cells(places[samples]).to_pylist(), entry.lines[places[samples]].tolist()
    messages = [Message(why.key, **why.values, where=place_of(entry, *said)) for said in zip(texts, lines, strict=True)]
    has_no_method = why.code in _NO_METHOD or why.values.get("mend") == Message("evidence.no_method")
    return Hold(rows, which, tuple(messages), has_no_method)
