import numpy as np
import pytest
import shapely

from cladcheck.models.shapes import shape_of
from scripts.make_models.draft import arc, rectangle


def named(outline, bite_mm=0):
    return {
        key: value
        for key, value in shape_of(np.array(outline, float), bite_mm)[1]._asdict().items()
        if value == value and value != ""
    }


ARCH = [(0, 0), (1000, 0), *arc(500, 15, 0.5, (500, 1200))]
KNOWN = [
    (rectangle(900, 1200), ("rectangle", 900, 1200)),
    ([(0, 0), (800, 600), (500, 1000), (-300, 400)], ("rectangle", 1000, 500)),
    (arc(350, 13), ("circle", 700, 700)),
    (arc(2000, 96), ("circle", 4000, 4000)),
    (ARCH, ("arch", 1000, 1700)),
    (arc(600, 12, 0.5), ("arch", 1200, 600)),
    ([(0, 0), (1000, 0), (300, 800)], ("triangle", 1000, 800, 300)),
    ([(0, 0), (1000, 0), (1000, 1500), (0, 900)], ("trapezoid", 1000, 900, 1500)),
    ([(0, 0), (1000, 0), (800, 700), (200, 700)], ("trapezoid", 1000, 700, 600)),
]


@pytest.mark.parametrize(("outline", "expected"), KNOWN)
def test_named_shapes_whatever_the_order_of_their_corners(outline, expected):
    for start in range(3):
        for way in (1, -1):
            assert tuple(named(np.roll(outline, start, axis=0)[::way] + 5000).values()) == expected


@pytest.mark.parametrize(
    "outline",
    [
        arc(500, 8),
        [(1.1 * x, y) for x, y in arc(500, 48)],
        [(0, 0), (1000, 0), *[(x, 1200 + y / 2) for x, y in arc(500, 16, 0.5, (500, 0))]],
        arc(500, 30, 0.75),
        [(0, 0), (1000, 0), (1000, 950), (950, 950), (950, 1000), (0, 1000)],
        [(0, 0), (1000, 0), (1200, 800), (200, 800)],
        [(0, 0), (1000, 0), (1000, 700), (300, 700)],
        [(0, 800), (500, 0), (1000, 800)],
    ],
    ids=["octagon", "ellipse", "flat arch", "horseshoe", "notch", "rhomboid", "skew trapezoid", "hanging triangle"],
)
def test_a_near_miss_keeps_its_outline(outline):
    shape = named(outline)
    assert "shape" not in shape
    assert shapely.from_wkt(shape["outline"]).area == pytest.approx(shapely.Polygon(outline).area, rel=1e-3)


def test_the_bite_goes_all_round():
    assert named(ARCH, 15) == {"shape": "arch", "width_mm": 1030, "height_mm": 1730}
    # The 3-4-5 triangle's incircle has a radius of 300, so 15 more scales it by 1.05.
    assert tuple(named([(0, 0), (1200, 0), (0, 900)], 15).values()) == ("triangle", 1260, 945, 0)


def test_the_glass_is_never_smaller_than_the_solid():
    chance = np.random.default_rng(16)
    for _ in range(100):
        hull = shapely.multipoints(chance.uniform(0, 3000, (chance.integers(3, 9), 2))).convex_hull
        solid, glass = shape_of(shapely.get_coordinates(hull)[:-1], 15)
        assert glass.width_mm >= solid.width_mm + 29.8 and glass.height_mm >= solid.height_mm + 29.8
