"""Each limit at its real size, in a process that has far less memory than reading past the limit would take."""

import subprocess
import sys
import zipfile

import pytest
import xlsxwriter

from tests.schedules.samples import HEADER, PROJECT, read, values

CAPPED = """
import resource, sys
from cladcheck.messages import InputError
from cladcheck.project.loading import load_project
from cladcheck.schedules.reading import read_schedules
for folder in sys.argv[1:]:
    with open("/proc/self/statm") as status:
        in_use = int(status.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use + 400_000_000, resource.RLIM_INFINITY))
    try:
        read_schedules(load_project(folder))
    except InputError as error:
        print(error.message.code if error.message.text("en") != error.message.text("ja") else "")
"""


def sparse(size):
    def write(path):
        with path.open("wb") as file:
            file.truncate(size)

    return write


def far_cell(row, column):
    def write(path):
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            sheet.write(0, 0, "id")
            sheet.write(row, column, "x")

    return write


def swelling(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book, book.open("sheet.xml", "w") as part:
        for _ in range(501):
            part.write(bytes(1_000_000))


CASES = [
    ("too_many_file_bytes", sparse(1_000_000_001)),
    ("out_of_memory", sparse(900_000_000)),
    ("too_many_lines", lambda path: path.write_text(HEADER + "\na" * 5_000_000)),
    ("too_many_columns", lambda path: path.write_text(HEADER + "," * 497)),
    ("too_many_columns", lambda path: path.write_text(HEADER + "," * 60_000_000)),
    ("too_many_cells", lambda path: path.write_text(HEADER + ",x" * 400 + "\na" * 250_000)),
    ("too_many_cell_characters", lambda path: path.write_text(f"{HEADER}\nA,900,900,{'x' * 10_001}")),
    ("too_many_columns", far_cell(1_000_000, 16_000)),
    ("too_many_sheet_cells", far_cell(1_000_000, 400)),
    ("too_many_unpacked_bytes", swelling),
]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_each_limit_is_refused_under_a_memory_cap(tmp_path):
    folders = [tmp_path / str(number) for number in range(len(CASES))]
    for folder, (_, write) in zip(folders, CASES, strict=True):
        folder.mkdir()
        (folder / "project.toml").write_text(PROJECT)
        write(folder / "panes.csv")
    run = subprocess.run([sys.executable, "-c", CAPPED, *folders], capture_output=True, text=True, check=False)
    for folder in folders:
        (folder / "panes.csv").unlink()
    assert run.stdout.split() == [code for code, _ in CASES], run.stderr


def test_a_file_at_the_limits_is_read(tmp_path):
    panes = read(tmp_path, f"{HEADER}{',' * 496}\nA,900,900,{'窓' * 10_000}{',' * 496}\n")
    assert values(panes, "glass") == ["窓" * 10_000]
