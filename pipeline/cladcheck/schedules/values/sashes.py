"""Sizes that are a sash's, not its glass's. A size that may already be the glass's is never divided."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from cladcheck.messages import Message
from cladcheck.schedules.columns.vocabulary import header_key
from cladcheck.schedules.files.grid import Column, Indices, Mask, text_array
from cladcheck.schedules.kinds.shared import SIDES
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.settings import Settings
from cladcheck.schedules.tables.left_out import emptied
from cladcheck.schedules.tables.recognising import has_word, is_word, pattern_of
from cladcheck.schedules.tables.several_panes import names_another_light
from cladcheck.schedules.tables.taking_apart import Found
from cladcheck.schedules.values.cells import DASH, Source, Values, follow_dittos
from cladcheck.schedules.values.numbers import plain

# The makers' common code: the inner width in centimetres, the inner height in decimetres, and perhaps the leaves.
_CODE = re.compile(r"(\d{3})(\d\d)(?:-([24]))?")
_LEAVES = re.compile(r"([2-4])(?:枚建て?|枚立て?|枚)")
_RATIO = re.compile(r"(?<![\d:])(\d ?[:対] ?\d|\d{3,4} ?[:+] ?\d{3,4})(?!\d)")  # 1:2 or 900+1700, but not 9:30
_NOTHING = f"^(|0|×|なし|無し?|no|none)$|{DASH}"
_MAY_BE_DIVIDED = "引き?違|引き?分|片引|両開|連窓|段窓|枚建|slid"


def are_sash_sizes(sources: dict[str, Source], settings: Settings) -> bool:
    """The header's word goes before the project's, where it says that the sizes are the glass's."""
    headers = [sources[side].header for side in SIDES if side in sources]
    if len(headers) < 2 or any(has_word(header, "glass_size") for header in headers):
        return False
    return settings.sizes == "sash" or (settings.sizes is None and has_word(headers[0], "sash_size"))


def with_codes_read(source: Source) -> Source:
    """16520 as 1650 mm × 2000 mm."""
    if source.side is None:
        return source
    codes = [(text, _CODE.fullmatch(plain(text))) for text in source.cells.texts.to_pylist()]
    sizes = [f"W{int(code[1])}0mm×H{int(code[2])}00mm" if code else text for text, code in codes]
    return replace(source, cells=source.cells.reworded(text_array(sizes)))


def divide_sashes(
    found: Found, width: Source, values: dict[str, Values], is_sash: bool
) -> tuple[dict[Message, Mask], dict[Message, Mask]]:
    """Make each sliding sash its leaves. Gives the rows' notes, and the notes for those that fail undivided."""
    count = len(found.table.records)
    leaves, may_divide = np.ones(count, np.int64), np.full(count, is_sash)
    for header, cells in found.extra.items():
        if cells.matches_words(_MAY_BE_DIVIDED).any():
            cells = follow_dittos(header, cells, Problems())
            may_divide |= cells.matches(_MAY_BE_DIVIDED)
            if is_sash and is_word(header, "window_type") and not found.table.has_several_panes:
                stated = _each(cells, _sliding_leaves)
                # 25620-4: the code counts the leaves where the type doesn't.
                coded = _each(width.cells, lambda text: int((_CODE.fullmatch(plain(text)) or "0000")[3] or 0))
                leaves = np.where(
                    (stated == 2) & (coded > 0) & ~cells.matches("[2２]"), coded, np.maximum(stated, leaves)
                )
    # Any other word of a further division (片引き, ランマ付) leaves the widths of the leaves unknown.
    for header, cells in found.extra.items() if (leaves > 1).any() else ():
        cells = follow_dittos(header, cells, Problems())
        leaves[cells.where(_speaks_of_division)] = 1
        if _speaks_of_division(header):
            leaves[~cells.matches(_NOTHING)] = 1
    if (leaves > 1).any() and any(has_word(text, "uneven_leaves") for _, text in found.body.remarks):
        leaves[:] = 1
    if (leaves > 1).any():
        leaves[_is_shaped(values)] = 1
    is_divided = leaves > 1
    if is_divided.any():
        values["width_mm"] = replace(values["width_mm"], data=np.asarray(values["width_mm"].data) / leaves)
        position = found.chosen.get("quantity", (None,))[0]
        if position is None or not is_word(found.table.headers[position], "pieces"):
            windows = np.where(values["quantity"].empty & is_divided, 1, np.asarray(values["quantity"].data))
            values["quantity"] = Values(windows * leaves, values["quantity"].empty & ~is_divided)
    notes = {Message("schedules.sash_leaves", leaves=n): leaves == n for n in np.unique(leaves[is_divided]).tolist()}
    whole = may_divide & ~is_divided
    advice = Message("schedules.sash_undivided" if is_sash else "schedules.may_be_sash")
    return notes, {advice: whole} if whole.any() and not has_word(width.header, "glass_size") else {}


def with_types_used(found: Found, is_divided: Mask) -> Found:
    """The 形式 that divided a sash was read, and the ledger must not list it as unread."""
    entries = []
    for entry in found.entries:
        if entry.fate == "unread" and entry.reason == "column" and is_word(entry.header, "window_type"):
            was_read = np.append(is_divided, False)[entry.first_rows] & (_each(entry.texts, _sliding_leaves) > 1)
            entries.append(replace(entry, fate="used", reason="width_mm", texts=emptied(entry.texts, ~was_read)))
            entries.append(replace(entry, texts=emptied(entry.texts, was_read)))
        else:
            entries.append(entry)
    return replace(found, entries=entries)


def _is_shaped(values: dict[str, Values]) -> Mask:
    """A leaf of such a sash is no narrower copy of it: a raked one's taller leaf is larger than that."""
    shape, second = values["shape"], values["height2_mm"]
    assert isinstance(shape.data, Column)
    is_raked = ~second.empty & (np.asarray(second.data) != np.asarray(values["height_mm"].data))
    stated = [~values[name].empty for name in ("outline", "apex_mm", "width2_mm")]
    return np.asarray(np.any([~shape.data.matches("^(rectangle)?$"), is_raked, *stated], axis=0))


def _speaks_of_division(text: str) -> bool:
    return has_word(text, "uneven_leaves") or names_another_light(text) or bool(_RATIO.search(plain(text)))


def _each(cells: Column, number: Callable[[str], int]) -> Indices:
    return np.array([number(text) for text in cells.texts.to_pylist()], np.int64)[cells.codes]


def _sliding_leaves(text: str) -> int:
    """How many equal leaves a type has; 1 unless it is a plain sliding window. Two are the fewest, and the widest."""
    key = header_key(text)
    counted = _LEAVES.findall(key)
    rest = re.subn(pattern_of("sliding"), "", _LEAVES.sub("", key))
    if rest[1] != 1 or len(counted) > 1 or re.sub(pattern_of("sash_detail"), "", rest[0]):
        return 1
    return int(counted[0]) if counted else 2
