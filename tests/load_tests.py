"""Writes load tests for tests."""

from tests.projects import write_rows

CURVE = [(0, 0), (0.5, 400), (2, 1000), (10, 1800)]  # 800/3, 1400/3 and 600 N at 1/3, 2/3 and 1 mm
# Two of the design example's fasteners: 100 N each at 0.3 mm and 150 N at 0.6 mm. No more is given, so then level.
DESIGN_EXAMPLE = [(0, 0), (0.3, 200), (0.6, 300), (10, 300)]
COMPLETE = """
fasteners_per_specimen = 2
date = 2026-09-01
tester = "Tester"
place = "Laboratory"
temperature_c = 28
humidity_percent = 40
apparatus = "Press"
speed_mm_min = 3
post = {species = "Cedar", section = "105 x 105", moisture_percent = 14}
insulation = {kind = "XPS", thickness_mm = 50, facing = "none"}
batten = {species = "Cedar", section = "45 x 18", moisture_percent = 0}
fastener = {name = "X", material = "Steel", standard = "Maker's", spacing_mm = 455, method = "Driven"}
photograph = [{file = "whole.png", caption = "The whole specimen"}]
"""


def five_specimens(last=CURVE):
    """Four specimens stronger than CURVE, and then `last`."""
    return {f"S{n}": [(mm, load * (1 + n / 10)) for mm, load in CURVE] for n in range(1, 5)} | {"last": last}


def write_load_test(folder, curves=None, settings=COMPLETE):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "test.toml").write_text(settings, encoding="utf-8")
    rows = [
        {"specimen": name, "displacement_mm": mm, "load_n": load}
        for name, points in (curves or five_specimens()).items()
        for mm, load in points
    ]
    write_rows(folder / "curves.csv", rows)
    return folder
