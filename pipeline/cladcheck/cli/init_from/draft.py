"""The project file while it is being filled in, and its text."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cladcheck.cli.console import console_language
from cladcheck.cli.wording import japanese_text
from cladcheck.messages import InputError, Message
from cladcheck.project.choice_words import offered
from cladcheck.project.keys import keys_of
from cladcheck.project.model import Project
from cladcheck.project.typed import settings_from

Table = dict[str, Any]

# Shown without a value, for the user to fill in.
_OFFERED = {
    "project": ("client", "firm", "document_number", "revision"),
    "snow": ("depth_m", "heavy_snow"),
    "building": ("eaves_height_m", "storeys", "enclosure", "roof", "ridge_to_eaves_m"),
    "model": ("ground_m",),
}
_LAST = ("schedules", "columns", "defaults", "glass", "levels", "fasteners", "sections")  # their keys are the user's
_COMMENT_COLUMN = 30


@dataclass
class Draft:
    """It holds only what the user has said, in options or answers, and what the files say."""

    folder: Path  # the project's if it is there already, so that its other files are accounted for; else an empty one
    tables: dict[str, Table]
    files: dict[str, Path] = field(default_factory=dict)  # by kind of part
    buildings: list[Table] = field(default_factory=list)
    blanks: dict[str, list[str]] = field(default_factory=dict)  # by table, the files' names that it doesn't define

    def table(self, *path: str) -> Table:
        table: Table = self.tables
        for name in path:
            table = table.setdefault(name, {})
        return table

    def stated(self, file_names: Mapping[str, str]) -> Table:
        schedules = {kind: {"file": name} | self.table("schedules", kind) for kind, name in file_names.items()}
        return self.tables | {"building": self.buildings, "schedules": schedules}

    def project(self) -> Project:
        """To read the files where they lie. Until the site and the buildings are known, any that can't refuse a row."""
        stated = self.stated({kind: str(path.absolute()) for kind, path in self.files.items()})
        if not self.buildings:
            stated["site"] = {"v0_m_s": 30, "terrain": "III", "return_period_years": 100}
            stated["building"] = [{"name": "-", "height_m": 1000, "short_side_m": 2000}]
        return Project(self.folder, settings_from(stated), b"")

    def content(self, file_names: Mapping[str, str]) -> bytes:
        stated = self.stated(file_names)
        lines = [_comment("file_head")]
        for name in dict.fromkeys(
            ["project", "site", "snow", "building", *(one for one in stated if one not in _LAST)]
        ):
            for table in stated[name] if name == "building" else [stated.get(name, {})]:
                lines += ["", "[[building]]" if name == "building" else f"[{name}]", *_declared_lines(name, table)]
        for name in _LAST:
            lines += _own_lines(name, stated.get(name, {}), self.blanks.get(name, []))
        try:
            return "\n".join([*lines, ""]).encode()
        except UnicodeEncodeError:
            raise InputError(Message("init.not_text")) from None


def _declared_lines(section: str, table: Table) -> Iterator[str]:
    for name, key in keys_of(section).items():
        if name in table or name in _OFFERED.get(section, ()):
            value = table.get(name)
            is_whole = isinstance(value, str) and value.isascii() and value.isdigit() and not key.takes(str)
            line = f"{name} = {str(value).lstrip('0') or 0 if is_whole else _toml(value)}" if name in table else ""
            yield f"{line or f'# {name} =':{_COMMENT_COLUMN}} # {_about(section, name)}"


def _own_lines(section: str, table: Table, blanks: list[str]) -> list[str]:
    lines = []
    if section in ("glass", "levels"):
        lines = [f"{_toml(name)} = {_toml(value)}" for name, value in table.items()]
        lines += [f"# {_toml(name)} =" for name in blanks]
        lines = [f"[{section}]", *lines] if lines else []
    elif blanks:
        keys = [name for name in keys_of(section) if name.endswith(("_allowable_n", "_mpa")) or name == "tube_mm"]
        for name in blanks:
            lines += [f"# [{section}.{_toml(name)}]", *(f"# {key} =" for key in keys)]
    else:
        for kind, own in table.items():
            lines += (
                [f"[{section}.{kind}]", *(f"{name} = {_toml(value)}" for name, value in own.items())] if own else []
            )
    return ["", _comment(f"about_{section}"), *lines] if lines else []


def _about(section: str, name: str) -> str:
    key, language = keys_of(section)[name], console_language()
    japanese = japanese_text("init", f"{section}__{name}") if language == "ja" else None
    choices = Message("usage.one_of", choices=offered(name, key.choices)).text(language) if key.choices else ""
    return f"{japanese}{choices}" if japanese else f"{key.declared.description or ''} {choices}".strip()


def _comment(code: str) -> str:
    return "\n".join(f"# {line}" for line in Message(f"init.{code}").text(console_language()).splitlines())


def _toml(value: Any) -> str:
    # JSON's values are TOML's, but for this one character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")
