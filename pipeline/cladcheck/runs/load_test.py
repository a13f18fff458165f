"""Saves a load test's report and test_summary.json, both or neither."""

import datetime
import math
from pathlib import Path
from typing import Any, get_args

from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.checks.results import hash_of_inputs
from cladcheck.messages import Language, Message
from cladcheck.progress import Progress, unwatched
from cladcheck.reports.clock import now
from cladcheck.reports.load_test.report import photograph_files, write_report
from cladcheck.runs.containment import holds_file
from cladcheck.runs.publishing import opened
from cladcheck.runs.summary import Record, sha256_of, write_record
from cladcheck.version import VERSION

TEST_SUMMARY_FILE = "test_summary.json"
_FORMAT_VERSION = 1


class LoadTestSummary(Record):
    format_version: int
    program_version: str
    created: datetime.datetime
    synthetic: bool
    dead_allowable_n: float | None
    seismic_allowable_n: float | None
    why_no_allowables: list[str]
    allowable_displacement_mm: float
    fasteners_per_specimen: int
    weakest_specimen: str | None
    specimens: list[dict[str, Any]]
    mean_loads: list[dict[str, Any]]
    departures: list[dict[str, str]]
    remarks: list[str]
    input_hash: str
    inputs: dict[str, str]
    reports: list[str]


def save_load_test(
    test: LoadTest, folder: Path, language: Language, progress: Progress = unwatched
) -> tuple[LoadTestSummary, tuple[Message, ...]]:
    """Gives the summary and the warnings."""
    photographs = photograph_files(test)
    inputs = test.files | {name: sha256_of(path) for name, path in photographs.items()}
    input_hash = hash_of_inputs(inputs.items())
    with opened(folder, progress) as publication:
        standing, stale = _earlier_reports(folder, input_hash)
        publication.require_way([_report_file(language), TEST_SUMMARY_FILE, *stale])
        warnings = write_report(test, publication.staging / _report_file(language), language, photographs, input_hash)
        summary = _summarise(test, language, inputs, input_hash, sorted({*standing, _report_file(language)}))
        write_record(summary, publication.staging / TEST_SUMMARY_FILE)
        publication.commit(remove=stale)
    return summary, (*publication.notices, *warnings)


def _report_file(language: str) -> str:
    return f"test-report-{language}.pdf"


def _earlier_reports(folder: Path, input_hash: str) -> tuple[list[str], list[str]]:
    """Those that still hold, and those of other inputs, which must not lie beside the new summary."""
    if not holds_file(folder, TEST_SUMMARY_FILE):
        return [], []
    try:
        earlier = LoadTestSummary.model_validate_json((folder / TEST_SUMMARY_FILE).read_bytes())
    except (OSError, ValueError):
        return [], []
    names = [name for name in map(_report_file, get_args(Language)) if name in earlier.reports]
    names = [name for name in names if holds_file(folder, name)]
    return (names, []) if (earlier.input_hash, earlier.program_version) == (input_hash, VERSION) else ([], names)


def _summarise(
    test: LoadTest, language: Language, inputs: dict[str, str], input_hash: str, reports: list[str]
) -> LoadTestSummary:
    rating, settings = test.rating, test.settings
    means = test.loads_at_displacements()[1].reset_index(names="displacement_mm").to_dict("records")
    return LoadTestSummary(
        format_version=_FORMAT_VERSION,
        program_version=VERSION,
        created=now(),
        synthetic=settings.synthetic,
        dead_allowable_n=rating.dead.load_n if rating else None,
        seismic_allowable_n=rating.seismic.load_n if rating else None,
        why_no_allowables=[obstacle.text(language) for obstacle in test.obstacles],
        allowable_displacement_mm=settings.allowable_displacement_mm,
        fasteners_per_specimen=settings.fasteners_per_specimen,
        weakest_specimen=rating.weakest if rating else None,
        specimens=[
            {"name": one.name, "peak_n": one.peak_n, "peak_mm": one.peak_mm, "end_mm": one.end_mm}
            for one in test.specimens
        ],
        mean_loads=[{str(key): None if math.isnan(value) else value for key, value in row.items()} for row in means],
        departures=[
            {"clause": one.clause, "code": one.message.code, "message": one.message.text(language)}
            for one in test.departures
        ],
        remarks=[remark.text(language) for remark in test.remarks],
        input_hash=input_hash,
        inputs=inputs,
        reports=reports,
    )
