"""Wind on frames. Expected coefficients are read from Notification 1454's tables, and interpolated here."""

import math
import random

import pytest

import cladcheck
from cladcheck.reference.database import table
from cladcheck.reports.worked.rows import worked_sections
from cladcheck.schedules.kinds.frames import FRAME_FIELDS
from tests.arithmetic import assert_step_follows
from tests.projects import check_project, write_project

PARTS = next(field for field in FRAME_FIELDS if field.name == "part").choices
BUILDINGS = [
    {"name": "A"},  # 30 m, closed
    {"name": "open", "enclosure": "open"},
    {"name": "low", "height_m": 4},
    {"name": "gable", "height_m": 6, "roof": "canopy_gable"},
    {"name": "wing", "height_m": 6, "roof": "canopy_wing"},
    {"name": "arch", "roof": "arch", "height_m": 10, "eaves_height_m": 5, "span_m": 20},  # f/D 0.25, h/D 0.25
    {"name": "high arch", "roof": "arch", "height_m": 18, "eaves_height_m": 12, "span_m": 20},  # 0.3, 0.6
    {"name": "round arch", "roof": "arch", "height_m": 24, "eaves_height_m": 12, "span_m": 20},  # 0.6, 0.6
    {"name": "flat arch", "roof": "arch", "height_m": 12.5, "eaves_height_m": 12, "span_m": 20},  # 0.025, 0.6
]
KZ_15 = 0.5**0.4
LATTICES = {
    "pipe": {"a": (1.4, 1.4), "b": (2.2, 1.5), "c-1": (1.8, 1.4), "(c-2)": (1.8, 1.4), "d": (1.7, 1.3)},
    "形鋼": {"a": (2.0, 1.6), "b": (3.6, 2.0), "c": (3.2, 1.8), "D": (2.8, 1.7)},
}
# Part, its other cells, cf_max and cf_min.
CASES = [
    ("windward_wall", {}, 1.0, 0.8),
    ("windward_wall", {"z_m": 15}, 0.8 * KZ_15 + 0.2, 0.8 * KZ_15),
    ("windward_wall", {"z_m": 2}, 0.8 * (5 / 30) ** 0.4 + 0.2, 0.8 * (5 / 30) ** 0.4),
    ("windward_wall", {"z_m": 2, "building": "low"}, 1.0, 0.8),
    ("windward_wall", {"building": "open"}, 1.2, 0.2),
    ("side_wall", {}, -0.2, -0.7),
    ("side_wall", {"windward_distance_m": 10, "breadth_m": 20}, -0.5, -0.7),
    ("side_wall", {"windward_distance_m": 10.01, "breadth_m": 20}, -0.2, -0.4),
    ("side_wall", {"windward_distance_m": 30}, -0.5, -0.7),
    ("side_wall", {"windward_distance_m": 31, "breadth_m": 200}, -0.2, -0.4),
    ("leeward_wall", {}, -0.2, -0.4),
    ("leeward_wall", {"building": "open"}, 0, -1.0),
    ("flat_roof", {}, -0.3, -1.0),
    ("flat_roof", {"windward_distance_m": 0}, -0.8, -1.0),
    ("flat_roof", {"windward_distance_m": 11, "breadth_m": 20}, -0.3, -0.5),
    ("windward_roof", {}, 1.0, -1.0),
    *(
        ("windward_roof", {"slope_deg": slope}, positive + 0.2, negative)
        for slope, positive, negative in [(5, 0, -1), (10, 0, -1), (20, 0.1, -0.65), (30, 0.2, -0.3), (45, 0.4, 0)]
    ),
    ("windward_roof", {"slope_deg": 90}, 1.0, 0),
    ("leeward_roof", {}, -0.3, -0.5),
    ("arch_windward", {"building": "arch"}, (0.25 + 0.1) / 2 + 0.2, -0.35),
    ("arch_windward", {"building": "high arch"}, 0.4, -0.4),
    ("arch_windward", {"building": "round arch"}, 0.8, -0.4),
    ("arch_windward", {"building": "flat arch"}, 0.2, -1.0),
    ("arch_windward", {}, 0.8, -1.0),
    ("arch_middle", {"building": "arch"}, -0.6, -0.8),
    ("arch_leeward", {"building": "arch"}, -0.3, -0.5),
    ("internal", {}, 0.2, 0),
    ("internal", {"building": "open"}, 0.4, -0.6),
    *(("canopy_windward", {"building": form, "slope_deg": 3}, 0.6, -1.0) for form in ("gable", "wing")),
    *(("canopy_leeward", {"building": form, "slope_deg": 10}, 0.2, -0.8) for form in ("gable", "wing")),
    ("canopy_windward", {"building": "gable", "slope_deg": 20}, 0.75, -0.75),
    ("canopy_windward", {"building": "gable", "slope_deg": 30}, 0.9, -0.5),
    ("canopy_leeward", {"building": "gable", "slope_deg": 30}, 0, -1.5),
    ("canopy_windward", {"building": "wing", "slope_deg": 30}, 0.4, -1.2),
    ("canopy_leeward", {"building": "gable", "roof": "canopy_wing", "slope_deg": 30}, 0.8, -0.3),
    ("canopy_leeward", {"slope_deg": 30}, 0.8, -1.5),
    ("canopy_windward", {"building": "gable"}, 0.9, -1.0),
    ("canopy_along_ridge", {"building": "gable", "slope_deg": 40}, 0.6, -1.0),
    ("canopy_along_ridge", {"building": "wing", "windward_distance_m": 6}, 0.6, -1.0),
    ("canopy_along_ridge", {"building": "wing", "windward_distance_m": 6.1}, 0.2, -0.8),
    *(
        ("lattice", {"lattice_member": member, "lattice_type": kind, "solidity": solidity}, cf, cf)
        for member, kinds in LATTICES.items()
        for kind, (sparse, dense) in kinds.items()
        for solidity, cf in ((0.05, sparse), (0.35, (sparse + dense) / 2), (0.6, dense))
    ),
    ("lattice", {"z_m": 15}, 3.6 * KZ_15, 3.6 * KZ_15),
    ("lattice", {"lattice_member": "pipe"}, 2.2, 2.2),
    ("mesh", {"z_m": 33}, 1.4 * 1.1**0.4, 1.4 * 1.1**0.4),
    *(("chimney", {"breadth_m": b}, cf, cf) for b, cf in ((40, 0.7), (30 / 4.5, 0.8), (1, 0.9), (None, 0.9))),
]


