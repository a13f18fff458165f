"""The charts of a load test, as SVG."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from cladcheck.checks.load_tests.chart import chart_lines
from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.checks.load_tests.records import Specimen
from cladcheck.messages import Language, Message
from cladcheck.reports.drawings.line_chart import Guide, Series, line_chart
from cladcheck.standards.arrays import Floats

_MOST_POINTS = 1200
_ALLOWABLE = Message("load_test.allowable_displacement")


def simplified_chart_svg(test: LoadTest, language: Language) -> Markup:
    """Displacement against the cladding's mass, for each spacing; empty if the test gave no allowables.

    Its caption is the text `load_test.simplified_chart`, and `load_test.simplified_chart_note` says how to read it.
    """
    if not (lines := chart_lines(test)):
        return Markup()
    allowable_mm = test.settings.allowable_displacement_mm
    series = [
        Series(f"{line.spacing_h_mm:g} × {line.spacing_v_mm:g} mm", line.cladding_kg_m2, line.displacement_mm)
        for line in lines
    ]
    return line_chart(
        series,
        *_axes(language, "axis_mass", "axis_factored_displacement"),
        guides=[Guide(_ALLOWABLE.text(language), y=allowable_mm)],
        y_range=(0, 2 * allowable_mm),
    )


def specimens_chart_svg(test: LoadTest, specimens: Sequence[Specimen], language: Language) -> Markup:
    """Whole curves, with the adopted one."""
    # The heavy line goes under the specimen that it follows.
    series = [Series(Message("load_test.adopted").text(language), *_thinned(*test.adopted_for_specimen), heavy=True)]
    series += [Series(specimen.name, *_thinned(*specimen.curve)) for specimen in specimens]
    guides = [Guide(_ALLOWABLE.text(language), x=test.settings.allowable_displacement_mm)]
    return line_chart(series, *_axes(language, "axis_displacement", "axis_load"), guides=guides)


def adopted_chart_svg(test: LoadTest, language: Language) -> Markup:
    """The adopted curve per fastener, as far as twice the allowable displacement, with the allowables."""
    allowable_mm, (displacement_mm, load_n) = test.settings.allowable_displacement_mm, test.adopted
    shown = slice(int(np.searchsorted(displacement_mm, 2 * allowable_mm)) + 1)
    guides = [Guide(_ALLOWABLE.text(language), x=allowable_mm)]
    if test.rating:
        for key, one in (("dead_allowable", test.rating.dead), ("seismic_allowable", test.rating.seismic)):
            guides.append(Guide(Message(f"steps.{key}").text(language), y=one.load_n))
            guides.append(Guide(f"÷ {one.safety_factor:g}", x=one.reading.at_mm))
    return line_chart(
        [Series("", *_thinned(displacement_mm[shown], load_n[shown]), heavy=True)],
        *_axes(language, "axis_displacement", "axis_fastener_load"),
        guides=guides,
        x_range=(0, 2 * allowable_mm),
        height_mm=75,
    )


def _axes(language: Language, x: str, y: str) -> tuple[str, str]:
    return Message(f"load_test.{x}").text(language), Message(f"load_test.{y}").text(language)


def _thinned(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """A long record's ends, and the lowest and highest point of each stretch."""
    if len(x) <= _MOST_POINTS:
        return x, y
    stretches = np.array_split(np.arange(len(x)), _MOST_POINTS // 2)
    kept = np.unique([0, len(x) - 1, *(at[pick(y[at])] for at in stretches for pick in (np.argmin, np.argmax))])
    return x[kept], y[kept]
