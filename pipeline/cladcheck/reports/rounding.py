"""Numbers for reading. Demands and ratios round up and capacities down, so that no print flatters a row."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from cladcheck.standards.arrays import Floats

Direction = Literal["up", "down", "nearest"]  # up is away from zero, so that suction grows too
# 0.07 × 100 is 7.000000000000001 in binary, and must not round up to 8.
_NOISE = 1e-11


def rounded(values: ArrayLike, decimals: int | Floats, direction: Direction = "nearest") -> Floats:
    scaled = np.abs(values) * 10.0**decimals
    if direction == "up":
        whole = np.ceil(scaled * (1 - _NOISE))
    else:
        whole = np.floor(scaled * (1 + _NOISE) + (0.5 if direction == "nearest" else 0))
    return np.sign(values) * whole / 10.0**decimals + 0.0


def rounded_ratios(ratios: ArrayLike) -> Floats:
    """To two decimals; a ratio above 1 by however little gives at least 1.01."""
    return np.where(np.asarray(ratios) > 1, np.maximum(rounded(ratios, 2, "up"), 1.01), rounded(ratios, 2, "up"))


def number_text(value: float, decimals: int, direction: Direction = "nearest") -> str:
    """Empty for NaN."""
    return "" if np.isnan(value) else f"{rounded(value, decimals, direction):.{decimals}f}"


def ratio_text(ratio: float) -> str:
    return number_text(float(rounded_ratios(ratio)), 2)


def exact_text(value: float, direction: Direction = "nearest") -> str:
    """Six significant digits without an exponent or trailing zeros: for inputs, and for numbers put into a formula."""
    if np.isnan(value):
        return ""
    if direction != "nearest" and 0 < abs(value) < np.inf:
        value = float(rounded(value, 5 - int(np.floor(np.log10(abs(value)))), direction))
    return np.format_float_positional(float(value) + 0.0, precision=6, fractional=False, trim="-")


def exact_texts(values: Floats, direction: Direction = "nearest") -> list[str]:
    """`exact_text` of each, many times as fast."""
    is_usual = (np.abs(values) > 1e-4) & (np.abs(values) < 999_999)  # where `g` writes no exponent
    shown = np.where(is_usual, values, 1)
    if direction != "nearest":
        shown = rounded(shown, 5 - np.floor(np.log10(np.abs(shown))), direction)
    texts = list(map("{:.6g}".format, shown.tolist()))
    for at in np.flatnonzero(~is_usual).tolist():
        texts[at] = exact_text(values[at], direction)
    return texts
