"""A fastener's allowable loads, from its specimens' curves. Design example, 3.1.2 and 3.2.2."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from cladcheck.checks.load_tests.records import LOAD_NOISE, Specimen
from cladcheck.messages import Message
from cladcheck.project.load_test_model import LoadTestFile
from cladcheck.standards import load_test
from cladcheck.standards.load_test import Curve


@dataclass(frozen=True)
class Reading:
    """The lowest load of any specimen at one displacement."""

    at_mm: float
    specimen: str
    specimen_load_n: float


@dataclass(frozen=True)
class Allowable:
    safety_factor: float
    reading: Reading  # at the allowable displacement ÷ the safety factor
    load_n: float  # per fastener
    displacement_mm: float  # under that load, on the adopted curve


@dataclass(frozen=True)
class Rating:
    """What a test shows of one fastener."""

    cap: Reading  # at the allowable displacement
    dead: Allowable
    seismic: Allowable

    @property
    def weakest(self) -> str:
        """The specimen that sets the dead allowable."""
        return min(self.dead.reading, self.cap, key=lambda reading: reading.specimen_load_n).specimen


def readings_mm(settings: LoadTestFile) -> tuple[float, float, float]:
    """Where the curves are read: for the dead allowable, the seismic one, and their cap."""
    allowable_mm = settings.allowable_displacement_mm
    return (
        load_test.reading_mm(allowable_mm, load_test.DEAD_SAFETY_FACTOR),
        load_test.reading_mm(allowable_mm, load_test.SEISMIC_SAFETY_FACTOR),
        allowable_mm,
    )


def obstacle_of(specimen: Specimen, settings: LoadTestFile) -> Message | None:
    """Why a specimen leaves the test without allowables. Leaving it out would rate the fastener by the survivors."""
    dead_mm, seismic_mm, allowable_mm = readings_mm(settings)
    values = {"specimen": specimen.name, "allowable_mm": allowable_mm}
    if specimen.end_mm < allowable_mm:
        return Message("load_test.ends_before", end_mm=specimen.end_mm, **values)
    # A logger that starts on a load hides a slack start in just this way.
    if specimen.first_mm > dead_mm:
        return Message("load_test.begins_after", first_mm=specimen.first_mm, at_mm=dead_mm, **values)
    if load_test.load_at_n(specimen.curve, allowable_mm) <= 0:
        return Message("load_test.no_load", **values)
    for at_mm in (dead_mm, seismic_mm):
        if load_test.load_at_n(specimen.curve, at_mm) <= 0:
            return Message("load_test.slack", at_mm=at_mm, **values)
    return None


def rating_of(specimens: Sequence[Specimen], adopted: Curve, settings: LoadTestFile) -> Rating:
    """For specimens with no obstacle."""
    dead, seismic, cap = (_reading(specimens, at_mm) for at_mm in readings_mm(settings))

    def allowable(safety_factor: float, reading: Reading) -> Allowable:
        specimen_load_n = load_test.allowable_n(reading.specimen_load_n, cap.specimen_load_n)
        load_n = load_test.load_per_fastener_n(specimen_load_n, settings.fasteners_per_specimen)
        return Allowable(safety_factor, reading, float(load_n), float(load_test.displacement_mm(adopted, load_n)))

    return Rating(
        cap, allowable(load_test.DEAD_SAFETY_FACTOR, dead), allowable(load_test.SEISMIC_SAFETY_FACTOR, seismic)
    )


def _reading(specimens: Sequence[Specimen], at_mm: float) -> Reading:
    loads_n = [float(load_test.load_at_n(specimen.curve, at_mm)) for specimen in specimens]
    return Reading(at_mm, specimens[int(np.argmin(loads_n))].name, min(loads_n))


def cautions_of(rating: Rating, specimens: Sequence[Specimen], adopted: Curve) -> Iterator[Message]:
    """Where the rating is not simply two loads read off a rising, closely recorded curve."""
    dead_mm = rating.dead.reading.at_mm
    if coarse := tuple(one.name for one in specimens if not ((one.curve[0] > 0) & (one.curve[0] <= dead_mm)).any()):
        yield Message("load_test.coarse", specimens=coarse, at_mm=dead_mm)
    if rating.cap.specimen_load_n < max(one.reading.specimen_load_n for one in (rating.dead, rating.seismic)):
        yield Message("load_test.capped", specimen=rating.cap.specimen, allowable_mm=rating.cap.at_mm)
    displacement_mm, load_n = adopted
    for one in (rating.dead, rating.seismic):
        least_n = float(load_n[(displacement_mm >= one.reading.at_mm) & (displacement_mm <= rating.cap.at_mm)].min())
        if least_n < (1 - LOAD_NOISE) * one.load_n:
            yield Message("load_test.dips", at_mm=one.reading.at_mm, least_n=least_n, load_n=one.load_n)
