"""Glass that is named in a caption over its rows, in a table with no column for it."""

import re

import numpy as np

from cladcheck.project.loading import name_key
from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.body import Body, Layout
from cladcheck.schedules.tables.line_words import is_note, is_place, is_total_label, shape_of
from cladcheck.schedules.tables.recognising import glass_in, is_glass

_STRUCK = "#STRUCK!"


def _is_count(cell: str, cells: list[str]) -> bool:
    """A number that stands apart. One in the cell next to a word may be its thickness."""
    before = cells[: cells.index(cell)]
    return cell.isdigit() and not any(before[-1:])


def glass_from_captions(layout: Layout, body: Body, settings: Settings) -> tuple[Body, Column] | None:
    """The body with those captions told apart, and each of its rows' glass.

    Any other caption in their place ends the one before and is read as a glass too, to be refused by name.
    """
    grid = layout.grid
    names = layout.of("id") or layout.of("mark")
    sized = body.records[body.has_sizes]
    shapes = {shape_of(text) for column in names for text in column.take(sized[:2000]).texts.to_pylist()}
    others = [record for record, verdict in body.verdicts.items() if verdict != "heading"]
    lines = np.array(sorted([*others, *body.records[~body.has_sizes].tolist()]), np.int64)
    captions: dict[int, str] = {}
    is_known = False
    for record, cells in zip(lines.tolist(), grid.records(lines), strict=True):
        filled, verdict = [cell for cell in cells if cell], body.verdicts.get(record, "")
        # Beside the glass there may be its storey, or the count of its group.
        text = " ".join([cell for cell in filled if not is_place(cell) and not _is_count(cell, cells)] or filled)
        is_named = (is_glass(text) and shape_of(text) not in shapes) or name_key(glass_in(text)) in settings.symbols
        is_aside = is_note(text) or is_place(text) or is_total_label(text) or shape_of(filled[0]) in shapes
        if is_named or not (is_aside or verdict in ("title", "repeat") or re.fullmatch(r"[\d,.]+", text)):
            captions[record] = _STRUCK if verdict == "struck_out" else glass_in(text)
            is_known |= is_named
    starts = np.array(list(captions), np.int64)
    if not is_known or not len(sized) or (sized[0] < starts[0] and starts[-1] > sized[-1]):
        return None  # names that stand under their rows are no captions
    read = [
        r
        for r, text in captions.items()
        if r < sized[-1] and (r in body.verdicts or is_glass(text)) and text != _STRUCK
    ]
    body = body.without(dict.fromkeys(read, "glass"))
    texts = text_array(["", *captions.values()])
    return body, Column(np.searchsorted(starts, body.records), texts).reworded(texts).take(np.arange(len(body.records)))
