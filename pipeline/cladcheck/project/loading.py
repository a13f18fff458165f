"""Reads project.toml, and says what is wrong with it in the user's terms."""

import difflib
import re
import tomllib
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar, cast, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from cladcheck.decoding import decode_text
from cladcheck.messages import InputError, Message
from cladcheck.project.choice_words import offered, with_our_words
from cladcheck.project.keys import choices_in, section_in
from cladcheck.project.misnamed import why_missing
from cladcheck.project.model import Project, ProjectFile
from cladcheck.project.toml_limits import STRING_OR_COMMENT, require_modest, require_scannable

Model = TypeVar("Model", bound=BaseModel)

PROJECT_FILE = "project.toml"
_MAX_BYTES = 5_000_000
_LONGEST_QUOTE = 200
# Strings and comments are matched first, so that nothing in them is changed.
_PIECE = re.compile(
    rf"(?P<kept>{STRING_OR_COMMENT})"
    r"|[“”＂](?P<curly>[^“”＂\"\n]*)[“”＂\"]|(?<![\w-])(?P<key>[\w-]++)(?=[^\S\n]*[=＝])|[^\x00-\x7f]"
)
_BOUNDS = {"greater_than": "gt", "greater_than_equal": "ge", "less_than_equal": "le"}
_NEEDS = {
    "float": "needs_number",
    "finite": "needs_number",
    "int": "needs_whole_number",
    "string": "needs_text",
    "bool": "needs_boolean",
    "list": "needs_list",
    "tuple": "needs_list",
    "model": "needs_section",
    "dict": "needs_section",
}


