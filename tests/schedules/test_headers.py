import pytest

from cladcheck.schedules.columns.vocabulary import Vocabulary
from cladcheck.schedules.reading import FIELDS
from cladcheck.schedules.values.choices import Choices
from tests.schedules.samples import HEADER, listed, read, refusal, values


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(
            (header, "900")
            for header in ["巾", "Ｗ", "WIDTH_MM", "Width mm", "幅(W)", "ガラス幅W（㎜）", "Panel Width"]
        ),
        *((header, "0.9") for header in ["width_m", "幅[m]", "幅m", "Width, m", "Width in metres"]),
        *((header, "90") for header in ["width_cm", "幅（単位：cm）", "width_mm (cm)"]),
    ],
)
def test_headers_of_the_width(tmp_path, header, cell):
    panes = read(tmp_path, f'glass,H (mm),"{header}",ID\nFL6,2100,{cell},A\n')
    assert values(panes, "id", "width_mm", "height_mm") == [["A", 900, 2100]]
    assert panes.headers["width_mm"] == header
    assert panes.problems.empty


@pytest.mark.parametrize("cell", ["60", "６０"])
def test_a_bare_number_under_a_bare_header_is_in_the_field_s_unit(tmp_path, cell):
    names = [field.name for field in FIELDS["panes"] if field.kind == "number" and not field.name.startswith("cf_")]
    headers = ",".join(name.rpartition("_")[0] for name in names)
    panes = read(tmp_path, f"id,glass,{headers}\nA,FL6{f',{cell}' * len(names)}\n")
    assert values(panes, *names) == [[60] * len(names)]


@pytest.mark.parametrize("kind", FIELDS)
def test_no_declared_word_has_two_meanings(kind):
    words = Vocabulary(FIELDS[kind], {})
    for field in FIELDS[kind]:
        for header in (field.name, *field.headers()):
            assert [claim.field.name for claim in words.claims(header) if claim.rank == 0] == [field.name], header
        choices = Choices([field])
        for ours in field.choices:
            assert all(choices.read(word) == {field.name: ours} for word in field.words_for(ours))


@pytest.mark.parametrize("pair", ["W,幅,H", "width_mm,width_mm,H", "寸法,高さ,note", "W,H,高さ(m)"])
def test_two_columns_of_one_meaning_are_refused(tmp_path, pair):
    assert refusal(tmp_path, f"id,glass,{pair}\nA,FL6,900,900,900\n").startswith("two_columns")


def test_columns_settles_a_clash_and_names_any_header(tmp_path):
    settings = '[columns.panes]\nz_m = "高さ"\nwidth_mm = "Dim A cm"\nzone = ""\n'
    panes = read(tmp_path, "id,dim a cm,H (mm),高さ,glass,Zone\nA,90,2100,18,FL6,Office\n", settings)
    assert values(panes, "width_mm", "height_mm", "z_m", "zone") == [[900, 2100, 18, ""]]
    assert panes.extra.to_dict("list") == {"Zone": ["Office"]}
    assert 'the nearest is "Dim B"' in refusal(tmp_path, "id,Dim B,H,高さ,glass\n", settings)


def test_a_unit_is_found_among_other_words(tmp_path):
    panes = read(tmp_path, "id,幅(有効・cm),cm high,glass\nA,90,210,FL6\n", '[columns.panes]\nheight_mm = "cm high"')
    assert values(panes, "width_mm", "height_mm") == [[900, 2100]]


def test_a_side_without_a_unit_takes_the_other_s(tmp_path):
    assert values(read(tmp_path, "id,W,H,glass,z\n,cm,,,\nA,90,210,FL6,9\n"), "height_mm", "z_m") == [[2100, 9]]


@pytest.mark.parametrize(("cell", "expected"), [("南面", ["南面", ""]), ("屋根", ["", "roof"])])
def test_a_header_that_is_the_facade_or_the_surface(tmp_path, cell, expected):
    assert values(read(tmp_path, f"{HEADER},面\nA,900,900,FL6,{cell}\n"), "facade", "surface") == [expected]


def test_the_frame_s_size_serves_only_with_a_warning(tmp_path):
    panes = read(tmp_path, "id,開口幅,開口高さ,ガラス高さ,glass\nA,1000,2200,2100,FL6\n")
    assert values(panes, "width_mm", "height_mm") == [[1000, 2100]]
    assert (listed(panes, "warning"), list(panes.extra)) == ([(1, "frame_header")], ["開口高さ"])


@pytest.mark.parametrize(
    ("header", "cell", "settings"),
    [
        ("寸法", "900×2100", ""),
        ("H×W", "2100×900", ""),
        ("寸法(H×W)", "2100×900", ""),
        ("Size (cm)", "90x210", ""),
        ("Dims", "900×2100", '[columns.panes]\nsize = "Dims"'),
        ("Dims", "900×2100", '[columns.panes]\nwidth_mm = "Dims"\nheight_mm = "Dims"'),
    ],
)
def test_a_column_of_both_sizes(tmp_path, header, cell, settings):
    panes = read(tmp_path, f"id,{header},glass\nA,{cell},FL6\nB,wide,FL6\nC,,FL6\n", settings)
    assert values(panes, "width_mm", "height_mm") == [[900, 2100], [None, None], [None, None]]
    assert listed(panes) == [(3, "not_a_size"), (4, "required")]


