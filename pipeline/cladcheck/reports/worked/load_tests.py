"""From a load test to a fastener's allowables, and to a row's sag."""

import numpy as np

from cladcheck.checks.checked import Record
from cladcheck.checks.load_tests.allowables import Reading
from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.messages import Message
from cladcheck.reports.worked.steps import Worksheet

_STANDARD = Message("load_test.results_clause")


def rating_steps(sheet: Worksheet, test: LoadTest) -> None:
    """Leaves F_s and F_g on the sheet."""
    rating, settings = test.rating, test.settings
    assert rating is not None  # a row whose test has none is never calculated
    sheet.section(Message("load_test.rating_steps", test=test.name))
    sheet.given(Message("load_test.allowable_displacement"), "δ_a", settings.allowable_displacement_mm, "mm")
    _reading_step(sheet, "P_t", rating.cap)
    sheet.given(Message("load_test.item_fasteners_per_specimen"), "n_f", settings.fasteners_per_specimen)
    for name, mark, one in (("dead", "s", rating.dead), ("seismic", "g", rating.seismic)):
        clause, formula = f"fastener_{name}", f"{{δ_a}} / {one.safety_factor:g}"
        sheet.step(Message(f"load_test.{name}_reading"), f"δ_t{mark}", formula, one.reading.at_mm, "mm", clause)
        _reading_step(sheet, f"P_t{mark}", one.reading)
        formula = f"min({{P_t{mark}}}, {{P_t}}) / {{n_f}}"
        sheet.step(f"{name}_allowable", f"F_{mark}", formula, one.load_n, "N", clause, "down")


def _reading_step(sheet: Worksheet, symbol: str, reading: Reading) -> None:
    label = Message("load_test.weakest_load", specimen=reading.specimen)
    sheet.given(label, symbol, reading.specimen_load_n, "N", _STANDARD)


def sag_steps(sheet: Worksheet, sags: Record) -> None:
    """P_s and P_g are on the sheet already. A load beyond the curve has no step."""
    for name, symbol, load in (("sag", "δ_s", "{P_s}"), ("seismic_sag", "δ_g", "{P_g}")):
        if np.isnan(sag_mm := sags[f"{name}_mm"]):
            return
        if name == "sag":
            sheet.section(Message("load_test.sag_steps"), advisory=True)
        for point, key in (("δ_0", "x0"), ("δ_1", "x1"), ("P_0", "p0"), ("P_1", "p1")):
            sheet.know(point, sags[f"{name}_mm_{key}"])
        formula = "{δ_0} + ({δ_1} − {δ_0}) × (" + load + " − {P_0}) / ({P_1} − {P_0})"
        sheet.step(Message(f"load_test.{name}"), symbol, formula, sag_mm, "mm", _STANDARD, "up")
