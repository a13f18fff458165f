import math
import runpy
from itertools import accumulate
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cladcheck
from cladcheck.checks.load_tests.chart import chart_lines
from cladcheck.checks.load_tests.departures import REPORTED_ITEMS
from cladcheck.checks.load_tests.rating import read_load_test
from cladcheck.messages import InputError
from cladcheck.reports.worked.rows import worked_sections
from cladcheck.standards import load_test
from tests.arithmetic import assert_step_follows
from tests.load_tests import COMPLETE, CURVE, DESIGN_EXAMPLE, five_specimens, write_load_test
from tests.projects import check_project

ROOT = Path(__file__).parents[2]


def read(folder, curves=None, settings=COMPLETE):
    return read_load_test(write_load_test(folder, curves, settings), "t")


def codes(test):
    for message in (*(one.message for one in test.departures), *test.obstacles, *test.remarks):
        assert message.text("en") != message.text("ja")
    return [departure.message.code for departure in test.departures]


def allowables(test):
    return test.rating.dead.load_n, test.rating.seismic.load_n


def test_allowables_come_from_the_weakest_specimen(tmp_path):
    test = read(tmp_path)
    assert (test.rating.weakest, allowables(test)) == ("last", pytest.approx((400 / 3, 700 / 3)))
    assert (test.rating.dead.displacement_mm, test.rating.seismic.displacement_mm) == pytest.approx((1 / 3, 2 / 3))
    assert codes(test) == []
    assert test.loads_at_displacements()[1].loc[1.0].tolist() == pytest.approx([5, 720, 360, 300])


def test_count_and_allowable_displacement_are_the_tests_own(tmp_path):
    test = read(tmp_path, settings="fasteners_per_specimen = 4\nallowable_displacement_mm = 0.25")
    assert (test.rating.dead.load_n, test.rating.seismic.load_n) == pytest.approx((200 / 4 / 3, 200 / 4 / 1.5))
    assert "not_standard" in codes(test)


@pytest.mark.parametrize(
    ("record", "dead_n", "seismic_n", "cautions"),
    [
        ([(0, 0), (0.2, 200), (0.4, 300), (0.6, 340), (10, 900)], 100, 150, []),  # softens
        ([(0, 0), (0.2, 20), (0.4, 100), (0.6, 900), (10, 2000)], 10, 50, []),  # starts slack
        ([(0, 0), (0.2, 400), (0.4, 800), (0.6, 500), (10, 0)], 200, 250, ["capped"]),  # peaks early
        ([(0, 0), (0.2, 400), (0.4, 800), (0.6, 100)], 50, 50, ["capped"]),  # breaks
        ([(0, 0), (0.1, 900), (0.2, 300), (0.4, 500), (0.6, 700)], 150, 250, []),  # slips before the first reading
        ([(0, 0), (0.2, 400), (0.2, 100), (0.4, 500), (0.6, 700)], 50, 250, []),  # slips at it
        ([(0, 0), (0.2, 400), (0.3, 100), (0.4, 500), (0.6, 700)], 200, 250, ["dips"]),
        ([(0, 0), (0.2, 400), (0.4, 100), (0.6, 700)], 200, 50, ["dips"]),
        ([(0, 0), (0.8, 800)], 100, 200, ["coarse"]),
    ],
)
def test_the_safety_factors_apply_to_the_displacement(tmp_path, record, dead_n, seismic_n, cautions):
    test = read(tmp_path, {"only": record}, "allowable_displacement_mm = 0.6")
    assert allowables(test) == pytest.approx((dead_n, seismic_n))
    assert [one.code for one in test.cautions] == cautions
    codes(test)


