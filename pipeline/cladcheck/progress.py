"""How long work tells whoever is watching where it is."""

from collections.abc import Callable

from cladcheck.messages import Message

# Called with the stage, the units done and the units in all.
Progress = Callable[[Message, int, int], None]


def unwatched(stage: Message, done: int, total: int) -> None:
    """The Progress of work that nobody watches."""
