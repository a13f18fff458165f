"""The derivation on a fictional prefecture, where 山田町 and 川村 merged into 海市."""

import pytest

from scripts.derive_sites.sources import DerivationError, read_sources
from scripts.derive_sites.tables import derive_tables

MERGER = "海市(99201)、山田町(99301)、川村(99302)が合併し、海市を新設"


def derive(folder, wind="海市 北郡のうち川村", snow="*", change=MERGER):
    files = {
        "wind.tsv": f"v0\tprefecture\tareas\n36\t架空県\t{wind}\n",
        "snow.tsv": f"region\tprefecture\tareas\n7\t架空県\t{snow}\n",
        "coefficients.csv": "region,alpha,beta,gamma,R_km\n7,0.01,1.0,0.5,20\n",
        "codes.csv": "city_code,pref_name,city_desig_name,city_name,date_absorption_separation\n99201,架空県,,海市,\n",
        "changes.csv": "標準地域コード,都道府県,政令市・郡・支庁・振興局等,市区町村,廃置分合等施行年月日,改正事由\n"
        f"99301,架空県,北郡,山田町,2005-04-01,{change}\n99302,架空県,北郡,川村,2005-04-01,{change}\n",
        "post.csv": "都道府県,変更前,変更後\n架空県,北郡川村,海市\n",
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return derive_tables(read_sources(folder), {"99201": "海市"})


def test_the_merger_is_undone_and_unlisted_places_get_30(tmp_path):
    tables = derive(tmp_path)
    assert [(row["name"], row["v0_m_s"], row["snow_region"]) for row in tables["municipalities_2000"]] == [
        ("海市", 36, 7),
        ("山田町", 30, 7),
        ("川村", 36, 7),
    ]
    assert [(row["name"], row["present_code"], row["codes_2000"]) for row in tables["place_names"]] == [
        ("海市", "99201", "99201 99301 99302"),
        ("山田町", "", "99301"),
        ("川村", "", "99302"),
    ]


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        ({"wind": "海市 空市"}, "can't place 架空県空市"),
        ({"wind": "南郡"}, "can't place 架空県南郡"),
        ({"wind": "南郡のうち川村"}, "can't place 架空県南郡川村"),
        ({"snow": "* 北郡のうち川村及び谷村"}, "can't place 架空県北郡谷村"),
        ({"wind": "北郡 北郡のうち川村"}, "川村 is listed twice"),
        ({"snow": "北郡"}, "海市 has no snow region"),
        ({"change": "川村(99302)が消滅"}, "unknown kind of change"),
    ],
)
def test_what_cannot_be_placed_stops_the_script(tmp_path, fault, said):
    with pytest.raises(DerivationError, match=said):
        derive(tmp_path, **fault)


def test_a_missing_source_is_named_by_its_columns(tmp_path):
    with pytest.raises(DerivationError, match="areas, prefecture, v0"):
        read_sources(tmp_path)
