"""Which rows `--only` leaves in a book."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from itertools import islice

import numpy as np
import pandas as pd

from cladcheck.checks.kinds import PART_KINDS
from cladcheck.messages import InputError, Message
from cladcheck.project.loading import name_key

_COLUMNS = ("building", "facade", "level", "id")
_NAMES_SHOWN, _NAMES_COMPARED = 12, 5000
Selection = dict[str, list[str]]  # column -> its names, as the schedules spell them


class _Names:
    """The distinct names in one column of all schedules."""

    def __init__(self, tables: Mapping[str, pd.DataFrame], column: str) -> None:
        self.all = dict.fromkeys(
            name for table in tables.values() if column in table for name in table[column].unique()
        )
        self.all.pop("", None)
        self._is_exact = column == "id"  # a model's ids may differ by case alone
        self._by_key: dict[str, list[str]] = {}
        for name in self.all:
            self._by_key.setdefault(name_key(name), []).append(name)

    def matching(self, word: str) -> list[str]:
        return [word] if self._is_exact and word in self.all else self._by_key.get(name_key(word), [])

    def words_of(self, text: str) -> list[str]:
        """A name may hold a comma itself."""
        words = [word.strip() for word in text.replace("，", ",").replace("、", ",").split(",")]
        return [text] if self.matching(text) else [word for word in words if word] or [text]

    def offered(self, word: str) -> tuple[str, ...]:
        if len(self.all) <= _NAMES_SHOWN:
            return tuple(self.all) or ("–",)
        return (*get_close_matches(word, list(islice(self.all, _NAMES_COMPARED)), n=5, cutoff=0), "…")


def read_selection(tables: Mapping[str, pd.DataFrame], terms: Sequence[str]) -> Selection:
    """Names of one kind add up; different kinds narrow each other."""
    names = {column: _Names(tables, column) for column in _COLUMNS} if terms else {}
    selection: Selection = {}
    for term in terms:
        key, is_named, text = term.replace("＝", "=", 1).partition("=")
        column = name_key(key)
        if not is_named or column not in names:
            column, text = _column_of(term, names), term
        for word in names[column].words_of(text):
            if not (found := names[column].matching(word)):
                raise InputError(
                    Message("book.only_unknown", column=column, word=word, known=names[column].offered(word))
                )
            selection[column] = list(dict.fromkeys([*selection.get(column, []), *found]))
    return selection


def _column_of(term: str, names: dict[str, _Names]) -> str:
    columns = [column for column, known in names.items() if any(map(known.matching, known.words_of(term)))]
    if not columns:
        raise InputError(Message("book.only_nothing", term=term))
    if len(columns) > 1:
        raise InputError(Message("book.only_ambiguous", term=term, ways=tuple(f"{one}={term}" for one in columns)))
    return columns[0]


def selected(tables: Mapping[str, pd.DataFrame], selection: Selection) -> dict[str, pd.DataFrame]:
    """The tables that keep any row. A frame part has no facade or level, and is left out by either."""
    kept = {}
    for kind, table in tables.items():
        inside = np.ones(len(table), dtype=bool)
        for column, names in selection.items():
            has_column = column in table and (PART_KINDS[kind].is_judged or column in ("building", "id"))
            inside &= table[column].isin(names).to_numpy() if has_column else False
        if inside.any():
            kept[kind] = table if inside.all() else table[inside]
    if not kept:
        raise InputError(Message("book.only_empty"))
    return kept
