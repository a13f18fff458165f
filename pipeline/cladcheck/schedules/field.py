"""The declaration of one schedule column."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Field:
    """Numbers are read as float64 (NaN where empty or bad); text and choices as categories ("" likewise)."""

    name: str
    kind: Literal["text", "number", "count", "choice"]
    description: str
    unit: str = ""
    required: bool = False
    minimum: float | None = None  # inclusive, as is the maximum
    maximum: float | None = None
    by_magnitude: bool = False  # the range holds for the value without its sign
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # our word -> other words for it
    headers: tuple[str, ...] = ()  # other headers that mean this column
