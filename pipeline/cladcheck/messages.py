"""Texts that are worded only when the reader's language is known."""

from __future__ import annotations

import tomllib
from functools import cache
from typing import Any, Literal

from cladcheck.assets import TEMPLATES

Language = Literal["ja", "en"]
_LIST_SEPARATOR = {"ja": "、", "en": ", "}


@cache
def catalogue(area: str) -> dict[str, dict[str, str]]:
    """The entries of templates/texts/<area>.toml, each with its `ja` and `en` wording.

    A kind of part may keep its own together, in texts/kinds/<kind>.toml, as `[<area>.<code>]`.
    """
    own = tomllib.loads((TEMPLATES / "texts" / f"{area}.toml").read_text(encoding="utf-8"))
    return own | {code: wordings for kind in _of_kinds() for code, wordings in kind.get(area, {}).items()}


@cache
def _of_kinds() -> list[dict[str, Any]]:
    paths = sorted((TEMPLATES / "texts" / "kinds").glob("*.toml"))
    return [tomllib.loads(path.read_text(encoding="utf-8")) for path in paths]


class Message:
    """The text `<area>.<code>` and the values that fill it. A value may be a Message, or a tuple to list."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key = key
        self.values = values

    @property
    def code(self) -> str:
        return self.key.partition(".")[2]

    def text(self, language: Language) -> str:
        wording = catalogue(self.key.partition(".")[0])[self.code][language]
        return wording.format_map({name: _worded(value, language) for name, value in self.values.items()})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        return hash((self.key, frozenset(self.values.items())))

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.values!r})"


def _worded(value: Any, language: Language) -> Any:
    if isinstance(value, Message):
        return value.text(language)
    if isinstance(value, tuple):
        items = [str(_worded(item, language)) for item in value]
        return ("" if items and items[0].startswith("\n") else _LIST_SEPARATOR[language]).join(items)
    return value


class _MessageError(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return self.message.text("en")


class InputError(_MessageError):
    """The call, the project file or a whole schedule is unusable (exit code 2)."""


class UnreadableValue(_MessageError):
    """One cell can't be read; its row becomes an ERROR and the others are still checked."""
