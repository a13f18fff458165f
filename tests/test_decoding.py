import pytest

from cladcheck.decoding import decode, decode_text
from cladcheck.messages import InputError
from cladcheck.project.loading import load_project
from tests.schedules.samples import PROJECT

JAPANESE = "符号,備考\nA1,㈱髙橋硝子 ①\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_japanese_text_comes_back(encoding):
    assert decode_text(JAPANESE.encode(encoding), "f") == JAPANESE


@pytest.mark.parametrize("word", ["北", "南", "3階", "A棟", "ｶﾞﾗｽ", "45×18", "東面", "Ⅲ"])
def test_one_japanese_word_shows_cp932(word):
    text = f"id,note\nA1,{word}\n"
    assert decode_text(text.encode("cp932"), "f") == text


@pytest.mark.parametrize("word", ["Façade", "45×18", "30°", "m²", "owner’s", "Größe", "“north”", "café", "1–2"])
def test_one_western_word_shows_windows_1252(word):
    text = f"id,note\nA1,{word}\n"
    assert decode(text.encode("cp1252"), "f") == (text, "cp1252")


@pytest.mark.parametrize(
    "content",
    [
        "id\n窓ガラス\n".encode() + b"caf\xe9\n",
        "id\n\n유리 공사\n".encode("cp949"),
        "id\n\n玻璃幕墙工程\n".encode("gbk"),
        "id\n\nСтекло фасада\n".encode("cp1251"),
        "id\n窓の一覧表\n".encode("cp932") + b"\x81\n",
    ],
)
def test_mixed_or_unknown_encodings_are_refused_with_the_line(content):
    with pytest.raises(InputError, match="f, line 3"):
        decode_text(content, "f")


def test_a_stated_encoding_is_used_but_a_mark_overrules_it():
    assert decode("Стекло".encode("cp1251"), "f", "cp1251")[0] == "Стекло"
    assert decode("①".encode("cp932"), "f", "Shift_JIS")[0] == "①"
    assert decode("窓".encode("utf-8-sig"), "f", "cp932")[0] == "窓"


@pytest.mark.parametrize("name", ["klingon", "base64", "\0"])
def test_an_unknown_encoding_is_refused(name):
    with pytest.raises(InputError, match="not a known encoding"):
        decode(b"a", "f", name)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16"])
def test_a_project_file_typed_with_an_input_method(tmp_path, encoding):
    text = PROJECT.replace('"Sample"', '"第２期　Ａ＝Ｂ # “仮”"  # it\'s　ours').replace(
        "v0_m_s = 36", "v0_m_s　＝　３６"
    )
    text += "[levels]\n３階 = 12.5\nＲＦ = 40\n[glass]\nG1 = “FL8”\n"
    (tmp_path / "Project.TOML").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    settings = load_project(tmp_path).settings
    assert (settings.project.name, settings.site.v0_m_s) == ("第２期　Ａ＝Ｂ # “仮”", 36)
    assert (settings.levels, settings.glass) == ({"3階": 12.5, "RF": 40}, {"G1": "FL8"})


def test_a_superscript_in_the_project_file_is_no_digit(tmp_path):
    (tmp_path / "project.toml").write_text(PROJECT.replace("= 45", "= 4²"), encoding="utf-8")
    with pytest.raises(InputError, match="not valid TOML"):
        load_project(tmp_path)
