"""WeasyPrint, which needs the system's Pango and is therefore imported late."""

import importlib
import io
import warnings
from contextlib import redirect_stderr, redirect_stdout

from cladcheck.messages import InputError, Message


def require_pdf_engine() -> None:
    """Import WeasyPrint, or say what to install."""
    try:
        # It prints a banner of its own before it raises.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            importlib.import_module("weasyprint")
    except (OSError, ImportError, AttributeError) as error:  # the last: a Pango too old to have a function
        raise InputError(Message("pdf.no_engine", cause=str(error).partition("\n")[0][:160])) from None
