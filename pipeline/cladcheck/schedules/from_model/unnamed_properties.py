"""Properties that are named as one of our columns, and that [columns.panes] doesn't take."""

import numpy as np
import pandas as pd

from cladcheck.messages import Message
from cladcheck.models.properties import property_key
from cladcheck.project.model import ProjectFile
from cladcheck.schedules.kinds.panes import PANE_FIELDS
from cladcheck.schedules.problems import shortened
from cladcheck.schedules.schedule import Hold

# Passing over any of these could only flatter a pane.
_WEIGHTY = (
    *("support", "free_edge", "design_pa", "design_pos_pa", "design_neg_pa", "sash_grade"),
    *("load_pa", "point_load_n", "line_load_n_m", "water_depth_mm", "edge_clearance_mm"),
)


def watched_names(project: ProjectFile) -> dict[str, str]:
    """The column that each such name would fill, by its property_key."""
    stated = project.columns.get("panes", {})
    taken = {property_key(name.rpartition(".")[2]) for name in stated.values()}
    fields = (field for field in PANE_FIELDS if field.name in _WEIGHTY and field.name not in stated)
    columns = {property_key(name): field.name for field in fields for name in (field.name, *field.headers())}
    return {key: column for key, column in columns.items() if key not in taken}


def held_for_properties(found: pd.Series, columns: dict[str, str]) -> Hold:
    """`found` has a name and a value for the rows that have such a property."""
    found = found.dropna()
    which, distinct = pd.factorize(found.to_numpy(object))
    messages = (
        Message("models.unnamed_property", name=name, value=shortened(value), column=columns[property_key(name)])
        for name, value in distinct
    )
    return Hold(found.index.to_numpy(np.int64), which, tuple(messages))
