"""Keeps a sheet to one page where it nearly fits, and else leaves its last page more than a few lines.

Heights are estimated from templates/book/book.css, so that no sheet is typeset twice.
"""

import re
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from cladcheck.reports.book.steps import PrintedSection, PrintedStep
from cladcheck.reports.pdf.font import width_em

_ROOM_MM, _LEAST_HEAD_MM = 243, 34  # a page without the sheet's title and the table's head; the facts beside the sketch
_LABEL_MM, _CLAUSE_EM, _NOTES_EM, _NOTES_LINE_MM = 42.6, 12.4, 71, 3.3
_LINE_EM, _FRACTION_EM = 1.25, 1.72  # a line's height, and what each further storey of a fraction adds
_LEAST_TAIL_MM = 55


class Setting(NamedTuple):
    style: str  # its classes
    em_mm: float
    padding_mm: float  # of a row, with its rule


_USUAL = Setting("", 2.54, 1.45)
_SETTINGS = (_USUAL, Setting("dense", 2.54, 0.55), Setting("dense smaller", 2.29, 0.45))


def fitted(sections: list[PrintedSection], sketch: str, notes: str) -> tuple[str, list[PrintedSection]]:
    """The loosest style that keeps the sheet to one page, else the usual one; and the sections, their tail tied."""
    height = re.search(r'height="([\d.]+)mm"', sketch)
    notes_mm = ceil(width_em(notes) / _NOTES_EM) * _NOTES_LINE_MM
    room_mm = _ROOM_MM - max(float(height[1]) if height else 0, _LEAST_HEAD_MM) - notes_mm
    fitting = (one for one in _SETTINGS if sum(_section_mm(section, one) for section in sections) <= room_mm)
    setting = next(fitting, _USUAL)
    tied, tail_mm = [], notes_mm
    for section in reversed(sections):
        tail_mm += _section_mm(section, setting)
        tied.append(replace(section, stays_with_previous=tail_mm < _LEAST_TAIL_MM))
    return setting.style, tied[::-1]


def _section_mm(section: PrintedSection, setting: Setting) -> float:
    heights_em = [_LINE_EM, *(_step_em(step, setting) for step in section.steps)]
    return sum(heights_em) * setting.em_mm + len(heights_em) * setting.padding_mm


def _step_em(step: PrintedStep, setting: Setting) -> float:
    label_lines = ceil(width_em(step.label) * setting.em_mm / _LABEL_MM)
    equation_em = sum(_LINE_EM + (lines - 1) * _FRACTION_EM for lines in step.heights) * step.size_percent / 100
    return max(label_lines * _LINE_EM, ceil(width_em(step.clause) / _CLAUSE_EM) * 1.1, equation_em)
