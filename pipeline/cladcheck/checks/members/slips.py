"""Numbers under a header with no unit that are probably something else, and would pass a member too easily."""

import re

import numpy as np
import pandas as pd

from cladcheck.checks.findings import Findings
from cladcheck.messages import Message
from cladcheck.project.loading import name_key
from cladcheck.schedules.schedule import Schedule

_LONGEST_SPAN_CM, _WIDEST_BAY_CM = 800, 350


def hold_likely_slips(schedule: Schedule, rows: pd.DataFrame, findings: Findings) -> None:
    def lacks(column: str, unit: str) -> bool:
        return not re.search(unit, name_key(schedule.headers.get(column, column)))

    if lacks("span_mm", "mm"):
        tiny = (rows["span_mm"] <= _LONGEST_SPAN_CM) & (np.maximum(rows["left_mm"], rows["right_mm"]) <= _WIDEST_BAY_CM)
        findings.doubt_cell(tiny, "span_mm", Message("reasons.member_in_cm"))
    # In a list of members, a bare 重量 or 単位重量 is as likely the member's own.
    if lacks("cladding_kg_m2", "m2|cladding|面材|外装|外壁|仕上|パネル|ガラス"):
        mass = schedule.rows["cladding_kg_m2"]
        is_own = np.isclose(mass, rows["kg_m"], rtol=0.03) | np.isclose(mass, rows["weight_kg"], rtol=0.03)
        counts = (mass == rows["cladding_kg_m2"]) & findings.typed("cladding_kg_m2")
        findings.doubt_cell(counts & is_own, "cladding_kg_m2", Message("reasons.members_own_mass"))
