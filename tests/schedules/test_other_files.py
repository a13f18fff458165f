"""Tables in the project's folder that no schedule is read from."""

import re

import pytest

from cladcheck.project.loading import load_project
from cladcheck.schedules.reading import read_schedules
from tests.schedules.ledgers import ledger_table
from tests.schedules.samples import HEADER, PROJECT, listed, read, refusal, workbook

FASTENERS = "id,fastener,spacing_h_mm,spacing_v_mm,cladding_kg_m2\nF,P6-120,455,455,20\n"
PANES = f"{HEADER}\nA,900,900,FL6\n"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "建具表_1201.xlsx",
            workbook({"表紙": [["架空ビル"]], "A": [["符号", "AW-1"], ["寸法", "900×900"], ["ガラス", "FL6"]]}),
        ),
        ("export.txt", PANES.replace(",", "\t").encode("utf-16")),
    ],
    ids=["workbook", "text"],
)
def test_following_the_advice_for_a_schedule_under_its_own_name(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    advice = re.search(r'panes = ".*?"', refusal(tmp_path, FASTENERS, name="fasteners.csv"))[0]
    (tmp_path / "project.toml").write_text(f"{PROJECT}[schedules]\n{advice}", encoding="utf-8")
    assert {kind: len(one.rows) for kind, one in read_schedules(load_project(tmp_path)).items()} == {
        "panes": 1,
        "fasteners": 1,
    }


def test_every_other_table_is_in_the_ledger(tmp_path):
    others = {"旧版.csv": PANES, "連絡先.csv": "name,phone\na,1\n", "pane_results.csv": f"source_line,status,{PANES}"}
    for name, content in (others | {"~$panes.xlsx": ""}).items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    schedule = read(tmp_path, PANES)
    files = ledger_table(schedule, "unread", "skipped")
    assert dict(zip(files["file"], files["fate"], strict=True)) == {
        "旧版.csv": "unread",
        "連絡先.csv": "unread",
        "pane_results.csv": "skipped",
    }
    assert listed(schedule, "warning") == [(0, "other_file")]
