"""How a kind of part is declared to `explain` and the book. Columns are those of its result table."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd
from markupsafe import Markup

from cladcheck.checks.checked import Checked
from cladcheck.checks.results import Results
from cladcheck.messages import Language, Message
from cladcheck.project.model import ProjectFile
from cladcheck.reports.rounding import Direction
from cladcheck.reports.worked.steps import Calculation


class Listed(NamedTuple):
    """A column of the register. A number without `decimals` is printed as it was given."""

    head: str  # the text book.head_<head>
    column: str
    decimals: int | None = None
    direction: Direction = "nearest"
    terms: str = ""  # for a word of ours, what its text's key starts with


class Materials(NamedTuple):
    """What the basis chapter says of a kind. Each function is given the book's share of `Checked.rows`."""

    name: str  # book/materials_<name>.html.j2 gets the entries under this name
    entries: Callable[[pd.DataFrame, ProjectFile], list[dict[str, Any]]]
    settings: Callable[[pd.DataFrame, Checked], list[Message]]  # those that bear on the rows


@dataclass(frozen=True)
class ReportedKind:
    steps: Callable[[Calculation, Checked, int, Results], None]
    typed_item: str  # the schedule's column for what the part is made of
    group_keys: tuple[str, ...]  # rows that are equal in these share a sheet
    severity: tuple[str, ...]  # among rows of one ratio, the one with the largest of these is worked
    measures: tuple[str, ...]  # the values of the text book.measures_<kind>
    register: tuple[Listed, ...]
    row_keys: tuple[str, ...] = ()  # as `group_keys`, of the columns that only `Checked.rows` has
    held_by_keys: tuple[str, ...] = ()  # inputs whose whole effect `group_keys` holds
    as_shown: Callable[[pd.DataFrame], pd.DataFrame] = lambda table: table  # for sheets' heads and the register
    # The rest is for a kind that is judged.
    size: str = ""  # a format, for the summary
    further_measures: tuple[str, ...] = ()  # that few rows have; each has the text book.measure_<column>
    conditions: tuple[tuple[str, str], ...] = ()  # in a sheet's title: a column, and what its terms start with
    sketch: Callable[[Checked, int, Language], Markup] = lambda *_: Markup()
    materials: Materials | None = None
    outline_mm: Callable[[pd.DataFrame], tuple[pd.Series, pd.Series]] | None = None  # to draw it in its place
    outlines: Callable[[Checked, pd.Index], pd.Series] = lambda *_: pd.Series()  # of the rows that are no rectangles
