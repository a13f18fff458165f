"""project.toml takes the words that the book prints, and its errors offer them."""

import pytest

import cladcheck
from cladcheck.checks.load_tests.rating import read_load_test
from cladcheck.messages import InputError, catalogue
from cladcheck.project.choice_words import japanese_word, with_our_words
from cladcheck.project.keys import keys_of
from cladcheck.project.loading import load_project
from cladcheck.project.model import ProjectFile
from cladcheck.runs.nightly.finding import find_projects
from tests.projects import write_project

PROJECT = """
[project]
name = "閉鎖型"
language = "英語"
[site]
v0_m_s = 34
terrain = "Ⅲ"
return_period_years = "２００年"
[snow]
heavy_snow = "多雪区域"
[[building]]
name = "陸屋根"
height_m = 10
short_side_m = 10
enclosure = "開放型"
roof = "独立上家（翼型）"
roof_slab = "ＲＣ造"
snow_guard = "なし"
[limits]
deflection_surfaces = ["帳壁", "トップライト"]
[schedules.panes]
sizes = "サッシ"
"""
WORDED = [
    (key, choice)
    for section in ProjectFile.model_fields
    for key in keys_of(section).values()
    for choice in key.choices
    if isinstance(choice, str) and key.name != "terrain"
]


def load(folder, text):
    (folder / "project.toml").write_text(text, encoding="utf-8")
    return load_project(folder).settings


def test_a_project_in_japanese(tmp_path):
    settings = load(tmp_path, PROJECT)
    building = settings.building[0]
    assert (settings.project.name, building.name) == ("閉鎖型", "陸屋根")
    assert (settings.project.language, settings.site.return_period_years, settings.snow.heavy_snow) == ("en", 200, True)
    assert (building.enclosure, building.roof, building.roof_slab) == ("open", "canopy_wing", "concrete")
    assert (building.snow_guard, settings.limits.deflection_surfaces) == (False, ("wall", "roof"))
    assert settings.schedules["panes"].sizes == "sash"


@pytest.mark.parametrize(("key", "choice"), WORDED, ids=[f"{key.name}-{choice}" for key, choice in WORDED])
def test_every_choice_has_a_japanese_word_and_each_word_means_it(key, choice):
    assert japanese_word(key.name, choice), "add it to reference_data/words/keys.csv"
    model = type("Holder", (), {"model_fields": {key.name: key.declared}})
    for word in (japanese_word(key.name, choice), *catalogue("terms").get(choice, {}).values()):
        assert with_our_words(model, {key.name: word}) == {key.name: choice}


@pytest.mark.parametrize(
    ("right", "wrong", "japanese", "english"),
    [
        ('"開放型"', '"半開放型"', "閉鎖型（closed）、開放型（open）", "one of closed, open"),
        ('"トップライト"', '"床"', "帳壁（wall）、屋根（roof）", "one of wall, roof"),
        ('"サッシ"', '"枠"', "ガラス（glass）、サッシ（sash）", "one of glass, sash"),
        ("schedules.panes", "schedules.glass", "panes、fasteners", "one of panes, fasteners"),
    ],
)
def test_an_error_offers_the_readers_words(tmp_path, right, wrong, japanese, english):
    with pytest.raises(InputError) as raised:
        load(tmp_path, PROJECT.replace(right, wrong))
    assert japanese in raised.value.message.text("ja") and english in str(raised.value)


@pytest.mark.parametrize(
    "name",
    [
        "project.toml.txt",
        "Project.TOML.toml",
        "project.txt",
        "project (1).toml",
        "project - コピー.toml",
        "ｐｒｏｊｅｃｔ.toml",
    ],
)
def test_a_misnamed_project_file_is_pointed_out(tmp_path, name):
    (tmp_path / name).write_text(PROJECT, encoding="utf-8")
    for given in (tmp_path, tmp_path / name):
        with pytest.raises(InputError) as raised:
            load_project(given)
        assert f"「{name}」があります" in raised.value.message.text("ja")


def test_a_misnamed_load_test(tmp_path):
    (tmp_path / "test.toml.txt").touch()
    with pytest.raises(InputError, match=r"Rename that to test\.toml"):
        read_load_test(tmp_path, "t")


def test_a_schedule_given_as_the_project(tmp_path):
    (tmp_path / "glass.xlsx").touch()
    with pytest.raises(InputError, match="init DIR --from"):
        load_project(tmp_path / "glass.xlsx")


def test_nightly_does_not_pass_over_a_misnamed_project(tmp_path):
    for name in ("a/project.toml.txt", "notes/project.txt"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).touch()
    assert {folder: why.code for folder, why in find_projects(tmp_path).items()} == {"a": "misnamed"}


def test_a_schedules_error_offers_the_readers_words(tmp_path):
    reason = cladcheck.check(write_project(tmp_path, panes=[{"support": "のり"}])).checked["panes"].findings.reasons
    assert "4辺支持（4）、3辺支持（3）" in reason.of_row(0)[0].text("ja")
    assert "one of: 4, 3, 2" in reason.of_row(0)[0].text("en")
