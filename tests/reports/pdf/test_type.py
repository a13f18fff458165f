"""Measuring, wrapping and setting text."""

import string

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.assets import TEMPLATES
from cladcheck.messages import catalogue
from cladcheck.reports.pdf.font import GlyphReport, shortened, width_em, wrapped
from cladcheck.reports.pdf.notation import notation

TEXTS = st.text(string.ascii_letters + string.digits + " +/-(),.（）「」、。ー設計風圧力", max_size=120)


@settings(derandomize=True, deadline=None)
@given(TEXTS, st.floats(1.5, 40))
def test_wrapping_loses_nothing_and_keeps_to_the_width(text, limit_em):
    lines = wrapped(text, limit_em)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(map(width_em, lines)) <= limit_em
    assert width_em(shortened(text, limit_em)) <= limit_em


def test_lines_break_where_a_reader_expects():
    assert wrapped("Low-E8+A12+FL8", 7.5) == ["Low-E8+A12+", "FL8"]
    assert wrapped("設計する。風", 4) == ["設計す", "る。風"]


def test_a_lacking_character_is_shown_and_reported():
    report = GlyphReport()
    assert report.line("髙𠮷\x1b\n≤") == "髙[U+20BB7][U+001B] ≦"
    assert report.warnings[0].values == {"characters": ("U+001B", "𠮷 U+20BB7")}


def test_the_font_has_every_character_of_our_own_texts():
    report = GlyphReport()
    for area in ("book", "pdf", "steps", "clauses", "terms", "notes", "reasons", "advice", "checks", "frames"):
        report.printable("".join(text for entry in catalogue(area).values() for text in entry.values()))
    for path in (TEMPLATES / "book").iterdir():
        report.printable(path.read_text(encoding="utf-8"))
    assert report.lacking == set()


@pytest.mark.parametrize(
    ("plain", "html"),
    [
        ("0.6 × E_r^2", "0.6 × E<sub>r</sub><sup>2</sup>"),
        ("max(W_+, −W_−)", "max(W<sub>+</sub>, −W<sub>−</sub>)"),
        ("C_f− × t_i,max", "C<sub>f−</sub> × t<sub>i,max</sub>"),
        ("(Z / H)^(2 × α)", "(Z / H)<sup>2 × α</sup>"),
        ("(5 / 450)^0.15", "(5 / 450)<sup>0.15</sup>"),
        ("Z_b・Z_G、mm⁴ < 1", "Z<sub>b</sub>・Z<sub>G</sub>、mm<sup>4</sup> &lt; 1"),
    ],
)
def test_notation(plain, html):
    assert notation(plain) == html
