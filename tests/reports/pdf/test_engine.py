"""Which engine prints, and what is said when none can."""

import sys

import pytest
from PIL import Image

from cladcheck.messages import InputError
from cladcheck.reports.pdf.browser.finding import find_browser
from cladcheck.reports.pdf.engine import require_pdf_engine
from tests.books import Pdf
from tests.commands import finish, run, start
from tests.load_tests import write_load_test
from tests.projects import write_project

WITHOUT_PANGO = """
import cffi
opened = cffi.FFI.dlopen
def dlopen(self, name, flags=0):
    if "pango" in name:
        raise OSError(f"cannot load library {name!r}")
    return opened(self, name, flags)
cffi.FFI.dlopen = dlopen
"""


@pytest.fixture
def no_browser(monkeypatch):
    monkeypatch.delenv("CLADCHECK_BROWSER", raising=False)
    monkeypatch.setenv("PATH", "")


def test_with_neither_engine_check_works_and_book_says_what_to_install(tmp_path, no_browser):
    folder, out = write_project(tmp_path / "p", panes=[{}]), tmp_path / "out"
    book = start("book", folder, "--out", out, prelude=WITHOUT_PANGO)
    printed, errors = book.communicate(timeout=300)
    assert (book.returncode, printed) == (2, "") and not out.exists()
    assert all(words in errors for words in ("Edge", "apt install", "brew install", "pacman"))
    assert "Traceback" not in errors and "WeasyPrint" not in errors
    assert finish(start("check", folder, "--out", out, prelude=WITHOUT_PANGO))[0] == 0


def test_without_pango_nightly_and_test_report_use_the_browser(tmp_path, monkeypatch, browser):
    (tmp_path / "sitecustomize.py").write_text(WITHOUT_PANGO)  # reaches nightly's workers too
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=":")
    write_project(tmp_path / "projects" / "p", panes=[{}])
    night = start("nightly", tmp_path / "projects", "--books", "--out", tmp_path / "out" / "night")
    Image.new("RGB", (4, 3)).save(write_load_test(tmp_path / "test") / "whole.png")
    report = start("test-report", tmp_path / "test", "--out", tmp_path / "out" / "test")
    assert [finish(one)[0] for one in (night, report)] == [0, 0]
    makers = {path.name: Pdf(path).reader.metadata.creator for path in (tmp_path / "out").rglob("*.pdf")}
    assert len(makers) == 2 and not any("WeasyPrint" in maker for maker in makers.values())


def test_weasyprint_is_the_default_and_an_engine_that_is_asked_for_is_never_swapped(tmp_path, monkeypatch, no_browser):
    refused = run("book", write_project(tmp_path, panes=[{}]), "--out", tmp_path / "out", "--engine", "browser")
    assert refused.exit_code == 2 and "No Edge, Chrome or Chromium" in refused.output
    monkeypatch.setenv("CLADCHECK_BROWSER", sys.executable)
    assert require_pdf_engine() == "weasyprint"
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    assert require_pdf_engine() == "browser"
    with pytest.raises(InputError, match="Pango library could not be loaded"):
        require_pdf_engine("weasyprint")
    monkeypatch.setenv("CLADCHECK_BROWSER", str(tmp_path / "none"))
    with pytest.raises(InputError, match="which is no program"):
        require_pdf_engine()


def test_edge_is_found_where_windows_puts_it(tmp_path, monkeypatch, no_browser):
    edge = tmp_path / "x86" / "Microsoft" / "Edge" / "Application" / "msedge.exe"
    edge.parent.mkdir(parents=True)
    edge.touch()
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path / "x86"))
    monkeypatch.setattr(sys, "platform", "win32")
    assert find_browser() == edge