@pytest.mark.parametrize(
    ("record", "load_n", "departures"),
    [
        ([(0.25, 200), *CURVE[1:]], 600, ["no_origin"]),
        ([(0, 150), *CURVE[1:]], 450, ["preload"]),
        ([(0, 0), (0, 400), (1, 600), (10, 1500)], 200, ["preload"]),
        ([(0.01, 402), (1, 600), (10, 1500)], 200, ["no_origin", "preload"]),
        ([(0.01, 6), (1, 600), (10, 1500)], 600, ["no_origin"]),
        ([(-0.1, 0), (1.9, 1000), (10, 1800)], 500, ["shifted"]),
        (CURVE[::-1], 600, ["sorted"]),
        ([CURVE[at] for at in (0, 3, 1, 2)], 600, ["sorted"]),
        ([*CURVE, (9, 500), (8, 0)], 600, ["unloading"]),
        ([*CURVE, (3, 200), (0.2, 0)], 600, ["unloading"]),
        ([(0, 0), (0.1, 80), (0.5, 400), (0.2, 0), (0.4, 250), *CURVE[2:]], 600, ["unloading"]),
        ([(0, 0), (1, 500), (0.99, 520), (10, 1800)], 500, []),  # the gauge's noise
        ([(0, 0), (0.6, 900), (1, 240), (1.5, 100)], 240, ["early_peak"]),
        ([(0, 0), (1, 900), (1, 300)], 300, []),
        ([(0, 0), (1.5, 750), (1.5, 0)], 500, []),  # the break doesn't reach back to 1 mm
        ([(0, 0), (1, 500)], 500, ["stops_short"]),
        ([(0, 0), (1, 500), (4, 900), (5, 730)], 500, ["stops_short"]),
        ([(0, 0), (1, 500), (4, 900), (5, 720)], 500, []),
        ([(mm, load / 1000) for mm, load in CURVE], 0.6, ["tiny_loads"]),
    ],
)
def test_untidy_records_are_never_read_as_stronger(tmp_path, record, load_n, departures):
    test = read(tmp_path, five_specimens(record))
    assert test.rating.cap.specimen_load_n == pytest.approx(load_n)
    assert codes(test) == departures


@pytest.mark.parametrize(
    ("record", "obstacle"),
    [
        ([(0, 0), (0.99, 5000)], "ends_before"),
        ([(0, 0), (0.5, 900), (0.6, 0)], "ends_before"),
        ([(0, 0)], "ends_before"),
        (CURVE[2:], "begins_after"),
        (CURVE[1:], "begins_after"),
        ([(0, 0), (0.4, 0), (1, 900), (10, 1900)], "slack"),
        ([(0, 0), (0.4, 400), (0.6, 0), (0.7, 0), (1, 900)], "slack"),
        ([(0, 0), (0.5, 900), (0.6, 0), (10, 0)], "no_load"),
        ([(0, 0), (10, -100)], "no_load"),
    ],
)
def test_one_specimen_with_no_load_where_it_is_read_leaves_no_allowables(tmp_path, record, obstacle):
    test = read(tmp_path, five_specimens(record))
    assert (test.rating, [one.code for one in test.obstacles], chart_lines(test)) == (None, [obstacle], [])


@pytest.mark.parametrize(
    ("record", "said"),
    [
        ([*CURVE, *((mm, load / 2) for mm, load in CURVE)], "line 22: .*specimen last goes back"),
        ([*((mm, load / 2) for mm, load in CURVE), *CURVE], "line 22: .*specimen last goes back"),
        ([(0, 0), (0.9, 600), (1, 650), (10, 1500), (0, 0), (0.5, 100), (0.9, 150)], "specimen last goes back"),
        ([(0, 0), (1, "5OO"), (10, 900)], 'curves.csv.*\n.*line 19: load_n "5OO"'),
        ([(0, 0), (None, 500), (10, 900)], "line 19: displacement_mm"),
        ([(0, 0), (1, "nan"), (10, 900)], 'line 19: load_n "nan"'),
        ([(0, 0), (-1, 500), (-10, 900)], 'line 19: displacement_mm "-1"'),
    ],
)
def test_a_record_that_cannot_be_read_whole_is_refused(tmp_path, record, said):
    with pytest.raises(InputError, match=said):
        read(tmp_path, five_specimens(record))


