"""Finds the rows whose cells are out of place."""

from collections.abc import Iterable

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.files.grid import Indices
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.tables.body import Layout


def check_lengths(layout: Layout, records: Indices, used: Iterable[int], problems: Problems) -> None:
    """A row with a cell too many or too few has the others out of place."""
    grid, heading = layout.grid, layout.heading
    lengths, width = grid.lengths[records], len(heading.headers)
    usual = int(np.bincount(lengths).argmax()) if len(lengths) else width
    # An export may end every row with a delimiter, and its header without.
    spare = (lengths > width) & ((lengths != usual) | grid.filled_beyond(width)[records])
    needed = 1 + max(at for at in used if at < width)
    named = 1 + max(position for position, header in enumerate(heading.headers) if header)
    for code, misfits in (
        ("above_header", records < heading.records.start),
        ("extra_cells", spare),
        ("missing_cells", (lengths < needed) & (records > heading.records.start)),
    ):
        rows = np.flatnonzero(misfits)
        worded = {n: Message(f"schedules.{code}", cells=n, headers=width) for n in np.unique(lengths[rows]).tolist()}
        problems.of_shape(rows, grid.typed(records[rows]), [worded[length] for length in lengths[rows].tolist()])
    if len(short := records[(lengths >= needed) & (lengths < named)]):
        problems.of_file("warning", Message("schedules.short_rows", count=len(short)), int(grid.lines[short[0]]))
