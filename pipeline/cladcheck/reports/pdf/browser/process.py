"""A headless browser of our own: an empty profile, no network, and no port, but two pipes whose closing ends it."""

import errno
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any

from cladcheck.messages import InputError, Message
from cladcheck.reports.pdf.font import font_file
from cladcheck.reports.scratch import APART, Scratch, unusable_temporary_folder, writing_temporary_files

_SWITCHES = (
    "--headless",
    "--remote-debugging-pipe",
    "--no-startup-window",
    "--no-first-run",
    "--no-default-browser-check",
    "--disable-gpu",
    "--disable-extensions",
    "--disable-component-extensions-with-background-pages",
    "--disable-default-apps",
    "--disable-breakpad",
    "--disable-back-forward-cache",
    "--password-store=basic",
    "--use-mock-keychain",
    # No name or number resolves, and no proxy resolves it for us.
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-proxy-server",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-features=MediaRouter,OptimizationHints,Translate",
    # Letters stand where the font puts them, not on a screen's pixels.
    "--font-render-hinting=none",
    "--lang=en-US",
)
# The browser reads descriptor 3 and writes 4, which `subprocess` can't place.
_ON_3_AND_4 = 'exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null'
_LEAST_ROOM_BYTES = 16 << 20


class BrowserProcess:
    """Write to `commands`, read from `answers`."""

    def __init__(self, program: Path) -> None:
        self._program, self._scratch = program, Scratch()
        folder = self._scratch.path
        command = [str(program), *switches(folder / "profile")]
        (its_input, commands), (answers, its_output) = os.pipe(), os.pipe()
        self.commands, self.answers = os.fdopen(commands, "wb", buffering=0), os.fdopen(answers, "rb", buffering=0)
        try:
            with writing_temporary_files(), (folder / "log").open("wb") as log:
                self._process = _start(command, its_input, its_output, stderr=log, cwd=folder, env=_environment(folder))
        except BaseException as error:
            self._scratch.close()
            if isinstance(error, OSError):
                raise self._fault(error.strerror or str(error)) from None
            raise
        finally:
            os.close(its_input)
            os.close(its_output)
        self._scratch.used_by(self._process.pid)

    def failure(self, cause: str) -> InputError:
        """What to tell the user when the browser has let us down. Its last words often say why."""
        with suppress(OSError):
            if shutil.disk_usage(self._scratch.path).free < _LEAST_ROOM_BYTES:
                return unusable_temporary_folder(OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)))
            lines = (self._scratch.path / "log").read_text(encoding="utf-8", errors="replace").splitlines()
            # A machine with no desktop fills the log with the want of its message bus.
            if last_words := [line.strip() for line in lines if line.strip() and "dbus" not in line]:
                cause += f"; {last_words[-1][-300:]}"
        return self._fault(cause)

    def close(self) -> None:
        """Nothing in its profile is worth a wait."""
        if sys.platform == "win32":
            self.commands.close()
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(5)
        else:
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self.commands.close()
        self._process.kill()
        self._scratch.used_by(0)
        self._process.wait()
        self._scratch.close()

    def _fault(self, cause: str) -> InputError:
        return InputError(Message("pdf.browser_failed", program=str(self._program), cause=cause))


def switches(profile: Path) -> list[str]:
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # whom the browser refuses while it has its sandbox
    return [*_SWITCHES, f"--user-data-dir={profile}", *(["--no-sandbox"] if is_root else [])]


def _environment(folder: Path) -> dict[str, str]:
    """Whatever the browser writes beside its profile goes to `folder` too."""
    if sys.platform == "win32":
        return os.environ | {"TEMP": str(folder), "TMP": str(folder)}
    # On Linux it sees no font but ours.
    places = f"<dir>{escape(str(font_file().parent))}</dir><cachedir>{escape(str(folder))}</cachedir>"
    (folder / "fonts.conf").write_text(f"<fontconfig>{places}</fontconfig>", encoding="utf-8")
    homes = dict.fromkeys(("HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"), str(folder))
    # Its working folder, by a short name: it makes a socket there, whose path may have only 107 bytes.
    return os.environ | homes | {"TMPDIR": ".", "FONTCONFIG_FILE": str(folder / "fonts.conf"), "LANGUAGE": "en"}


def _start(command: list[str], its_input: int, its_output: int, **options: Any) -> "subprocess.Popen[bytes]":
    if sys.platform == "win32":
        import msvcrt

        handles = [msvcrt.get_osfhandle(end) for end in (its_input, its_output)]
        for handle in handles:
            os.set_handle_inheritable(handle, True)
        command = [*command, "--remote-debugging-io-pipes={},{}".format(*handles)]
        options["startupinfo"] = subprocess.STARTUPINFO(lpAttributeList={"handle_list": handles})
        options |= {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
    else:
        command = ["/bin/sh", "-c", _ON_3_AND_4, *command]
        options |= {"stdin": its_input, "stdout": its_output}
    return subprocess.Popen(command, **options, **APART)
