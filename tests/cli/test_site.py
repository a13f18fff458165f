import json

import pytest
from typer.testing import CliRunner

from cladcheck.cli import app
from cladcheck.reference.database import query


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")


def site(*arguments):
    return CliRunner().invoke(app, ["site", *arguments])


def test_json_has_one_object_for_each_place_even_when_one_fails():
    result = site("さいたま市", "府中市", "那覇市", "--json")
    merged, ambiguous, okinawa = json.loads(result.stdout)
    assert result.exit_code == 2
    assert merged == {
        "query": "さいたま市",
        "name": "埼玉県さいたま市",
        "v0_m_s": 34,
        "v0_candidates": [32, 34],
        "snow_regions": [24],
        "former_municipalities": [
            {"name": name, "v0_m_s": speed, "snow_region": 24}
            for name, speed in [("浦和市", 34), ("大宮市", 32), ("岩槻市", 34), ("与野市", 32)]
        ],
    }
    assert set(ambiguous) == {"query", "error"}
    assert "広島県府中市" in ambiguous["error"]
    assert (okinawa["v0_m_s"], okinawa["snow_regions"]) == (46, [])


def test_text_shows_the_candidates_by_former_name():
    result = site("府中市", "さいたま市")
    assert result.exit_code == 2
    assert "広島県府中市" in result.stderr
    assert result.stdout.splitlines()[:3] == [
        "さいたま市 -> 埼玉県さいたま市: V0 34 m/s, snow region 24",
        "  34 m/s, snow region 24: former 浦和市, 岩槻市",
        "  32 m/s, snow region 24: former 大宮市, 与野市",
    ]
    assert "not compared with the gazette" in result.stdout


def test_text_follows_the_locale(monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "沖縄県那覇市: 基準風速 V0 46 m/s、積雪区域なし" in site("沖縄県那覇市").stdout


def test_every_present_municipality_in_one_call():
    names = query("SELECT prefecture || name AS name FROM place_names WHERE present_code IS NOT NULL").name
    result = site(*names, "--json")
    assert result.exit_code == 0
    assert len({record["name"] for record in json.loads(result.stdout)}) == 1741
