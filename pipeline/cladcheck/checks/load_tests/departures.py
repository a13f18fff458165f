"""Where a load test departs from the COA test standard."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

from cladcheck.checks.load_tests.records import Specimen
from cladcheck.messages import Message
from cladcheck.project.load_test_model import LoadTestFile
from cladcheck.standards import load_test as standard

# The keys of test.toml that the report must state, by clause.
REPORTED_ITEMS = {
    "6.1": ("date", "tester", "place", "temperature_c", "humidity_percent", "apparatus", "speed_mm_min"),
    "6.2": (
        *("post.species", "post.section", "post.moisture_percent"),
        *("insulation.kind", "insulation.thickness_mm", "insulation.facing"),
        *("batten.species", "batten.section", "batten.moisture_percent"),
        *("fastener.name", "fastener.material", "fastener.standard"),
        *("fasteners_per_specimen", "fastener.spacing_mm", "fastener.method"),
    ),
}
# Key, clause, and the range that the standard allows.
_RANGES = (
    ("temperature_c", "3.1", *standard.TEMPERATURE_C),
    ("humidity_percent", "3.1", *standard.HUMIDITY_PERCENT),
    ("fasteners_per_specimen", "4.2.2", standard.FASTENERS_PER_SPECIMEN, standard.FASTENERS_PER_SPECIMEN),
    ("fastener.spacing_mm", "4.2.2", standard.FASTENER_SPACING_MM, standard.FASTENER_SPACING_MM),
    ("speed_mm_min", "5.3", 0, standard.MAX_SPEED_MM_MIN),
    ("load_resolution_n", "5.4", 0, standard.MAX_LOAD_RESOLUTION_N),
    ("displacement_resolution_mm", "5.4", 0, standard.MAX_DISPLACEMENT_RESOLUTION_MM),
    ("sampling_interval_s", "5.4", 0, standard.MAX_SAMPLING_INTERVAL_S),
)
# The standard doesn't define failure. We take a load that has fallen to this part of its peak.
_FAILED_AT = 0.8
_LEAST_LIKELY_PEAK_N = 20


@dataclass(frozen=True)
class Departure:
    clause: str  # of the test standard
    message: Message


def item_label(key: str) -> Message:
    return Message(f"load_test.item_{key.replace('.', '_')}")


def has_failed(specimen: Specimen, settings: LoadTestFile) -> bool:
    fell = specimen.peak_n > 0 and specimen.curve[1][-1] <= _FAILED_AT * specimen.peak_n
    return bool(fell) or specimen.name in settings.failed_or_yielded


def departures_of(settings: LoadTestFile, specimens: Sequence[Specimen]) -> tuple[Departure, ...]:
    """In the standard's order."""
    found = [*_of_conditions(settings), *_of_items(settings)]
    if len(specimens) < standard.MIN_SPECIMENS:
        few = Message("load_test.few_specimens", count=len(specimens), least=standard.MIN_SPECIMENS)
        found.append(Departure("3.3", few))
    for specimen in specimens:
        found += [Departure("5.4", message) for message in (*specimen.mends, *_of_record(specimen, settings))]
    return tuple(sorted(found, key=attrgetter("clause")))


def _of_conditions(settings: LoadTestFile) -> Iterator[Departure]:
    for key, clause, least, most in _RANGES:
        if (value := attrgetter(key)(settings)) is not None and not least <= value <= most:
            code = "not_standard" if least == most else "outside_range" if least else "above_limit"
            yield Departure(
                clause, Message(f"load_test.{code}", item=item_label(key), value=value, least=least, most=most)
            )


def _of_items(settings: LoadTestFile) -> Iterator[Departure]:
    for clause, keys in REPORTED_ITEMS.items():
        for key in keys:
            if attrgetter(key)(settings) in (None, ""):
                yield Departure(clause, Message("load_test.not_stated", item=item_label(key), name=key))
    if "fasteners_per_specimen" not in settings.model_fields_set:
        yield Departure("6.2", Message("load_test.count_assumed", count=settings.fasteners_per_specimen))
    if not settings.photograph:
        yield Departure("6.2", Message("load_test.no_photographs"))


def _of_record(specimen: Specimen, settings: LoadTestFile) -> Iterator[Message]:
    name, allowable_mm = specimen.name, settings.allowable_displacement_mm
    if specimen.end_mm < standard.MIN_END_MM and not has_failed(specimen, settings):
        yield Message("load_test.stops_short", specimen=name, end_mm=specimen.end_mm, least=standard.MIN_END_MM)
    loads_n = specimen.curve[1][specimen.curve[0] <= allowable_mm]
    if specimen.peak_mm < allowable_mm and standard.load_at_n(specimen.curve, allowable_mm) < loads_n.max():
        yield Message("load_test.early_peak", specimen=name, peak_mm=specimen.peak_mm)
    if specimen.peak_n < _LEAST_LIKELY_PEAK_N:
        yield Message("load_test.tiny_loads", specimen=name, peak_n=specimen.peak_n)
