import csv
import hashlib
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cladcheck.schedules.files.delimited import split_text
from cladcheck.schedules.kinds.declaration import Field
from cladcheck.schedules.reading import read_table
from tests.schedules.samples import HEADER, listed, read, refusal, values

TABLE = [
    ["符号", "幅\n(mm)", "高さ", "硝子", "取付高さ(m)", "備考"],
    ["007", "1,350", "2400", "FL8", "18.4", '㈱髙①, "特注";\n二行目'],
    ["3-1", "750", "１１００", "PT10", "6", ""],
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
@pytest.mark.parametrize("delimiter", [",", "\t", ";"])
@pytest.mark.parametrize(("ending", "quoting"), [("\n", csv.QUOTE_ALL), ("\r\n", 0), ("\r", csv.QUOTE_ALL)])
def test_every_way_of_saving_reads_alike(tmp_path, encoding, delimiter, ending, quoting):
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=delimiter, lineterminator=ending, quoting=quoting).writerows(TABLE)
    content = text.getvalue().encode(encoding)
    panes = read(tmp_path, content)
    assert values(panes, "source_line", "id", "width_mm", "height_mm", "glass", "z_m") == [
        [3, "007", 1350, 2400, "FL8", 18.4],
        [5, "3-1", 750, 1100, "PT10", 6],
    ]
    assert panes.extra["備考"].tolist() == [TABLE[1][5], ""]
    assert panes.problems.empty
    assert panes.sha256 == hashlib.sha256(content).hexdigest()


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.lists(st.text('a窓1," \n', max_size=4), min_size=1, max_size=12), max_size=6))
def test_cells_and_lines_are_those_that_the_csv_module_wrote(rows):
    text = io.StringIO()
    writer, lines = csv.writer(text, lineterminator="\n"), []
    for row in [["h"] * 60, *rows]:
        lines.append(text.getvalue().count("\n") + 1)
        writer.writerow(row)
    grid = split_text(text.getvalue().encode(), "f", lambda cells: 3 * (cells[0] == "h"))
    assert [grid.record(index) for index in range(1, len(grid))] == [[cell.strip() for cell in row] for row in rows]
    assert grid.lines.tolist() == lines


def test_decimal_commas(tmp_path):
    panes = read(tmp_path, "sep=;\nid;width_mm;height_mm;glass;z_m\nA;1.350;2400,5;FL8;18,4\nB;1,350;900;FL8;3\n")
    assert values(panes, "width_mm", "height_mm", "z_m") == [[1350, 2400.5, 18.4], [None, 900, 3]]
    assert listed(panes) == [(4, "out_of_range")]


@pytest.mark.parametrize("notes", [('"big', "", ""), ('"big', "", 'small"'), ('"', '"', '"'), ("5' 6\"", "", '2"')])
def test_a_stray_quote_swallows_no_row(tmp_path, notes):
    rows = "".join(f'P{n},"1,00{n}",900,FL6,{note}\n' for n, note in enumerate(notes))
    for content in (rows, rows.replace('"1,00', "100").replace('",900', ",900")):
        panes = read(tmp_path, f"{HEADER},note\n{content}")
        assert values(panes, "source_line", "width_mm") == [[2, 1000], [3, 1001], [4, 1002]]


def test_spaces_around_quotes_and_excel_s_text_guard(tmp_path):
    panes = read(tmp_path, 'id, width_mm, height_mm, glass\n="001", "1,200" , 5\' - 0", FL6\n')
    assert values(panes, "id", "width_mm", "height_mm") == [["001", 1200, 1524]]


def test_rows_of_the_wrong_length(tmp_path):
    rows = "A,900,900,FL6,4,x\nB,1,200,900,FL6,4,\nC,900,900,FL6\nD,900,900,FL6,2\nE,900,900,FL6,4,\n"
    panes = read(tmp_path, f"{HEADER},support,note\n{rows}")
    assert listed(panes) == [(3, "extra_cells"), (4, "missing_cells")]
    assert listed(panes, "warning") == [(5, "short_rows")]
    assert panes.problems["value"][0] == "B,1,200,900,FL6,4,"


@pytest.mark.parametrize("content", [f"{HEADER}\nA,900,800,FL6,\n", f"{HEADER},,\nA,900,800,FL6\n,,,\n \n\x1a"])
def test_trailing_delimiters_are_harmless(tmp_path, content):
    panes = read(tmp_path, content)
    assert values(panes, "id", "height_mm") == [["A", 800]]
    assert panes.problems.empty
    assert panes.extra.columns.empty


def test_an_empty_file_is_refused_and_a_bare_header_has_no_rows(tmp_path):
    assert refusal(tmp_path, "\n").startswith("empty_file")
    panes = read(tmp_path, HEADER)
    assert panes.rows.empty
    assert listed(panes, "warning") == [(1, "no_rows")]


def test_a_table_without_ids_or_a_project(tmp_path):
    fields = (
        Field("specimen", "text", "", required=True),
        Field("displacement_mm", "number", "", "mm", required=True),
        Field("load_n", "number", "", "N", required=True),
    )
    (tmp_path / "curves.csv").write_text("Specimen,Displacement,Load (kN)\n1,0,0\n1,0.5,0.25\n1,x,1\n")
    curves = read_table(tmp_path / "curves.csv", "curves.csv", fields, "curves")
    assert values(curves, "specimen", "displacement_mm", "load_n") == [["1", 0, 0], ["1", 0.5, 250], ["1", None, 1000]]
    assert listed(curves) == [(4, "not_a_number")]
