"""Settings that are typed as options or as answers, where every value arrives as text."""

import re
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from cladcheck.messages import InputError, Message
from cladcheck.project.choice_words import with_our_words
from cladcheck.project.keys import Key
from cladcheck.project.loading import narrow, why_refused
from cladcheck.project.model import ProjectFile

DEFAULT_RETURN_PERIOD_YEARS = 100


def typed_value(key: Key, text: str) -> Any:
    """The value that project.toml would hold. What is no number stays text, for the declaration to refuse."""
    if key.takes(tuple):
        return [word for word in re.split(r"[,、\s]+", narrow(text)) if word]
    if key.takes(float):
        text = narrow(text).strip()
        unit = re.escape(key.name.rpartition("_")[2])
        if number := re.fullmatch(rf"([+-]?\d{{1,15}}(?:\.\d*)?)\s*(?i:{unit})?|([+-]?\.\d+)", text, re.ASCII):
            return float(number[1] or number[2])
    return text.strip()


def refusal_of(key: Key, value: Any) -> Message | None:
    """What is wrong with one key's value, taken alone."""
    table = {key.name: value}
    try:
        ProjectFile.model_validate(
            with_our_words(ProjectFile, {key.section: [table] if key.section == "building" else table})
        )
    except ValidationError as error:
        own = [fault for fault in error.errors() if fault["loc"][0] == key.section and key.name in fault["loc"][1:]]
        return why_refused(ProjectFile, own[0]) if own else None
    return None


def settings_from(stated: Mapping[str, Any]) -> ProjectFile:
    """Raises one InputError that lists the faults under the names of their options."""
    try:
        return ProjectFile.model_validate(with_our_words(ProjectFile, dict(stated)))
    except ValidationError as error:
        raise InputError(Message("usage.bad_options", faults=tuple(map(_fault, error.errors()[:10])))) from None


def _fault(detail: ErrorDetails) -> Message:
    name = [part for part in detail["loc"] if isinstance(part, str)][-1]
    option = f"[{name}]" if isinstance(detail["input"], dict) and detail["type"] != "missing" else f"--{name}"
    return Message("project.fault", key=option.replace("_", "-"), why=why_refused(ProjectFile, detail))
