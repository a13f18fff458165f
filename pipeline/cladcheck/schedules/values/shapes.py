"""Takes a shape out of the cells where drawings write it (φ900, 台形 with 1200〜3000) and into its own columns."""

import re
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from cladcheck.messages import Message
from cladcheck.schedules.columns.vocabulary import bare_name
from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.kinds.shapes import SHAPE
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.recognising import is_word, pattern_of
from cladcheck.schedules.values.cells import DASH, Source, Values, follow_dittos
from cladcheck.schedules.values.choices import Choices
from cladcheck.schedules.values.numbers import Notation, plain

_SECOND = {"width_mm": "width2_mm", "height_mm": "height2_mm"}
_LENGTHS = ("apex_mm", *_SECOND.values())
_LEAST_MM = 20  # a smaller one, but for 0, is in another unit
_LENGTH = r"\d[\d.,]* ?(?:[cm]?m(?![a-z]))?"
_ROUND = r"[φϕøф⌀∅]|直径|dia(?:meter)?\.?"
_DIAMETER = rf"(?:(?:{_ROUND}) ?[=:]? ?({_LENGTH})|({_LENGTH}) ?(?:{_ROUND}))(?![\d.,])"
_LABEL = r"(?:[wh][12](?: ?[=:] ?| )|[wh左右] ?[=:]? ?)?"
_TWO = rf"{_LABEL}({_LENGTH}) ?(?:(?:[~〜→/・、-]|to|, ) ?{_LABEL}|[x×]? ?[wh]2(?: ?[=:] ?| ))({_LENGTH})"
_TWO_IN_SIZE = rf"\(?{_TWO}\)?"
_NOT_PLAIN = r"[^\d.,\s×x*whｗｈm０-９]|[wh][12][ =:]"
_HALF_ROUND = "半円(?!ア)|半丸|semi|half"


class _Cells(NamedTuple):
    shape: str
    width_mm: str  # both sides hold the whole size, where one column has it
    height_mm: str
    width2_mm: str
    height2_mm: str
    window_type: str
    diameter: str


def with_shapes_read(sources: dict[str, Source], extra: dict[str, Column]) -> dict[str, Source]:
    """What is not wholly understood stays as typed, for its column to refuse."""
    width, height = sources["width_mm"], sources["height_mm"]
    # Beside 高さ(cm), a bare H2 is in centimetres too.
    sources = sources | {
        name: replace(sources[name], notation=(height if name == "height2_mm" else width).notation)
        for name in _LENGTHS
        if name in sources and not sources[name].notation.unit
    }
    none = Column.empty(len(width.cells.codes))
    columns = [sources[name].cells if name in sources else none for name in _Cells._fields[:5]]
    columns += [_unread(extra, "window_type", none), _unread(extra, "diameter", none)]
    shape, *_, window_type, diameter = columns
    telling = shape.filled | window_type.where(lambda text: text and _shape_in(text)) | diameter.filled
    if not (telling := telling | width.cells.matches(_NOT_PLAIN) | height.cells.matches(_NOT_PLAIN)).any():
        return sources

    rows = np.flatnonzero(telling)
    codes = pd.DataFrame({at: column.codes[rows] for at, column in enumerate(columns)})
    number = codes.groupby(list(codes), sort=False).ngroup().to_numpy()
    texts = (column.cells(rows[~codes.duplicated()]) for column in columns)
    typed = [_Cells(*cells) for cells in zip(*(one.to_pylist() for one in texts), strict=True)]
    read = [_read(cells, width, height) for cells in typed]
    for at, name in enumerate(_Cells._fields[:5]):
        if any(new[at] != old[at] for new, old in zip(read, typed, strict=True)):
            places = columns[at].codes.astype(np.int32)
            places[rows] = len(columns[at].texts) + number
            joined = text_array([*columns[at].texts.to_pylist(), *(new[at] for new in read)])
            side = width if name == "width2_mm" else height
            source = sources.get(name) or Source(side.header, none, Notation() if name == "shape" else side.notation)
            sources[name] = replace(source, cells=Column.of(joined.take(places)))
    return sources


def _unread(extra: dict[str, Column], topic: str, none: Column) -> Column:
    """The column of the topic; of several window types, the first that names a shape."""
    for header, cells in extra.items():
        if is_word(header, topic) and (topic == "diameter" or any(map(_shape_in, cells.texts[:1000].to_pylist()))):
            return follow_dittos(header, cells, Problems())
    return none


@cache
def _shapes() -> Choices:
    return Choices([SHAPE])


def _shape_in(text: str) -> str:
    """The shape of a text such as 台形FIX窓, which says nothing else but how the window opens."""
    rest = re.sub(pattern_of("window_opening"), "", plain(text)).strip(" ()・/,、")
    return (_shapes().read(text) or _shapes().read(rest)).get("shape", "")


def _is_blank(text: str) -> bool:
    return not text or bool(re.match(DASH, text))


