"""The plate's sketch shows what was solved."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest

from cladcheck.plates.batch import solve
from cladcheck.plates.loads import Line, Patch, Water
from cladcheck.plates.problem import Problem
from cladcheck.plates.shapes import circle, rectangle
from cladcheck.plates.supports import framed, point_fixed
from cladcheck.reports.drawings.plate import plate_sketch


def drawn(problem, solved=True):
    return list(ElementTree.fromstring(plate_sketch(problem, solve(problem) if solved else None, "en")))


def test_a_circles_contours_lie_where_theory_puts_them():
    outline, *others = drawn(Problem(framed(circle(900))))
    bands = [part for part in others if part.get("fill-rule")]
    rim, band = (np.array(re.findall(r"[\d.]+", p.get("d")), dtype=float).reshape(-1, 2) for p in (outline, bands[3]))
    radii = np.hypot(*(band - rim.mean(axis=0)).T) / (np.ptp(rim[:, 0]) / 2)
    # The hoop stress falls as 1 − (1 + 3ν) r² ÷ (3 + ν); this band starts at 0.8.
    assert radii == pytest.approx(np.sqrt(0.2 * 3.23 / 1.69), abs=0.02)


def test_loads_and_supports_are_marked():
    loads = (Line(), Water(650), Patch(100, 100, (300, 300)))
    parts = drawn(Problem(point_fixed(rectangle(1200, 800), 90), loads))
    assert {"1200", "800", "650", "P", "Left out"} <= {part.text for part in parts}
    assert sum(part.tag.endswith("circle") for part in parts) == 4
    assert sum(part.get("stroke-dasharray") == "0.9 0.6" for part in parts) == 4


def test_an_unsolved_plate_has_no_contours():
    assert {part.text for part in drawn(Problem(framed(circle(900))), solved=False)} == {None, "900"}
