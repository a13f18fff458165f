"""The words for a choice: ours, the book's in either language, and the trade's."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any, get_args, get_origin

from pydantic import BaseModel

from cladcheck.messages import Message, catalogue
from cladcheck.project.keys import choices_in, nested, section_in
from cladcheck.trade_words import word_lists


def _spelling(word: str) -> str:
    return re.sub(r"[\s_・()-]", "", unicodedata.normalize("NFKC", word).casefold())


def _printed(name: str, choice: str) -> dict[str, str]:
    terms = catalogue("terms")
    return terms.get(f"{name}_{choice}") or terms.get(choice, {})


def _listed(name: str, choice: str) -> tuple[str, ...]:
    column = "surface" if name.endswith("_surfaces") else name
    return (*word_lists("keys").get((name, choice), ()), *word_lists("choices").get((column, choice), ()))


def japanese_word(name: str, choice: str) -> str:
    """The word to offer for a choice of a key or column: the book's, where it is listed too. "" if it has none."""
    if choice != choice.lower():  # a code, as S-3, is the same in any language
        return ""
    listed = [word for word in _listed(name, choice) if re.search("[ぁ-んァ-ン一-龥]", word)]
    printed = _printed(name, choice).get("ja", "")
    return printed if _spelling(printed) in map(_spelling, listed) else next(iter(listed), "")


def offered(name: str, choices: Iterable[object]) -> tuple[Message | str, ...]:
    """Choices for a message: ours, and to a Japanese reader the Japanese word first."""
    words = {str(choice): japanese_word(name, str(choice)) for choice in choices}
    return tuple(Message("usage.choice", ours=ours, word=word) if word else ours for ours, word in words.items())


def with_our_words(model: type[BaseModel], stated: Any) -> Any:
    """A settings file's values, with our word for each choice that is written in another."""
    if not isinstance(stated, dict):
        return stated
    fields = model.model_fields
    return {name: _ours(name, fields[name].annotation, it) if name in fields else it for name, it in stated.items()}


def _ours(name: str, annotation: Any, value: Any) -> Any:
    if isinstance(value, list):
        return [_ours(name, annotation, item) for item in value]
    if isinstance(value, dict):
        if get_origin(annotation) is dict:
            return {key: _ours(name, get_args(annotation)[1], item) for key, item in value.items()}
        return with_our_words(model, value) if (model := section_in(annotation)) else value
    if not isinstance(value, str) or get_origin(annotation) is dict:
        return value
    if bool in nested(annotation):
        meanings = {word: truth for truth in (True, False) for word in _truth_words(name, truth)}
    else:
        meanings = {word: choice for choice in choices_in(annotation) for word in _choice_words(name, str(choice))}
    return {_spelling(word): meaning for word, meaning in meanings.items()}.get(_spelling(value), value)


def _truth_words(name: str, truth: bool) -> tuple[str, ...]:
    return *_listed("", str(truth).lower()), *_listed(name, str(truth).lower())


def _choice_words(name: str, choice: str) -> tuple[str, ...]:
    years = (f"{choice}年", f"{choice} years") if name.endswith("_years") else ()
    return choice, *_printed(name, choice).values(), *_listed(name, choice), *years
