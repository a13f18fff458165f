"""The values of the fastener standard's simplified chart: displacement against the cladding's mass."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.standards import fastening, load_test
from cladcheck.standards.arrays import Floats

_POINTS = 240
_MOST_LINES = 8
_BEYOND_ALLOWABLE = 1.3


@dataclass(frozen=True)
class ChartLine:
    spacing_h_mm: float
    spacing_v_mm: float
    cladding_kg_m2: Floats
    displacement_mm: Floats  # with the safety factor; NaN past the line's end
    heaviest_kg_m2: float  # the cladding that reaches the dead or the seismic allowable; NaN if there is none


def chart_lines(test: LoadTest) -> list[ChartLine]:
    """Design example, 2.1 and figure 1, whose values include the safety factor; none for a test with no rating.

    A line meets the allowable displacement, or ends, where the dead or the vertical seismic check reaches 1.
    """
    if (rating := test.rating) is None:
        return []
    allowables_n = np.array([rating.dead.load_n, rating.seismic.load_n])
    heaviest = {}
    for spacing in test.chart_spacings_mm:
        # Both loads are linear in the mass.
        bare_n, one_kg_n = np.array(_loads_n(spacing, np.array(0.0))), np.array(_loads_n(spacing, np.array(1.0)))
        heaviest[spacing] = float(((allowables_n - bare_n) / (one_kg_n - bare_n)).min())
    masses = np.linspace(0, max(_BEYOND_ALLOWABLE * max(heaviest.values()), 1), _POINTS + 1)
    lines = []
    for spacing, mass in heaviest.items():
        displacement_mm = load_test.factored_displacement_mm(test.adopted, *_loads_n(spacing, masses))
        # A curve that falls reaches loads above its allowables early, and the line would seem to pass them.
        if (displacement_mm[masses > mass] <= test.settings.allowable_displacement_mm).any():
            displacement_mm[masses > mass] = np.nan
        lines.append(ChartLine(*spacing, masses, displacement_mm, mass if mass > 0 else np.nan))
    return lines


def _loads_n(spacing_mm: tuple[float, float], cladding_kg_m2: Floats) -> tuple[Floats, Floats]:
    """On one fastener: the dead load, and that with the vertical seismic load."""
    weight_pa = fastening.weight_pa(cladding_kg_m2)
    return (
        fastening.load_per_fastener_n(*spacing_mm, weight_pa),
        fastening.load_per_fastener_n(*spacing_mm, fastening.vertical_seismic_pa(weight_pa)),
    )


def with_used_spacings(tests: Mapping[str, LoadTest], rows: pd.DataFrame) -> dict[str, LoadTest]:
    """Each test, with its fastener's commonest spacings among the rows added to its chart."""
    found = {}
    for name, test in tests.items():
        counts = rows.loc[rows["fastener_type"] == name, ["spacing_h_mm", "spacing_v_mm"]].value_counts()
        spacings = list(dict.fromkeys([*test.chart_spacings_mm, *counts.index[:_MOST_LINES]]))[:_MOST_LINES]
        found[name] = replace(test, chart_spacings_mm=tuple(sorted(spacings)))
    return found
