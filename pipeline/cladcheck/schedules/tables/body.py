"""Tells the rows of a table from the lines among them: titles, captions, totals, repeated headers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pyarrow.compute as pc

from cladcheck.messages import InputError, Message
from cladcheck.schedules.columns.vocabulary import Vocabulary, header_key, stated_unit
from cladcheck.schedules.files.grid import Column, Grid, Indices, Mask, matching
from cladcheck.schedules.problems import Problems, Severity, shortened
from cladcheck.schedules.tables.header_rows import Heading, is_units_row
from cladcheck.schedules.tables.line_words import GROUP_TOTAL, TOTAL, is_place, shape_of
from cladcheck.schedules.tables.recognising import is_glass, pattern_of
from cladcheck.schedules.values.numbers import plain

# These two are Arrow's patterns.
_HAS_NUMBER = r"(^|[^a-z_0-9０-９]|^[wh])[0-9０-９]"
_IS_SIZE = r"^[wh@]?=?[\pN,.]+ ?([cm]?m)?( ?[x×] ?h?[\pN,.]+)?$"
_MARKED_CAPTION = re.compile(r"[■□●○◆◇▼▽★☆◎【\[<〈《※*・]|#+ |```|-{3}|={3}|注|備考|sep=|[^:]+:( |$)")
_NOT_OF_A_LABEL = "[ 　_.:：]"
_FIRM = ".*(建築士事務所|設計事務所|株式会社|有限会社).*"


@dataclass(frozen=True)
class Body:
    records: Indices  # those that are rows
    remarks: list[tuple[int, str]]  # titles, captions and notes, by their record
    verdicts: dict[int, str]  # what each other record with content is
    has_sizes: Mask = field(default_factory=lambda: np.zeros(0, bool))  # for each of `records`

    def without(self, verdicts: dict[int, str]) -> "Body":
        """With these records, which were rows or other lines, judged anew."""
        kept = ~np.isin(self.records, list(verdicts))
        remarks = [(record, text) for record, text in self.remarks if verdicts.get(record) != "struck_out"]
        return Body(self.records[kept], remarks, self.verdicts | verdicts, self.has_sizes[kept])


@dataclass(frozen=True)
class Layout:
    grid: Grid
    heading: Heading
    columns: list[Column]  # of every record
    positions: dict[str, int]  # field -> column
    words: Vocabulary
    file: str
    other_sizes: tuple[int, ...] = ()  # the columns of a row's further panes

    @property
    def top(self) -> list[list[str]]:
        """The titles and the heading, which a page break may repeat."""
        return self.grid.records(np.arange(self.heading.records.stop))

    def of(self, *names: str) -> list[Column]:
        return [self.columns[self.positions[name]] for name in names if name in self.positions]


def find_body(layout: Layout) -> Body:
    """Every record that might be a row is one."""
    grid, heading = layout.grid, layout.heading
    filled = _count((column.filled for column in layout.columns), len(grid))
    overflows = grid.filled_beyond(len(layout.columns))
    sizes = _sizes_given(layout)
    is_row = (filled > 0) | overflows
    is_row[heading.records] = False
    titles = np.flatnonzero(is_row[: heading.records.start] & (sizes[: heading.records.start] < 2))
    is_row[titles] = False

    sizeless = np.flatnonzero(is_row & (sizes == 0))
    lines = _Lines(layout, np.flatnonzero(is_row & (sizes > 0)))
    verdicts = dict.fromkeys(np.flatnonzero(is_row & _totals(layout, sizes)).tolist(), "total")
    suspects = sizeless[_may_be_no_row(layout, sizeless, filled[sizeless])]
    suspects = suspects[~overflows[suspects]]
    for record, texts in zip(suspects.tolist(), grid.records(suspects), strict=True):
        if verdict := verdicts.get(record) or lines.judge(record, texts + [""] * (len(layout.columns) - len(texts))):
            verdicts[record] = verdict
    is_whole = _sizes_given(layout, _IS_SIZE) == sizes.max(initial=1)
    is_whole[: heading.records.start] = False
    blocks = _title_block_lines(layout, np.flatnonzero(is_row & ~is_whole), titles)
    lines = _Lines(layout, np.flatnonzero(is_row & is_whole)) if blocks else lines
    for record in blocks:
        cells = grid.record(record) + [""] * len(layout.columns)
        if verdicts.get(record) != "repeat" and not lines.has_id(cells) and not any(map(is_glass, cells)):
            verdicts[record] = "title"
    verdicts |= dict.fromkeys(titles.tolist(), "title")
    verdicts |= {record: "heading" for record in heading.records if record != heading.names_record}
    is_row[list(verdicts)] = False
    said = [r for r in sorted(verdicts) if verdicts[r] in ("title", "caption") or r < heading.names_record]
    return Body(
        np.flatnonzero(is_row), list(zip(said, _line_texts(grid, said), strict=True)), verdicts, sizes[is_row] > 0
    )


def list_skipped(grid: Grid, body: Body, problems: Problems) -> None:
    skipped = sorted(body.verdicts)
    for record, text in zip(skipped, _line_texts(grid, skipped), strict=True):
        message = Message(f"schedules.skipped_{body.verdicts[record]}", text=shortened(text))
        severity: Severity = "warning" if body.verdicts[record] in ("struck_out", "unglazed") else "info"
        problems.of_file(severity, message, int(grid.lines[record]), value=text)


def _line_texts(grid: Grid, records: list[int]) -> list[str]:
    return [" ".join(filter(None, texts)) for texts in grid.records(np.array(records, np.int64))]


def _title_block_lines(layout: Layout, records: Indices, titles: Indices) -> list[int]:
    """Those that start as a title block's lines do (工事名, 縮尺), or as the title does but for its page number."""
    firsts = [next(filter(None, cells)) for cells in layout.grid.records(titles)]
    again = [
        r"\pN+".join(map(_literal, re.split(r"\d+", re.sub(_NOT_OF_A_LABEL, "", text))))
        for text in firsts
        if len(text) < 100 and not is_place(text) and not is_glass(text) and re.search(r"\d", text)
    ]
    pattern = "^({})$".format("|".join([pattern_of("title_block"), r"(p|page|頁)-?\pN+(/\pN+)?", _FIRM, *again]))
    is_title, is_past = np.zeros(len(records), bool), np.zeros(len(records), bool)
    for column in layout.columns if len(records) else ():
        cells = column.take(records)
        is_title |= (
            ~is_past & matching(pc.replace_substring_regex(cells.texts, _NOT_OF_A_LABEL, ""), pattern)[cells.codes]
        )
        is_past |= cells.filled
    return records[is_title].tolist()


