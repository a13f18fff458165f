import pytest

from cladcheck import InputError
from tests.project.test_project_file import TEXT, load

FAULTS = {
    "dotted key": ("a" + ".a" * 2000 + " = 1", "line 15: a dotted key"),
    "quoted and spaced": ("'a'" + ' . "a"' * 2000 + " = 1", "line 15: a dotted key"),
    "wide dots": ("a" + "．a" * 2000 + " = 1", "line 15: a dotted key"),
    "header": ("[a" + ".a" * 2000 + "]", "line 15: a dotted key"),
    "inline key": ("x = {a" + ".a" * 2000 + " = 1}", "line 15: a dotted key"),
    "arrays": ("x = " + "[" * 2000, "nested more than 16"),
    "inline tables": ("x = " + "{a = " * 2000, "nested more than 16"),
    "many tables": ("".join(f"[t{number}.a.a.a.a.a.a.a.a]\n" for number in range(11_000)), "too many keys"),
    "digits": ("span_m = " + "9" * 5000, "longer than 300"),
    "hexadecimal": ("span_m = 0x" + "f" * 5000, "longer than 300"),
    "long hexadecimal": ("span_m = 0x" + "f" * 290, "span_m"),
    "long key": (f'"{"k" * 40_000}" = 1', "unknown key"),
    "open string": ('x = "' + '\\"' * 100_000, "line 15"),
    "open long string": ('x = """' + '\\"""\n' * 50_000, "project.toml"),
    "many lines": ("#\n" * 300_000, "too many lines"),
    "spaces": (" " * 100_000 + "\nspan = 1", "line 16"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_an_intricate_file_gets_a_short_refusal(tmp_path, name):
    added, words = FAULTS[name]
    with pytest.raises(InputError) as raised:
        load(tmp_path, TEXT + added)
    assert words in str(raised.value) and len(str(raised.value)) < 1000


@pytest.mark.parametrize("quote", ['"', "'", '"""', "'''"])
def test_texts_and_comments_may_hold_anything(tmp_path, quote):
    name = "a.[{" * 20
    text = TEXT.replace('"髙島ビル①"', f"{quote}{name}{quote}  # {name}")
    assert load(tmp_path, text).project.name == name
