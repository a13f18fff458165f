"""Writes small projects for tests."""

import csv
import json
from pathlib import Path

import cladcheck

SITE = {"v0_m_s": 34, "terrain": "III", "return_period_years": 50}
BUILDING = {"name": "A", "height_m": 30, "short_side_m": 20}
PANE = {"width_mm": 1000, "height_mm": 1000, "glass": "FL8"}
FASTENER = {"fastener": "P6-200", "spacing_h_mm": 455, "spacing_v_mm": 303, "cladding_kg_m2": 45, "insulation_mm": 100}
MEMBER = {"member": "mullion", "section": "M", "span_mm": 3600, "left_mm": 1500, "right_mm": 1200, "cladding_kg_m2": 40}


def _toml(value):
    if isinstance(value, dict):
        pairs = (f"{_toml(key)} = {_toml(item)}" for key, item in value.items() if item is not None)
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write_rows(path, rows):
    """A CSV of dicts; None, or a key that a row lacks, is an empty cell."""
    with Path(path).open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)


def write_project(
    folder, *, panes=(), fasteners=(), members=(), frames=(), project=None, site=None, building=None, **sections
):
    """Rows, `project`, `site` and `building` (one or a list) are laid over sound defaults; None drops a key."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    buildings = building if isinstance(building, list) else [building or {}]
    settings = {
        "project": {"name": "Test", "language": "en"} | (project or {}),
        "site": SITE | (site or {}),
        "building": [BUILDING | one for one in buildings],
        **sections,
    }
    if "own_fasteners" in settings:
        settings["fasteners"] = settings.pop("own_fasteners")
    (folder / "project.toml").write_text("".join(f"{k} = {_toml(v)}\n" for k, v in settings.items()), encoding="utf-8")
    judged = ("panes", panes, PANE), ("fasteners", fasteners, FASTENER), ("members", members, MEMBER)
    for kind, rows, default in (*judged, ("frames", frames, {})):
        (folder / f"{kind}.csv").unlink(missing_ok=True)
        if rows:
            named = [{"id": f"{kind[:2]}-{number}"} | default | row for number, row in enumerate(rows, start=1)]
            write_rows(folder / f"{kind}.csv", named)
    return folder


def check_project(folder, **contents):
    return cladcheck.check(write_project(folder, **contents))


def check_pane(folder, pane=None, **settings):
    """The result row of one pane."""
    return check_project(folder, panes=[pane or {}], **settings).panes.iloc[0]


def check_fastener(folder, fastener=None, **settings):
    """The result row of one fastener, on a house of 10 m unless `building` says otherwise."""
    settings["building"] = {"height_m": 10} | settings.get("building", {})
    return check_project(folder, fasteners=[fastener or {}], **settings).fasteners.iloc[0]
