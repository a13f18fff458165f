"""Reads a project's schedules."""

import hashlib
from pathlib import Path

import numpy as np
import pandas as pd

from cladcheck.messages import Message
from cladcheck.project.model import Project
from cladcheck.schedules.field import Field
from cladcheck.schedules.fields import FASTENER_FIELDS, PANE_FIELDS
from cladcheck.schedules.frame_fields import FRAME_FIELDS
from cladcheck.schedules.schedule import PROBLEM_COLUMNS, Schedule

FIELDS = {"panes": PANE_FIELDS, "fasteners": FASTENER_FIELDS, "frames": FRAME_FIELDS}


def find_schedule_files(project: Project) -> dict[str, Path]:
    return {kind: path for kind in FIELDS if (path := project.folder / f"{kind}.csv").is_file()}


def read_schedules(project: Project) -> dict[str, Schedule]:
    return {
        kind: read_table(path, path.name, FIELDS[kind], kind) for kind, path in find_schedule_files(project).items()
    }


def read_table(path: Path, file: str, fields: tuple[Field, ...], kind: str) -> Schedule:
    table = pd.read_csv(path, dtype=str, keep_default_na=False)
    rows = pd.DataFrame({"source_line": np.arange(len(table)) + 2})
    problems = []
    for field in fields:
        typed = table[field.name].str.strip() if field.name in table else pd.Series("", rows.index, dtype=str)
        if field.kind in ("number", "count"):
            rows[field.name] = pd.to_numeric(typed, errors="coerce").astype(float)
            bad = ~np.isfinite(rows[field.name])
        else:
            bad = ~typed.isin(list(field.choices)) if field.choices else typed == ""
            rows[field.name] = typed if field.name == "id" else typed.mask(bad, "").astype("category")
        for row in np.flatnonzero(bad & ((typed != "") | field.required)):
            message = Message("schedules.unreadable_cell", column=field.name, value=typed[row])
            problems.append((row, row + 2, field.name, typed[row], "error", message))
    names = [field.name for field in fields if field.name in table]
    sha256 = hashlib.sha256(path.read_bytes()).hexdigest()
    listed = pd.DataFrame(problems, columns=list(PROBLEM_COLUMNS)).astype({"row": int, "line": int})
    return Schedule(kind, path, file, sha256, rows, table.drop(columns=names), {n: n for n in names}, listed, {})
