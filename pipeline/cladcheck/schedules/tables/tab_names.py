"""The level and the facade that a tab's name gives, in a workbook with a tab for each."""

import re

import numpy as np

from cladcheck.project.loading import name_key
from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.recognising import FACADE, pattern_of
from cladcheck.schedules.tables.table import Table
from cladcheck.schedules.values.levels import storeys_of


def place_in_name(tab: str, settings: Settings) -> dict[str, str]:
    """Field -> its text; empty unless the name says nothing else."""
    if name_key(tab) in settings.levels and not tab.strip().isdigit():
        return {"level": tab}
    rest = re.sub(pattern_of("schedule_name"), "", tab, flags=re.IGNORECASE)
    facade = re.search(FACADE, rest, re.IGNORECASE)
    level = (rest.replace(facade[0], "", 1) if facade else rest).strip(" 　_-・()（）")
    if level and not storeys_of(level):
        return {}
    return {name: text for name, text in (("level", level), ("facade", facade[0] if facade else "")) if text}


def with_place(table: Table, place: dict[str, str], words: Vocabulary) -> tuple[Table, list[str]]:
    """With a column for each of these that it lacks, and which those are."""
    added = [name for name in place if name in words.declared - words.named(table.headers) - words.own.keys()]
    for name in added:
        table = table.with_column(name, Column(np.zeros(len(table.records), np.int8), text_array([place[name]])))
    return table, added
