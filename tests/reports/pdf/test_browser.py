"""The browser runs no script, reads only our files, and is gone when we are."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import pytest
from PIL import Image

from cladcheck.messages import InputError
from cladcheck.reports.pdf.browser.process import switches
from cladcheck.reports.pdf.font import font_file
from cladcheck.reports.pdf.typesetter import Typesetter

FILES = {
    "page": '{% extends "print/base.html.j2" %}{% block body %}{{ body|safe }}{% endblock %}',
    "bare": "<p style='font-family: Meiryo'>風圧</p>",
    "text.png": "no picture",
    "text.svg": "<svg",
}
HOLDER = """
import sys, time
from cladcheck.reports.pdf.typesetter import Typesetter
with Typesetter("en", {}, "browser") as typesetter:
    typesetter.pages("print/base.html.j2")
    print(flush=True)
    time.sleep(300)
"""


@pytest.fixture(scope="module")
def typesetter(tmp_path_factory, browser):
    folder = tmp_path_factory.mktemp("files")
    for name, content in FILES.items():
        (folder / name).write_text(content, encoding="utf-8")
    with Typesetter("en", {name: folder / name for name in FILES} | {"late": font_file()}, "browser") as made:
        yield made


def text_of(pages):
    return "".join("".join(page.content.extract_text().split()) for page in pages)


def processes_using(folder):
    found = []
    for command in Path("/proc").glob("[0-9]*/cmdline"):
        with suppress(OSError):
            found += [int(command.parent.name)] if bytes(folder) in command.read_bytes() else []
    return found


def soon(is_true):
    deadline = time.monotonic() + 30
    while not is_true() and time.monotonic() < deadline:
        time.sleep(0.05)
    return is_true()


def test_a_template_runs_no_script_and_leads_nowhere_else(typesetter):
    body = """<meta http-equiv="refresh" content="0; url=text.svg"><script>document.write("ran")</script>
        <svg height="9" onload="document.body.append('ran')"></svg>kept"""
    assert [text_of(typesetter.pages("page", body=body)) for _ in range(2)] == ["kept", "kept"]


def test_a_template_without_our_styles_still_has_our_font_and_page(typesetter):
    (page,) = typesetter.pages("bare")
    assert text_of([page]) == "風圧" and page.content.mediabox.width == pytest.approx(595, abs=1)
    assert [font["/BaseFont"][8:] for font in page.content["/Resources"]["/Font"].values()] == ["IPAexGothic"]


def test_text_waits_for_a_font_that_is_asked_for_late(typesetter):
    """Each font is tried only when the one before has failed."""
    faces = "".join(f"@font-face {{ font-family: Own; src: url({name}) }}" for name in ("late", "text.svg", "text.png"))
    (page,) = typesetter.pages("page", body=f"<style>{faces} body {{ font-family: Own }}</style>風圧")
    assert text_of([page]) == "風圧"


def test_headings_ids_and_links_are_found_on_their_pages(typesetter):
    body = """<h1>A &amp; <b>B</b></h1><h3>no bookmark</h3><h2 hidden>nor this</h2>
        <p class="new-page" id="図-1"><a href="page:7">link</a></p><h2 style="margin-top: 100mm">\n C </h2>"""
    first, second = typesetter.pages("page", body=body)
    assert [[(mark.level, mark.label) for mark in page.bookmarks] for page in (first, second)] == [
        [(1, "A & B")],
        [(2, "C")],
    ]
    # Under the top margin of 21 mm, and for the second also a line of 4.6 mm and 100 mm.
    assert [page.bookmarks[0].y * 25.4 / 72 for page in (first, second)] == pytest.approx([276, 171.4], abs=2)
    assert (first.anchors, second.anchors, [link.page_number for link in second.links]) == ([], ["図-1"], [7])
    left, bottom, _, top = (edge * 25.4 / 72 for edge in second.links[0].rectangle)
    assert (left, (bottom + top) / 2) == pytest.approx((18, 276 - 4.6 / 2), abs=1)


@pytest.mark.parametrize("name", ["missing.png", "text.png", "text.svg"])
def test_a_picture_that_cannot_be_shown_is_an_error(typesetter, name):
    with pytest.raises(InputError, match=f"can't be used: {name}"):
        typesetter.pages("page", body=f'<img src="{name}">')


@pytest.mark.parametrize("tag", ['<img src="{}">', '<link rel="stylesheet" href="{}">', '<iframe src="{}"></iframe>'])
def test_no_other_file_and_no_server_is_read(typesetter, tmp_path, tag):
    Image.new("RGB", (1, 1)).save(unnamed := tmp_path / "unnamed.png")
    with socket.create_server(("127.0.0.1", 0)) as server:
        for address in (unnamed.as_uri(), f"http://127.0.0.1:{server.getsockname()[1]}/a.png"):
            with pytest.raises(InputError, match="nor one that the project names"):
                typesetter.pages("page", body=tag.format(address))
        typesetter.pages("page", body=f'<link rel="preconnect" href="{address}">')
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_a_browser_that_dies_at_work_is_a_clear_error(tmp_path, monkeypatch, browser):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with Typesetter("en", {}, "browser") as typesetter:
        os.killpg(os.getpgid(processes_using(next(tmp_path.iterdir()) / "profile")[0]), signal.SIGKILL)
        with pytest.raises(InputError, match="could not print the PDF"):
            typesetter.pages("print/base.html.j2")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("user", "unguarded"), [(0, True), (1000, False)])
def test_only_root_goes_without_the_sandbox(monkeypatch, user, unguarded):
    monkeypatch.setattr(os, "geteuid", lambda: user)
    assert ("--no-sandbox" in switches(Path("profile"))) == unguarded


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_browser_and_its_profile_go_when_we_do(tmp_path, monkeypatch, browser, ending):
    (temporary := tmp_path / ("long" * 30)).mkdir()
    for name in ("TMPDIR", "HOME"):
        monkeypatch.setenv(name, str(temporary))
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    heeding = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    with subprocess.Popen([sys.executable, "-c", heeding + HOLDER], start_new_session=True, **pipes) as holder:
        assert holder.stdout.readline() and len(processes_using(temporary)) > 2
        os.killpg(holder.pid, ending)
    assert soon(lambda: not processes_using(temporary) and not list(temporary.iterdir()))


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("echo not allowed here >&2", "ended early; not allowed here"),
        ("exit", "temporary folder .* .No space left"),
        ("sleep 300", "no answer in 2 s"),
        (r"""printf '{"id": 1, "result": {"product": "Edg/109.0"}}\0' >&4; sleep 300""", "Edg/109.0 is too old"),
    ],
)
def test_a_browser_that_fails_is_a_clear_error_and_is_ended(tmp_path, monkeypatch, script, message):
    (program := tmp_path / "browser").write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o700)
    monkeypatch.setenv("CLADCHECK_BROWSER", str(program))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    if "No space" in message:
        monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=0))
    if "no answer" in message:
        monkeypatch.setattr("cladcheck.reports.pdf.browser.devtools.PATIENCE_S", 2)
    with pytest.raises(InputError, match=message):
        Typesetter("en", {}, "browser")
    assert soon(lambda: not processes_using(tmp_path)) and list(tmp_path.iterdir()) == [program]
