"""Reads a load test's folder, and rates the fastener by it."""

import hashlib
import posixpath
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from cladcheck.checks.load_tests.allowables import Rating, cautions_of, obstacle_of, rating_of, readings_mm
from cladcheck.checks.load_tests.departures import Departure, departures_of
from cladcheck.checks.load_tests.records import Specimen, specimens_of
from cladcheck.messages import InputError, Message
from cladcheck.project.load_test_model import TEST_FILE, LoadTestFile
from cladcheck.project.loading import read_settings, read_settings_bytes
from cladcheck.project.misnamed import why_missing
from cladcheck.project.model import Project
from cladcheck.schedules.kinds.curves import CURVE_FIELDS
from cladcheck.schedules.reading import read_table
from cladcheck.standards import load_test
from cladcheck.standards.load_test import Curve

CURVES_FILE = "curves.csv"
_MAX_TEST_FILE_BYTES = 1_000_000
_TABULATED_MM = (*np.arange(1, 11) / 10, 1.5, *range(2, 11))
# Horizontal and vertical: studs at 455 mm, and the usual divisions of a 1820 mm board.
_CHART_SPACINGS_MM = ((455.0, 227.5), (455.0, 303.0), (455.0, 455.0), (455.0, 606.0))


@dataclass(frozen=True)
class LoadTest:
    folder: Path
    name: str  # the folder as the user knows it
    settings: LoadTestFile
    files: dict[str, str]  # TEST_FILE and CURVES_FILE, each with its SHA-256
    specimens: tuple[Specimen, ...]
    adopted: Curve  # per fastener
    rating: Rating | None  # None where a specimen shows no load where the curves are read
    obstacles: tuple[Message, ...]  # why there is no rating
    departures: tuple[Departure, ...]
    cautions: tuple[Message, ...]  # about the rating; each row that rests on it repeats them
    remarks: tuple[Message, ...]  # the cautions, and what else is worth knowing though no departure
    chart_spacings_mm: tuple[tuple[float, float], ...] = _CHART_SPACINGS_MM

    @property
    def adopted_for_specimen(self) -> Curve:
        return load_test.weakest_curve([specimen.curve for specimen in self.specimens], readings_mm(self.settings))

    def loads_at_displacements(self, also_at_mm: Sequence[float] = ()) -> tuple[pd.DataFrame, pd.DataFrame]:
        """By displacement: the load of each specimen, and the mean of those that reach it. Test standard, 6.3(3)."""
        at_mm = np.unique(np.round([*_TABULATED_MM, self.settings.allowable_displacement_mm, *also_at_mm], 12))
        loads = {specimen.name: load_test.load_at_n(specimen.curve, at_mm) for specimen in self.specimens}
        each = pd.DataFrame(loads, index=at_mm).dropna(how="all")
        mean_n = each.mean(axis="columns")
        summary = {
            "count": each.count(axis="columns"),
            "mean_n": mean_n,
            "mean_per_fastener_n": load_test.load_per_fastener_n(mean_n, self.settings.fasteners_per_specimen),
            "adopted_per_fastener_n": load_test.load_at_n(self.adopted, each.index.to_numpy()),
        }
        return each, pd.DataFrame(summary)


def project_load_tests(project: Project) -> dict[str, LoadTest]:
    """The test of each of the project's fasteners that names one."""
    named = {name: own.test.replace("\\", "/") for name, own in project.settings.fasteners.items() if own.test}
    tests = {at: read_load_test(project.folder / at, posixpath.normpath(at)) for at in dict.fromkeys(named.values())}
    return {name: tests[at] for name, at in named.items()}


def read_load_test(folder: Path, name: str) -> LoadTest:
    if not (folder / TEST_FILE).is_file() and (why := why_missing(folder, TEST_FILE)).code == "misnamed":
        raise InputError(why)
    for file in (TEST_FILE, CURVES_FILE):
        if not (folder / file).is_file():
            raise InputError(Message("load_test.missing_file", folder=str(folder), file=file))
    content = read_settings_bytes(folder / TEST_FILE, _MAX_TEST_FILE_BYTES)
    settings = read_settings(LoadTestFile, content, str(folder / TEST_FILE))
    table = read_table(folder / CURVES_FILE, str(folder / CURVES_FILE), CURVE_FIELDS, "curves")
    specimens = specimens_of(table, settings.allowable_displacement_mm)
    names = tuple(specimen.name for specimen in specimens)
    if unknown := tuple(stated for stated in settings.failed_or_yielded if stated not in names):
        raise InputError(
            Message("load_test.unknown_specimen", file=str(folder / TEST_FILE), unknown=unknown, names=names)
        )

    displacement_mm, load_n = load_test.weakest_curve([specimen.curve for specimen in specimens], readings_mm(settings))
    adopted = displacement_mm, load_test.load_per_fastener_n(load_n, settings.fasteners_per_specimen)
    obstacles = tuple(filter(None, (obstacle_of(specimen, settings) for specimen in specimens)))
    rating = None if obstacles else rating_of(specimens, adopted, settings)
    cautions = tuple(cautions_of(rating, specimens, adopted)) if rating else ()
    read = table.problems.drop_duplicates("message")[["line", "message"]].to_numpy()
    remarks = [Message("load_test.reader_says", line=line, why=why) for line, why in read]
    return LoadTest(
        folder=folder,
        name=name,
        settings=settings,
        files={TEST_FILE: hashlib.sha256(content).hexdigest(), CURVES_FILE: table.sha256},
        specimens=specimens,
        adopted=adopted,
        rating=rating,
        obstacles=obstacles,
        departures=departures_of(settings, specimens),
        cautions=cautions,
        remarks=(*cautions, *remarks),
    )
