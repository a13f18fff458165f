"""Seeded, fictional projects of any size, with many distinct sizes and some failing rows."""

from pathlib import Path

import numpy as np
import pandas as pd

_PROJECT = """\
[project]
name = "Benchmark (fictional)"
[site]
location = "東京都江東区"
terrain = "III"
return_period_years = 100
[snow]
depth_m = 0.3
[[building]]
name = "Tower"
height_m = 180
short_side_m = 45
[[building]]
name = "House"
height_m = 10
short_side_m = 8
[fasteners.CLIP]
dead_allowable_n = 400
seismic_allowable_n = 600
pullout_allowable_n = 1500
[fasteners.BRACKET]
dead_allowable_n = 9000
seismic_allowable_n = 13500
pullout_allowable_n = 50000
"""
_PROJECT += "".join(
    f'[sections.M-{depth}]\ntube_mm = "{depth}x80x5"\nkg_m = {depth / 28:.1f}\n'
    "young_modulus_mpa = 70000\nallowable_mpa = 110\n"
    for depth in range(100, 301, 20)
)
_WALL_GLASS = [
    *("Low-E10+A12+FL12", "Low-E12+Ar16+FL12", "FL12+PVB+FL12", "HS8+A12+HS8", "PT8", "PT10", "HS10", "FL19"),
    *("PT8+A12+HS6+PVB+HS6", "Low-E12+A12+FL8+PVB+FL8"),
]
_JAPANESE_HEADERS = {
    **{"id": "符号", "building": "棟", "facade": "方位", "level": "階", "z_m": "取付高さ(m)", "surface": "面"},
    **{"zone": "部位", "width_mm": "巾", "height_mm": "高さ", "glass": "ガラス種別", "quantity": "数量"},
}
_JAPANESE_WORDS = {"general": "一般部", "corner": "隅角部", "wall": "壁", "roof": "トップライト"}
_JAPANESE_WORDS |= {"North": "北", "East": "東", "South": "南", "West": "西"}


def _places(rng: np.random.Generator, count: int, prefix: str) -> pd.DataFrame:
    floor = rng.integers(1, 41, count)
    return pd.DataFrame(
        {
            "id": prefix + pd.Series(np.arange(count)).astype("str").str.zfill(7),
            "building": "Tower",
            "facade": rng.choice(["North", "East", "South", "West"], count),
            "level": pd.Series(floor).astype("str") + "F",
            "z_m": (floor * 4.4 - rng.uniform(0, 2, count)).round(2),
            "zone": rng.choice(["general", "corner"], count, p=[0.85, 0.15]),
            "quantity": rng.integers(1, 5, count),
        }
    )


def panes(count: int) -> pd.DataFrame:
    """One in fifty is a skylight, and about one in forty fails."""
    rng = np.random.default_rng(1458)
    on_roof = rng.random(count) < 0.02
    return _places(rng, count, "P").assign(
        surface=np.where(on_roof, "roof", "wall"),
        width_mm=rng.integers(600, 1900, count),
        height_mm=rng.integers(900, 3000, count),
        glass=np.where(on_roof, "PT10+A12+HS8+PVB+HS8", rng.choice(_WALL_GLASS, count)),
    )


def fasteners(count: int) -> pd.DataFrame:
    """Half are clips on the tower, and half screws on a house."""
    rng = np.random.default_rng(2009)
    rows, is_clip = _places(rng, count, "F"), rng.random(count) < 0.5
    return rows.assign(
        building=np.where(is_clip, "Tower", "House"),
        level=rows["level"].where(is_clip, "3F"),
        z_m=rows["z_m"].where(is_clip, 9),
        fastener=np.where(is_clip, "CLIP", rng.choice(["P6-150", "P6-180", "P6-200"], count)),
        spacing_h_mm=rng.integers(300, 610, count),
        spacing_v_mm=np.where(is_clip, rng.integers(300, 700, count), rng.integers(150, 350, count)),
        cladding_kg_m2=rng.uniform(6, 55, count).round(1),
        insulation_mm=rng.integers(25, 73, count),
        batten=np.where(is_clip, "none", "45x18"),
    )


def members(count: int) -> pd.DataFrame:
    """Half are mullions and half transoms; some fail, and are tried with eleven sections."""
    rng = np.random.default_rng(150)
    is_mullion = rng.random(count) < 0.5
    return _places(rng, count, "M").assign(
        member=np.where(is_mullion, "mullion", "transom"),
        section=np.where(is_mullion, rng.choice(["M-240", "M-260"], count), "M-120"),
        span_mm=np.where(is_mullion, rng.integers(2800, 4500, count), rng.integers(900, 1900, count)),
        left_mm=rng.integers(900, 1900, count),
        right_mm=rng.integers(900, 1900, count),
        cladding_kg_m2=rng.uniform(25, 70, count).round(1),
        distribution=np.where(is_mullion, "uniform", "trapezoid"),
        anchor=np.where(is_mullion, "BRACKET", ""),
    )


def write_project(folder: Path, kind: str, count: int, *, japanese: bool = False) -> Path:
    folder.mkdir(parents=True)
    (folder / "project.toml").write_text(_PROJECT, encoding="utf-8")
    rows = {"panes": panes, "fasteners": fasteners, "members": members}[kind](count)
    if japanese:
        rows = rows.replace(_JAPANESE_WORDS).rename(columns=_JAPANESE_HEADERS)
    encoding, ending = ("cp932", "\r\n") if japanese else ("utf-8", "\n")
    rows.to_csv(folder / f"{kind}.csv", index=False, encoding=encoding, lineterminator=ending)
    return folder
