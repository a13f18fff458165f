"""Expected speeds and regions are read from the area lists of Notifications 1454 and 1455."""

from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.messages import InputError
from cladcheck.reference.database import table
from cladcheck.reference.sites import FormerMunicipality, resolve_place


def values(query, former=None):
    candidates = resolve_place(query, former).candidates
    return {each.v0_m_s for each in candidates}, {each.snow_region for each in candidates}


def refusal(query, former=None):
    with pytest.raises(InputError) as caught:
        resolve_place(query, former)
    assert caught.value.message.text("ja")
    return caught.value.message.code, str(caught.value)


def present_rows():
    names = table("place_names")
    return names[names.present_code.notna()].fillna("").itertuples()


@pytest.mark.parametrize(
    ("query", "speeds", "regions"),
    [
        ("東京都江東区", {34}, {24}),
        ("東京都青梅市", {30}, {24}),
        ("東京都八丈島八丈町", {42}, {24}),
        ("札幌市", {32}, {4}),
        ("那覇市", {46}, {None}),
        ("屋久島町", {44}, {40}),
        ("鹿児島市", {36, 38, 40}, {40}),
        ("薩摩川内市", {36, 40}, {40}),
        ("さいたま市", {32, 34}, {24}),
        ("西東京市", {34}, {24}),
        ("相模原市緑区", {32, 34}, {24}),
        ("京都市", {32}, {32}),
        ("広島市佐伯区", {32}, {34}),
        ("北海道伊達市", {34}, {3, 9}),
        ("福島県伊達市", {30}, {20}),
        ("北海道八雲町", {36}, {5, 9}),
        ("釧路市", {30}, {7, 8}),
        ("湧別町", {32}, {6}),
        ("幌加内町", {30}, {4}),
        ("幌延町", {32}, {1}),
        # The two 上川郡, the two 中川郡, and 川上郡.
        ("上川郡下川町", {32}, {3}),
        ("上川郡清水町", {30}, {8}),
        ("中川郡美深町", {32}, {2}),
        ("中川郡本別町", {30}, {10}),
        ("川上郡弟子屈町", {32}, {10}),
        ("北海道泊村", {36}, {4}),
        # Districts as of 2000: 安代町 was in 二戸郡, 忠類村 in 広尾郡.
        ("八幡平市", {30, 32}, {19}),
        ("幕別町", {30}, {8}),
        ("丹波篠山市", {32}, {32}),
        ("篠山市", {32}, {32}),
        ("那珂川市", {34}, {38}),
        ("対馬市", {34}, {38}),
        ("隠岐の島町", {32}, {33}),
        ("埼玉県川里町", {30}, {24}),
    ],
)
def test_values_of_the_notifications(query, speeds, regions):
    assert values(query) == (speeds, regions)


def test_every_present_municipality_resolves_with_and_without_its_district():
    names = set()
    for row in present_rows():
        place = resolve_place(row.prefecture + row.name)
        assert len(place.candidates) == len(row.codes_2000.split())
        assert resolve_place(place.name) == place
        for words in [district + row.name for district in row.districts.split()]:
            assert resolve_place(f"{row.prefecture}{words}本町1-2-3") == place
        for ward in row.wards.split():
            assert resolve_place(row.name + ward) == place
        names.add(place.name)
    assert len(names) == 1741


def test_every_municipality_of_2000_resolves_to_its_own_values():
    rows = table("municipalities_2000").fillna({"district": "", "snow_region": 0})
    assert Counter(name[-1] for name in rows.name) == {"市": 671, "町": 1990, "村": 568, "区": 23}
    for row in rows.itertuples():
        address = row.prefecture + row.district + row.name
        own = FormerMunicipality(row.name, row.v0_m_s, row.snow_region or None)
        assert own in resolve_place(address).candidates
        assert resolve_place(address, former=row.name).candidates == (own,)
        assert (own.snow_region is None) == (row.prefecture == "沖縄県")


def test_each_municipality_of_2000_lies_in_one_of_today_but_the_divided_village():
    counts = Counter(code for row in present_rows() for code in row.codes_2000.split())
    assert set(counts) == set(table("municipalities_2000").code)
    assert [code for code, count in counts.items() if count > 1] == ["19341"]
    for place in ("甲府市", "富士河口湖町"):
        assert resolve_place(place, "上九一色村").candidates == (FormerMunicipality("上九一色村", 30, 27),)


