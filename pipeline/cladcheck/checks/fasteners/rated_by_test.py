"""Schedule rows whose fastener takes its allowables from a load test."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cladcheck.checks.findings import Findings
from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.messages import Message
from cladcheck.standards import load_test

# Result column -> the load that causes it.
SAGS = {"sag_mm": "dead_n", "seismic_sag_mm": "seismic_vertical_n"}


def allowables_of(test: LoadTest | None) -> dict[str, float]:
    if test is None or test.rating is None:
        return {}
    return {"dead_allowable_n": test.rating.dead.load_n, "seismic_allowable_n": test.rating.seismic.load_n}


def hold_to_tests(rows: pd.DataFrame, tests: Mapping[str, LoadTest], findings: Findings) -> None:
    """A test vouches for no insulation thicker than its own, and for nothing if it gave no allowables."""
    for name, test in tests.items():
        here, tested_mm = rows["fastener_type"] == name, test.settings.insulation.thickness_mm
        if tested_mm is not None:
            findings.error(here & rows["insulation_mm"].isna(), "insulation_mm", Message("load_test.needs_insulation"))
            thicker = Message("load_test.thicker_than_tested", test=test.name, tested_mm=tested_mm)
            findings.outside(here & (rows["insulation_mm"] > tested_mm), thicker)
        for obstacle in test.obstacles[:1]:
            findings.outside(here, Message("load_test.no_rating", test=test.name, obstacle=obstacle))

        allowable_mm = test.settings.allowable_displacement_mm
        findings.note(here, Message("load_test.rated", test=test.name, allowable_mm=allowable_mm))
        findings.note(here & test.settings.synthetic, Message("load_test.rests_on_synthetic"))
        findings.note(here & bool(test.departures), Message("load_test.departs", count=len(test.departures)))
        for caution in test.cautions:
            findings.note(here, caution)
        findings.note(here & (tested_mm is None), Message("load_test.insulation_unknown"))


def sags(
    fasteners: pd.DataFrame, loads: pd.DataFrame, tests: Mapping[str, LoadTest], findings: Findings
) -> pd.DataFrame:
    """Each of SAGS for the tested rows; `<sag>_x0`, `_x1`, `_p0` and `_p1` are the curve's points either side."""
    parts = []
    for name, test in tests.items():
        if (here := fasteners["fastener_type"] == name).any():
            part, (displacements_mm, loads_n) = {}, test.adopted
            for sag, cause in SAGS.items():
                load_n = loads[cause][here].to_numpy()
                upper = load_test.first_reaching(test.adopted, load_n)
                part[sag] = load_test.displacement_mm(test.adopted, load_n)
                for end, point in enumerate((upper - 1, upper)):
                    part |= {f"{sag}_x{end}": displacements_mm[point], f"{sag}_p{end}": loads_n[point]}
            parts.append(pd.DataFrame(part, index=fasteners.index[here]))
            findings.note(np.isnan(parts[-1]["seismic_sag_mm"]), Message("load_test.beyond_curve"))
    return pd.concat(parts).sort_index() if parts else pd.DataFrame()
