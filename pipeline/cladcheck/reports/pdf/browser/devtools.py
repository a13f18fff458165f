"""The DevTools protocol on a browser's pipes: JSON messages, each ended by a zero byte."""

import itertools
import json
import queue
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

Fields = dict[str, Any]
PATIENCE_S = 300.0  # for one answer; a document takes seconds
_CHUNK_BYTES = 1 << 20
_ENDED: Fields = {"method": "Inspector.detached"}
_LOSSES = (_ENDED["method"], "Inspector.targetCrashed")


class BrowserError(Exception):
    """The browser has ended, hangs or refuses."""


class Connection:
    """A thread each way, so that nobody else is ever stuck on a pipe."""

    def __init__(self, commands: IO[bytes], answers: IO[bytes]) -> None:
        self._outbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._inboxes: dict[str | None, queue.SimpleQueue[Fields]] = {}
        self._numbers = itertools.count(1)
        self.has_ended = False
        threading.Thread(target=self._write, args=(commands,), daemon=True).start()
        threading.Thread(target=self._read, args=(answers,), daemon=True).start()

    def inbox(self, session_id: str | None) -> queue.SimpleQueue[Fields]:
        return self._inboxes.setdefault(session_id, queue.SimpleQueue())

    def send(self, session_id: str | None, method: str, values: Fields) -> int:
        number = next(self._numbers)
        message = {"id": number, "method": method, "params": values} | ({"sessionId": session_id} if session_id else {})
        self._outbox.put(json.dumps(message).encode() + b"\0")
        return number

    def end(self) -> None:
        self.has_ended = True
        self._outbox.put(None)
        for inbox in list(self._inboxes.values()):
            inbox.put(_ENDED)

    def _write(self, commands: IO[bytes]) -> None:
        with suppress(OSError, ValueError):
            while message := self._outbox.get():
                rest = memoryview(message)
                while rest:
                    rest = rest[commands.write(rest) :]

    def _read(self, answers: IO[bytes]) -> None:
        begun = bytearray()
        with answers, suppress(OSError, ValueError):
            while chunk := answers.read(_CHUNK_BYTES):
                *ends, rest = chunk.split(b"\0")
                for end in ends:
                    message = json.loads(begun + end)
                    self.inbox(message.get("sessionId")).put(message)
                    begun.clear()
                begun += rest
        self.end()


class Session:
    """The browser itself, or one tab, for one thread at a time. Events go to `hear` while it waits."""

    def __init__(
        self, connection: Connection, session_id: str | None = None, hear: Callable[[str, Fields], None] | None = None
    ) -> None:
        self._connection, self._id, self._hear = connection, session_id, hear
        self._inbox = connection.inbox(session_id)

    def send(self, method: str, **values: Any) -> int:
        return self._connection.send(self._id, method, values)

    def call(self, method: str, **values: Any) -> Fields:
        number = self.send(method, **values)
        answer = self.wait(lambda message: message.get("id") == number)
        if "error" in answer:
            raise BrowserError(f"{method}: {answer['error'].get('message')}")
        return answer["result"]

    def wait(self, is_awaited: Callable[[Fields], bool]) -> Fields:
        deadline = time.monotonic() + PATIENCE_S
        while not self._connection.has_ended:
            if time.monotonic() > deadline:
                raise BrowserError(f"no answer in {PATIENCE_S:g} s")
            try:
                message = self._inbox.get(timeout=0.5)  # short, for Windows takes Ctrl-C only between waits
            except queue.Empty:
                continue
            if message.get("method") in _LOSSES:
                break
            if self._hear and "method" in message:
                self._hear(message["method"], message.get("params", {}))
            if is_awaited(message):
                return message
        raise BrowserError("it ended early")
