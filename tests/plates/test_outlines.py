"""Outlines and supports: their measures, and what is refused."""

import math
import subprocess
import sys

import numpy as np
import pytest
import shapely

from benchmarks.plates import random_convex
from cladcheck.messages import UnreadableValue
from cladcheck.plates.loads import top_edges
from cladcheck.plates.shapes import arch, circle, raked, rectangle, tapered, triangle
from cladcheck.plates.supports import clamped_at_foot, framed, point_fixed
from cladcheck.plates.wkt import polygon
from tests.plates.solving import on_circle, through


@pytest.mark.parametrize(
    ("outline", "area_mm2", "enclosing_mm"),
    [
        (rectangle(900, 1200), 900 * 1200, (900, 1200)),
        (circle(900), math.pi * 450**2, (900, 900)),
        (arch(1000, 1500), 1000 * 1000 + math.pi * 500**2 / 2, (1000, 1500)),
        (arch(1000, 500), math.pi * 500**2 / 2, (1000, 500)),
        (triangle(1200, 900, 300), 1200 * 450, (1200, 900)),
        (raked(1000, 900, 1500), 1000 * 1200, (1000, 1500)),
        (raked(1000, 900, 0), 1000 * 450, (1000, 900)),
        (tapered(600, 800, 1000), 800 * 800, (1000, 800)),
        (through((0, 0), (800, 600), (500, 1000), (-300, 400)), 1000 * 500, (1000, 500)),
    ],
)
def test_area_and_enclosing_rectangle(outline, area_mm2, enclosing_mm):
    assert outline.area_mm2 == pytest.approx(area_mm2)
    assert outline.enclosing_rectangle_mm == pytest.approx(enclosing_mm)
    assert outline.is_rectangle == (area_mm2 == 900 * 1200)


def test_random_outlines_measure_as_in_shapely():
    random = np.random.default_rng(3)
    for _ in range(50):
        outline = random_convex(random, *random.uniform(100, 3000, 2))
        theirs = shapely.Polygon(outline.points)
        assert outline.area_mm2 == pytest.approx(theirs.area)
        assert math.prod(outline.enclosing_rectangle_mm) == pytest.approx(theirs.minimum_rotated_rectangle.area)


def test_edges_keep_their_written_numbers_when_clockwise_or_repeated():
    outline = polygon("polygon ((0 0, 0 600, 0 600, 900 800, 900 0, 0 0))", 900, 800)
    assert {edge.name: {edge.start, edge.end} for edge in outline.edges}["3"] == {(0, 600), (900, 800)}
    assert [outline.edges[n].name for n in top_edges(outline)] == ["3"]
    assert outline.area_mm2 == 900 * 700


@pytest.mark.parametrize(
    ("code", "make"),
    [
        ("crosses_itself", lambda: polygon("POLYGON((0 0, 900 900, 900 0, 0 900, 0 0))", 900, 900)),
        ("crosses_itself", lambda: polygon("POLYGON((0 0, 400 400, 900 900, 0 0))", 900, 900)),
        ("crosses_itself", lambda: through(*on_circle(5)[[0, 2, 4, 1, 3]])),
        ("outside_size", lambda: polygon("POLYGON((0 0, 910 0, 0 900, 0 0))", 900, 900)),
        ("far_smaller", lambda: polygon("POLYGON((0 0, 0.9 0, 0 0.9, 0 0))", 900, 900)),
        ("too_many_points", lambda: through(*on_circle(201))),
        ("not_a_polygon", lambda: polygon("POLYGON((0 0, 900 0, 0 900))", 900, 900)),
        ("not_a_polygon", lambda: polygon("POLYGON((0 0, nan 0, 0 900, 0 0))", 900, 900)),
        ("not_a_polygon", lambda: polygon("POLYGON Z((0 0 0, 900 0 0, 0 900 500, 0 0 0))", 900, 900)),
        ("not_a_polygon", lambda: polygon("POLYGON EMPTY", 900, 900)),
        ("apex_outside", lambda: triangle(900, 900, 901)),
        ("apex_outside", lambda: triangle(900, 900, math.nan)),
        ("arch_too_low", lambda: arch(1000, 499)),
        ("bad_size", lambda: circle(math.nan)),
        ("bad_size", lambda: raked(900, 900, -1)),
        ("no_such_edge", lambda: framed(triangle(900, 900, 450), ["top"])),
        ("not_held", lambda: framed(triangle(900, 900, 450), ["left", "right"])),
        ("not_held", lambda: framed(circle(900), ["top", "bottom"])),
        ("not_held", lambda: framed(through((0, 0), (400, 0), (900, 0), (0, 900)), [3, 4])),
        ("no_foot", lambda: clamped_at_foot(circle(900))),
        ("fixings_need_four_corners", lambda: point_fixed(arch(900, 1200), 80)),
        ("bad_inset", lambda: point_fixed(rectangle(900, 1200), 450)),
        ("bad_inset", lambda: point_fixed(rectangle(900, 1200), 0)),
    ],
)
def test_refused(code, make):
    with pytest.raises(UnreadableValue) as refusal:
        make()
    assert refusal.value.message.code == code
    assert refusal.value.message.text("ja") != refusal.value.message.text("en")


def test_a_notch_or_a_hole_is_measured_but_out_of_scope():
    notched = through((0, 0), (900, 0), (900, 400), (400, 400), (400, 900), (0, 900))
    holed = polygon("POLYGON((0 0, 900 0, 900 900, 0 900, 0 0), (100 100, 200 100, 200 200, 100 100))", 900, 900)
    assert (notched.out_of_scope.code, notched.area_mm2) == ("re_entrant", 900**2 - 500**2)
    assert (holed.out_of_scope.code, holed.area_mm2, holed.is_rectangle) == ("hole", 900**2 - 5000, False)


def test_only_corners_with_a_support_count_as_obtuse():
    outline = raked(1000, 1500, 900)
    assert framed(outline).is_obtuse.tolist() == [False, False, True, False]
    assert not clamped_at_foot(outline).is_obtuse.any()
    assert not framed(arch(900, 1200)).is_obtuse.any()
    assert framed(arch(900, 1200), ["top"]).is_obtuse.sum() == 2
    assert framed(arch(900, 450), ["bottom"]).is_obtuse.all()


def test_fixings_stand_at_the_inset_from_both_edges():
    plate = point_fixed(raked(1500, 1200, 700), 80)
    for fixing in plate.fixings:
        gaps = sorted(shapely.LineString([e.start, e.end]).distance(shapely.Point(fixing)) for e in plate.outline.edges)
        assert gaps[:2] == pytest.approx([80, 80])


def test_nothing_heavy_is_imported_until_a_plate_is_solved():
    code = (
        "import sys, cladcheck.plates.batch, cladcheck.plates.wkt, cladcheck.reports.drawings.plate;"
        "cladcheck.plates.batch.solve_many([]);"
        "sys.exit(bool({'scipy', 'skfem', 'shapely', 'contourpy'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
