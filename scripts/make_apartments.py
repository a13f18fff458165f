"""Writes the workbook of examples/apartments, as a design office would lay it out. The building is fictional."""

import io
import zipfile
from datetime import datetime
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

Line = tuple[str | float | None, ...]

WORKBOOK = Path(__file__).resolve().parents[1] / "examples" / "apartments" / "panes.xlsx"
ISSUED = datetime(2026, 10, 1)
MARKS_IN_A_BLOCK = 4

WINDOW_HEADERS = ("符号", "形式", "階", "立面", "数量", "サッシW", "サッシH", "ガラス")
WINDOWS: list[Line] = [
    ("AW-1", "引違い窓", "1〜5階", "南面", 20, 1800, 2000, "Low-E5+A12+FL5"),
    ("AW-2", "4枚建 引違い窓", "1〜5階", "南面", 10, 3400, 2000, "Low-E5+A12+FL5"),
    ("AW-3", "引違い窓", "1〜5階", "北面", 20, 1500, 1100, "FW6.8+A6+FL4"),
    ("AW-4", "縦すべり出し窓", "1〜5階", "東面", 10, 600, 1100, "Low-E3+A12+FL3"),
    ("AW-5", "FIX窓", "1〜5階", "西面", 5, 1200, 1500, "Low-E5+A12+FL4+A12+Low-E5"),
    ("AW-6", "FIX丸窓", "2〜5階", "北面", 4, "φ900", "φ900", "PW6.8"),
    ("AW-7", "FIX窓", "1階", "北面", 2, 1600, 2400, "FL6+PVB+FL6"),
]
OUTDOOR_HEADERS = (
    "符号",
    "部位",
    "階",
    "立面",
    "数量",
    "ガラスW",
    "ガラスH",
    "ガラス",
    "支持条件",
    "勾配",
    "水平荷重(N/m)",
)
OUTDOORS: list[Line] = [
    ("GR-1", "バルコニー手すり", "2〜5階", "南面", 96, 1100, 900, "FL5+PVB+FL5", "4辺支持", None, 0),
    ("GR-2", "バルコニー手すり", "2〜5階", "東面", 4, 1200, 1100, "PT12+PVB+PT12", "下端固定", None, 1450),
    ("GC-1", "エントランス庇", "1階", "北面", 4, 900, 1500, "HS8+PVB+HS8", "4辺支持", "5°", None),
]


def draw(tab: Worksheet, title: str, blocks: list[list[Line]], are_turned: bool) -> None:
    rule = Side(style="thin")
    tab.cell(1, 1, title).font = Font(bold=True, size=14)
    top = 3
    for block in blocks:
        for line, cells in enumerate(zip(*block, strict=True) if are_turned else block):
            for column, value in enumerate(cells):
                cell = tab.cell(top + line, column + 1, value)
                cell.border, cell.alignment = Border(rule, rule, rule, rule), Alignment(horizontal="center")
                cell.font = Font(bold=(column if are_turned else line) == 0)
                tab.column_dimensions[cell.column_letter].width = 28 if are_turned and column else 17
        top = tab.max_row + 2


def workbook_bytes() -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    starts = range(0, len(WINDOWS), MARKS_IN_A_BLOCK)
    blocks: list[list[Line]] = [[WINDOW_HEADERS, *WINDOWS[at : at + MARKS_IN_A_BLOCK]] for at in starts]
    draw(book.create_sheet("建具表"), "建具表（架空）", blocks, are_turned=True)
    draw(
        book.create_sheet("手すり・庇"), "手すり・庇 ガラス表（架空）", [[OUTDOOR_HEADERS, *OUTDOORS]], are_turned=False
    )
    book.properties.creator, book.properties.created, book.properties.modified = "", ISSUED, ISSUED
    ExcelWriter(book, zipfile.ZipFile(dated := io.BytesIO(), "w")).save()  # Workbook.save would stamp the time

    # Stored, under one date and system: the bytes then depend on neither the clock nor zlib.
    with zipfile.ZipFile(dated) as parts, zipfile.ZipFile(stable := io.BytesIO(), "w") as archive:
        for name in parts.namelist():
            entry = zipfile.ZipInfo(name, ISSUED.timetuple()[:6])
            entry.create_system = 0
            archive.writestr(entry, parts.read(name))
    return stable.getvalue()


if __name__ == "__main__":
    WORKBOOK.write_bytes(workbook_bytes())
