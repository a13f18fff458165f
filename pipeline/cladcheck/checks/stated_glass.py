"""Reads a schedule's glass: make-ups, and the project's symbols for them."""

import numpy as np
import pandas as pd

from cladcheck.checks.columns import codes
from cladcheck.checks.findings import Findings
from cladcheck.checks.makeups import Makeups, makeups_of
from cladcheck.checks.products import Product
from cladcheck.messages import InputError, Message, UnreadableValue
from cladcheck.project.loading import name_key
from cladcheck.project.model import RatedGlass
from cladcheck.schedules.values.glass.makeup import Makeup
from cladcheck.schedules.values.glass.notation import makeup_or_none, parse_makeup
from cladcheck.standards.arrays import Mask

# A project of version 1.0 may define such glass and must still open, so these fail its rows alone.
_MAY_BE_TOTALS = ("glass.odd_thickness", "glass.perhaps_total")


def read_glass(
    glass: pd.Series, symbols: dict[str, str | RatedGlass], findings: Findings, needed: Mask | bool = True
) -> tuple[np.ndarray, Makeups]:
    """Each row's number in the Makeups; -1 if it has none. Each distinct text is parsed once."""
    # Case doesn't count in a symbol, but it does in the notation: "T8" = "PT8" must not make tempered glass of t8.
    own: dict[tuple[str, Makeup | None], Makeup | Message] = {}
    for symbol, text in symbols.items():
        try:
            makeup = parse_makeup(text) if isinstance(text, str) else Product.of(symbol, text)
            own[name_key(symbol), makeup_or_none(symbol)] = makeup
        except UnreadableValue as error:
            fault = Message("conditions.bad_symbol", symbol=symbol, text=text, why=error.message)
            if error.message.key not in _MAY_BE_TOTALS:
                raise InputError(fault) from None
            own[name_key(symbol), makeup_or_none(symbol)] = fault
    numbers: dict[Makeup, int] = {}
    faults: dict[str, Message] = {}
    number_of_text = np.full(len(glass.cat.categories), -1, dtype=np.int32)
    for position, text in enumerate(glass.cat.categories):
        try:
            read = makeup_or_none(text)
            meant = own.get((name_key(text), read)) or read or parse_makeup(text)  # the last raises the fault
            if isinstance(meant, Message):
                raise UnreadableValue(meant)
            number_of_text[position] = numbers.setdefault(meant, len(numbers))
        except UnreadableValue as error:
            faults[text] = error.message
    number = number_of_text[codes(glass)]
    findings.error((number < 0) & needed, "glass", faults)
    for assumption in dict.fromkeys(note for makeup in numbers for note in makeup.assumptions):
        findings.note(np.array([*(assumption in makeup.assumptions for makeup in numbers), False])[number], assumption)
    return number, makeups_of(tuple(numbers))
