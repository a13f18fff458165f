"""A page that needs no other file, and no network."""

import base64
import hashlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from cladcheck.messages import Language, Message
from cladcheck.version import VERSION


def web_page(template: Path, scripts: Sequence[str], language: Language, data: object, /, **values: Any) -> bytes:
    """The scripts, and page.css, stand beside the template. `data` is for the scripts, as JSON."""

    def words(key: str | Message, /, **values: Any) -> str:
        return (key if isinstance(key, Message) else Message(key, **values)).text(language)

    environment = Environment(
        loader=FileSystemLoader(template.parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["link"] = lambda path: quote(path, errors="surrogateescape")
    style = template.with_name("page.css").read_text(encoding="utf-8")
    script = "\n".join(template.with_name(name).read_text(encoding="utf-8") for name in scripts)
    page = environment.get_template(template.name).render(
        values,
        language=language,
        version=VERSION,
        t=words,
        style=Markup(style),
        script=Markup(script),
        # Only this style and this script may run, and nothing may be fetched.
        policy=f"default-src 'none'; base-uri 'none'; style-src {_digest(style)}; script-src {_digest(script)}",
        # With no "<", nothing in the data can end its element.
        data=Markup(json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")),
    )
    return page.encode(errors="replace")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