def test_unusable_folders_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"has no test\.toml"):
        read_load_test(tmp_path, "t")
    with pytest.raises(InputError, match="fasteners_per_specimen"):
        read(tmp_path, settings="fastener_per_specimen = 4")
    with pytest.raises(InputError, match="names S9"):
        read(tmp_path, settings='failed_or_yielded = ["S9"]')
    with pytest.raises(InputError, match="has 0 specimens"):
        (tmp_path / "curves.csv").write_text("specimen,displacement_mm,load_n\n")
        read_load_test(tmp_path, "t")


def test_kilonewtons_japanese_headers_and_interleaved_specimens(tmp_path):
    write_load_test(tmp_path)
    lines = ["試験体,変位(mm),荷重(kN)", *(f"{n},{mm},{load * n / 1000}" for mm, load in CURVE for n in (2, 1))]
    (tmp_path / "curves.csv").write_bytes("\r\n".join(lines).encode("cp932"))
    test = read_load_test(tmp_path, "t")
    assert (test.rating.weakest, test.rating.dead.load_n, codes(test)) == (
        "1",
        pytest.approx(400 / 3),
        ["few_specimens"],
    )


@pytest.mark.parametrize(
    ("old", "new", "clause"),
    [
        ("temperature_c = 28", "temperature_c = 28.5", "3.1"),
        ("temperature_c = 28", "temperature_c = 17", "3.1"),
        ("humidity_percent = 40", "humidity_percent = 39", "3.1"),
        ("humidity_percent = 40", "humidity_percent = 71", "3.1"),
        ("spacing_mm = 455", "spacing_mm = 303", "4.2.2"),
        ("speed_mm_min = 3", "speed_mm_min = 3.1", "5.3"),
        ("date =", "load_resolution_n = 201\ndate =", "5.4"),
        ("date =", "displacement_resolution_mm = 0.1\ndate =", "5.4"),
        ("date =", "sampling_interval_s = 6\ndate =", "5.4"),
        ('tester = "Tester"', 'tester = " "', "6.1"),
        ("fasteners_per_specimen = 2", "", "6.2"),
    ],
)
def test_each_departure_is_listed_and_refuses_nothing(tmp_path, old, new, clause):
    test = read(tmp_path, settings=COMPLETE.replace(old, new))
    assert len(codes(test)) == 1
    assert (test.departures[0].clause, test.rating.dead.load_n) == (clause, pytest.approx(400 / 3))


def test_an_empty_test_file_misses_every_item(tmp_path):
    items = sum(map(len, REPORTED_ITEMS.values()))
    assert codes(read(tmp_path, settings="")) == ["not_stated"] * (items - 1) + ["count_assumed", "no_photographs"]


def test_a_stated_yield_excuses_a_short_record(tmp_path):
    assert codes(read(tmp_path, five_specimens(CURVE[:3]), f'failed_or_yielded = ["last"]{COMPLETE}')) == []


def test_each_reading_takes_its_own_weakest_specimen(tmp_path):
    test = read(tmp_path, {"weak": CURVE, "slack": [(0, 0), (0.4, 60), (0.6, 600), (1, 900), (10, 1900)]})
    rating = test.rating
    assert (rating.weakest, rating.seismic.reading.specimen, rating.cap.specimen) == ("slack", "weak", "weak")
    assert allowables(test) == pytest.approx((25, 700 / 3))


_POINTS = st.lists(st.tuples(st.integers(0, 30), st.integers(0, 900)), min_size=1, max_size=8)