def check_parts(folder, rows, **settings):
    settings.setdefault("building", BUILDINGS)
    return check_project(folder, frames=[{"building": "A", "area_m2": 10} | row for row in rows], **settings)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return check_parts(tmp_path_factory.mktemp("frames"), [{"part": part} | cells for part, cells, _, _ in CASES])


@pytest.mark.parametrize("row", range(len(CASES)), ids=[f"{part} {cells}" for part, cells, _, _ in CASES])
def test_coefficients_and_loads(results, row):
    result, expected = results.frames.iloc[row], CASES[row][2:]
    assert (result["status"], result["reason_code"]) == ("OK", "loads_only")
    assert (result["cf_max"], result["cf_min"]) == pytest.approx(expected)
    assert (result["force_max_n"], result["force_min_n"]) == pytest.approx([10 * result["q_pa"] * c for c in expected])


def test_every_part_is_declared_tabled_and_tried():
    assert set(PARTS) == set(table("frame_parts")["part"]) == {case[0] for case in CASES}


def test_loads_have_no_verdict(results):
    assert "ratio" not in results.frames
    assert "no verdict" in results.frames["reason"][0]
    assert results.exit_code == 0
    assert results.worst_rows(5).empty


def test_printed_steps_give_their_results(results):
    for row in range(len(CASES)):
        steps = [step for section in worked_sections(results, "frames", row) for step in section.steps]
        for step in steps:
            assert step.passed is None
            assert step.label.text("ja") != step.label.text("en")
            if step.formula:
                assert_step_follows(step)
        assert float(steps[-1].result.replace("−", "-")) == pytest.approx(results.frames["force_min_n"][row], abs=0.1)


@pytest.mark.parametrize(
    ("terrain", "zb_m", "zg_m", "alpha", "gusts"),
    [
        ("I", 5, 250, 0.1, (2.0, 1.9, 1.8)),
        ("II", 5, 350, 0.15, (2.2, 2.1, 2.0)),
        ("III", 5, 450, 0.2, (2.5, 2.3, 2.1)),
        ("IV", 10, 550, 0.27, (3.1, 2.7, 2.3)),
    ],
)
def test_velocity_pressure_by_own_terrain_and_without_return_factor(tmp_path, terrain, zb_m, zg_m, alpha, gusts):
    heights_m = (4, 25, 90)
    frames = check_parts(
        tmp_path,
        [{"part": "mesh", "building": height_m, "z_m": 3} for height_m in heights_m],
        building=[{"name": height_m, "height_m": height_m} for height_m in heights_m],
        site={"terrain": terrain, "return_period_years": 500},
    ).frames
    for row, height_m, gf in zip(frames.itertuples(), heights_m, gusts, strict=True):
        er = 1.7 * (max(height_m, zb_m) / zg_m) ** alpha
        assert (row.er, row.gf, row.q_pa) == pytest.approx((er, gf, 0.6 * er**2 * gf * 34**2))
        assert row.kz == pytest.approx(min(1, (zb_m / height_m) ** (2 * alpha)))
        assert "return-period factor does not apply" in row.notes


