import csv

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.reports.csv_files import guarded, unguarded, write_csv
from cladcheck.reports.result_files import write_tables
from tests.projects import check_project

HOSTILE = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "＝1", "'=x", '<r><t>"a",b</t></r>', "http://a.example", "001", "髙①\n㈱"]


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("it's [a] *.gz")
    panes = [{"id": f"p{number}", "mark": text, "=cmd'": text} for number, text in enumerate(HOSTILE)]
    results = check_project(folder / "project", panes=[*panes, {"id": "=id", "width_mm": "=A1"}, {"width_mm": 5000}])
    write_tables(results, folder, xlsx=True)
    return results, folder


def test_csv_keeps_text_as_text_and_numbers_as_numbers(written):
    results, folder = written
    assert (folder / "pane_results.csv").read_bytes().startswith(b"\xef\xbb\xbfid,source_line,status,")
    rows = read(folder / "pane_results.csv")
    expected = [f"'{text}" for text in HOSTILE[:6]] + HOSTILE[6:]
    assert [row["mark"] for row in rows[:-2]] == [row["'=cmd'"] for row in rows[:-2]] == expected
    assert float(rows[0]["wind_neg_pa"]) == results.panes["wind_neg_pa"][0] < 0
    assert [rows[0][name] for name in ("width_mm", "snow_pa", "reason")] == ["1000", "", ""]
    assert (rows[-2]["id"], rows[-2]["ratio"]) == ("'=id", "")
    assert "'=A1" in [problem["value"] for problem in read(folder / "problems.csv")]


def test_the_workbook_is_ready_for_qa(written):
    results, folder = written
    workbook = openpyxl.load_workbook(folder / "results.xlsx")
    assert workbook.sheetnames == ["pane_results", "problems", "quantities", "Panes"]
    sheet = workbook["pane_results"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref[:3], sheet.max_row) == ("B2", "A1:", len(results.panes) + 1)
    columns = {column[0].value: column[1:] for column in sheet.columns}
    assert [cell.value.strip() for cell in columns["mark"][:-2]] == HOSTILE
    assert {cell.data_type for row in sheet.rows for cell in row} == {"s", "n"}
    assert len({cell.fill.fgColor.rgb for cell in columns["status"]}) == 3
    assert columns["ratio"][0].value == pytest.approx(results.panes["ratio"][0])


def test_a_long_table_keeps_its_order(tmp_path):
    write_csv(pd.DataFrame({"n": range(300_000)}), tmp_path / "long.csv")
    assert (tmp_path / "long.csv").read_text(encoding="utf-8-sig").split() == ["n", *map(str, range(300_000))]


def test_numbers_are_written_as_python_writes_them(tmp_path):
    rng = np.random.default_rng(4)
    edges = [0.0, -0.0, 20.0, 1e-4, 9.9e-5, 999999999.5, 1e9, 1e15, 1e16, 5e-324, np.inf, -np.inf, np.nan]
    numbers = np.concatenate([edges, rng.normal(size=25_000) * 10.0 ** rng.integers(-9, 20, 25_000)])
    table = pd.DataFrame({"each": numbers, "few": rng.choice(edges, len(numbers)), "whole": 3.0, "none": np.nan})
    write_csv(table, tmp_path / "numbers.csv")
    rows = read(tmp_path / "numbers.csv")
    for name in ("each", "few"):
        assert [row[name] or "nan" for row in rows] == list(map(repr, table[name].tolist()))
    assert {(row["whole"], row["none"]) for row in rows} == {("3", "")}


def test_texts_and_empty_columns_keep_their_places(tmp_path):
    texts = ["a,b", 'c"', "d\r\ne", "", None, "#1"]
    blank = pd.Categorical([""] * 6)
    table = pd.DataFrame(
        {"a": np.nan, "b": blank, "c": pd.Categorical(texts), "d": blank, "e": texts, "f": np.nan, "g": blank}
    )
    write_csv(table, tmp_path / "texts.csv")
    expected = [["", "", text or "", "", text or "", "", ""] for text in texts]
    assert [list(row.values()) for row in read(tmp_path / "texts.csv")] == expected


def test_a_caller_may_write_to_any_number_of_the_table(tmp_path):
    table = check_project(tmp_path, panes=[{"id": "a"}, {"id": "b"}]).panes
    names = table.select_dtypes(float).columns
    for number, name in enumerate(names):
        table.loc[0, name] = number
    assert table.loc[0, names].tolist() == list(range(len(names)))
    assert np.isnan(table.loc[1, "x_m"])


def test_a_failed_write_gives_the_system_s_own_words(tmp_path):
    with pytest.raises(FileNotFoundError) as raised:
        write_csv(pd.DataFrame({"n": [1]}), tmp_path / "gone" / "table.csv")
    assert raised.value.strerror == "No such file or directory"


def test_an_empty_table_has_its_header(tmp_path):
    write_csv(pd.DataFrame(columns=["a", "b"]), tmp_path / "empty.csv")
    assert (tmp_path / "empty.csv").read_text(encoding="utf-8") == "\ufeffa,b\n"


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.lists(st.text("'=-+@＝ \t5.a", max_size=4), min_size=1, max_size=30))
def test_the_guard_can_be_undone(texts):
    assert list(unguarded(guarded(pa.array(texts)).to_pandas())) == texts
