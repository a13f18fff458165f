"""The types of the values in our TOML files, and the ways of writing that each takes."""

import datetime
import re
import unicodedata
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
)
from pydantic_core import PydanticCustomError


def refusal(code: str) -> PydanticCustomError:
    """A validation error that is worded by the entry `code` of texts/project.toml."""
    return PydanticCustomError("refusal", "{code}", {"code": code})


def _not_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise refusal("needs_number")
    return value


def as_text(value: Any) -> Any:
    """TOML reads `revision = 2` as a number and `date = 2026-04-01` as a date; both are meant as text."""
    return str(value) if isinstance(value, int | float | datetime.date) and not isinstance(value, bool) else value


def keyword(value: Any) -> Any:
    return unicodedata.normalize("NFKC", value).strip().lower() if isinstance(value, str) else value


def _whole_number(value: Any) -> Any:
    word = keyword(value)
    return int(word) if isinstance(word, str) and re.fullmatch(r"[0-9]{1,9}", word) else _not_boolean(value)


def _terrain(value: Any) -> Any:
    word = keyword(str(value)).upper().removeprefix("地表面").removeprefix("粗度").removeprefix("区分").strip()
    return {"1": "I", "2": "II", "3": "III", "4": "IV"}.get(word, word)


def _fraction(value: Any) -> Any:
    if isinstance(value, str) and (match := re.fullmatch(r"1\s*/\s*([1-9][0-9]*(?:\.[0-9]+)?)", keyword(value))):
        value = 1 / float(match[1])
    if isinstance(value, bool) or not isinstance(value, int | float) or not 1 / 2000 <= value <= 1 / 10:
        raise refusal("needs_fraction")
    return value


Number = Annotated[float, BeforeValidator(_not_boolean)]
Whole = Annotated[int, BeforeValidator(_whole_number)]
Text = Annotated[str, BeforeValidator(as_text)]
Fraction = Annotated[float, BeforeValidator(_fraction)]
ReturnPeriod = Annotated[Literal[50, 100, 200, 300, 500], BeforeValidator(_whole_number)]
Terrain = Annotated[Literal["I", "II", "III", "IV"], BeforeValidator(_terrain)]
Keyword = BeforeValidator(keyword)


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, str_strip_whitespace=True, defer_build=True
    )
