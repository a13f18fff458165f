"""The values of the fastener standard's simplified chart: displacement against the cladding's mass."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.standards import fastening, load_test
from cladcheck.standards.arrays import Floats, Values

_POINTS = 240
_MOST_LINES = 8
_BEYOND_ALLOWABLE = 1.3


@dataclass(frozen=True)
class ChartLine:
    spacing_h_mm: float
    spacing_v_mm: float
    cladding_kg_m2: Floats
    displacement_mm: Floats  # NaN where the adopted curve doesn't reach the load
    heaviest_kg_m2: float  # the cladding whose dead load is the allowable; NaN if there is none


def chart_lines(test: LoadTest) -> list[ChartLine]:
    """Design example, 2.1 and figure 1, whose values include the safety factor; none for a test with no rating.

    The displacement is that under the dead load times its safety factor, which covers the seismic load times its own.
    """
    if (rating := test.rating) is None:
        return []

    def dead_n(spacing_mm: tuple[float, float], cladding_kg_m2: Values) -> Floats:
        return fastening.load_per_fastener_n(*spacing_mm, fastening.weight_pa(cladding_kg_m2))

    # The load is linear in the mass.
    heaviest = {
        spacing: float((rating.dead.load_n - dead_n(spacing, 0)) / (dead_n(spacing, 1) - dead_n(spacing, 0)))
        for spacing in test.chart_spacings_mm
    }
    masses = np.linspace(0, max(_BEYOND_ALLOWABLE * max(heaviest.values()), 1), _POINTS + 1)
    lines = []
    for spacing, mass in heaviest.items():
        displacement_mm = load_test.displacement_mm(test.adopted, rating.dead.safety_factor * dead_n(spacing, masses))
        # A curve that peaks early reaches loads above the rated one within the allowable displacement.
        displacement_mm[(masses > mass) & (displacement_mm <= test.settings.allowable_displacement_mm)] = np.nan
        lines.append(ChartLine(*spacing, masses, displacement_mm, mass if mass > 0 else np.nan))
    return lines


def with_used_spacings(tests: Mapping[str, LoadTest], rows: pd.DataFrame) -> dict[str, LoadTest]:
    """Each test, with its fastener's commonest spacings among the rows added to its chart."""
    found = {}
    for name, test in tests.items():
        counts = rows.loc[rows["fastener_type"] == name, ["spacing_h_mm", "spacing_v_mm"]].value_counts()
        spacings = list(dict.fromkeys([*test.chart_spacings_mm, *counts.index[:_MOST_LINES]]))[:_MOST_LINES]
        found[name] = replace(test, chart_spacings_mm=tuple(sorted(spacings)))
    return found