def name_key(name: str) -> str:
    """What two spellings of one name share: width, case and spaces don't count."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def nearest(word: str, known: Iterable[str]) -> str:
    return difflib.get_close_matches(word[:_LONGEST_QUOTE], list(known), n=1, cutoff=0)[0]


def load_project(path: str | PathLike[str]) -> Project:
    """Read the project in a folder (or the one that a project.toml names)."""
    folder = Path(path)
    if folder.name.lower() == PROJECT_FILE and folder.is_file():
        folder = folder.parent
    file = folder / PROJECT_FILE
    if not file.is_file():
        file = next(folder.glob("".join(f"[{letter}{letter.upper()}]" for letter in PROJECT_FILE)), file)
    if not file.is_file():
        raise InputError(why_missing(folder, PROJECT_FILE))
    content = read_settings_bytes(file, _MAX_BYTES)
    settings = read_settings(ProjectFile, content, str(file))
    _refuse_repeats(str(file), "[[building]]", [building.name for building in settings.building])
    for section in ("fasteners", "sections", "glass", "levels"):
        _refuse_repeats(str(file), f"[{section}]", list(getattr(settings, section)))
    return Project(folder, settings, content)


def read_settings_bytes(file: Path, max_bytes: int) -> bytes:
    try:
        with file.open("rb") as stream:
            content = stream.read(max_bytes + 1)
    except OSError as error:
        raise InputError(Message("project.unreadable", file=str(file), cause=error.strerror)) from None
    if len(content) > max_bytes:
        raise InputError(Message("project.too_large", file=str(file), limit_mb=max_bytes / 1e6))
    return content


def read_settings(model: type[Model], content: bytes, file: str) -> Model:
    """Decode, parse and validate a TOML file; raise one InputError that lists its faults."""
    text = re.sub(r"\r\n?", "\n", decode_text(content, file))
    require_scannable(text, file)
    mended = _mended(text)
    require_modest(mended, file)
    try:
        return model.model_validate(with_our_words(model, tomllib.loads(mended)))
    except tomllib.TOMLDecodeError as error:
        match = re.search(r"line (\d+)", str(error))
        line = int(match[1]) if match else text.rstrip("\n").count("\n") + 1
        typed = text.split("\n")[line - 1].strip()[:_LONGEST_QUOTE]
        code = "backslash" if "\\" in typed else "not_toml"
        cause = str(error)[-_LONGEST_QUOTE:]
        raise InputError(Message(f"project.{code}", file=file, line=line, typed=typed, cause=cause)) from None
    except RecursionError:
        raise InputError(Message("project.too_deep", file=file)) from None
    except ValidationError as error:
        # A misspelt key is the cause of the missing one, so it comes first.
        details = sorted(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden")
        faults = tuple(_fault(model, detail, text) for detail in details[:10])
        raise InputError(Message("project.invalid", file=file, faults=faults)) from None


def _mended(text: str) -> str:
    """Make TOML of what an input method or a word processor leaves: wide signs, curly quotes, bare Japanese keys."""

    def mend(piece: re.Match[str]) -> str:
        if piece["curly"] is not None:
            return f'"{piece["curly"]}"'
        if piece["key"]:
            key = narrow(piece["key"])
            return key if key.isascii() else f'"{key}"'
        return piece[0] if piece["kept"] else narrow(piece[0])

    return _PIECE.sub(mend, text)


def narrow(text: str) -> str:
    """Only full-width ASCII and spaces; NFKC would also make 102 of 10²."""
    return re.sub(r"[！-～\xa0\u3000]", lambda sign: unicodedata.normalize("NFKC", sign[0]), text)


def _refuse_repeats(file: str, section: str, names: list[str]) -> None:
    counts = Counter(map(name_key, names))
    if repeated := tuple(name for name in names if counts[name_key(name)] > 1):
        raise InputError(Message("project.repeated_name", file=file, section=section, names=repeated))


def _fault(model: type[BaseModel], detail: ErrorDetails, text: str) -> Message:
    location = [part for part in detail["loc"] if part != "[key]"]
    key = ".".join(str(part + 1) if isinstance(part, int) else part[:_LONGEST_QUOTE] for part in location)
    if detail["type"] != "missing" and not isinstance(detail["input"], dict):
        key += f" = {detail['input']!r:.100}"
    line = _line_of(location, text)
    return Message("project.fault_at" if line else "project.fault", line=line, key=key, why=why_refused(model, detail))


def why_refused(model: type[BaseModel], detail: ErrorDetails) -> Message:
    kind, context = detail["type"], detail.get("ctx", {})
    if kind == "refusal":
        return Message(f"project.{context['code']}")
    if kind == "extra_forbidden":
        *section, key = detail["loc"]
        return Message("project.unknown_key", nearest=nearest(str(key), _section_at(model, section).model_fields))
    if kind == "literal_error":
        return Message("project.needs_choice", choices=_choices_of(model, detail["loc"]))
    if kind in _BOUNDS:
        return Message(f"project.{kind}", bound=float(context[_BOUNDS[kind]]))
    if kind == "string_too_long":
        return Message("project.too_long", bound=context["max_length"])
    if kind in ("missing", "too_short", "string_too_short"):
        return Message("project.missing")
    return Message(f"project.{_NEEDS.get(kind.partition('_')[0], 'not_valid')}")


def _declared_at(model: type[BaseModel], location: Sequence[str | int]) -> tuple[str, Any]:
    """The last declared key on the way to a value, and the value's type."""
    name, annotation = "", cast(Any, model)
    for part in location:
        if get_origin(annotation) is dict:
            annotation = get_args(annotation)[1]
        elif (section := section_in(annotation)) and part in section.model_fields:
            name, annotation = str(part), section.model_fields[str(part)].annotation
    return name, annotation


def _section_at(model: type[BaseModel], location: Sequence[str | int]) -> type[BaseModel]:
    return section_in(_declared_at(model, location)[1]) or model


def _choices_of(model: type[BaseModel], location: Sequence[str | int]) -> tuple[Message | str, ...]:
    if location[-1] == "[key]":  # a table's name, which has no other words
        return tuple(map(str, choices_in(get_args(_declared_at(model, location[:-2])[1])[0])))
    name, annotation = _declared_at(model, location)
    return offered(name, choices_in(annotation))


def _line_of(location: Sequence[str | int], text: str) -> int:
    """The line of a key, or of its section where the key is missing; 0 if neither is written plainly."""
    best_line, best_depth = 0, 0
    section: list[str | int] = []
    seen: Counter[str] = Counter()
    for number, line in enumerate(text.split("\n"), start=1):
        if header := re.match(r"\s*(\[\[?)([^\]]+)\]", line):
            section = [part.strip(" \"'") for part in header[2].split(".")]
            if header[1] == "[[":
                section.append(seen[header[2]])
                seen[header[2]] += 1
            here = section
        elif key := re.match(r"([^#=]++)=", line):
            here = [*section, key[1].strip().strip("\"'")]
        else:
            continue
        if best_depth < len(here) and here == list(location[: len(here)]):
            best_line, best_depth = number, len(here)
    return best_line
