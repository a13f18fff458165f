"""Fills the docs' tables from the declarations in the code: `python -m scripts.make_docs`.

A table stands between `<!-- generated: NAME -->` and `<!-- end -->`.
"""

import re
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from cladcheck.checks import result_columns
from cladcheck.checks.kinds import PART_KINDS
from cladcheck.messages import catalogue
from cladcheck.project import model
from cladcheck.schedules.kinds import KINDS
from cladcheck.schedules.kinds.declaration import Field, Kind
from cladcheck.schedules.kinds.fasteners import FASTENER_FIELDS
from cladcheck.schedules.kinds.panes import PANE_FIELDS
from tests.validation.published import PUBLISHED

DOCS = Path(__file__).resolve().parents[1] / "docs"
_BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
_BOUNDS = {"gt": "above", "ge": "from", "le": "to"}


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def _listed(words: Iterable[object]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def _number(value: float) -> str:
    return f"{value:,.10g}"


def schedule_columns(fields: Iterable[Field]) -> str:
    def values(field: Field) -> str:
        if not field.is_numeric:
            return _listed(field.choices) or "text"
        bounds = (("from", field.minimum), ("to", field.maximum))
        return " ".join(f"{word} {_number(bound)}" for word, bound in bounds if bound is not None)

    rows = (
        (f"**`{f.name}`**" if f.required else f"`{f.name}`", values(f), f.description, ", ".join(f.headers()[:3]))
        for f in fields
    )
    return markdown(["Column", "Values", "Meaning", "Some other headers"], rows)


def _nested(annotation: Any) -> Iterable[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _nested(argument)


def _key_row(name: str, field: FieldInfo) -> list[str]:
    choices = [word for part in _nested(field.annotation) if get_origin(part) is Literal for word in get_args(part)]
    bounds = {key: getattr(rule, key) for rule in field.metadata for key in _BOUNDS if hasattr(rule, key)}
    values = _listed(choices) or " ".join(f"{_BOUNDS[key]} {_number(bound)}" for key, bound in bounds.items())
    default = field.default
    if field.is_required() or default in (None, "", {}):
        default = ""
    elif isinstance(default, tuple):
        default = "all"
    else:
        default = f"`{str(default).lower()}`"
    return [f"**`{name}`**" if field.is_required() else f"`{name}`", values, default, field.description or ""]


def project_keys() -> str:
    header, parts, others = ["Key", "Values", "Default", "Meaning"], [], []
    for name, field in model.ProjectFile.model_fields.items():
        inner = [part for part in _nested(field.annotation) if isinstance(part, type) and issubclass(part, BaseModel)]
        if inner:
            title = {list: f"[[{name}]]", dict: f"[{name}.NAME]"}.get(get_origin(field.annotation), f"[{name}]")
            parts.append(
                f"### `{title}`\n\n" + markdown(header, (_key_row(*key) for key in inner[0].model_fields.items()))
            )
        else:
            others.append(_key_row(name, field))
    return "\n".join([*parts, "### Other tables and keys\n\n" + markdown(header, others)])


def results(columns: Mapping[str, str]) -> str:
    return markdown(["Column", "Meaning"], ((f"`{name}`", meaning) for name, meaning in columns.items()))


def check_names() -> str:
    return markdown(
        ["Check", "In the book"], ((f"`{k}`", f"{v['en']} / {v['ja']}") for k, v in catalogue("checks").items())
    )


def published() -> str:
    rows, last_origin = [], ""
    with tempfile.TemporaryDirectory() as scratch:
        for case in PUBLISHED:
            origin = "" if case.origin == last_origin else case.origin + " †" * case.second_hand
            tolerance = "cut down" if case.cut_down else f"± {case.tolerance:g}" if case.tolerance else "exact"
            rows.append([origin, case.what, f"{case.printed:g}", f"{case.ours(Path(scratch)):.5g}", tolerance])
            last_origin = case.origin
    return markdown(["Origin", "Value", "Printed", "Ours", "Tolerance"], rows)


def _own_columns(kind: Kind) -> str:
    """A judged kind shares the common columns."""
    shared = _COMMON if PART_KINDS[kind.name].is_judged else []
    return schedule_columns(field for field in kind.fields if field not in shared)


_COMMON = [field for field in PANE_FIELDS if field in FASTENER_FIELDS]
TABLES: dict[str, Callable[[], str]] = {
    "common_columns": partial(schedule_columns, _COMMON),
    "common_results": partial(results, result_columns.COMMON_RESULTS),
    # As pane_columns and pane_results.
    **{f"{kind.name[:-1]}_columns": partial(_own_columns, kind) for kind in KINDS},
    **{f"{name[:-1]}_results": partial(results, kind.result_columns) for name, kind in PART_KINDS.items()},
    "project_keys": project_keys,
    "check_names": check_names,
    "published": published,
}


def filled(page: str) -> str:
    return _BLOCK.sub(lambda block: block[1] + TABLES[block[2]]() + block[3], page)


if __name__ == "__main__":
    for path in DOCS.glob("*.md"):
        page = path.read_text(encoding="utf-8")
        if (new_page := filled(page)) != page:
            path.write_text(new_page, encoding="utf-8")