def _read(cells: _Cells, width: Source, height: Source) -> _Cells:
    is_one_cell = width.side is not None
    words, sides, diameters = [], [], []
    for text in (cells.width_mm, cells.height_mm):
        word, rest = _split_word(plain(text))
        words.append(word)
        if found := re.fullmatch(_DIAMETER, rest):
            diameters.append(rest := found[1] or found[2])
        sides.append("" if _is_blank(rest) else rest if word or found else text)
    stated = plain(cells.shape)
    if found := re.search(_DIAMETER, stated):
        diameters.append(found[1] or found[2])
        stated = re.sub(_DIAMETER, "", stated, count=1)
        if any(sides) and not all(_same(side, diameters[-1]) for side in re.split("[x×]", plain(sides[0]))):
            return cells
    elif not any(sides) and not _is_blank(cells.diameter):
        diameters.append(re.sub(_ROUND, "", plain(cells.diameter)).strip())
    is_only_opening = not re.sub(rf"{pattern_of('window_opening')}|[ ()・/,、]", "", stated)
    if not (_is_blank(stated) or is_only_opening or _shape_in(stated)):
        return cells
    words += [stated, cells.window_type]
    named = {_shape_in(word) for word in words} - {""}
    if len(named) > 1 or (diameters and not named <= {"circle", "arch"}):
        return cells._replace(shape=" / ".join(filter(None, [*words, *(f"φ{one}" for one in diameters[:1])])))
    shape = next(iter(named), "circle" if diameters else "")
    is_half_round = shape == "arch" and bool(re.search(_HALF_ROUND, plain("".join(words))))
    read = cells._replace(shape="半円" if is_half_round else shape)

    if is_one_cell:
        size = sides[0] or next(iter(diameters), "")
        if re.fullmatch(_LENGTH, plain(size)) and shape == "circle":
            size = f"{size}×{size}"
        elif shape == "trapezoid" and (two := re.search(_TWO_IN_SIZE, plain(size))):
            before, after = plain(size)[: two.start()], plain(size)[two.end() :]
            label = re.match(r"\(?([wh])", two[0]) or re.search(r"([wh]) ?[=:]? ?$", before)
            is_height = label[1] == "h" if label else bool(before) != width.height_first
            unit = re.sub(r"^.*?([cm]?m)?$", r"\1", after)
            first, second = _pair(two, unit)
            name = "height2_mm" if is_height else "width2_mm"
            if _is_blank(getattr(cells, name)):
                size = f"{before.removesuffix(label[1]) if label else before}{'h' if is_height else 'w'}{first}{after}"
                read = read._replace(**{name: _with_unit(second, width)})
        return read._replace(width_mm=size or cells.width_mm, height_mm=size or cells.height_mm)

    if shape == "circle" and (known := next(filter(None, [*sides, *diameters]), "")):
        owner = height if sides[1] and not sides[0] else width
        sides = [side or _with_unit(known, owner) for side in sides]
    for at, (name, source) in enumerate(zip(_SECOND.values(), (width, height), strict=True)):
        two = re.fullmatch(_TWO, plain(sides[at])) if shape == "trapezoid" else None
        if two and _is_blank(getattr(cells, name)):
            sides[at], second = _pair(two)
            read = read._replace(**{name: _with_unit(second, source)})
    return read._replace(width_mm=sides[0] or cells.width_mm, height_mm=sides[1] or cells.height_mm)


def _split_word(text: str) -> tuple[str, str]:
    """A shape's word before or after a size, and the size."""
    for cut in range(1, len(text) if len(text) < 80 and re.search(r"[^\W\dwhxm]{2}|[丸円]", text) else 0):
        for word, rest in ((text[:-cut], text[-cut:]), (text[cut:], text[:cut])):
            if not re.search(r"\d", word) and re.search(r"\d", rest) and _shape_in(word):
                return word, rest.strip(" :(" if text.endswith(")") and "(" not in rest[:-1] else " :")
    return "", text


def _same(side: str, diameter: str) -> bool:
    return re.sub(r"[^\d.]", "", side) == re.sub(r"[^\d.]", "", diameter)


def _pair(two: re.Match[str], unit: str = "") -> tuple[str, str]:
    """In 120〜300 cm, the unit is of both. The left one comes first."""
    first, second = two[1].strip(), two[2].strip()
    unit = second.lstrip("0123456789., ") or unit
    first, second = (one + unit if one[-1].isdigit() else one for one in (first, second))
    return (second, first) if two[0].lstrip("(").startswith("右") else (first, second)


def _with_unit(length: str, source: Source) -> str:
    """For another column, whose own unit may differ."""
    return length + source.notation.unit if length[-1].isdigit() else length


def refuse_doubtful_shapes(
    sources: dict[str, Source], values: dict[str, Values], settings: Settings, problems: Problems
) -> None:
    shape = values["shape"].data
    assert isinstance(shape, Column)
    for name in (name for name in _LENGTHS if name in sources):
        source, length_mm = sources[name], np.asarray(values[name].data)
        is_tiny = (length_mm > 0) & (length_mm < _LEAST_MM)
        problems.of_rows("error", source.header, source.cells, is_tiny, Message("shapes.tiny_length"))
        is_unshaped = shape.matches("^(rectangle)?$") & (name not in settings.columns)
        if re.fullmatch(r"\D+2", bare_name(source.header)) and bare_name(source.header) != name[:-3]:
            # H2 may as well be a transom light's height, and 0 may say that there is none.
            first_mm = np.asarray(values[name.replace("2", "")].data)
            doubtful = is_unshaped & ~shape.filled & (length_mm > 0) & (length_mm != first_mm)
            problems.of_rows("error", source.header, source.cells, doubtful, Message("shapes.second_size", name=name))
            unused = (length_mm == 0) & ~shape.matches("trapezoid")
            values[name] = Values(np.where(unused, np.nan, length_mm), values[name].empty | unused)
    if (stated := sources.get("shape")) is None:
        return
    width_mm, height_mm = (np.asarray(values[side].data) for side in _SECOND)
    not_half = stated.cells.matches("^半円$") & (abs(height_mm - width_mm / 2) > 1)
    problems.of_rows("error", stated.header, stated.cells, not_half, Message("shapes.not_half_round"))
    surface = values["surface"].data
    if isinstance(surface, Column) and bare_name(stated.header) == "形状":
        vaulted = (
            shape.matches("arch") & ~stated.cells.matches("^半円$") & surface.matches("roof") & values["roof"].empty
        )
        problems.of_rows("error", stated.header, stated.cells, vaulted, Message("shapes.arch_or_vault"))
