"""Chooses what typesets: WeasyPrint, which needs the system's Pango and is therefore imported late, or a browser."""

import importlib
import io
import warnings
from collections.abc import Mapping
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Literal

from cladcheck.messages import InputError, Message
from cladcheck.reports.pdf.browser.finding import find_browser
from cladcheck.reports.pdf.proof import Printer

Engine = Literal["weasyprint", "browser"]


def require_pdf_engine(wanted: Engine | None = None) -> Engine:
    """The engine that is wanted, or else the first that works. Otherwise says what to install."""
    if wanted == "browser":
        if find_browser() is None:
            raise InputError(Message("pdf.no_browser"))
        return "browser"
    try:
        # It prints a banner of its own before it raises.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            importlib.import_module("weasyprint")
    except (OSError, ImportError, AttributeError) as error:  # the last: a Pango too old to have a function
        if wanted is None and find_browser():
            return "browser"
        no_pango = Message("pdf.no_pango", cause=str(error).partition("\n")[0][:160])
        if wanted is None:
            raise InputError(Message("pdf.no_engine", browser=Message("pdf.no_browser"), pango=no_pango)) from None
        raise InputError(no_pango) from None
    return "weasyprint"


def open_printer(wanted: Engine | None, files: Mapping[str, Path]) -> Printer:
    """`files` are a project's pictures and overrides, by the names that templates use."""
    if require_pdf_engine(wanted) == "browser":
        from cladcheck.reports.pdf.browser.printer import BrowserPrinter

        return BrowserPrinter(files)
    from cladcheck.reports.pdf.weasy.printer import WeasyPrinter

    return WeasyPrinter(files)
