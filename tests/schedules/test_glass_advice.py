"""A refusal's advice works when it is followed."""

import re

import pytest

from cladcheck.messages import catalogue
from cladcheck.schedules.values.glass.notation import parse_makeup
from tests.projects import check_project
from tests.schedules.test_glass_drawings import REFUSED

EXAMPLE = re.compile(r"(?:単板 )?(?:(?:FL|PT|PW|FW|F|Low-E)(?=[0-9])|6\+)[A-Z0-9.+()]*[0-9]")

# A refused text, words of its advice, and the text as that advice mends it.
MENDED = [
    ("24mm (Tempered)", "monolithic", "monolithic 24mm (Tempered)"),
    ("Low-E 12", "単板", "単板 Low-E 12"),
    ("Low-E 12", "FL3+A12+FL3", "Low-E3+A6+FL3"),
    ("FL6.8", "PW6.8", "PW6.8"),
    ("FL6.8+A6+FL5", "単板 FL6.8", "単板 FL6.8+A6+FL5"),
    ("L6", "FL5+PVB+FL5", "FL3+PVB+FL3"),
    ("乳白 6", "leave the word out", "6"),
    ("上:FL5 下:PW6.8", "own row", "FL5"),
    ("スクールミストロン4", "F4", "F4"),
    ("防火ガラス 6.8", "PW6.8", "防火ガラス PW6.8"),
    ("3-12-3", "6+A12+6", "3+A12+3"),
]


def rows_for(folder, texts, **settings):
    panes = [{"glass": text, "width_mm": 500, "height_mm": 600} for text in texts]
    return check_project(folder, panes=panes, **settings).panes


@pytest.mark.parametrize("language", ["en", "ja"])
def test_every_makeup_that_a_message_shows_is_read(language):
    examples = {text for entry in catalogue("glass").values() for text in EXAMPLE.findall(entry[language])}
    assert {"単板 PT22", "6+PVB+6", "F4"} <= examples
    for text in examples:
        parse_makeup(text + ")" * (text.count("(") - text.count(")")))


def test_a_mended_text_is_checked(tmp_path):
    refused = rows_for(tmp_path, [text for text, _, _ in MENDED])
    assert set(refused["status"]) == {"ERROR"}
    for (text, advice, _), reason in zip(MENDED, refused["reason"], strict=True):
        assert text in reason and advice in reason
    assert set(rows_for(tmp_path, [mended for _, _, mended in MENDED])["status"]) == {"OK"}


@pytest.mark.parametrize("code", ["vacuum", "fire_glass", "plastic_core"])
def test_a_refused_product_can_be_rated_as_its_message_says(tmp_path, code):
    text = REFUSED[code][0]
    symbol, *keys = re.search(
        r"\[glass\.(\w+)\] with (\w+) .*, (\w+) and (\w+)", rows_for(tmp_path, [text])["reason"][0]
    ).groups()
    rated = dict(zip(keys, [900, 15, "A catalogue"], strict=True))
    # The drawing's own text may serve as the symbol.
    rows = rows_for(tmp_path, [symbol, text], glass={symbol: rated, text: rated})
    assert list(rows["status"]) == ["OK", "OK"] and list(rows["capacity_pa"]) == pytest.approx([3000, 3000])


def test_a_refused_text_can_be_defined_where_its_message_says_so(tmp_path):
    texts = [text for code in REFUSED if "[glass]" in catalogue("glass")[code]["en"] for text in REFUSED[code]]
    rows = rows_for(tmp_path, texts, glass=dict.fromkeys(texts, "FL6"))
    assert list(rows["glass"][rows["status"] != "OK"]) == []
    assert set(rows["glass_makeup"]) == {"FL6"}
