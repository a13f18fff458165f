"""Fills the docs' tables from the declarations in the code: `python -m scripts.make_docs`.

A table stands between `<!-- generated: NAME -->` and `<!-- end -->`.
"""

import re
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from cladcheck.checks import result_columns
from cladcheck.checks.kinds import PART_KINDS
from cladcheck.project import model
from cladcheck.schedules.kinds import KINDS
from cladcheck.schedules.kinds.declaration import Field, Kind
from cladcheck.schedules.kinds.fasteners import FASTENER_FIELDS
from cladcheck.schedules.kinds.panes import PANE_FIELDS
from tests.validation.published import PUBLISHED

DOCS = Path(__file__).resolve().parents[1] / "docs"
_BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
_BOUNDS = ("gt", "ge", "le")


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def _merged(rows: Iterable[Sequence[str]]) -> Iterable[Sequence[str]]:
    """Neighbours that differ only in their names share a row."""
    for rest, alike in groupby(rows, key=lambda row: row[1:]):
        yield [", ".join(row[0] for row in alike), *rest]


def _listed(words: Iterable[object]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def _name(name: str, is_required: bool) -> str:
    return f"**`{name}`**" if is_required else f"`{name}`"


def _range(above: float | None, least: float | None, most: float | None) -> str:
    low = f">{above:,.10g}" if above is not None else f"{least:,.10g}" if least is not None else ""
    if most is None:
        return f"≥{low}" if least is not None else low
    return f"{low}…{most:,.10g}"


def schedule_columns(fields: Iterable[Field]) -> str:
    def row(field: Field) -> list[str]:
        values = _range(None, field.minimum, field.maximum) if field.is_numeric else _listed(field.choices)
        names = [_name(field.name, field.required), *field.headers()[:1]]
        return [" ".join(names), values, field.description]

    return markdown(["Column", "Values", "Meaning"], map(row, fields))


def _nested(annotation: Any) -> Iterable[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _nested(argument)


def _key_row(name: str, field: FieldInfo) -> list[str]:
    choices = [word for part in _nested(field.annotation) if get_origin(part) is Literal for word in get_args(part)]
    bounds = {key: getattr(rule, key) for rule in field.metadata for key in _BOUNDS if hasattr(rule, key)}
    values = "" if get_origin(field.annotation) is dict else _listed(choices) or _range(*map(bounds.get, _BOUNDS))
    if not field.is_required() and field.default not in (None, "", {}, []):
        default = "all" if isinstance(field.default, tuple) else f"`{str(field.default).lower()}`"
        values = "; ".join(filter(None, [values, f"default {default}"]))
    return [_name(name, field.is_required()), values, field.description or ""]


def project_keys() -> str:
    top, tables = [], []
    for name, field in model.ProjectFile.model_fields.items():
        inner = [part for part in _nested(field.annotation) if isinstance(part, type) and issubclass(part, BaseModel)]
        if inner:
            title = {list: f"[[{name}]]", dict: f"[{name}.NAME]"}.get(get_origin(field.annotation), f"[{name}]")
            tables += [[f"***`{title}`***", "", ""], *_merged(_key_row(*key) for key in inner[0].model_fields.items())]
        else:
            top.append(_key_row(name, field))
    return markdown(["Key", "Values", "Meaning"], [*top, *tables])


def results(columns: Mapping[str, str], but_for: Mapping[str, str]) -> str:
    rows = ([f"`{name}`", meaning] for name, meaning in columns.items() if name not in but_for)
    return markdown(["Column", "Meaning"], _merged(rows))


def published() -> str:
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for origin, cases in groupby(PUBLISHED, key=lambda case: case.origin + " †" * case.second_hand):
            for number, case in enumerate(cases):
                ours = case.ours(Path(scratch))
                rows.append(["" if number else origin, case.what, f"{case.printed:g}", f"{ours:.5g}"])
    return markdown(["Origin", "Value", "Printed", "Ours"], rows)


def _own_columns(kind: Kind) -> str:
    """A judged kind shares the common columns."""
    shared = _COMMON if PART_KINDS[kind.name].is_judged else []
    return schedule_columns(field for field in kind.fields if field not in shared)


_COMMON = [field for field in PANE_FIELDS if field in FASTENER_FIELDS]
_JUDGED = [kind.result_columns for kind in PART_KINDS.values() if kind.is_judged]
_JUDGED_RESULTS = {name: text for name, text in _JUDGED[0].items() if all(one.get(name) == text for one in _JUDGED)}
TABLES: dict[str, Callable[[], str]] = {
    "common_columns": partial(schedule_columns, _COMMON),
    "common_results": partial(results, result_columns.COMMON_RESULTS | _JUDGED_RESULTS, {}),
    # As pane_columns and pane_results.
    **{f"{kind.name[:-1]}_columns": partial(_own_columns, kind) for kind in KINDS},
    **{
        f"{name[:-1]}_results": partial(results, kind.result_columns, _JUDGED_RESULTS if kind.is_judged else {})
        for name, kind in PART_KINDS.items()
    },
    "project_keys": project_keys,
    "published": published,
}


def filled(page: str) -> str:
    return _BLOCK.sub(lambda block: block[1] + TABLES[block[2]]() + block[3], page)


if __name__ == "__main__":
    for path in DOCS.glob("*.md"):
        page = path.read_text(encoding="utf-8")
        if (new_page := filled(page)) != page:
            path.write_text(new_page, encoding="utf-8")