def _literal(text: str) -> str:
    return "".join(sign if sign.isalnum() else f"\\x{{{ord(sign):x}}}" for sign in text)


def _sizes_given(layout: Layout, pattern: str = _HAS_NUMBER) -> Indices:
    """How many of the numbers that make a row each record has; a column of both sizes counts twice."""
    numeric = [name for name in layout.positions if layout.words.fields[name].is_numeric]
    needed = [name for name in numeric if layout.words.fields[name].required] + ["size"] * 2 * ("size" in numeric)
    names = needed or [name for name in numeric if name != "quantity"]
    sizes = _count((column.matches(pattern) for column in layout.of(*names)), len(layout.grid))
    others = _count((layout.columns[at].matches(r"\pN\pN") for at in layout.other_sizes), len(layout.grid))
    return np.maximum(sizes, np.minimum(others, 2)) if layout.other_sizes else sizes


def _count(masks: Iterable[Mask], length: int) -> Indices:
    counts = np.zeros(length, np.int16)
    for mask in masks:
        counts += mask
    return counts


def _totals(layout: Layout, sizes: Indices) -> Mask:
    """A total's label, with no sizes beside it or no glass. "Total-1" is an id, and so is "Total" on a whole row."""
    fields = layout.words.fields.values()
    products = layout.of(*(f.name for f in fields if f.required and not f.is_numeric and f.name != "id"))
    names = layout.of("id") or layout.of("mark")
    is_total = np.zeros(len(sizes), bool)
    suspects = sizes == 0
    for column in products:
        suspects |= ~column.filled | column.matches(TOTAL)
    rows = np.flatnonzero(suspects)
    named = names[0].take(rows) if names else Column.empty(len(rows))
    for column in layout.columns:
        is_total[rows] |= column.take(rows).matches(TOTAL) & ~named.filled
    is_total[rows] |= named.matches(TOTAL)
    return is_total


