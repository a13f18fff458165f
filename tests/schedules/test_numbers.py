import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.messages import UnreadableValue
from cladcheck.schedules.kinds.fasteners import FASTENER_FIELDS
from cladcheck.schedules.kinds.panes import PANE_FIELDS
from cladcheck.schedules.problems import about_cell
from cladcheck.schedules.values.numbers import Notation, decimal_mark, parse_number
from cladcheck.schedules.values.sizes import split_size

FIELD = {field.name: field for field in (*PANE_FIELDS, *FASTENER_FIELDS)}
WIDE = str.maketrans("0123456789,.m", "０１２３４５６７８９，．ｍ")
seeded = settings(derandomize=True, deadline=None, max_examples=200)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        *(
            ("width_mm", text, 1200)
            for text in ["1200", "1,200", "１，２００", "1 200", "1\xa0200", "1.2E+03", "1200."]
        ),
        *(("width_mm", text, 1200) for text in ["1.2 m", "120cm", "1200㎜", "1200m/m", "W=1,200", "+1200", "1200(mm)"]),
        ("width_mm", "1.1m", 1100),
        ("width_mm", "5' - 0\"", 1524),
        ("width_mm", "5′-6 1/2″", 1689.1),
        ("width_mm", '60"', 1524),
        ("width_mm", "4 ft", 1219.2),
        ("width_mm", "3尺", 10_000 / 11),
        ("z_m", "GL+12.5", 12.5),
        ("z_m", "ＧＬ＋12,500mm", 12.5),
        ("z_m", "GL±0", 0),
        ("quantity", "4枚", 4),
        ("quantity", "4.0", 4),
        ("test_neg_pa", "▲2,400", -2400),
        ("test_neg_pa", "−2.4 kN/m²", -2400),
        ("test_pos_pa", "100 kgf/㎡", 980.665),
        ("point_load_n", "0.5kN", 500),
        ("slope_deg", "30°", 30),
        ("slope_deg", "10寸", 45),
        ("slope_deg", "10/10", 45),
        ("slope_deg", "100%", 45),
        ("temperature_c", "55℃", 55),
        ("temperature_c", "122°F", 50),
        ("spacing_h_mm", "@455", 455),
        ("insulation_mm", "t=50", 50),
    ],
)
def test_numbers_as_typed(name, text, expected):
    assert parse_number(text, FIELD[name], Notation()) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        *(("width_mm", text, "not a number") for text in ["10²", "①00", "5½'", "inf", "NaN", "NA", "1e999", "1_200"]),
        *(("width_mm", text, "not a number") for text in ["約1200", "900~1200", "600+600", "H2100", "±900", "٣٠٠"]),
        *(("width_mm", text, "out of place") for text in ["120,0", "1,20", "12,00,0", "1.2.3", "0,900"]),
        ("width_mm", "1.2", "Metres in a millimetre column"),
        ("width_mm", "2.080", "point for a thousands comma"),
        *(("width_mm", text, "outside 50 to 20,000") for text in ["0", "-900", "49.9", "20001"]),
        ("width_mm", "900 kg", "can't be turned"),
        ("width_mm", "2026-01-02", "date"),
        ("slope_deg", "3月10日", "date"),
        ("z_m", "FL+2100", "not a number"),
        ("z_m", "GL-1", "below 0"),
        ("quantity", "1.5", "whole number"),
        ("test_neg_pa", "-2.4", "kPa"),
        ("edge_distance_m", "3000", "Millimetres in a metre column"),
    ],
)
def test_what_is_refused_and_why(name, text, words):
    with pytest.raises(UnreadableValue) as raised:
        parse_number(text, FIELD[name], Notation())
    assert words in about_cell(name, text, raised.value.message).text("en")


@pytest.mark.parametrize(
    ("delimiter", "texts", "mark"),
    [
        (",", ["12,5"], "."),
        (";", ["12,5", "1.200"], ","),
        (";", ["1.234,567"], ","),
        (";", ["12.5", "1,200"], "."),
        (";", ["1,200"], "unknown"),
        (";", ["12,5", "12.5"], "unknown"),
        ("\t", ["1,200"], "."),
        ("\t", ["0,900"], ","),
    ],
)
def test_the_decimal_mark_follows_the_evidence(delimiter, texts, mark):
    assert decimal_mark(delimiter, texts) == mark


def test_without_evidence_only_the_range_may_decide():
    unknown = Notation(decimal_mark="unknown")
    assert parse_number("1,200", FIELD["width_mm"], unknown) == 1200
    with pytest.raises(UnreadableValue) as raised:
        parse_number("1,200", FIELD["point_load_n"], unknown)
    assert raised.value.message.values == {"low": 1.2, "high": 1200}


@pytest.mark.parametrize(
    "text",
    [
        *["W900×H2100", "900x2100", "９００＊２１００", "W=900,H=2,100", "H2100 × W900", "900W x 2100H", "0.9×2.1m"],
        *["W900 H2100", "W900H2100", "幅900×高さ2100", "900(W)×2100(H)", "900mm×2100mm", "2100H×900"],
    ],
)
def test_both_sizes_in_one_cell(text):
    assert [parse_number(side, FIELD["width_mm"], Notation()) for side in split_size(text, False)] == [900, 2100]


@pytest.mark.parametrize("text", ["900", "900×2100×6", "W900×W2100", "900,2100", "φ900", "90²×2100"])
def test_what_is_no_size(text):
    with pytest.raises(UnreadableValue):
        [parse_number(side, FIELD["width_mm"], Notation()) for side in split_size(text, False)]


@seeded
@given(st.integers(50, 20_000))
def test_every_spelling_of_a_size_gives_that_size(size_mm):
    metres = f"{size_mm // 1000}.{size_mm % 1000:03}"
    spellings = [str(size_mm), f"{size_mm:,}", f"{size_mm:,} mm", f"{metres}m", f"{size_mm // 10}.{size_mm % 10}cm"]
    for text in spellings:
        for typed, mark in ((text, "."), (text.translate(WIDE), "."), (text.translate({44: 46, 46: 44}), ",")):
            assert parse_number(typed, FIELD["width_mm"], Notation(decimal_mark=mark)) == size_mm


@seeded
@given(
    st.text("0123456789.,- eE+'\"/mck²１▲%", max_size=9), st.sampled_from([f for f in FIELD.values() if f.is_numeric])
)
def test_a_number_is_in_range_or_refused(text, field):
    with contextlib.suppress(UnreadableValue):
        value = parse_number(text, field, Notation())
        assert math.isfinite(value)
        assert field.minimum <= (abs(value) if field.by_magnitude else value) <= (field.maximum or math.inf)