def test_rows_outside_the_tables_and_impossible_rows_get_no_loads(tmp_path):
    cases = [
        ({"part": "lattice", "solidity": 0.61}, "NOT_CHECKED", "lattice_too_solid"),
        ({"part": "canopy_leeward", "slope_deg": 31}, "NOT_CHECKED", "canopy_too_steep"),
        ({"part": "leeward_roof", "building": "gable"}, "ERROR", "part_on_canopy"),
        ({"part": "windward_roof", "building": "arch"}, "ERROR", "part_on_arch"),
        ({"part": "dome"}, "ERROR", "unknown_word"),
        ({"part": None}, "ERROR", "required"),
        ({"part": "mesh", "building": "B"}, "ERROR", "unknown_building"),
        ({"part": "mesh", "z_m": 30000}, "ERROR", None),
        ({"part": "mesh", "area_m2": -1}, "ERROR", None),
        ({"part": "lattice", "solidity": 40}, "ERROR", None),
        ({"part": "windward_roof", "slope_deg": "steep"}, "ERROR", None),
    ]
    for extra in ([], [{"part": "mesh"}]):
        frames = check_parts(tmp_path, [row for row, _, _ in cases] + extra).frames
        for result, (_, status, code) in zip(frames.itertuples(), cases, strict=False):
            assert (result.status, result.reason_code) == (status, code or result.reason_code)
            assert math.isnan(result.force_max_n)
    assert frames["status"].iloc[-1] == "OK"


def test_a_value_left_out_never_lessens_a_load_and_is_noted(tmp_path):
    chance = random.Random(1454)
    stated, bare = [], []
    for _ in range(1500):
        row = {
            "part": chance.choice(list(PARTS)),
            "building": chance.choice(["A", "open"]),
            "z_m": chance.uniform(1, 30),
            "slope_deg": chance.uniform(0, 30),
            "windward_distance_m": chance.uniform(0, 40),
            "breadth_m": chance.uniform(2, 80),
            "solidity": chance.uniform(0.01, 0.6),
            "lattice_member": chance.choice(["pipe", "section"]),
            "lattice_type": chance.choice("abcd"),
        }
        if row["part"].startswith("canopy"):
            row["roof"] = chance.choice(["canopy_gable", "canopy_wing"])
        stated.append(row)
        bare.append(row | {chance.choice(list(row)[2:]): None})
    known, assumed = (check_parts(tmp_path, rows).frames for rows in (stated, bare))
    assert (assumed["status"] == "OK").all()
    assert (assumed["force_max_n"].clip(lower=0) >= known["force_max_n"].clip(lower=0)).all()
    # 0.8 kz − 0.6 turns negative low on an open building's windward wall, and such a row says so.
    warned = assumed["notes"].str.contains("pushed outward")
    assert warned.equals((assumed["part"] == "windward_wall") & (assumed["building"] == "open"))
    assert (assumed["force_min_n"].clip(upper=0) <= known["force_min_n"].clip(upper=0))[~warned].all()
    changed = (assumed["cf_max"] != known["cf_max"]) | (assumed["cf_min"] != known["cf_min"])
    assert changed.sum() > 100
    assert (assumed["notes"].str.count("not given") > known["notes"].str.count("not given"))[changed].all()


def test_japanese_schedule(tmp_path):
    folder = write_project(tmp_path, project={"language": "ja"})
    lines = [
        "管理番号,部位,受風面積(㎡),充実率,部材種別,ラチス種類",
        "1,風上壁面,5,0.3,,",
        "2,ラチス,2,0.6,鋼管,（ｄ）",
    ]
    (folder / "frames.csv").write_bytes("\r\n".join(lines).encode("cp932"))
    frames = cladcheck.check(folder).frames
    assert frames["part"].tolist() == ["windward_wall", "lattice"]
    assert frames["cf_max"].tolist() == pytest.approx([1.0, 1.3])
    assert "solidity を使用しない" in frames["notes"][0]