@settings(derandomize=True, deadline=None)
@given(st.lists(_POINTS, min_size=1, max_size=4), st.integers(1, 900))
def test_the_adopted_curve_never_moves_less_than_a_specimen(records, load_n):
    def walk(curve):
        for x0, x1, p0, p1 in zip(curve[0], curve[0][1:], curve[1], curve[1][1:], strict=False):
            if p1 >= load_n:
                return x0 + (x1 - x0) * (load_n - p0) / (p1 - p0)
        return math.inf

    curves = [
        (np.array([0, *accumulate(step for step, _ in points)]) / 10, np.array([0.0, *(load for _, load in points)]))
        for points in records
    ]
    sag_mm = load_test.displacement_mm(load_test.weakest_curve(curves), load_n)
    assert math.isnan(sag_mm) or sag_mm >= max(map(walk, curves)) - 1e-9


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.lists(st.lists(st.integers(1, 900), min_size=5, max_size=5), min_size=1, max_size=3))
def test_no_specimen_moves_further_under_an_allowable_than_its_factor_permits(tmp_path_factory, records):
    at_mm = [0, 0.15, 0.4, 0.55, 0.9, 1.2]
    curves = {f"S{n}": list(zip(at_mm, [0, *loads], strict=True)) for n, loads in enumerate(records)}
    test = read(tmp_path_factory.mktemp("t"), curves)
    for one, factor in ((test.rating.dead, 3), (test.rating.seismic, 1.5)):
        least_n = min(np.interp(mm, at_mm, [0, *loads]) for loads in records for mm in (1 / factor, 1))
        assert one.load_n == pytest.approx(least_n / 2)
        assert one.displacement_mm * factor <= 1 + 1e-9
    for line in chart_lines(test):
        assert not (line.displacement_mm[~(line.cladding_kg_m2 <= line.heaviest_kg_m2)] <= 1).any()


def test_chart_of_the_design_examples_curve(tmp_path):
    """45 kg/m² at 455 × 303 is 66.2 N, which moves it 0.3 × 66.2 / 100 mm."""
    line = next(line for line in chart_lines(read(tmp_path, {"example": DESIGN_EXAMPLE})) if line.spacing_v_mm == 303)
    assert np.interp(45, line.cladding_kg_m2, line.displacement_mm) == pytest.approx(3 * 0.3 * 0.6618, abs=0.001)


@pytest.mark.parametrize(
    ("record", "weight_n"),
    [
        (CURVE, 400 / 3),  # the dead load governs
        ([(0, 0), (0.2, 300), (10, 790)], (300 + 50 * (2 / 3 - 0.2)) / 2 / 1.5),  # the seismic load does
        ([(0, 0), (0.6, 900), (1, 300), (10, 0)], 100),  # the cap does
    ],
)
def test_chart_passes_the_cladding_that_the_checks_pass(tmp_path, record, weight_n):
    for line in chart_lines(read(tmp_path, {"only": record})):
        heaviest = weight_n / (0.455 * line.spacing_v_mm / 1000) / 10 - 3
        assert line.heaviest_kg_m2 == pytest.approx(heaviest)
        assert line.cladding_kg_m2[line.displacement_mm <= 1].max() == pytest.approx(heaviest - 0.4, abs=0.4)


def check_rows(folder, rows, curves=None, settings=COMPLETE):
    write_load_test(folder / "tests" / "x", curves, settings)
    return check_project(
        folder,
        fasteners=[{"fastener": "X", "insulation_mm": 50, "batten": "none"} | row for row in rows],
        own_fasteners={"X": {"test": "tests\\x", "pullout_allowable_n": 5000}},
        building={"height_m": 10},
    )


