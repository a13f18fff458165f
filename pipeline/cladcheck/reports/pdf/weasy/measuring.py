"""Has WeasyPrint measure each text of a document once.

It asks Pango anew for every label that the sheets share, and three times for all that stands in a fraction.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any

from weasyprint.layout import inline, preferred
from weasyprint.text.line_break import split_first_line


@contextmanager
def measuring_once() -> Iterator[None]:
    known: dict[tuple[Any, ...], tuple[Any, ...]] = {}

    def remembered(text: str, style: Any, context: Any, max_width: float | None, *args: Any, **named: Any) -> Any:
        # Elements that are styled alike share one style. It is kept, so that no other comes to have its id.
        wraps = style["white_space"] != "nowrap"
        key = (text, id(style), max_width if wraps else None, args, *named.items())
        if key not in known:
            known[key] = (style, *split_first_line(text, style, context, max_width, *args, **named))
        _, layout, *measures = known[key]
        own = copy(layout)  # drawing writes to it
        if not wraps:
            own.max_width = max_width
        return own, *measures

    inline.split_first_line = preferred.split_first_line = remembered
    try:
        yield
    finally:
        inline.split_first_line = preferred.split_first_line = split_first_line