def test_a_village_keeps_its_values_across_a_prefecture_border():
    assert resolve_place("岐阜県中津川市", "長野県木曽郡山口村").candidates == (FormerMunicipality("山口村", 30, 26),)


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("〒135-0061 東京都 江東区　豊洲１－１－１", "東京都江東区"),
        ("日本、〒１３５−００６１ 東京都江東区豊洲", "東京都江東区"),
        ("1350061江東区", "東京都江東区"),
        ("東京 府中市", "東京都府中市"),
        ("京都北区", "京都府京都市"),
        ("ﾆｾｺ町", "北海道虻田郡ニセコ町"),
        ("茅ケ崎市", "神奈川県茅ヶ崎市"),
        ("茅が﨑市", "神奈川県茅ヶ崎市"),
        ("六ヵ所村", "青森県上北郡六ヶ所村"),
        ("竜ヶ崎市", "茨城県龍ケ崎市"),
        ("桧原村", "東京都西多摩郡檜原村"),
        ("諌早市", "長崎県諫早市"),
        ("曾於市", "鹿児島県曽於市"),
        ("四条畷市", "大阪府四條畷市"),
        ("糟屋郡須惠町", "福岡県糟屋郡須恵町"),
        ("葛\U000e0100城市", "奈良県葛城市"),
        ("鹿嶋市", "茨城県鹿嶋市"),
        ("鹿島市", "佐賀県鹿島市"),
        ("四日市市諏訪町1-5", "三重県四日市市"),
        ("市川市八幡1-1", "千葉県市川市"),
        ("市川町西川辺", "兵庫県神崎郡市川町"),
        ("郡山市朝日", "福島県郡山市"),
        ("大和郡山市北郡山町", "奈良県大和郡山市"),
        ("大町市大町", "長野県大町市"),
        ("大町町大町", "佐賀県杵島郡大町町"),
        ("東村山市本町", "東京都東村山市"),
        ("東村山郡中山町", "山形県東村山郡中山町"),
        ("京都郡苅田町", "福岡県京都郡苅田町"),
        ("東京都北区", "東京都北区"),
        ("大阪市北区梅田", "大阪府大阪市"),
        ("浜名区", "静岡県浜松市"),
        ("浜北区", "静岡県浜松市"),
        ("佐波郡東村", "群馬県佐波郡東村"),
        ("東京都千代田区平河町2-6-3 沖縄県東京事務所", "東京都千代田区"),
    ],
)
def test_ways_of_writing(query, name):
    assert resolve_place(query).name == name


@pytest.mark.parametrize(
    "query",
    [
        "浜松市天竜区",
        "浜松市天竜区春野町宮川1467",
        "静岡県浜松市春野町",
        "浜松市中央区(旧中区)",
        "浜松市 旧天竜市役所前",
        "浜松市(旧東海道沿い)",
    ],
)
def test_a_street_address_is_not_narrowed(query):
    assert resolve_place(query) == resolve_place("浜松市")
    assert values(query)[0] == {30, 32}


def test_a_name_that_lives_on_means_the_present_municipality():
    assert [each.name for each in resolve_place("静岡市").candidates] == ["静岡市", "清水市", "蒲原町", "由比町"]
    assert values("鹿児島市")[0] == {36, 38, 40}
    assert values("鹿児島市", "鹿児島市")[0] == values("旧鹿児島市")[0] == values("鹿児島県旧鹿児島市")[0] == {38}


@pytest.mark.parametrize(
    ("query", "former"),
    [
        ("浜松市", "天竜市"),
        ("浜松市", "旧 天龍市"),
        ("浜松市(旧天竜市)", None),
        ("浜松市天竜区二俣町（旧天竜市域）", "静岡県天竜市"),
        ("浜松市 旧天竜市", None),
        ("旧天竜市", None),
        ("静岡県天竜市二俣町二俣481", None),
    ],
)
def test_an_explicit_former_name_narrows(query, former):
    assert resolve_place(query, former).candidates == (FormerMunicipality("天竜市", 30, 24),)


