import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.reports.rounding import exact_text, number_text, ratio_text


@pytest.mark.parametrize(
    ("ratio", "text"), [(1.004, "1.01"), (1 + 1e-15, "1.01"), (1, "1.00"), (0.991, "1.00"), (0.07, "0.07"), (0, "0.00")]
)
def test_ratios_round_up(ratio, text):
    assert ratio_text(ratio) == text


@settings(derandomize=True, deadline=None)
@given(st.floats(0, 1000))
def test_a_printed_ratio_lies_on_the_same_side_of_one(ratio):
    assert (float(ratio_text(ratio)) > 1) == (ratio > 1)


def test_demands_grow_and_capacities_shrink():
    assert [number_text(-1700.2, 0, "up"), number_text(1687.5, 0, "down"), number_text(0.29, 2, "down")] == [
        "-1701",
        "1687",
        "0.29",
    ]
    assert [number_text(-0.0001, 2), number_text(float("nan"), 2)] == ["0.00", ""]
    assert [exact_text(value) for value in (1200.0, 0.0000123456789, 12345678)] == ["1200", "0.0000123457", "12345700"]
