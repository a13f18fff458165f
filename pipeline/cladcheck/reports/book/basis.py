"""What the calculation rests on: standards, site, materials, assumptions and input files."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import pandas as pd

from cladcheck.messages import Message
from cladcheck.reports.book.chapter import Chapter
from cladcheck.reports.book.subject import Subject, highest_by_check
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.reports.pdf.attachments import Attachment
from cladcheck.reports.pdf.page import Page
from cladcheck.reports.rounding import exact_text, number_text
from cladcheck.reports.wording import some_of
from cladcheck.reports.worked.rows import worked_sections

# Each has the texts book.cited_<name>, which its clauses start with, and book.source_<name>.
_SOURCES = ("order", "1454", "1458", "1455", "594", "109", "skylight", "fastener", "test", "ishizaki", "bouwkamp")
_REMARKS_SHOWN, _LINES_SHOWN = 30, 5


def basis_pages(chapter: Chapter, attachments: Sequence[Attachment]) -> list[Page]:
    subject = chapter.subject
    remarks = _reading_remarks(subject)
    return chapter.typeset(
        kinds=list(subject.tables),
        judged_kinds=list(subject.judged),
        sources=_sources(subject),
        site=_site(subject),
        buildings=[_building(subject, one) for one in subject.buildings.to_dict("records")],
        **_materials(subject),
        assumptions=_assumptions(subject),
        remarks=remarks[:_REMARKS_SHOWN],
        other_remark_count=len(remarks[_REMARKS_SHOWN:]),
        input_hash=subject.results.input_hash,
        inputs=_inputs(subject, attachments),
        results=[one.name for one in attachments if not one.is_source],
        is_extract=bool(subject.selection),
        has_sheets=bool(subject.sheets),
    )


def _inputs(subject: Subject, attachments: Sequence[Attachment]) -> list[dict[str, str]]:
    attached, left_out = {one.name for one in attachments}, Message("models.not_attached").text(subject.language)
    return [
        {"name": one.file + ("" if one.file in attached else left_out), "sha256": one.sha256}
        for one in subject.results.inputs
    ]


def _sources(subject: Subject) -> list[dict[str, Any]]:
    """The documents, each with the clauses that the governing rows' calculations cite."""
    clauses: set[str] = set()
    for group in subject.groups_of(distinct=False):
        rows = {group.governing}
        if group.kind in subject.judged:
            table = subject.tables[group.kind].loc[group.rows]
            unworked = (
                row for check, row in highest_by_check(table).items() if pd.isna(table[f"{check}_ratio"].iloc[0])
            )
            rows.update(unworked)
        for row in rows:
            steps = (step for one in worked_sections(subject.results, group.kind, row) for step in one.steps)
            clauses.update(step.clause.text(subject.language) for step in steps if step.clause)
    found = []
    for name in _SOURCES:
        cited = subject.say(f"cited_{name}")
        parts = {clause.partition(cited)[2].strip(" ,") for clause in clauses if cited in clause}
        if parts:
            listed = sorted((part for part in parts if part[:1] not in "(（"), key=_natural_order)
            found.append({"cited": cited, "title": subject.say(f"source_{name}"), "clauses": listed})
    return found


def _natural_order(clause: str) -> list[str]:
    return [piece.zfill(4) if piece.isdigit() else piece for piece in re.split(r"(\d+)", clause)]


