"""The wind on each building's cladding: how q is derived, and the pressure on its walls."""

from typing import Any

import pandas as pd
from markupsafe import Markup

from cladcheck.checks.wind import wall_profiles
from cladcheck.reports.book.chapter import Chapter
from cladcheck.reports.book.steps import printed
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.drawings.line_chart import Series, line_chart
from cladcheck.reports.drawings.plan import corner_plan
from cladcheck.reports.pdf.page import Page
from cladcheck.reports.rounding import number_text
from cladcheck.reports.worked.loads import building_wind_steps, corner_band_step
from cladcheck.reports.worked.steps import Calculation

_HEIGHTS_TABLED = 5


def load_pages(chapter: Chapter) -> list[Page]:
    subject = chapter.subject
    profiles, numbers = wall_profiles(subject.results.conditions), subject.buildings.index
    tunnel_count = sum(
        int(table[["test_pos_pa", "test_neg_pa"]].notna().any(axis="columns").sum())
        for table in subject.judged.values()
    )
    buildings = (_building(subject, number, profiles) for number in numbers)
    return chapter.typeset_each(buildings, len(numbers), tunnel_count=tunnel_count)


def _building(subject: Subject, number: int, profiles: pd.DataFrame) -> dict[str, Any]:
    conditions, calculation = subject.results.conditions, Calculation()
    building = conditions.buildings.iloc[number]
    name = building["name"]
    building_wind_steps(calculation, conditions, number)
    walls = None
    if subject.has_inside(building):
        corner_band_step(calculation, building)
        general, corner = (
            profiles[(profiles["building"] == name) & (profiles["zone"] == zone)] for zone in ("general", "corner")
        )
        sides_m = building[["short_side_m", "long_side_m", "corner_band_m"]].tolist()
        walls = {
            "chart": _profile_chart(subject, general, corner),
            "plan": corner_plan(sides_m[0], sides_m[1], sides_m[2], subject.language),
            "pressures": _tabled(general, corner),
        }
    return {"name": name, "sections": printed(calculation.sections, subject.language), "walls": walls}


def _profile_chart(subject: Subject, general: pd.DataFrame, corner: pd.DataFrame) -> Markup:
    series = [
        Series(subject.say("profile_pressure"), general["wind_pos_pa"], general["z_m"]),
        Series(subject.say("profile_general"), general["wind_neg_pa"], general["z_m"]),
        Series(subject.say("profile_corner"), corner["wind_neg_pa"], corner["z_m"]),
    ]
    return line_chart(series, subject.say("profile_x"), subject.say("profile_y"), width_mm=102, height_mm=64)


def _tabled(general: pd.DataFrame, corner: pd.DataFrame) -> list[list[str]]:
    """A few heights, from the top down."""
    step = -(len(general) // _HEIGHTS_TABLED)
    return [
        [
            number_text(one["z_m"], 2),
            *(number_text(one[name], 3) for name in ("cpe", "gpe")),
            *(number_text(pa, 0, "up").replace("-", "−") for pa in (one["wind_pos_pa"], one["wind_neg_pa"], corner_pa)),
        ]
        for one, corner_pa in zip(
            general.iloc[::step].to_dict("records"), corner["wind_neg_pa"].iloc[::step], strict=True
        )
    ]
