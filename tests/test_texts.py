"""Every message exists in both languages, with the same blanks to fill."""

import re
import tomllib
from pathlib import Path
from string import Formatter

import pytest

import cladcheck
from cladcheck.assets import TEMPLATES
from cladcheck.messages import catalogue

AREAS = sorted(path.stem for path in (TEMPLATES / "texts").glob("*.toml"))


@pytest.mark.parametrize("area", AREAS)
def test_both_languages_take_the_same_values(area):
    for code, wordings in catalogue(area).items():
        assert set(wordings) == {"en", "ja"}, code
        english, japanese = (
            {name for _, name, _, _ in Formatter().parse(wordings[lang]) if name} for lang in ("en", "ja")
        )
        assert english == japanese, code


def test_a_kinds_own_texts_replace_no_other():
    def read(path):
        return tomllib.loads(path.read_text(encoding="utf-8"))

    keys = [(area, code) for area in AREAS for code in read(TEMPLATES / "texts" / f"{area}.toml")]
    for path in (TEMPLATES / "texts" / "kinds").glob("*.toml"):
        keys += [(area, code) for area, entries in read(path).items() for code in entries]
    assert sorted(keys) == sorted((area, code) for area in AREAS for code in catalogue(area))


def test_every_key_that_the_code_spells_out_exists():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(cladcheck.__file__).parent.rglob("*.py"))
    keys = set(re.findall(r'Message\(\s*"(\w+)\.(\w+)"', source))
    assert len(keys) > 100
    assert [(area, code) for area, code in keys if code not in catalogue(area)] == []