def _site(subject: Subject) -> list[tuple[str, str, str | Message]]:
    """Each condition, its value, and where it came from."""
    conditions, site, say = subject.results.conditions, subject.settings.site, subject.say
    terrain_origin = say("terrain_stated" if site.terrain else "terrain_derived", distance_m=site.shore_distance_m)
    rows: list[tuple[str, str, str | Message]] = []
    if conditions.place:
        former = say("former", name=site.former_municipality) if site.former_municipality else ""
        rows.append((say("location"), site.location or "", former))
    rows += [
        (say("v0"), f"{conditions.v0_m_s:g} m/s", conditions.v0_origin),
        (say("terrain"), " / ".join(subject.buildings["terrain"].unique()), terrain_origin),
        (
            say("return_period"),
            say("years", years=site.return_period_years),
            say("wind_factor", y=conditions.wind_factor),
        ),
    ]
    for kind in subject.judged:
        if (own := subject.results.checked[kind].conditions).return_period_years != site.return_period_years:
            name = say("return_period_of", kind=subject.term(kind))
            rows.append((name, say("years", years=own.return_period_years), say("wind_factor", y=own.wind_factor)))
    if (snow := conditions.snow) is None:
        return [*rows, (say("snow_depth"), "–", say("no_depth" if conditions.formula_gives_no_depth else "no_snow"))]
    stated = subject.settings.snow
    weight_origin = say("clauses.project" if stated.unit_weight_n_m2_cm else "unit_weight_default")
    rows.append((say("snow_depth"), f"{number_text(snow.depth_m, 2, 'up')} m", snow.origin))
    if snow.formula:
        rows.append((say("snow_inputs"), f"{stated.altitude_m:g} m, {stated.sea_ratio:g}", say("clauses.project")))
    rows.append((say("steps.snow_unit_weight"), f"{snow.unit_weight_n_m2_cm:g} N/m²/cm", weight_origin))
    return [*rows, (say("snow_factor"), f"{snow.return_factor:g}", say("clauses.snow_factor"))]


def _building(subject: Subject, building: dict[Any, Any]) -> dict[str, Any]:
    sizes = ("height_m", "eaves_height_m", "short_side_m", "storeys")
    return {
        "name": building["name"],
        "sizes": [exact_text(building[name]) or "–" for name in sizes],
        "terrain": building["terrain"],
        "enclosure": subject.term(building["enclosure"]) if subject.has_inside(building) else subject.say("no_inside"),
        "roof": subject.term(building["roof"]),
        "drift": _drift(subject, building),
    }


def _drift(subject: Subject, building: dict[Any, Any]) -> str:
    if not building["drift_stated"]:
        return subject.say("drift_default")
    key = next((name for name in ("drift_raised", "drift_by_proviso") if building[name]), "drift_stated")
    return subject.say(key, n=1 / building["drift"])


def _materials(subject: Subject) -> dict[str, Any]:
    """Each kind's entries under their own name, the names that have any, and the settings."""
    entries: dict[str, list[dict[str, Any]]] = {}
    settings: list[Message] = []
    for kind, reported in REPORTED_KINDS.items():
        if materials := reported.materials:
            entries[materials.name] = []
            if kind in subject.tables:
                checked = subject.results.checked[kind]
                rows = checked.rows.loc[subject.tables[kind].index]
                entries[materials.name] = materials.entries(rows, subject.settings)
                settings += materials.settings(rows, checked)
    return {**entries, "materials": [name for name in entries if entries[name]], "settings": [*dict.fromkeys(settings)]}


def _assumptions(subject: Subject) -> list[dict[str, Any]]:
    """Every note, with the number of rows of each schedule that it touches."""
    by_kind = [
        subject.results.checked[kind].findings.notes.counts(table.index) for kind, table in subject.tables.items()
    ]
    every: Counter[Message] = sum(by_kind, Counter())
    return [{"text": note, "counts": [counts[note] for counts in by_kind]} for note, _ in every.most_common()]


def _reading_remarks(subject: Subject) -> list[dict[str, Any]]:
    """What the reader warned of or inferred, warnings first. Rows' errors have a chapter of their own."""
    lines_of: dict[tuple[bool, str, Message], list[int]] = {}
    for kind, table in subject.tables.items():
        checked = subject.results.checked[kind]
        problems = checked.findings.problems
        problems = problems[
            (problems["row"] < 0) | (problems["row"].isin(table.index) & (problems["severity"] != "error"))
        ]
        for severity, message, line, tab in problems[["severity", "message", "line", "tab"]].to_numpy().tolist():
            file = f"{checked.schedule.file} [{tab}]" if isinstance(tab, str) and tab else checked.schedule.file
            lines = lines_of.setdefault((severity == "info", file, message), [])
            lines += [] if pd.isna(line) or line <= 0 else [int(line)]
    return [
        {"file": file, "lines": some_of(lines, _LINES_SHOWN), "text": message}
        for (_, file, message), lines in sorted(lines_of.items(), key=lambda item: item[0][0])
    ]
