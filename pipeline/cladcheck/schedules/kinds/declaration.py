"""How a kind of part and its columns are declared. Their headers and words are in reference_data/words/."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from cladcheck.project.model import ScheduleKind
from cladcheck.trade_words import word_lists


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
    choices: tuple[str, ...] = ()
    telltale: str = ""  # a pattern for the words that must not be passed over in a remark or a caption
    statement: str = ""  # a pattern, in lower case, for those of them that leave no doubt
    prefix: str = ""  # a pattern for what may stand before a number, in lower case
    doubtful_below: float = 0  # a smaller value, but for 0, is probably in the wrong unit
    alternative: str = ""  # the file needs this column or the one named

    def headers(self, certainty: Literal["sure", "loose", "doubtful", "hint"] = "sure") -> tuple[str, ...]:
        """Its other headers. reference_data/README.md says what each certainty means."""
        return word_lists("headers").get((self.name, certainty), ())

    def words_for(self, choice: str) -> tuple[str, ...]:
        return choice, *word_lists("choices").get((self.name, choice), ())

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


@dataclass(frozen=True)
class Kind:
    name: ScheduleKind  # of its file, and of its tables in project.toml
    fields: tuple[Field, ...]
    file_words: tuple[str, ...]  # a file that is named with one of these looks meant as this schedule
