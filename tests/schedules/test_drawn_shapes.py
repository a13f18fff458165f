"""Shapes as drawings write them. What has two readings is refused."""

import numpy as np
import pytest

from cladcheck.project.loading import load_project
from cladcheck.schedules.reading import read_schedules
from tests.projects import write_project

CIRCLE, RAKED = ("circle", 900, 900), ("trapezoid", 1500, 1200, 3000)
READ = {
    "形状,W,H": {
        ",φ900,": CIRCLE,
        ",Φ９００,－": CIRCLE,
        ",900φ,900φ": CIRCLE,
        "丸窓,900,": CIRCLE,
        "丸窓,,900": CIRCLE,
        "丸窓 φ900,,": CIRCLE,
        "円形FIX,直径90cm,": CIRCLE,
        "台形,1500,1200〜3000": RAKED,
        "台形,1500,1200～3000": RAKED,
        "台形,1500,1200/3000": RAKED,
        "台形,1500,H1=1200 H2=3000": RAKED,
        "台形,1500,右3000・左1200": RAKED,
        "台形FIX窓,1500,120~300cm": RAKED,
        "台形,1500〜900,1200": ("trapezoid", 1500, 1200, np.nan, 900),
        "三角,1500,1200": ("triangle", 1500, 1200),
        "アーチ,φ900,1500": ("arch", 900, 1500),
        "半円,1400,700": ("arch", 1400, 700),
        "FIX,1500,1200": ("", 1500, 1200),
        "矩形,1500,1200": ("rectangle", 1500, 1200),
        ",1500,1200〜3000": None,
        "半円,700,1400": None,
        "三角,φ900,": None,
        "丸窓 φ900,600,600": None,
        "L字,1500,1200": None,
        "台形,1500,1200〜2000〜3000": None,
    },
    "寸法": {
        "φ900": CIRCLE,
        "丸窓 Ø900mm": CIRCLE,
        "φ900(丸窓)": CIRCLE,
        "台形 W1500×H1200〜3000": RAKED,
        "1500×1200〜3000(台形)": RAKED,
        "台形 1500×(1200~3000)": RAKED,
        "台形 H1200〜3000×W1500": RAKED,
        "台形 W1500×H1=1200×H2=3000": RAKED,
        "台形 1500〜900×1200": ("trapezoid", 1500, 1200, np.nan, 900),
        "三角 1500×1200": ("triangle", 1500, 1200),
        "1500×1200": ("", 1500, 1200),
        "1500×1200〜3000": None,
        "R450": None,
    },
    "形状,W,H1,H2": {
        "台形,1500,1200,3000": RAKED,
        ",1500,1200,": ("", 1500, 1200),
        ",1500,1200,0": ("", 1500, 1200),
        ",1500,1200,3000": None,
        "台形,1500,1200,3.0": None,
    },
    "形状,W(cm),H(cm),H2": {"台形,150,120,300": RAKED},
    "形状,W,H1/H2": {"台形,1500,1200/3000": RAKED},
    "形式,W,H,直径": {
        "丸窓,,,900": CIRCLE,
        "FIX(三角),1500,1200,": ("triangle", 1500, 1200),
        "引違い,900,900,": ("", 900, 900),
    },
    "形状,幅,高さ": {"引違い,900,900": ("", 900, 900), "FIX,900,900": ("", 900, 900), "丸窓,900,900": CIRCLE},
    "Shape,W,H": {"Sliding,900,900": ("", 900, 900), "Round window,900,900": CIRCLE},
    "部位,形状,W,H": {"トップライト,アーチ,900,1500": None, "外壁,アーチ,900,1500": ("arch", 900, 1500)},
}


@pytest.mark.parametrize("header", READ)
def test_each_row_is_read_or_refused(tmp_path, header):
    lines = [f"符号,ガラス,{header}", *(f"W{number},FL6,{row}" for number, row in enumerate(READ[header]))]
    (write_project(tmp_path) / "panes.csv").write_text("\n".join(lines), encoding="utf-8")
    schedule = read_schedules(load_project(tmp_path))["panes"]
    refused = set(schedule.problems.query("severity == 'error'")["row"])
    rows = schedule.rows[["shape", "width_mm", "height_mm", "height2_mm", "width2_mm"]].to_numpy().tolist()
    found = {text: None if at in refused else rows[at] for at, text in enumerate(READ[header])}
    expected = {text: one and [*one, np.nan, np.nan][:5] for text, one in READ[header].items()}
    assert {text: row for text, row in found.items() if row != pytest.approx(expected[text], nan_ok=True)} == {}
