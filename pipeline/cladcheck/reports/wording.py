"""Small pieces of wording that the reports share."""

from collections.abc import Sequence
from typing import Any


def some_of(items: Sequence[Any], count: int) -> tuple[Any, ...]:
    """The first few, and an ellipsis if there are more."""
    return (*items[:count], *(["…"] if len(items) > count else []))
