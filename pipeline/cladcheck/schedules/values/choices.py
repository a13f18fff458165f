"""Reads the words of a choice column."""

import re
from collections.abc import Sequence
from functools import lru_cache

from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.values.numbers import plain
from cladcheck.schedules.values.supports import read_named_edges


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return re.sub(r"(?<=\d)\.0+$|[.。]$|(?<=.)-|[\s_・()]", "", plain(text))


class Choices:
    """The words of one field, or of two that share a column as zone and surface do under 部位."""

    def __init__(self, fields: Sequence[Field]) -> None:
        self.fields = fields
        self._meanings: dict[str, dict[str, str]] = {}
        for field in fields:
            own = {_key(word): ours for ours in field.choices for word in field.words_for(ours)}
            for key, meaning in list(self._meanings.items()):
                for word, ours in own.items():  # 屋根 隅角部
                    self._meanings[key + word] = self._meanings[word + key] = meaning | {field.name: ours}
            self._meanings |= {word: {field.name: ours} for word, ours in own.items()}

    def read(self, text: str) -> dict[str, str]:
        """Field -> our word; empty if the text is not understood."""
        meaning = self._meanings.get(_key(text), {})
        return meaning or (read_named_edges(text) if any(field.name == "support" for field in self.fields) else {})