def test_rows_rated_by_a_test(tmp_path):
    rows = [
        {"spacing_h_mm": 500, "spacing_v_mm": 400, "cladding_kg_m2": 47},  # 100 N
        {"spacing_h_mm": 500, "spacing_v_mm": 400, "cladding_kg_m2": 77},  # 160 N
        {"spacing_h_mm": 1000, "spacing_v_mm": 1000, "cladding_kg_m2": 67},  # 700 N, and 1050 N past the curve
        {"insulation_mm": 51},
        {"insulation_mm": None},
        {"fastener": "P6-200", "batten": "45x18"},
    ]
    results = check_rows(tmp_path, rows)
    table = results.fasteners
    assert table["status"].tolist() == ["OK", "NG", "NG", "NOT_CHECKED", "ERROR", "OK"]
    assert table["reason_code"][3] == "thicker_than_tested"
    assert table["dead_ratio"][:2].tolist() == pytest.approx([0.75, 1.2])
    assert table["seismic_vertical_ratio"][0] == pytest.approx(150 / (700 / 3))
    assert 300 <= table["suggested_spacing_v_mm"][1] <= 333
    assert table["sag_mm"].tolist() == pytest.approx([0.25, 0.4, 6, *[math.nan] * 3], nan_ok=True)
    assert table["seismic_sag_mm"].tolist() == pytest.approx([0.375, 0.7, *[math.nan] * 4], nan_ok=True)
    assert ["beyond the adopted curve" in notes for notes in table["notes"][:3]] == [False, False, True]
    assert "departs" not in table["notes"][0]
    assert [one.file for one in results.inputs][-2:] == ["tests/x/test.toml", "tests/x/curves.csv"]
    assert (500, 400) in results.load_tests["X"].chart_spacings_mm
    for row, sags in enumerate([["δ_s", "δ_g"], ["δ_s", "δ_g"], ["δ_s"]]):
        steps = [step for section in worked_sections(results, "fasteners", row) for step in section.steps]
        assert [step.symbol for step in steps if step.symbol in ("δ_s", "δ_g")] == sags
        for step in filter(lambda step: step.formula, steps):
            assert_step_follows(step)


def test_the_design_example_passes_on_its_own_curve(tmp_path):
    """3.1.2 and 3.2.2 allow 100 and 150 N within 1 mm; 3.1.3 and 3.2.3 put 66 and 99 N on them."""
    results = check_rows(tmp_path, [{"spacing_v_mm": 303, "cladding_kg_m2": 45}], {"example": DESIGN_EXAMPLE})
    assert allowables(results.load_tests["X"]) == pytest.approx((100 + 50 / 9, 150))
    row = results.fasteners.iloc[0]
    assert (row["status"], row["seismic_vertical_ratio"]) == ("OK", pytest.approx(99 / 150, abs=0.005))


def test_a_slack_curve_fails_however_strong_it_ends(tmp_path):
    row = {"spacing_h_mm": 500, "spacing_v_mm": 400, "cladding_kg_m2": 47}  # 100 N
    table = check_rows(tmp_path, [row], {"slack": [(0, 0), (0.5, 60), (1, 900), (10, 2000)]}).fasteners
    assert (table["status"][0], table["dead_ratio"][0]) == ("NG", pytest.approx(5))
    assert "No point is recorded" in table["notes"][0]


def test_rows_say_what_their_test_lacks(tmp_path):
    row = check_rows(tmp_path, [{"insulation_mm": 200}], settings="synthetic = true").fasteners.iloc[0]
    assert all(words in row["notes"] for words in ("synthetic", "departs", "doesn't state its insulation"))


def test_a_test_with_no_allowables_passes_no_row(tmp_path):
    table = check_rows(tmp_path, [{}, {"fastener": "P6-200", "batten": "45x18"}], five_specimens(CURVE[:2])).fasteners
    assert table["status"].tolist() == ["NOT_CHECKED", "OK"]
    assert "ends at 0.5 mm" in table["reason"][0]


def test_the_houses_synthetic_test_is_what_its_script_writes(tmp_path):
    main = runpy.run_path(str(ROOT / "scripts" / "make_load_test.py"))["main"]
    committed = main.__globals__["TARGET"]
    main.__globals__["TARGET"] = tmp_path / "curves.csv"
    main()
    assert (tmp_path / "curves.csv").read_text() == committed.read_text()
    results = cladcheck.check(ROOT / "examples" / "house")
    assert (results.exit_code, results.load_tests["LT-200"].settings.synthetic) == (0, True)
