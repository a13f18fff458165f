"""Schedule rows whose fastener takes its allowables from a load test."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cladcheck.checks.columns import is_one_of
from cladcheck.checks.findings import Findings
from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.checks.working import Working
from cladcheck.messages import Message
from cladcheck.standards import load_test
from cladcheck.standards.arrays import Floats


@dataclass(frozen=True)
class CurvePoints(Working):
    """The adopted curve's points on either side of a load."""

    x0_mm: Floats
    x1_mm: Floats
    p0_n: Floats
    p1_n: Floats


@dataclass(frozen=True)
class Sags(Working):
    sag_mm: Floats
    seismic_sag_mm: Floats
    dead: CurvePoints
    seismic: CurvePoints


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
    fastener_type: pd.Series, dead_n: Floats, seismic_n: Floats, tests: Mapping[str, LoadTest], findings: Findings
) -> Sags:
    """For the rows whose fastener was tested."""
    tested = is_one_of(fastener_type, list(tests))
    index, names, sides = fastener_type.index[tested], fastener_type[tested], []
    for load_n in (dead_n[tested], seismic_n[tested]):
        ends = np.empty((4, len(index)))
        for name in names.unique():
            here, curve = (names == name).to_numpy(), tests[name].adopted
            upper = load_test.first_reaching(curve, load_n[here])
            ends[:, here] = [values[point] for values in curve for point in (upper - 1, upper)]
        sides.append((load_test.between_points_mm(load_n, *ends), CurvePoints(index, *ends)))
    (sag_mm, dead), (seismic_sag_mm, seismic) = sides
    findings.note(index[np.isnan(seismic_sag_mm)], Message("load_test.beyond_curve"))
    return Sags(index, sag_mm, seismic_sag_mm, dead, seismic)
