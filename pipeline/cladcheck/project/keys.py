"""What the declarations say of the keys of a settings file, for whatever lists, asks for or translates them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from cladcheck.project.model import ProjectFile


def nested(annotation: Any) -> Iterator[Any]:
    """A type and all that it is made of."""
    yield annotation
    for argument in get_args(annotation):
        yield from nested(argument)


def choices_in(annotation: Any) -> tuple[Any, ...]:
    return tuple(word for part in nested(annotation) if get_origin(part) is Literal for word in get_args(part))


def section_in(annotation: Any) -> type[BaseModel] | None:
    return next((part for part in nested(annotation) if isinstance(part, type) and issubclass(part, BaseModel)), None)


@dataclass(frozen=True)
class Key:
    section: str
    name: str
    declared: FieldInfo

    @property
    def option(self) -> str:
        """Its name on the command line."""
        return "--" + self.name.replace("_", "-")

    @property
    def choices(self) -> tuple[Any, ...]:
        return choices_in(self.declared.annotation)

    def takes(self, kind: type) -> bool:
        return any(kind in (part, get_origin(part)) for part in nested(self.declared.annotation))


def keys_of(section: str) -> dict[str, Key]:
    """The keys of one of project.toml's tables that hold a value; none if its keys are the user's own."""
    model = section_in(ProjectFile.model_fields[section].annotation)
    fields = model.model_fields if model else {}
    return {name: Key(section, name, field) for name, field in fields.items() if not section_in(field.annotation)}
