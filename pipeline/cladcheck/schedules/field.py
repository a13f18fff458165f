"""The declaration of one schedule column."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal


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
    # Headers that serve only where none of the above does, the best first. A choice takes one only if its cells fit.
    loose_headers: tuple[str, ...] = ()
    doubtful_headers: tuple[str, ...] = ()  # the last resort, with a warning: they often mean something else
    header_hints: tuple[str, ...] = ()  # an unknown header that contains one of these may be this column
    telltale: str = ""  # a pattern for the words that must not go unheeded in a remark or a caption
    statement: str = ""  # a pattern, in lower case, for those of them that leave no doubt
    prefix: str = ""  # a pattern for what may stand before a number, in lower case
    doubtful_below: float = 0  # a smaller value, but for 0, is probably in the wrong unit
    alternative: str = ""  # the file needs this column or the one named

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "count")

    @property
    def measure(self) -> str:
        """The unit, or "count"."""
        return "count" if self.kind == "count" else self.unit

    @property
    def bounds(self) -> tuple[float, float]:
        return -math.inf if self.minimum is None else self.minimum, math.inf if self.maximum is None else self.maximum

    def allows(self, values: Any) -> Any:
        """Whether a number, or each of an array, is in range."""
        size = abs(values) if self.by_magnitude else values
        low, high = self.bounds
        return (size >= low) & (size <= high) & (size % 1 == 0 if self.kind == "count" else True)