@pytest.mark.parametrize("header", ["Width (kg)", "Width (px)"])
def test_a_unit_that_does_not_fit_is_refused(tmp_path, header):
    assert refusal(tmp_path, f"id,{header},H,glass\nA,900,900,FL6\n").startswith("header_unit")


def test_a_missing_column_is_refused_with_the_mend(tmp_path):
    message = refusal(tmp_path, "id,W,H,Glass No\nA,900,900,7\n")
    assert "no column for glass" in message
    assert "[columns.panes]" in message
    assert "no column for width_mm" in refusal(tmp_path, "a,b\nc,d\n")


def test_a_fastener_schedule(tmp_path):
    header = "符号,ビス,横ピッチ(mm),縦ピッチ(cm),断熱材厚さ,胴縁"
    row = "W1,P6-150,@455,50,t=50,45×18"
    fasteners = read(tmp_path, f"{header},外装材重量(kg/㎡)\n{row},17\n", name="fasteners.csv")
    names = ("fastener", "spacing_h_mm", "spacing_v_mm", "insulation_mm", "batten", "cladding_kg_m2")
    assert values(fasteners, *names) == [["P6-150", 455, 500, 50, "45×18", 17]]
    assert values(read(tmp_path, f"{header},cladding\n{row},木板\n", name="fasteners.csv"), "cladding") == ["木板"]
    assert "cladding_kg_m2" in refusal(tmp_path, f"{header}\n{row}\n", name="fasteners.csv")


def test_one_column_may_hold_zones_and_surfaces(tmp_path):
    cells = ["隅角部", "トップライト", "屋根 周辺部", "外壁（一般部）", "基礎"]
    panes = read(tmp_path, f"{HEADER},部位" + "".join(f"\nP{n},900,900,FL6,{cell}" for n, cell in enumerate(cells)))
    assert values(panes, "surface") == ["", "roof", "roof", "wall", ""]
    assert values(panes, "zone") == ["corner", "", "edge", "general", ""]
    assert listed(panes) == [(6, "unknown_word")]


def test_a_loose_header_over_other_words_passes_through(tmp_path):
    panes = read(tmp_path, f"{HEADER},Location,note,note,\nA,900,900,FL6,Lobby,a,b,c\n")
    assert list(panes.extra) == ["Location", "note", "note (7)", "column 8"]
    assert panes.problems.empty


@pytest.mark.parametrize("header", ["支持条件", "Support type", "ガラス支持方法", "構法"])
def test_headers_of_the_support(tmp_path, header):
    assert values(read(tmp_path, f"{HEADER},{header}\nA,900,900,FL6,２辺支持\n"), "support") == ["2"]


@pytest.mark.parametrize(
    ("header", "cell"), [("suport", "2"), ("支持の仕方", "3"), ("surfce", "roof"), ("temprature", "60")]
)
def test_a_near_miss_whose_cells_fit_is_refused(tmp_path, header, cell):
    assert refusal(tmp_path, f"{HEADER},{header}\nA,900,900,FL6,{cell}\n").startswith("probably_means")


@pytest.mark.parametrize(("header", "cell"), [("支持部材", "アルミ"), ("風洞の値", "2400")])
def test_another_near_miss_is_warned_of(tmp_path, header, cell):
    assert listed(read(tmp_path, f"{HEADER},{header}\nA,900,900,FL6,{cell}\n"), "warning") == [(1, "may_mean")]


@pytest.mark.parametrize("header", ["内側ガラス", "ガラス(内)", "Glass 2", "Inner glass"])
def test_a_row_with_a_second_column_of_glass_is_not_checked_on_one_leaf(tmp_path, header):
    panes = read(tmp_path, f"{HEADER},{header}\nA,900,900,FL6,FL3\nB,900,900,FL6,-\nC,900,900,FL6,\n")
    assert listed(panes) == [(2, "other_leaf")]


def test_a_ditto_under_such_a_remark_counts_too(tmp_path):
    panes = read(tmp_path, f"{HEADER},備考\nA,900,900,FL6,天窓\nB,900,900,FL6,〃\n")
    assert listed(panes) == [(2, "unheeded_word"), (3, "unheeded_word")]


def test_a_remark_that_states_a_roof_or_a_support_is_not_passed_over(tmp_path):
    rows = ["A,900,900,FL6,,2辺支持", "B,900,900,FL6,,天窓の下", "C,900,900,FL6,roof,天窓", "D,900,900,FL6,,proof"]
    content = "\n".join([f"{HEADER},surface,備考", *rows])
    panes = read(tmp_path, content)
    assert (listed(panes), listed(panes, "warning")) == ([(2, "unheeded_word")], [(3, "unheeded_word")])
    assert listed(read(tmp_path, content, '[columns.panes]\nsupport = ""')) == []


def test_a_caption_that_states_a_roof_is_not_passed_over(tmp_path):
    lines = [
        HEADER,
        "A1,900,900,FL6",
        "【トップライト】",
        "A2,900,900,FL6",
        "■外壁",
        "A3,900,900,FL6",
        "※2辺支持は別紙",
    ]
    panes = read(tmp_path, "\n".join(lines))
    assert (listed(panes), listed(panes, "warning")) == ([(4, "unheeded_caption")], [(7, "unheeded_caption")])
