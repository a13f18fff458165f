import json
import math

import pytest

import cladcheck
from cladcheck.cli.pane import PaneCommand
from cladcheck.project.keys import keys_of
from cladcheck.schedules.reading import FIELDS
from tests.commands import contents, run
from tests.projects import write_rows

SITE = ("--height-m", 30, "--terrain", "III", "--v0-m-s", 34)


def test_the_verdict_the_steps_and_the_glass_that_would_do(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = run("pane", "1500x2000", "FL5", *SITE)
    # Er = 1.7 × (30/450)^0.2, y = 1.07, Cf = Gpe + 0.5; P = 300 × (5 + 25/4) / 3.
    pressure_pa = 0.6 * (1.7 * (30 / 450) ** 0.2 * 34 * 1.07) ** 2 * (3.1 - 0.8 * 25 / 35 + 0.5)
    row = json.loads(run("pane", "1500x2000", "FL5", *SITE, "--json").output)
    assert row["ratio"] == pytest.approx(pressure_pa / 1125)
    first = done.output.splitlines()[0]
    assert (done.exit_code, first[:7], first[-3:]) == (3, "NG 2.10", "FL8")
    assert "(5 + 5^2 / 4) = 1125 N/m²" in done.output
    assert "return period 100 years" in done.output and "zone not given: the worst" in done.output
    assert "Er" not in done.output.replace("_", "")
    assert len(run("pane", "1500x2000", "FL5", *SITE, "--all-steps").output) > len(done.output)
    assert run("pane", "1500x2000", "FL8", *SITE).exit_code == 0
    assert contents(tmp_path) == {}


@pytest.mark.parametrize(
    ("glass", "keys", "columns"),
    [
        ("FL6+A12+FL6", {}, {}),
        ("FL8", {"building": {"short_side_m": 20, "enclosure": "開放型"}}, {"edge_distance_m": 5, "z_m": "12m"}),
        ("PT8+PVB+PT8", {"snow": {"depth_m": 0.4}}, {"surface": "屋根", "slope_deg": 5}),
        ("PT8+PVB+PT8", {}, {"surface": "roof", "slope_deg": 5}),
        ("PT12", {"limits": {"deflection_ratio": "1/200"}}, {"support": "2", "free_edge": "width"}),
        ("FL10", {"building": {"drift": "1/100"}}, {"edge_clearance_mm": 3, "design_pa": "3.6 kPa"}),
        ("T8", {}, {}),
    ],
)
def test_the_json_is_the_row_that_check_gives(tmp_path, glass, keys, columns):
    stated = {name: value for table in [*keys.values(), columns] for name, value in table.items()}
    options = [part for name, value in stated.items() for part in ("--" + name.replace("_", "-"), value)]
    done = run("pane", "W1200×H2100", glass, *SITE, *options, "--json")

    tables = keys | {
        "project": {"name": "P", "language": "en"},
        "site": {"v0_m_s": 34, "terrain": "III", "return_period_years": 100},
        "building": {"name": "pane", "height_m": 30, "short_side_m": 15} | keys.get("building", {}),
    }
    lines = []
    for name, table in tables.items():
        lines += [f"[[{name}]]" if name == "building" else f"[{name}]"]
        lines += [f"{key} = {json.dumps(value)}" for key, value in table.items()]
    (tmp_path / "project.toml").write_text("\n".join(lines))
    write_rows(tmp_path / "panes.csv", [{"id": "pane", "width_mm": 1200, "height_mm": 2100, "glass": glass} | columns])
    results = cladcheck.check(tmp_path)
    row = results.panes.iloc[0].to_dict() | {"source_line": 1}
    empty = {name for name, cell in row.items() if cell == "" or (isinstance(cell, float) and math.isnan(cell))}
    assert json.loads(done.output) == row | dict.fromkeys(empty)
    assert done.exit_code == results.exit_code


def test_every_column_and_every_key_of_a_building_is_an_option():
    names = {one.name for one in PaneCommand("pane").declared()}
    placing = {"name", "width_mm", "height_mm", "glass", "building", "facade", "level", "x_m", "global_id"}
    assert {*(field.name for field in FIELDS["panes"]), *keys_of("building"), *keys_of("snow")} - names <= placing


def test_a_rated_product():
    rating = ("--rated-load-n", 3300, "--kg-m2", 15, "--source", "Fictional catalogue")
    row = json.loads(run("pane", "1000x1500", "VAC", *SITE, *rating, "--json").output)
    assert row["ratio"] == pytest.approx(row["wind_pos_pa"] * 1.5 / 3300)


def test_switches_and_section_names():
    roof = ("pane", "900x900", "PT8+PVB+PT8", *SITE, "--surface", "roof", "--snow-depth-m", "0.5", "--json")
    heavy, light = (json.loads(run(*roof, flag).output)["snow_pa"] for flag in ("--heavy-snow", "--no-heavy-snow"))
    assert heavy / light == pytest.approx(30 / 20)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (SITE[2:], "--height-m: required"),
        (SITE[:4], "`location` or `v0_m_s`"),
        ((*SITE, "--height-m", "nan"), "--height-m: must be a finite number"),
        ((*SITE, "--height-m", "30000"), "--height-m: must be at most 1000"),
        ((*SITE, "--roof", "dome"), "--roof: must be one of flat, gable"),
        ((*SITE, "--edge-distance-m", 300), "needs --short-side-m"),
        ((*SITE, "--roof", "gable", "--eaves-height-m", 1), "needs --short-side-m"),
        ((*SITE, "--location", "府中市"), "東京都府中市"),
        ((*SITE, "--location", "沖縄県那覇市"), "below the 46"),
        ((*SITE, "--zon", "corner"), "--zone"),
    ],
)
def test_bad_options(options, said):
    done = run("pane", "1500x2000", "FL8", *options)
    assert (done.exit_code, done.stdout) == (2, "")
    assert said in done.stderr and "project.toml" not in done.stderr


def test_a_size_in_metres_is_no_tiny_pane():
    done = run("pane", "1.5x2", "FL3", *SITE)
    assert (done.exit_code, "ERROR" in done.output) == (4, True)
    assert run("pane", "1.5x2m", "FL3", *SITE).exit_code == 3
