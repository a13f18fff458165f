"""Where the packaged templates and reference tables lie."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel holds both folders inside the package; a checkout holds them at its root.
_ROOT = _PACKAGE if (_PACKAGE / "reference_data").is_dir() else _PACKAGE.parents[1]

TEMPLATES = _ROOT / "templates"
REFERENCE_DATA = _ROOT / "reference_data"
