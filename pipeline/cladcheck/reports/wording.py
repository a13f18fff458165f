"""Small pieces of wording that the reports share."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from cladcheck.messages import Message

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def line_of(row: Mapping[Any, Any]) -> Message:
    """Where a result row stands in its file. A workbook's tabs each count their own lines."""
    line = Message("console.line", line=row["source_line"])
    return Message("console.in_tab", tab=row["source_sheet"], line=line) if row.get("source_sheet") else line


def some_of(items: Sequence[Any], count: int) -> tuple[Any, ...]:
    """The first few, and an ellipsis if there are more."""
    return (*items[:count], *(["…"] if len(items) > count else []))
