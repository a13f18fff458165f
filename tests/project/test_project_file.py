import pytest

from cladcheck import InputError
from cladcheck.project.loading import load_project
from tests.projects import write_project

TEXT = """[project]
name = "髙島ビル①"
[site]
v0_m_s = 34
terrain = "III"
return_period_years = 100
[[building]]
name = "A"
height_m = 30
short_side_m = 20
[[building]]
name = "B"
height_m = 12
short_side_m = 20
"""


def load(folder, text, encoding="utf-8"):
    (folder / "project.toml").write_bytes(text.encode(encoding))
    return load_project(folder).settings


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
def test_encodings(tmp_path, encoding):
    assert load(tmp_path, TEXT.replace("\n", "\r\n"), encoding).project.name == "髙島ビル①"


@pytest.mark.parametrize("terrain", ['"Ⅲ"', "3", '"iii"', '"粗度区分Ⅲ"'])
def test_terrain_as_people_write_it(tmp_path, terrain):
    assert load(tmp_path, TEXT.replace('"III"', terrain)).site.terrain == "III"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("v0_m_s = 34", "v0_m_s = 29.9", "line 4, site.v0_m_s = 29.9: must be at least 30"),
        ("v0_m_s = 34", "v0_m_s = 71", "at most 70"),
        ("v0_m_s = 34", "v0_m_s = nan", "finite number"),
        ("v0_m_s = 34", "v0_m_s = true", "finite number"),
        ("v0_m_s = 34", "", "state `location` or `v0_m_s`"),
        ("v0_m_s = 34", "v0_m_s = ", "line 4: `v0_m_s =` is not valid TOML"),
        ("[site]", '[schedules]\npanes = "C:\\Users\\a.csv"\n[site]', "Write / in a path"),
        ("v0_m_s = 34", "v0_m_s = 20\nlocation = 5", "in quotes\n  line 4"),
        ("v0_m_s", "v0", "nearest known one is `v0_m_s`"),
        ("[site]", "[sight]", "nearest known one is `site`"),
        (
            "height_m = 12",
            "hieght_m = 12",
            "line 13, building.2.hieght_m = 12: unknown key; the nearest known one is `height_m`",
        ),
        ("height_m = 12", "height_m = 12000", "check the unit"),
        ("height_m = 12", "height_m = 0", "more than 0"),
        ("height_m = 12", "height_m = 12\neaves_height_m = 13", "above `height_m`"),
        ("height_m = 12", 'height_m = 12\nroof = "arch"', "needs `span_m`"),
        ("height_m = 12", "height_m = 12\ndrift = 150", "must be a fraction"),
        ("return_period_years = 100", "", "return_period_years: required"),
        ("return_period_years = 100", "return_period_years = 75", "one of 50, 100, 200, 300, 500"),
        ('terrain = "III"', "", "state `terrain` or `shore_distance_m`"),
        ('name = "B"', 'name = "ａ"', "one name more than once"),
        ("[site]", "[fasteners.X]\npullout_allowable_n = 9\n[site]", "state both"),
        ("[site]", "[fasteners.X]\npulout_allowable_n = 9\n[site]", "nearest known one is `pullout_allowable_n`"),
        ("[site]", "[seismic]\nhorizontal_g = 0.5\n[site]", "at least 1"),
        ("[site]", "[snow]\naltitude_m = 5\n[site]", "needs both"),
        ("[site]", "[defaults.pane]\nglass = 'FL6'\n[site]", "one of panes, "),
        ("[project]", "format_version = 2\n[project]", "format_version"),
    ],
)
def test_faults_are_named_with_their_mend(tmp_path, old, new, words):
    with pytest.raises(InputError) as raised:
        load(tmp_path, TEXT.replace(old, new))
    assert words in str(raised.value)
    assert "project.toml" in raised.value.message.text("ja")


def test_a_project_is_named_by_its_folder_or_its_file(tmp_path):
    with pytest.raises(InputError, match="cladcheck init"):
        load_project(tmp_path)
    assert load_project(write_project(tmp_path) / "project.toml").folder == tmp_path
