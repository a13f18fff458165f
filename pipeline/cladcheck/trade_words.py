"""Loads the lists of reference_data/words/, without the database that the layers above use."""

import csv
from functools import cache
from itertools import product

from cladcheck.assets import REFERENCE_DATA
from cladcheck.decoding import decode


def word_rows(name: str) -> list[list[str]]:
    """The rows under the header. Excel may have saved the file in another encoding."""
    text, _ = decode((REFERENCE_DATA / "words" / f"{name}.csv").read_bytes(), f"words/{name}.csv", None)
    return [row for row in csv.reader(text.splitlines()[1:]) if any(row)]


@cache
def word_lists(name: str) -> dict[tuple[str, str], tuple[str, ...]]:
    """The words under each row's first two cells: each word of its third cell joined to each of the next, and so on."""
    lists: dict[tuple[str, str], tuple[str, ...]] = {}
    for column, group, *parts in word_rows(name):
        words = ("".join(words).replace("~", "") for words in product(*(part.split() for part in parts if part)))
        lists[column, group] = (*lists.get((column, group), ()), *words)
    return lists
