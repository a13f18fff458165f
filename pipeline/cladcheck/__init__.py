"""Checks glass panes and cladding fasteners against the Japanese wind, snow and glass rules."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING

from cladcheck.messages import InputError
from cladcheck.version import VERSION as __version__

if TYPE_CHECKING:
    from cladcheck.checks.results import Results

__all__ = ["InputError", "__version__", "check"]


def check(path: str | PathLike[str], *, economise: bool = False, strict: bool = False) -> Results:
    """Check every row of the project in a folder, and write nothing.

    Raises InputError when the project file or a whole schedule is unusable.
    """
    # Imported here so that `cladcheck --help` loads no pandas.
    from cladcheck.checks.whole_project import check_project
    from cladcheck.project.loading import load_project

    return check_project(load_project(path), economise=economise, strict=strict)
