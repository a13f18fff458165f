"""The columns of a long table. Each distinct text is measured and set once, however many rows hold it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cladcheck.reports.pdf.font import width_em
from cladcheck.standards.arrays import Floats, Integers

_USUAL_PART = 0.98  # a few long cells wrap, rather than narrow every other column
_WIDEST_KEY_PART = 0.3


@dataclass(frozen=True)
class Column:
    heading: str  # may hold line breaks
    codes: Integers  # for each row, its place in `texts`
    texts: list[str]
    align: float = 0  # 0 is left, 0.5 centre and 1 right

    @classmethod
    def of(
        cls, heading: str, values: "pd.Series[Any] | NDArray[Any]", word: Callable[[Any], str] = str, align: float = 0
    ) -> "Column":
        """A missing or empty value gives an empty cell."""
        codes, distinct = pd.factorize(values)
        texts = ["" if value == "" else word(value) for value in distinct.tolist()]
        return cls(heading, np.where(codes < 0, len(texts), codes), [*texts, ""], align)


def column_widths_em(columns: Sequence[Column], room_em: float) -> Floats:
    """The first column holds keys, which are never squeezed: they fit, or stand on a line of their own."""
    least = np.array([max(map(width_em, column.heading.split("\n"))) for column in columns])
    by_row = [np.array([width_em(text) for text in column.texts])[column.codes] for column in columns]
    usual = np.maximum(least, [np.quantile(widths, _USUAL_PART, method="higher") for widths in by_row])
    longest = np.maximum(least, [widths.max() for widths in by_row])
    least[0] = usual[0] = usual[0] if usual[0] <= _WIDEST_KEY_PART * room_em else least[0]
    widths = np.zeros(len(columns))
    for wanted in (least, usual, longest):
        widths = _raised(widths, wanted, room_em)
    return widths


def _raised(widths: Floats, wanted: Floats, room_em: float) -> Floats:
    """Widen towards `wanted`, the narrowest first, until the room is used."""
    if wanted.sum() <= room_em:
        return wanted
    low, high = 0.0, room_em
    while high - low > 1e-3:
        level = (low + high) / 2
        low, high = (level, high) if np.clip(level, widths, wanted).sum() <= room_em else (low, level)
    return np.clip(low, widths, wanted)
