"""Writes a project around one schedule, and reads it."""

import io
from pathlib import Path

import openpyxl
import pytest

from cladcheck.messages import InputError
from cladcheck.project.loading import load_project
from cladcheck.schedules.reading import read_schedules
from cladcheck.schedules.schedule import Schedule

PROJECT = """
[project]
name = "Sample"
[site]
v0_m_s = 36
terrain = "II"
return_period_years = 50
[[building]]
name = "Main"
height_m = 45
short_side_m = 18
"""
HEADER = "id,width_mm,height_mm,glass"


def read(folder: Path, content: str | bytes | None, settings: str = "", name: str = "panes.csv") -> Schedule:
    """Also words every problem in both languages, so that a text with a missing value fails its test."""
    (folder / "project.toml").write_text(PROJECT + settings, encoding="utf-8")
    if content is not None:
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    (schedule,) = read_schedules(load_project(folder)).values()
    assert all(message.text("en") != message.text("ja") for message in schedule.problems["message"])
    return schedule


def refusal(folder: Path, content: str | bytes | None, settings: str = "", name: str = "panes.csv") -> str:
    """The code of the refusal, then its English text."""
    with pytest.raises(InputError) as raised:
        read(folder, content, settings, name)
    assert raised.value.message.text("ja")
    return f"{raised.value.message.code}: {raised.value}"


def listed(schedule: Schedule, severity: str = "error") -> list[tuple[int, str]]:
    """The line and the code of each problem of one severity."""
    chosen = schedule.problems[schedule.problems["severity"] == severity]
    return [(line, message.code) for line, message in zip(chosen["line"], chosen["message"], strict=True)]


def values(schedule: Schedule, *names: str) -> list:
    """One column as a list, or several as a list of rows; None stands for NaN."""
    rows = schedule.rows[list(names)].astype(object)
    cells = rows.where(rows.notna(), None).to_numpy().tolist()
    return [row[0] for row in cells] if len(names) == 1 else cells


def workbook(sheets, edit=lambda sheet: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    edit(sheet)
    book.save(content := io.BytesIO())
    return content.getvalue()
