"""The Japanese texts keep to one style for each kind of text, and to one word for each term.

Plain (である) is for what the signing engineer states: the book, its steps, and a row's notes, advice and reason for NG
or for lying outside a method. Polite (です・ます) is for what the program says to its user: the console, the help, and
whatever is wrong with a cell or a file. The book quotes the latter as they are.
"""

import ast
import re
from pathlib import Path

import pytest

import cladcheck
from cladcheck.assets import TEMPLATES
from cladcheck.messages import catalogue

TEXTS = {
    f"{path.stem}.{code}": wordings["ja"]
    for path in (TEMPLATES / "texts").glob("*.toml")
    for code, wordings in catalogue(path.stem).items()
}
POLITE = re.compile("です(?!べ)|ます|ません|ました|ください")
# Of a sentence with its full stop: a label or a question may end in the plain form in any style.
PLAIN = re.compile("(?:[うくすつむる]|ない|[^しで]た|[^まで]した|こと)(?<!です)(?<!ます)。")

PLAIN_AREAS = ("advice", "book", "by_others", "checks", "clauses", "notes", "products", "steps", "terms")
POLITE_AREAS = (
    "console",
    "folders",
    "init",
    "nightly",
    "page",
    "pdf",
    "project",
    "runs",
    "schedules",
    "sites",
    "usage",
)
PLAIN_CALLS = ("note", "outside", "Doubt", "Unsolved", "Departure")
POLITE_CALLS = ("error", "InputError", "UnreadableValue", "Impossible")

ONE_WORD = {
    "風圧区分": "部位区分|風圧の区分",
    "フリー辺": "自由辺",
    "一覧表": "入力表|(?<![ア-ン])リスト[をに](?!して)",
    "加力試験": "載荷試験",
    "風洞実験": "風洞試験",
    "建築主": "発注者",
    "変更案": "提案|対策",
    "未検討": "未検定",
    "要対応": "OK でない",
    "断熱材厚": "断熱厚",
    "再現期間換算係数": "再現期間係数",
    "本プログラム": "本ツール",
    "フォルダー": "フォルダ(?!ー)",
    "ブラウザー": "ブラウザ(?!ー)",
}


def keys_given_to(names, packages=("",)):
    """The keys of the messages that the code hands straight to a function of one of these names."""
    root = Path(cladcheck.__file__).parent
    for path in (path for package in packages for path in (root / package).rglob("*.py")):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and ast.unparse(call.func).rpartition(".")[2] in names:
                for given in call.args:
                    if found := re.match(r"Message\('(\w+\.\w+)'", ast.unparse(given)):
                        yield found[1]


def keys_in(areas):
    return {key for key in TEXTS if key.partition(".")[0] in areas}


@pytest.fixture(scope="module")
def errors():
    return set(keys_given_to(POLITE_CALLS))


def test_what_the_engineer_states_is_plain(errors):
    of_rows = set(keys_given_to(PLAIN_CALLS, ("checks", "plates")))
    failures = {f"reasons.{check}" for check in catalogue("checks")} & set(TEXTS)
    assert len(of_rows) > 50 and len(failures) > 20
    keys = (keys_in(PLAIN_AREAS) - errors) | of_rows | failures
    assert {key: TEXTS[key] for key in keys if POLITE.search(TEXTS[key])} == {}


def test_what_the_program_says_to_its_user_is_polite(errors):
    assert len(errors) > 50
    assert {
        key: TEXTS[key] for key in errors | keys_in(POLITE_AREAS) if PLAIN.search(TEXTS[key] + "。" * (key in errors))
    } == {}


def test_no_text_mixes_the_two():
    assert {key: text for key, text in TEXTS.items() if POLITE.search(text) and PLAIN.search(text)} == {}


@pytest.mark.parametrize(("word", "others"), ONE_WORD.items(), ids=range(len(ONE_WORD)))
def test_a_term_has_one_word(word, others):
    texts = TEXTS | {"help": (TEMPLATES / "texts/help/ja.toml").read_text(encoding="utf-8")}
    assert any(word in text for text in texts.values())
    assert [key for key, text in texts.items() if re.search(others, text)] == [], f"write {word}"


def test_surface_zone_and_frame_part_have_different_headings():
    headings = [TEXTS[f"book.head_{name}"] for name in ("surface", "zone", "frames")]
    assert headings == ["部位", "風圧区分", "受風部位"]
