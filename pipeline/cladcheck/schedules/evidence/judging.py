"""Holds each row that the rest of its file contradicts."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cladcheck.messages import Message
from cladcheck.project.model import ProjectFile
from cladcheck.schedules.evidence.cues import cued
from cladcheck.schedules.evidence.figure_columns import column_doubts
from cladcheck.schedules.evidence.holding import quoting
from cladcheck.schedules.evidence.own_cells import cells_read_as, own_doubts
from cladcheck.schedules.evidence.sayings import Saying, Topic
from cladcheck.schedules.evidence.scope import OTHER_TABS, by_line, rows_meant, standing_of
from cladcheck.schedules.evidence.stated import Stated
from cladcheck.schedules.evidence.topics import TOPICS
from cladcheck.schedules.evidence.words import has
from cladcheck.schedules.files.grid import Indices
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.ledger import Entry
from cladcheck.schedules.problems import Problems
from cladcheck.schedules.schedule import Hold, Schedule
from cladcheck.schedules.values.cells import follow_dittos
from cladcheck.schedules.values.numbers import plain

_MENTIONS = ("unheeded_word", "unheeded_caption")


def with_evidence_held(schedule: Schedule, fields: tuple[Field, ...], project: ProjectFile) -> Schedule:
    stated = Stated(schedule, {field.name: field for field in fields}, project)
    holds = list(_of_own_cells(stated))
    # A frame's row gives loads and passes nothing, so there is no OK to hold.
    if "surface" in stated.fields:
        topics = [topic for topic in TOPICS if topic.needs in stated.fields]
        for entry in schedule.ledger.entries:
            holds += _of_entry(entry, topics, stated)
    holds = [hold for hold in holds if len(hold.rows)]
    if not holds:
        return schedule
    # A held row needs no warning that its remark has no effect.
    problems = schedule.problems
    is_held = problems["row"].isin(np.concatenate([hold.rows for hold in holds])) & (problems["severity"] == "warning")
    needless = [at for at, message in problems["message"][is_held].items() if message.code in _MENTIONS]
    return replace(schedule, holds=(*schedule.holds, *holds), problems=problems.drop(needless).reset_index(drop=True))


def _of_own_cells(stated: Stated) -> Iterator[Hold]:
    for name, why, doubted in own_doubts(stated):
        for entry in cells_read_as(stated, name) if doubted.any() else ():
            rows, places = entry.borne_on(entry.texts.filled)
            yield quoting(entry, rows[doubted[rows]], places[doubted[rows]], why)


def _of_entry(entry: Entry, topics: list[Topic], stated: Stated) -> Iterator[Hold]:
    standing, header = standing_of(entry), plain(entry.header)
    if standing is None or not (entry.stop_rows > entry.first_rows).any():
        return
    if standing == "label":
        topics, header = [topic for topic in topics if topic.in_labels], ""
    elif (
        has(header, "thing", "result")
        or _is_of_names(header)
        or (has(header, "change", "old") and not has(header, "change", "second"))
    ):
        return
    elif entry.reason in OTHER_TABS:
        entry = by_line(entry)
    elif entry.reason == "column":
        entry = replace(entry, texts=follow_dittos(header, entry.texts, Problems()))
        yield from _of_figures(entry, stated)

    topics_of = _topics_of_texts(entry, header, topics, stated)
    if not topics_of:
        return
    is_cued = np.zeros(len(entry.texts.texts), bool)
    is_cued[list(topics_of)] = True
    rows, places = entry.borne_on(is_cued[entry.texts.codes])
    order = np.argsort(entry.texts.codes[places], kind="stable")
    codes, starts = np.unique(entry.texts.codes[places[order]], return_index=True)
    held: dict[Message, list[Indices]] = {}
    for code, pairs in zip(codes.tolist(), np.split(order, starts[1:]), strict=False):
        text = entry.texts.texts[code].as_py()
        if entry.reason == "header" and any(text in str(name) for name in stated.schedule.extra.columns):
            continue  # it is judged with its column's cells
        saying = Saying(text, header, standing_of(entry, text) or standing)
        doubts = [doubt for topic in topics_of[code] for doubt in topic.doubts(saying, stated)]
        if doubts and saying.is_wide:
            pairs = pairs[np.isin(rows[pairs], rows_meant(saying, rows[pairs], stated, entry.reason in OTHER_TABS))]
        for why, differs in doubts:
            held.setdefault(why, []).append(pairs[differs(rows[pairs])])
    for why, parts in held.items():
        pairs = np.concatenate(parts)
        yield quoting(entry, rows[pairs], places[pairs], why)


def _is_of_names(header: str) -> bool:
    """三角 is a surname too."""
    return has(header, "thing", "name") and not (
        has(header, "remark") or re.search("仕様|品|指示|spec|product", header)
    )


def _of_figures(entry: Entry, stated: Stated) -> Iterator[Hold]:
    rows, places = entry.borne_on(entry.texts.filled)
    cells = replace(entry.texts, codes=entry.texts.codes[places])
    for why, differs in column_doubts(entry.header, cells, rows, stated):
        yield quoting(entry, rows[differs], places[differs], why)


def _topics_of_texts(entry: Entry, header: str, topics: list[Topic], stated: Stated) -> dict[int, list[Topic]]:
    cues = {topic: cue for topic in topics if (cue := topic.cue(stated))}
    # Any cell may matter under a header such as フロスト or 板厚, but not under ガラス単価.
    header = "" if has(header, "thing", "reference") else header
    found = cued(entry.texts.texts, header, list(cues.values()), is_label=entry.fate == "used")
    of_texts: dict[int, list[Topic]] = {}
    for topic, codes in zip(cues, found, strict=True):
        for code in codes.tolist():
            of_texts.setdefault(code, []).append(topic)
    return of_texts
