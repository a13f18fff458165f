import io
import sys
import time

import pytest

from cladcheck.cli import console
from cladcheck.messages import Message

STAGE = Message("console.checking")


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.setenv("TERM", "xterm")


def long_work(monkeypatch, stream):
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(console, "_QUIET_S", 0.01)
    with console.watched() as progress:
        progress(STAGE, 0, 100)
        for _ in range(3000):
            if "0/100" in stream.getvalue():
                break
            time.sleep(0.01)
        for done in range(101):
            progress(STAGE, done, 100)
    return stream.getvalue()


def test_a_log_gets_a_plain_line_for_each_quarter(monkeypatch):
    lines = long_work(monkeypatch, io.StringIO()).split("\n")
    assert lines == [*(f"Checking rows {done}/100" for done in (0, 25, 50, 75, 100)), ""]


def test_a_terminal_gets_a_bar(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    drawn = long_work(monkeypatch, Terminal())
    assert "━" in drawn and "100/100" in drawn


def test_quick_work_is_silent(monkeypatch, capsys):
    monkeypatch.setattr(console, "_QUIET_S", 600)
    with console.watched() as progress:
        progress(STAGE, 1, 2)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("encoding", "expected"), [("cp932", "m^2 → 窓 \\x1b[2J\n"), ("ascii", "m^2 -> \\u7a93 \\x1b[2J\n")]
)
def test_any_text_can_be_said_in_any_encoding(monkeypatch, encoding, expected):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding, newline=""))
    console.say("m² → 窓 \x1b[2J")
    assert sys.stdout.buffer.getvalue().decode(encoding) == expected
