"""What the reports draw and say of the panes that were solved as plates."""

import pandas as pd
from markupsafe import Markup

from cladcheck.checks.checked import Checked
from cladcheck.checks.panes.enclosing import Enclosed
from cladcheck.checks.panes.solving import Solved
from cladcheck.checks.panes.stress import Stress
from cladcheck.messages import Language, Message
from cladcheck.reports.drawings.plate import plate_sketch
from cladcheck.reports.worked.plates import solution_of


def solved_sketch(checked: Checked, row: int, language: Language) -> Markup | None:
    """Of the solved case and layer with the highest ratio; None for a pane of the tables."""
    solved: object = None
    if enclosed := checked.find(Enclosed, row):
        solved = enclosed.solved
    elif stress := checked.find(Stress, row):
        layers = [one for one in stress.layers.of_row(row) if one.solved is not None]
        solved = max(layers, key=lambda one: float(one.ratio)).solved if layers else None
    return plate_sketch(solved.problem, solution_of(solved), language) if isinstance(solved, Solved) else None


def true_outlines(checked: Checked, rows: pd.Index) -> pd.Series:
    shapes = checked.rows["shaped"].loc[rows].dropna()
    return pd.Series([shape.outline for shape in shapes], index=shapes.index, dtype=object)


def plate_method(panes: pd.DataFrame, checked: Checked) -> list[Message]:
    stiffness = checked.conditions.settings.plate.support_stiffness_n_mm2
    return [Message("plates.method", stiffness=stiffness)] if panes["shaped"].notna().any() else []