def _may_be_no_row(layout: Layout, records: Indices, filled: Indices) -> Mask:
    """Spares the closer look to the many rows of a file whose sizes are simply missing."""
    telling = np.zeros(len(records), np.int64)
    titles = {cell for cells in layout.top for cell in cells} - {""}
    for position, column in enumerate(layout.columns):
        cells = column.take(records)
        telling += filled * cells.matches("計|total")
        if position != layout.positions.get("id"):
            telling += cells.where(lambda text: text in titles or stated_unit(text) or layout.words.claims(text))
    named = [column.filled[records] for column in layout.of("id") or layout.of("mark")]
    return (2 * telling >= filled) | (filled <= 2) | (~named[0] if named else False)


class _Lines:
    """Judges the records that have no sizes."""

    def __init__(self, layout: Layout, sized: Indices) -> None:
        self._layout = layout
        self._above = set(map(_keys, layout.top))
        self._names = {name: position for name, position in layout.positions.items() if name in ("id", "mark")}
        sample = sized[:: len(sized) // 500 + 1]
        ids = [text for column in layout.of(*self._names) for text in column.cells(sample).to_pylist() if text]
        self._id_shapes = set(map(shape_of, ids))
        self._ids_are_codes = bool(ids) and all(re.search(r"\d", text) for text in ids)
        labels = ("quantity", "level", "facade", "building")
        self._telling = {position for name, position in layout.positions.items() if name not in labels}

    def judge(self, record: int, cells: list[str]) -> str:
        """What the line is, or "" if it might be a row."""
        layout = self._layout
        filled = [position for position, cell in enumerate(cells) if cell]
        if _keys(cells) in self._above:
            return "repeat"
        known = layout.words.count(cells)
        is_header = known >= 2 and 2 * known >= len(filled)
        if is_header and any(
            layout.words.fields[name].required or name == "size" for name in layout.words.named(cells)
        ):
            raise self._second_table(record)
        if is_units_row(cells) and any(stated_unit(cell) in ("mm", "cm", "m", "in", "ft") for cell in cells):
            raise self._second_table(record)
        if self.has_id(cells):
            return ""
        if any(GROUP_TOTAL.fullmatch(plain(cells[position])) for position in {filled[0], *self._names.values()}):
            return "total"
        # Revit ends a group with its name and its count: "Level 3: 12".
        if (
            len(filled) > 1
            and self._telling.isdisjoint(filled[1:])
            and re.fullmatch(r".+: \d+", plain(cells[filled[0]]))
        ):
            return "total"
        if not self._telling.intersection(filled):
            return "total" if layout.positions.get("quantity") in filled else "caption"
        return "caption" if self._is_caption(plain(cells[filled[0]]), filled) else ""

    def _is_caption(self, words: str, filled: list[int]) -> bool:
        if re.search(r"\d{3}[;, |]+\d{3}", words):  # a row typed with another delimiter
            return False
        if _MARKED_CAPTION.match(words):
            return len(filled) == 1 or words.endswith(":") or words[0] in "※注"
        if len(filled) > 1 or filled[0] not in (0, *self._names.values()):
            return False
        is_phrase = self._ids_are_codes and not re.search(r"\d", words) and re.search(r"[^\x00-\x7f]| ", words)
        return bool(is_phrase or is_place(words) or words.endswith("。") or words.count(" ") >= 3)

    def has_id(self, cells: list[str]) -> bool:
        return any(shape_of(cells[position]) in self._id_shapes for position in self._names.values())

    def _second_table(self, record: int) -> InputError:
        grid = self._layout.grid
        lines = {"line": int(grid.lines[record]), "first": int(grid.lines[self._layout.heading.records.start])}
        return InputError(Message("schedules.second_table", file=self._layout.file, **lines))


def _keys(cells: list[str]) -> tuple[tuple[int, str], ...]:
    return tuple((position, header_key(cell)) for position, cell in enumerate(cells) if cell)
