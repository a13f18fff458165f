"""A result table as people read it: in words, rounded the safe way, with what identifies a row first."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cladcheck.checks.kinds import PART_KINDS
from cladcheck.checks.remarks import categories_at
from cladcheck.messages import catalogue
from cladcheck.reports.book.exceptions import suggestions
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.kinds.declaration import Listed
from cladcheck.reports.rounding import rounded, rounded_ratios

# By the end of a column's name.
_UNITS = {"_kg_m2": "kg/m²", "_m2": "m²", "_mm": "mm", "_m": "m", "_pa": "N/m²", "_mpa": "N/mm²", "_n": "N"}
_ALWAYS_SHOWN = ("id", "status", "ratio", "suggestion", "reason")


@dataclass(frozen=True)
class Readable:
    """One column: of texts, as categories, or of numbers."""

    name: str  # in the result table; `item` for what the part is made of
    heading: str
    values: pd.Series
    decimals: int | None = None  # None for a number as it was given
    is_ratio: bool = False

    @property
    def is_text(self) -> bool:
        return isinstance(self.values.dtype, pd.CategoricalDtype)

    @property
    def is_empty(self) -> bool:
        return bool(((self.values == "") if self.is_text else self.values.isna()).all())


def status_word(subject: Subject, kind: str, status: str) -> str:
    """A part that only gets loads has passed nothing."""
    return subject.status("computed" if status == "OK" and kind not in subject.judged else status)


def readable_columns(subject: Subject, kind: str) -> list[Readable]:
    """Most columns that no row fills are left out."""
    table, reported = subject.tables[kind], REPORTED_KINDS[kind]

    def texts(name: str, word: Callable[[str], str] = str) -> list[Readable]:
        return [Readable(name, _heading(subject, name), _worded(table[name], word))] if name in table else []

    def listed(one: Listed) -> Readable:
        heading, values = _heading(subject, one.column, one.head), table[one.column]
        if one.terms or values.dtype == "category":
            word = (lambda text: subject.say(one.terms + text)) if one.terms else str
            return Readable(one.column, heading, _worded(values, word))
        numbers = values.astype(float)
        shown = numbers if one.decimals is None else pd.Series(rounded(numbers, one.decimals, one.direction))
        return Readable(one.column, heading, shown, one.decimals)

    def ratios(name: str, heading: str) -> Readable:
        return Readable(name, heading, pd.Series(rounded_ratios(table[name].to_numpy(dtype=float))), 2, True)

    sizes = [one for one in reported.register if f"{{{one.column}:" in reported.size]
    columns = [*texts("id"), *texts("mark")]
    columns += texts("building") if len(subject.results.conditions.buildings) > 1 else []
    columns += [*texts("facade"), *texts("level")]
    columns += [Readable("item", _heading(subject, kind), _worded(subject.items(kind, table))), *map(listed, sizes)]
    columns += texts("status", lambda status: status_word(subject, kind, status))
    if kind in subject.judged:
        columns.append(ratios("ratio", _heading(subject, "ratio")))
        columns.append(Readable("suggestion", _heading(subject, "suggestion"), _suggestions(subject, kind)))
        columns += texts("governing_check", lambda check: subject.say(f"checks.{check}"))
    columns += [*texts("reason"), *texts("by_others"), *texts("required_sash_grade")]
    columns += texts("surface", subject.term)
    columns += [listed(one) for one in reported.register if one not in sizes]
    for name in PART_KINDS[kind].result_columns:
        if name.endswith("_ratio") and (check := name.removesuffix("_ratio")) in catalogue("checks"):
            columns.append(ratios(name, subject.say("readable.ratio_of", check=subject.say(f"checks.{check}"))))
    columns += [listed(Listed("quantity", "quantity"))] if "quantity" in table else []
    columns += [*texts("source_sheet"), listed(Listed("line", "source_line")), *texts("notes")]
    return [one for one in columns if one.name in _ALWAYS_SHOWN or not one.is_empty]


def _heading(subject: Subject, column: str, head: str = "") -> str:
    """The book's, but where that is a symbol which needs the book's key."""
    key = f"readable.{column}" if column in catalogue("readable") else f"book.head_{head or column}"
    words = " ".join(line for line in subject.say(key).splitlines() if not line.startswith("("))
    unit = next((unit for end, unit in _UNITS.items() if column.endswith(end)), "")
    return f"{words} ({unit})" if unit and not words.endswith(f"({unit})") else words


def _worded(values: pd.Series, word: Callable[[str], str] = str) -> pd.Series:
    codes, distinct = pd.factorize(values)
    return pd.Series(categories_at([text and word(text) for text in distinct], codes))


def _suggestions(subject: Subject, kind: str) -> pd.Series:
    """The advice and the values that pass, in one text."""
    parts = subject.tables[kind][["suggestion", *PART_KINDS[kind].suggested]]
    codes = parts.groupby(list(parts), observed=True, dropna=False).ngroup().to_numpy()
    firsts = np.unique(codes, return_index=True)[1]
    return pd.Series(categories_at(suggestions(subject, kind, subject.tables[kind].iloc[firsts]), codes))
