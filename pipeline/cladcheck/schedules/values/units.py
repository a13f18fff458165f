"""The units that a header, a title or a cell may state, and how each becomes its column's own."""

import math
import unicodedata
from typing import Any

import numpy as np

_GRAVITY_M_S2 = 9.80665
_POUND_FORCE_N = 0.45359237 * _GRAVITY_M_S2


def _spelled(*sizes: tuple[str, float]) -> dict[str, float]:
    return {spelling: size for spellings, size in sizes for spelling in spellings.split()}


_LENGTH = _spelled(
    ("mm m/m ミリ ミリメートル millimetre millimetres millimeter millimeters", 1),
    ("cm センチ センチメートル centimetre centimetres centimeter centimeters", 10),
    ("m メートル metre metres meter meters", 1000),
    ('in inch inches インチ "', 25.4),
    ("ft foot feet フィート '", 304.8),
    ("尺", 10_000 / 33),
    ("寸", 1000 / 33),
)
_DEGREES = _spelled(("deg degree degrees ° 度", 1), ("rad", 180 / math.pi))
_RISE_PER_RUN = _spelled(("%", 0.01), ("寸 寸勾配 /10", 0.1))
_CELSIUS = _spelled(("degc °c c 度 ° deg", 1))
_FAHRENHEIT = _spelled(("degf °f", 1))

# A field's unit -> the spellings of its kind of quantity, with their sizes.
_SIZES = {
    "mm": _LENGTH,
    "m": _LENGTH,
    "m2": _spelled(("m2 平米 sqm", 1), ("cm2", 1e-4), ("mm2", 1e-6), ("ft2 sf sqft", 0.3048**2)),
    "Pa": _spelled(
        ("pa n/m2", 1),
        ("hpa", 100),
        ("kpa kn/m2", 1000),
        ("mpa n/mm2", 1e6),
        ("kgf/m2 kg/m2", _GRAVITY_M_S2),
        ("psf", _POUND_FORCE_N / 0.3048**2),
        ("psi", _POUND_FORCE_N / 0.0254**2),
    ),
    "N": _spelled(("n", 1), ("dan", 10), ("kn", 1000), ("kgf kg", _GRAVITY_M_S2), ("lbf lb lbs", _POUND_FORCE_N)),
    "N/m": _spelled(("n/m", 1), ("kn/m n/mm", 1000), ("kgf/m kg/m", _GRAVITY_M_S2)),
    "kg/m2": _spelled(
        ("kg/m2 kgf/m2", 1),
        ("n/m2 pa", 1 / _GRAVITY_M_S2),
        ("kn/m2 kpa", 1000 / _GRAVITY_M_S2),
        ("psf", 0.45359237 / 0.3048**2),
    ),
    "deg": _DEGREES | _RISE_PER_RUN,
    "degC": _CELSIUS | _FAHRENHEIT,
    "count": _spelled(("枚 本 個 箇所 ヶ所 ケ所 か所 カ所 ヵ所 組 台 セット pc pcs ea no nos set sets", 1)),
}
UNITS = frozenset(spelling for sizes in _SIZES.values() for spelling in sizes)


def unit_key(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).lower().split()).replace("^", "").replace("∕", "/").rstrip(".")


def converts(stated: str, unit: str) -> bool:
    """Whether a stated unit (as `unit_key` gives it) measures the same thing as a field's."""
    return stated in _SIZES.get(unit, (unit_key(unit),))


def same_unit(stated: str, unit: str) -> bool:
    return converts(stated, unit) and convert(1.0, stated, unit) == 1


def convert(values: Any, stated: str, unit: str) -> Any:
    """A number or an array, from a unit that `converts` to a field's; with none stated, it is in the field's."""
    if not stated:
        return values
    if unit == "deg" and stated in _RISE_PER_RUN:
        return np.degrees(np.arctan(values * _RISE_PER_RUN[stated]))
    if stated in _FAHRENHEIT:
        return (values - 32) / 1.8
    sizes = _SIZES.get(unit, {})
    factor = sizes.get(stated, 1) / sizes.get(unit_key(unit), 1)
    # Rounded so that 1.1 m is the same number as 1100 mm.
    return values if factor == 1 else np.round(values * factor, 9)
