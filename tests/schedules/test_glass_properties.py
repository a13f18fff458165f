"""What must hold for every make-up, however it is spelt, and for every text."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.messages import UnreadableValue
from cladcheck.schedules.values.glass.makeup import SYMBOLS, Leaf, Makeup, Ply
from cladcheck.schedules.values.glass.notation import parse_makeup

seeded = settings(derandomize=True, deadline=None, max_examples=150)

KIND_WORDS = {
    "float": ["FL", "フロート", "フロート板ガラス", "float", "annealed"],
    "sheet": ["普通板"],
    "polished": ["磨き板"],
    "heat_strengthened": ["HS", "倍強度", "heat-strengthened"],
    "enamelled": ["色焼付", "セラミックプリント"],
    "tempered": ["PT", "TP", "強化", "強化ガラス", "toughened"],
    "wired_polished": ["PW", "網入磨き", "線入磨き板"],
    "wired_patterned": ["FW", "網入型板"],
    "patterned": ["F", "型板"],
}
FILLER_WORDS = {
    "A12": ["A12", "12A", "AS 12", "空気層12mm"],
    "Ar16": ["Ar16", "16 argon", "アルゴン16"],
    "A": ["A", "中空層"],
    "PVB": ["PVB", "PVB30mil", "0.76PVB"],
    "EVA": ["EVA"],
    "SGP": ["SGP1.52"],
    "": ["中間膜", "60mil"],
}
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
FRAGMENTS = [
    *(word for words in (*KIND_WORDS.values(), *FILLER_WORDS.values()) for word in words),
    *("3", "6", "12", "6.8", "0.76", "30", "T", "t=", "K", "mm", "Low-E", "網入", "複層", "合わせ", "総厚", "外", "内"),
    *"+++++ /-()=\n",
]

plies = st.builds(
    Ply,
    st.sampled_from(list(SYMBOLS)),
    st.integers(10, 250).map(lambda tenths: tenths / 10) | st.sampled_from([3.0, 6.0, 12.0]),
    st.sampled_from(["", "", "Low-E", "熱線反射"]),
)


@st.composite
def makeups(draw):
    leaves = []
    for count in draw(st.lists(st.integers(1, 3), min_size=1, max_size=2) | st.just([1, 1, 1])):
        interlayers = tuple(draw(st.sampled_from(["PVB", "EVA", "SGP", ""])) for _ in range(count - 1))
        leaves.append(Leaf(tuple(draw(plies) for _ in range(count)), interlayers))
    return Makeup(tuple(leaves), tuple(draw(st.sampled_from(["A12", "Ar16", "A"])) for _ in leaves[1:]))


def layers(makeup):
    return makeup.leaves, makeup.cavities


def spelt_parts(makeup, pick):
    parts = []
    for cavity, leaf in zip((None, *makeup.cavities), makeup.leaves, strict=True):
        for filler, ply in zip((cavity, *leaf.interlayers), leaf.plies, strict=True):
            if filler is not None:
                parts.append(pick(FILLER_WORDS[filler]))
            form = pick(["{0}{1:g}", "{0} {1:g}mm", "{0} t={1:g}", "{1:g}ミリ{0}"])
            unusual = ply.has_thickness_of_other_glass or (
                not leaf.interlayers and ply.is_as_thick_as_a_total(in_unit=bool(makeup.cavities))
            )
            words = f"{'単板' * unusual} {ply.coating} {pick(KIND_WORDS[ply.kind])}"
            parts.append(form.format(words.strip(), ply.thickness_mm))
    return parts


def read_or_refused(text):
    """Checks what must hold for any text at all."""
    try:
        makeup = parse_makeup(text)
    except UnreadableValue as error:
        assert error.message.text("ja") and error.message.text("en")
        return None
    assert layers(parse_makeup(str(makeup))) == layers(makeup)
    assert all(1 <= ply.thickness_mm <= 25 for leaf in makeup.leaves for ply in leaf.plies)
    return makeup


@seeded
@given(makeups())
def test_a_printed_makeup_reads_back(makeup):
    assert layers(parse_makeup(str(makeup))) == layers(makeup)


@seeded
@given(makeups(), st.randoms(use_true_random=False))
def test_spelling_changes_nothing(makeup, random):
    text = random.choice(["+", " + ", "/", "\n", "+\n"]).join(spelt_parts(makeup, random.choice))
    text = random.choice([text, text.upper(), text.lower(), text.translate(FULL_WIDTH)])
    assert layers(parse_makeup(text)) == layers(makeup)


@seeded
@given(makeups().filter(lambda makeup: len(makeup.leaves) > 1), st.randoms(use_true_random=False))
def test_labels_give_the_order(makeup, random):
    text = "+".join(reversed(spelt_parts(makeup, random.choice)))
    assert layers(parse_makeup(f"内:{text}(外)")) == layers(makeup)


@seeded
@given(makeups(), st.sampled_from(["半", "非", "化学", "すり", "真空", "?", " semi ", "×2"]), st.integers(0, 80))
def test_no_unknown_or_weakening_word_is_passed_over(makeup, word, position):
    text = str(makeup)
    with pytest.raises(UnreadableValue):
        parse_makeup(text[:position] + word + text[position:])


@seeded
@given(
    makeups().filter(lambda makeup: "A12" in makeup.cavities), st.sampled_from(["", "複層 ", "合わせ ", "強化合わせ "])
)
def test_a_cavity_without_its_letter_never_becomes_glass(makeup, heading):
    read = read_or_refused(heading + str(makeup).replace("A12", "12"))
    assert read is None or (heading == "複層 " and layers(read) == layers(makeup))


@settings(seeded, max_examples=600)
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=9).map("".join))
def test_jumbled_words_give_no_strength_that_they_do_not_name(text):
    if makeup := read_or_refused(text):
        found = [ply for leaf in makeup.leaves for ply in leaf.plies]
        for ply in found:
            assert ply.thickness_mm in map(float, re.findall(r"[0-9]+(?:\.[0-9]+)?", text))
            if ply.kind in ("tempered", "heat_strengthened", "enamelled"):
                assert any(word in text for word in KIND_WORDS[ply.kind])
        if "網入" in text:
            assert any(ply.kind.startswith("wired") for ply in found)
        assert len(makeup.leaves) > 1 or "複層" not in text
        assert len(found) > len(makeup.leaves) or "合わせ" not in text


@seeded
@given(st.text(st.characters(), max_size=30))
def test_any_text_is_read_or_refused(text):
    read_or_refused(text)
