"""Questions on a terminal."""

import re
import sys
import unicodedata
from collections.abc import Callable, Sequence
from typing import TypeVar

from cladcheck.cli.console import console_language, printable, say
from cladcheck.messages import InputError, Message

Answer = TypeVar("Answer")

_YES, _NO, _ALL = ("y", "yes", "はい"), ("n", "no", "いいえ"), ("all", "a", "すべて", "全て", "全部")


def can_ask() -> bool:
    """Only if someone sees the question: Windows calls even its null device a terminal."""
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))


def ask(question: Message, read: Callable[[str], Answer]) -> Answer:
    """Asks until `read` takes the answer; its InputError says why not."""
    while True:
        try:
            # Not input's own prompt: that goes to standard error, which may be a log.
            print(printable(question, sys.stdout), end=" ", flush=True)
            answer = input()
            answer.encode()  # erasing half of a wide character leaves a stray byte
            return read(answer.strip())
        except EOFError:
            say()
            raise InputError(Message("init.no_answer")) from None
        except UnicodeError:
            say(Message("init.garbled"))
        except InputError as error:
            say(Message("init.item", item=error.message))


def list_numbered(items: Sequence[Message | str]) -> None:
    for number, item in enumerate(items, start=1):
        text = item.text(console_language()) if isinstance(item, Message) else " ".join(item.split())
        say(f"  {number:>2}. {text}")


def numbers_in(answer: str, count: int) -> list[int]:
    """The places, from 0, of the items that an answer picks from a numbered list."""
    words = re.findall(r"[^\s,、]+", _plain(answer))
    if len(words) == 1 and words[0] in _ALL:
        return list(range(count))
    if not all(re.fullmatch("[0-9]{1,6}", word) and 1 <= int(word) <= count for word in words):
        raise InputError(Message("init.needs_number", count=count))
    return sorted({int(word) - 1 for word in words})


def number_in(answer: str, count: int) -> int | None:
    """Likewise, of one item; None for no answer."""
    if len(places := numbers_in(answer, count)) > 1:
        raise InputError(Message("init.needs_number", count=count))
    return places[0] if places else None


def yes_or_no(answer: str) -> bool | None:
    if answer and _plain(answer) not in (*_YES, *_NO):
        raise InputError(Message("init.needs_yes_or_no"))
    return _plain(answer) in _YES if answer else None


def _plain(answer: str) -> str:
    return unicodedata.normalize("NFKC", answer).lower()
