"""Formulas as they are traced and set."""

import random
import re
from html.parser import HTMLParser

import numpy as np
import pytest

from cladcheck.reports.pdf.mathematics import joined, summands
from cladcheck.reports.worked.steps import Calculation
from cladcheck.reports.worked.tracing import Term
from cladcheck.standards import cladding_wind, glass_capacity
from tests.arithmetic import evaluate


class Reader(HTMLParser):
    """Reads set mathematics back onto one line, as a reviewer would key it in."""

    def __init__(self, html):
        super().__init__()
        self.line, self.closers = "", []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        kind = "sup" if tag == "sup" else dict(attributes).get("class", "above")
        ends = {
            "fraction": ("(", "))"),
            "above": ("(", ")/("),
            "root": ("(", ")"),
            "sup": ("^(", ")"),
            "tall": ("", ""),
        }
        self.line += ends[kind][0]
        self.closers.append(ends[kind][1])

    def handle_endtag(self, tag):
        self.line += self.closers.pop()

    def handle_data(self, text):
        self.line += text


def as_set(term):
    return Reader(joined(summands(term), " ").html).line


def random_term(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return Term(rng.choice([-2.5, -1, 0.5, 1, 3, 7]), "x")
    a, b = random_term(rng, depth - 1), random_term(rng, depth - 1)
    ways = [
        *(lambda: a + b, lambda: a - b, lambda: a * b, lambda: -a, lambda: a**2, lambda: np.maximum(a, b)),
        lambda: a / b if abs(b.value) > 0.01 else a,
        lambda: a * (1 / b) if abs(b.value) > 0.01 else a,
        lambda: np.sqrt(a) if a.value > 0.01 else a,
        lambda: a ** (b / 7) if 0.01 < a.value < 9 and abs(b.value) < 9 else a,
    ]
    return rng.choice(ways)()


def test_what_is_printed_and_what_is_set_give_the_traced_value():
    rng = random.Random(1)
    for term in (random_term(rng, 4).substituted() for _ in range(1000)):
        assert evaluate(term.text) == pytest.approx(term.value, abs=1e-9), term.text
        assert evaluate(as_set(term)) == pytest.approx(term.value, abs=1e-9), term.text


def test_a_quotient_is_stacked():
    term = glass_capacity.capacity_pa(*(Term(2, symbol) for symbol in "kctA"))
    assert as_set(term).replace(" ", "") == "((300×k×c)/(A))×(t+((t^(2))/(4)))"


def test_a_result_is_the_number_that_the_next_line_uses_and_signs_cancel():
    calc = Calculation()
    calc.section("glass")
    q = calc.step("q", "q", None, 1111.1312, "N/m²", "", "up")
    suction = calc.step("wind_neg", "W", q * calc.know("C", -2.4), -2666.71488, "N/m²", "", "up")
    calc.step("design_pressure", "W", cladding_wind.design_pressure_pa(q, suction), 2666.71488)
    steps = calc.sections[0].steps
    assert [step.result for step in steps[:2]] == ["1111.14", "−2666.72"]
    assert [step.substitution for step in steps[1:]] == ["1111.14 × (−2.4)", "max(1111.14, 2666.72)"]
    assert not re.search(r"−\(−", steps[2].substitution)


def test_a_formula_that_does_not_give_the_stored_value_is_never_printed():
    calc = Calculation()
    with pytest.raises(RuntimeError):
        calc.step("q", "q", 2 * calc.know("x", 3), 6.001)
