"""Reads .xlsx and .xlsm: the values through calamine, the rest from the XML."""

import io
import zipfile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from cladcheck.schedules.files.tab import Markup, Tab, blank_cells, formatted, value_text
from cladcheck.schedules.files.tab_xml import BookXml, TabXml


class Xlsx:
    def __init__(self, content: bytes, archive: zipfile.ZipFile, file: str) -> None:
        self._file, self._book = file, CalamineWorkbook.from_filelike(io.BytesIO(content))
        self._xml = BookXml(archive)
        tabs = [entry for entry in self._book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
        self.is_hidden = {entry.name: entry.visible != SheetVisibleEnum.Visible for entry in tabs}

    def tab(self, name: str) -> Tab:
        xml = TabXml(self._xml, name)
        cells = blank_cells(*xml.extent(), self._file)
        tab = self._book.get_sheet_by_name(name)
        values = tab.to_python(skip_empty_area=False)
        if values and (len(values) > cells.shape[0] or len(values[0]) > cells.shape[1]):
            cells = blank_cells(max(len(values), cells.shape[0]), max(len(values[0]), cells.shape[1]), self._file)
        for row, record in enumerate(values):
            cells[row, : len(record)] = [value if type(value) is str else value_text(value) for value in record]
        for (row, column), code in xml.number_formats():
            if row < len(values) and column < len(values[row]) and type(values[row][column]) in (int, float):
                cells[row, column] = formatted(float(cells[row, column]), code)
        for place, fault in xml.faults().items():
            cells[place] = fault
        markup = Markup(tab.merged_cell_ranges or [], xml.hidden_rows(), xml.struck(), xml.comments(), xml.text_boxes())
        return Tab.of(name, cells, markup)
