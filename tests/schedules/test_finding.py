import pytest

from cladcheck.project.loading import load_project
from cladcheck.schedules.files.locating import find_schedule_files
from tests.schedules.samples import HEADER, PROJECT, read, refusal, values

PANES = f"{HEADER}\nA,900,900,FL6\n"


@pytest.mark.parametrize("name", ["Panes.CSV", "panes.tsv", "panes.txt"])
def test_the_usual_names(tmp_path, name):
    assert read(tmp_path, PANES, name=name).file == name


def test_other_files_are_left_alone(tmp_path):
    for name in ("project.toml", "pane_results.csv", "~$panes.xlsx", "panes.pdf", "fasteners.xlsx"):
        (tmp_path / name).write_text(PROJECT)
    assert find_schedule_files(load_project(tmp_path)) == {"fasteners": tmp_path / "fasteners.xlsx"}


def test_a_named_file_with_its_encoding(tmp_path):
    (tmp_path / "図面").mkdir()
    settings = "[schedules.panes]\nfile = '図面\\ガラス.csv'\nencoding = 'cp1251'"
    panes = read(tmp_path, PANES.replace("A", "Окно").encode("cp1251"), settings, "図面/ガラス.csv")
    assert (panes.file, values(panes, "id")) == ("図面/ガラス.csv", ["Окно"])


@pytest.mark.parametrize(
    ("name", "settings", "code"),
    [
        ("panes.xls", "", "unreadable_format"),
        ("panes.xlsx", "", "damaged_workbook"),
        ("panes.csv.txt", "", "nearly_named"),
        ("pane.csv", "", "nearly_named"),
        ("panes (1).csv", "", "nearly_named"),
        ("panes.csv", '[schedules]\npanes = "glass.csv"', "named_file_missing"),
        ("panes.csv", '[schedules.fasteners]\nsheet = "A"', "named_file_missing"),
        ("panes.csv", '[schedules.panes]\nsheet = "A"', "sheet_of_text"),
    ],
)
def test_a_file_that_is_meant_is_never_passed_over(tmp_path, name, settings, code):
    assert refusal(tmp_path, PANES, settings, name).startswith(code)


def test_two_candidates_are_refused(tmp_path):
    (tmp_path / "panes.xlsx").touch()
    assert refusal(tmp_path, PANES).startswith("two_files")


def test_a_folder_or_a_locked_workbook_under_the_name(tmp_path):
    assert refusal(tmp_path, b"\xd0\xcf\x11\xe0\xa1\xb1", name="panes.xlsx").startswith("unreadable_format")
    (tmp_path / "panes.xlsx").unlink()
    (tmp_path / "panes.csv").mkdir()
    assert refusal(tmp_path, None).startswith("not_a_file")
