"""index.html: one file that needs no other, and no network."""

import base64
import hashlib
import json
from typing import Any
from urllib.parse import quote

import numpy as np
import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from cladcheck.assets import TEMPLATES
from cladcheck.messages import Language, Message, catalogue
from cladcheck.reports.nightly.night import Night, ProjectNight
from cladcheck.reports.rounding import rounded_ratios
from cladcheck.version import VERSION

_FOLDER = TEMPLATES / "nightly"
_TREND_HEIGHT_PX = 28


def index_html(night: Night, language: Language) -> bytes:
    def words(key: str | Message, /, **values: Any) -> str:
        return (key if isinstance(key, Message) else Message(key, **values)).text(language)

    environment = Environment(
        loader=FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["link"] = lambda path: quote(path, errors="surrogateescape")
    style, script = ((_FOLDER / name).read_text(encoding="utf-8") for name in ("page.css", "page.js"))
    projects = night.worst_first
    rows = _rows(projects, language) | {"range": catalogue("nightly")["range"][language], "new": words("nightly.new")}
    page = environment.get_template("index.html.j2").render(
        night=night,
        projects=projects,
        language=language,
        version=VERSION,
        t=words,
        bars=_bars,
        has_tabs=any(project.failing["source_sheet"].ne("").any() for project in projects),
        style=Markup(style),
        script=Markup(script),
        # Only this style and this script may run, and nothing may be fetched.
        policy=f"default-src 'none'; base-uri 'none'; style-src {_digest(style)}; script-src {_digest(script)}",
        # With no "<", nothing in the data can end its element.
        rows=Markup(json.dumps(rows, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")),
    )
    return page.encode(errors="replace")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _rows(projects: list[ProjectNight], language: Language) -> dict[str, Any]:
    """By column. Each distinct text is stored once, since thousands of rows share a reason."""
    tables = [project.failing.assign(project=project.key) for project in projects]
    rows = pd.concat([table for table in tables if len(table)] or tables[:1], ignore_index=True)
    rows["schedule"] = rows["schedule"].map(
        {kind: Message(f"terms.{kind}").text(language) for kind in set(rows["schedule"])}
    )
    texts = {}
    for name in ("project", "schedule", "id", "source_sheet", "status", "reason", "suggestion", "changed_inputs"):
        codes, distinct = pd.factorize(rows[name].to_numpy(dtype=object))
        texts[name] = {"codes": codes.tolist(), "distinct": distinct.tolist()}
    ratios = rounded_ratios(rows["ratio"].to_numpy(dtype=float))
    numbers = {
        "ratio": pd.Series(ratios, dtype=object).where(np.isfinite(ratios), None).tolist(),
        "source_line": rows["source_line"].tolist(),
        "is_new": rows["is_new"].astype(int).tolist(),
    }
    return {"count": len(rows), "texts": texts, "numbers": numbers}


def _bars(project: ProjectNight) -> list[dict[str, Any]]:
    """A bar for each night: its rows that were not OK, to the scale of the project's worst night."""
    most = max([point.not_ok or 0 for point in project.trend] + [1])
    bars = []
    for point in project.trend:
        kind = "unusable" if point.not_ok is None else "failing" if point.not_ok else "ok"
        height = _TREND_HEIGHT_PX if point.not_ok is None else 3 + round((_TREND_HEIGHT_PX - 3) * point.not_ok / most)
        bars.append({"kind": kind, "y": _TREND_HEIGHT_PX - height, "height": height, "point": point})
    return bars