@pytest.mark.parametrize(
    ("query", "former", "offered"),
    [
        ("浜松市", "清水市", "天竜市"),
        ("浜松市", "天竜", "天竜市"),
        ("浜松市", "", "天竜市"),
        ("浜松市", "浜北区", "浜北市"),
        ("浜松市", "愛知県天竜市", "天竜市"),
        ("浜松市(旧清水市)", None, "天竜市"),
        ("浜松市(旧舞阪町)", "天竜市", "舞阪町"),
        ("さいたま市", "さいたま市", "浦和市"),
    ],
)
def test_a_former_name_from_elsewhere_is_refused(query, former, offered):
    code, text = refusal(query, former)
    assert code == "not_a_part"
    assert offered in text.partition("2000")[2]


@pytest.mark.parametrize(
    ("query", "code", "offered"),
    [
        ("府中市", "ambiguous", ["東京都府中市", "広島県府中市"]),
        ("府中市宮西町2-24", "ambiguous", ["東京都府中市", "広島県府中市"]),
        ("北区", "ambiguous", ["東京都北区", "大阪市北区"]),
        ("中央区", "ambiguous", ["東京都中央区", "浜松市中央区"]),
        ("大阪府北区", "ambiguous", ["大阪市北区", "堺市北区"]),
        ("群馬県東村", "ambiguous", ["勢多郡東村", "吾妻郡東村", "佐波郡東村"]),
        ("白浜町", "ambiguous", ["和歌山県西牟婁郡白浜町", "千葉県安房郡白浜町 (former)"]),
        ("横浜", "unknown_but_similar", ["神奈川県横浜市"]),
        ("東村山", "unknown_but_similar", ["東京都東村山市"]),
        ("沖縄県東村山市", "unknown_but_similar", ["東京都東村山市"]),
        ("北海道北村山郡", "unknown_but_similar", ["大石田町"]),
        ("茨城県鹿島市", "unknown_but_similar", ["茨城県鹿嶋市"]),
        ("国後郡泊村", "unknown_but_similar", ["古宇郡泊村"]),
        ("北海道上川郡幌加内町", "unknown_but_similar", ["雨竜郡幌加内町"]),
        ("新町1-2", "needs_prefecture", ["群馬県多野郡新町"]),
        ("東京都江東区、沖縄県那覇市", "two_places", ["東京都江東区", "沖縄県那覇市"]),
        ("東京都", "unknown", []),
        ("〒135-0061", "unknown", []),
        ("Tokyo", "unknown", []),
        ("", "unknown", []),
    ],
)
def test_a_doubtful_name_gets_candidates_and_no_pick(query, code, offered):
    found, text = refusal(query)
    assert found == code
    assert [name for name in offered if name not in text] == []


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.text("市町村区郡県旧()（）〒- 1天竜春野中東{}"))
def test_no_street_text_moves_a_site_out_of_its_city(street):
    with suppress(InputError):
        place = resolve_place("静岡県浜松市" + street)
        assert place.name == "静岡県浜松市"
        assert "旧" in street or len(place.candidates) == 12


@pytest.mark.parametrize(
    ("query", "parts"),
    [
        ("岡崎市(旧額田郡額田町の区域に限る)", {"額田町": 32}),
        ("愛知県岡崎市（旧額田町の区域に限る。）", {"額田町": 32}),
        ("岡崎市のうち旧額田町の区域", {"額田町": 32}),
        ("岡崎市(旧額田郡額田町の区域を除く。)", {"岡崎市": 34}),
        ("岡崎市(旧岡崎市及び旧額田町の区域に限る)", {"岡崎市": 34, "額田町": 32}),
        ("岡崎市(旧額田町)を除く", {"岡崎市": 34, "額田町": 32}),
        ("岡崎市（旧額田町）以外の区域", {"岡崎市": 34, "額田町": 32}),
        ("岡崎市(旧額田町)を含む", {"岡崎市": 34, "額田町": 32}),
        ("岡崎市(旧額田町)樫山町1", {"額田町": 32}),
        ("岡崎市(旧額田町との境)", {"岡崎市": 34, "額田町": 32}),
    ],
)
def test_a_published_list_s_wording_names_its_parts(query, parts):
    assert {each.name: each.v0_m_s for each in resolve_place(query).candidates} == parts
