"""A batten's direction, where the schedule gives it with the batten's size or in a header."""

import re

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.values.cells import DASH, Values
from cladcheck.schedules.values.numbers import plain

_WORDS = {"vertical": "縦|たて|タテ|vertical", "horizontal": "横|よこ|ヨコ|水平|horizontal"}
_BATTEN = "胴縁|胴ぶち|どうぶち| ?battens?"


def _in_cell(words: str) -> str:
    # Not 横45×縦18, which labels the sides.
    return rf"\(?(?:{words})(?:{_BATTEN}|(?:方向|向き)?(?![\d:=]| ?\d+ ?(?:mm)? ?[x×*] ?[縦横]))\)?"


def take_direction(values: dict[str, Values], columns: dict[str, Column], header: str, problems: Problems) -> None:
    """Move 横胴縁 from the batten's cell, or from the header of any filled cell, to `batten_direction`."""
    batten = values["batten"].data
    assert isinstance(batten, Column)
    texts = batten.texts.to_pylist()
    for direction, words in _WORDS.items():
        pattern = re.compile(_in_cell(words))
        said = [(header, batten, batten.where(lambda text: pattern.search(plain(text))))]  # noqa: B023
        if direction == "horizontal":  # 縦胴縁 heads the column of many a schedule, whatever its rows say
            headed = [name for name in columns if re.search(f"({words})({_BATTEN})", plain(name).replace("_", " "))]
            said += [(name, columns[name], ~columns[name].matches(f"^(|none|なし|無し?)$|{DASH}")) for name in headed]
        for name, cells, rows in said:
            stated = values["batten_direction"]
            assert isinstance(stated.data, Column)
            other = rows & stated.data.filled & ~stated.data.matches(direction)
            problems.of_rows("error", name, cells, other, Message("schedules.other_direction"))
            given = Values(Column.of(text_array([direction])), np.zeros(1, bool))
            values["batten_direction"] = stated.filled_from(given, rows & stated.empty)
        texts = [
            pattern.sub("", plain(text)).strip(" :,、()") if pattern.search(plain(text)) else text for text in texts
        ]
    sizes = batten.reworded(text_array(texts))
    values["batten"] = Values(sizes, values["batten"].empty | (batten.filled & ~sizes.filled))
