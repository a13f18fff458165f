"""Options that are named after the keys of project.toml and the columns of a schedule, made from their declarations."""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cladcheck.cli.wording import Command

if TYPE_CHECKING:
    from cladcheck.project.keys import Key
    from cladcheck.schedules.kinds.declaration import Field

COLUMN = "column"  # in place of a section


@dataclass(frozen=True)
class Declared:
    section: str
    name: str
    flags: tuple[str, ...]
    description: str
    choices: tuple[Any, ...]
    key: Key | None = None

    @property
    def parameter(self) -> str:
        return f"{self.section}__{self.name}"


def declare(keys: Iterable[Key], columns: Iterable[Field] = ()) -> Iterator[Declared]:
    """A key is `--name` and `--section-name`. Of two with one name, the first has the short form."""
    taken: set[str] = set()
    for key in keys:
        flags = [key.option] * (key.option not in taken)
        if not flags or (key.section not in ("site", "building") and key.section not in key.name):
            flags.append(f"--{key.section}{key.option[1:]}")
        taken.update(flags)
        yield Declared(key.section, key.name, tuple(flags), key.declared.description or "", key.choices, key)
    for field in columns:
        if (flag := "--" + field.name.replace("_", "-")) not in taken:
            yield Declared(COLUMN, field.name, (flag,), field.description, field.choices)


class DeclaringCommand(Command):
    """Its options are made only when it is called. Its function finds their values with `stated`."""

    def declared(self) -> Iterable[Declared]:
        raise NotImplementedError

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        declared = list(self.declared())
        named = {word.partition("=")[0] for word in args if word.startswith("--")}
        known = {flag for one in declared for flag in one.flags} | {flag for one in self.params for flag in one.opts}
        # All are needed only for --help, and to find the nearest to a misspelt one.
        made = {one.parameter: one for one in declared if not named <= known or not named.isdisjoint(one.flags)}
        self.params = [*self.params, *_options(made.values())]
        ctx.meta["declared"] = made
        rest = super().parse_args(ctx, args)
        values = {name: ctx.params.pop(name, None) for name in made}
        ctx.meta["stated"] = [(made[name], value) for name, value in values.items() if value is not None]
        return rest


def stated(context: typer.Context) -> dict[str, dict[str, Any]]:
    """What the declared options say, by section and name. A column's value stays text."""
    from cladcheck.project.typed import typed_value

    tables: dict[str, dict[str, Any]] = {}
    for one, value in context.meta["stated"]:
        typed = typed_value(one.key, value) if one.key and isinstance(value, str) else value
        tables.setdefault(one.section, {})[one.name] = typed
    return tables


def _options(declared: Iterable[Declared]) -> list[Any]:
    def function() -> None: ...

    def parameter(one: Declared) -> inspect.Parameter:
        help_text = one.description.replace("`", "")
        annotation: Any
        if one.key and one.key.takes(bool):
            flags = [f"{flag}/--no{flag[1:]}" for flag in one.flags]
            annotation = Annotated[bool | None, typer.Option(*flags, help=help_text, show_default=False)]
        else:
            help_text += f"  [{', '.join(map(str, one.choices))}]" * bool(one.choices)
            annotation = Annotated[str | None, typer.Option(*one.flags, metavar="X", help=help_text)]
        return inspect.Parameter(one.parameter, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)

    parameters = list(map(parameter, declared))
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    function.__annotations__ = {one.name: one.annotation for one in parameters}
    holder = typer.Typer(add_completion=False)
    holder.command()(function)
    return typer.main.get_command(holder).params
