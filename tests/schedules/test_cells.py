import pandas as pd
import pytest

from cladcheck.schedules.kinds.panes import PANE_FIELDS
from tests.schedules.samples import HEADER, listed, read, refusal, values


def test_every_declared_field_is_there_in_its_type(tmp_path):
    rows = read(tmp_path, f"{HEADER}\nA,900,900, FL6　\n").rows
    assert list(rows) == ["source_line", *(field.name for field in PANE_FIELDS)]
    assert (rows["id"].dtype, rows["z_m"].dtype) == ("str", float)
    assert all(isinstance(rows[name].dtype, pd.CategoricalDtype) for name in ("glass", "zone", "level"))
    assert rows.loc[0, ["glass", "support"]].tolist() == ["FL6", ""]
    assert rows["quantity"].isna().all()


def test_a_bad_cell_is_named_and_spares_the_other_rows(tmp_path):
    panes = read(tmp_path, "符号,巾,H,glass\nA,1.2,900,FL6\nB,900,900,FL6\n")
    assert panes.problems.iloc[:, :5].to_numpy().tolist() == [[0, 2, "巾", "1.2", "error"]]
    assert panes.problems["message"][0].text("en").startswith('巾 "1.2" is read as 1.2 mm')
    assert values(panes, "width_mm") == [None, 900]


def test_every_row_of_a_repeated_id_is_an_error(tmp_path):
    panes = read(tmp_path, HEADER + "".join(f"\n{name},900,900,FL6" for name in ["A", "B", "A ", "", "", "2-Jan"]))
    assert listed(panes) == [(2, "repeated_id"), (4, "repeated_id"), (5, "required"), (6, "required")]
    assert listed(panes, "warning") == [(7, "id_is_date")]


def test_the_mark_serves_as_the_id(tmp_path):
    panes = read(tmp_path, "No.,Mark,W,H,glass" + "".join(f"\n1,{mark},900,900,FL6" for mark in [*"ABAA", ""]))
    assert values(panes, "id", "mark") == [["A", "A"], ["B", "B"], ["A#2", "A"], ["A#3", "A"], ["", ""]]
    assert listed(panes) == [(6, "required")]


def test_ditto_marks_and_dashes(tmp_path):
    rows = "A,900,900,FL6,〃,-\nB,〃,800,同上,2辺,―\nC,〃,-,〃,〃,5\n"
    panes = read(tmp_path, f"{HEADER},support,z_m\n{rows}")
    assert values(panes, "width_mm", "glass", "support", "z_m") == [
        [900, "FL6", "", None],
        [900, "FL6", "2", None],
        [900, "FL6", "2", 5],
    ]
    assert listed(panes) == [(2, "ditto_of_nothing"), (4, "required")]


def test_a_value_in_a_doubtful_unit_is_warned_of(tmp_path):
    panes = read(tmp_path, f"{HEADER},等分布荷重\nA,900,900,FL6,1.8\n")
    assert listed(panes, "warning") == [(1, "unit_assumed"), (2, "very_small")]


def test_defaults_fill_empty_cells_but_never_bad_ones(tmp_path):
    settings = '[defaults.panes]\nglass = "FL8"\nheight_mm = "2.1 m"\nzone = "隅角部"\nsupport = 3\n'
    panes = read(tmp_path, "id,W,H,glass,zone\nA,900,,,\nB,900,NA,#N/A,middle\nC,900,800,FL6,general\n", settings)
    assert values(panes, "height_mm", "glass", "zone", "support") == [
        [2100, "FL8", "corner", "3"],
        [None, "", "", "3"],
        [800, "FL6", "general", "3"],
    ]
    assert listed(panes) == [(3, "unknown_word"), (3, "not_a_number"), (3, "spreadsheet_error")]
    assert {name: rows.sum() for name, rows in panes.defaulted.items()} == {
        "glass": 1,
        "height_mm": 1,
        "zone": 1,
        "support": 3,
    }
    assert values(read(tmp_path, "id,W\nA,900\n", settings), "height_mm", "glass") == [[2100, "FL8"]]


def test_levels_come_before_a_default_height(tmp_path):
    rows = "A,900,900,FL6,３ｆ,\nB,900,900,FL6,3F,9\nC,900,900,FL6,4F,\nD,900,900,FL6,3F,?\nE,900,900,FL6,,\n"
    panes = read(tmp_path, f"{HEADER},階,z_m\n{rows}", '[levels]\n"3F" = 12.6\n[defaults.panes]\nz_m = 40\n')
    assert values(panes, "z_m") == [12.6, 9, None, None, 40]
    assert panes.defaulted["levels"].tolist() == [True, False, False, False, False]
    assert panes.defaulted["z_m"].tolist() == [False, False, False, False, True]
    assert listed(panes, "warning") == [(4, "unknown_level")]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("[defaults.panes]\nsuport = 4", 'Did you mean "support"'),
        ("[defaults.panes]\nid = 4", 'no key "id"'),
        ('[columns.fasteners]\nspacing_h = "A"', 'Did you mean "spacing_h_mm"'),
        ("[defaults.panes]\nwidth_mm = 1.2", "Metres in a millimetre column"),
        ("[defaults.panes]\nz_m = nan", "not a number"),
        ('[defaults.panes]\nglass = ""', "is empty"),
        ('[columns.panes]\nz_m = "H"\nheight_mm = "H"', "gives one header"),
    ],
)
def test_faults_of_columns_and_defaults(tmp_path, settings, words):
    assert words in refusal(tmp_path, f"{HEADER}\nA,900,900,FL6\n", settings)
