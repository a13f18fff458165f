"""Sumitomo Bakelite, ポリカエース技術資料 (second hand): V0 30 m/s, terrain III, H 6 m, gable canopy at 30°."""

import pytest

from tests.projects import check_project


def test_leeward_roof_of_a_gable_canopy(tmp_path):
    row = check_project(
        tmp_path,
        frames=[{"part": "canopy_leeward", "slope_deg": 30, "area_m2": 1}],
        site={"v0_m_s": 30},
        building={"height_m": 6, "roof": "canopy_gable"},
    ).frames.iloc[0]
    assert row["er"] == pytest.approx(0.717, abs=0.0005)
    assert row["q_pa"] == pytest.approx(694, abs=0.5)
    # The maker multiplies its rounded 694 by 1.5.
    assert row["pressure_min_pa"] == pytest.approx(-1041, abs=0.75)
