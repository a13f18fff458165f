"""The plain notation of worked steps, as HTML."""

import re

from markupsafe import Markup, escape

_SCRIPT = re.compile(r"_(?P<sub>\w(?:,?[^\W_])*[+−]?|[+−])|\^(?P<sup>\([^()]*\)|\d+(?:\.\d+)?|\w+)|(?P<four>⁴)")


def _script(match: re.Match[str]) -> str:
    if match["sub"]:
        # The font's Greek letters are as wide as kanji, and would stand apart from their subscripts.
        after_greek = "α" <= match.string[match.start() - 1] <= "ω"
        return ('<sub class="close">' if after_greek else "<sub>") + f"{match['sub']}</sub>"
    power = match["sup"] or "4"  # the font has ² and ³, but no ⁴
    return f"<sup>{power.strip('()')}</sup>"


def notation(text: str) -> Markup:
    """`E_r^2` with its subscript and superscript set. For our own formulas and units, never for users' text."""
    return Markup(_SCRIPT.sub(_script, str(escape(text))))
