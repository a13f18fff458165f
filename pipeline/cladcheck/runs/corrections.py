"""Rules that a later version corrected, so that `diff` can name them as the cause of a change."""

import re

from cladcheck.checks.results import Results
from cladcheck.messages import catalogue

# For each rule: the version that corrected it, and the notes and reasons of the rows that it bears on.
_CORRECTIONS = {
    "load_test": ("1.1", ()),
    "shallow_three_edges": ("1.1", ("shallow_three_edges",)),
    "snow": ("1.1", ("no_snow_depth", "heavy_snow_unknown", "sliding_snow", "no_snow_data")),
    "stated_pressures": ("1.1", ("specified_raises", "sash_grade", "pressure_unit")),
    "fasteners": ("1.1", ("batten_horizontal", "series_without_batten", "series_storeys")),
    "places": ("1.1", ()),
    "shapes": ("1.1", ("by_solver", "by_enclosing")),
    "drift": ("1.1", ("drift_raised",)),
    "evidence": ("1.1", tuple(code for code, text in catalogue("evidence").items() if "{where}" in text["en"])),
}
# Release 1 took a former municipality from (旧額田町), and passed over the published lists' longer wordings.
_LISTED_PLACE = re.compile("のうち.*旧|旧.*[市町村].*(限る|のみ|除く|以外|の区域|の地域|及び|および|並びに|[、・]旧)")


def corrections_used(results: Results) -> list[str]:
    """The corrected rules that bear on some row of a run."""
    said = {
        message.values.get("why", message).code
        for checked in results.checked.values()
        for remarks in (checked.findings.notes, checked.findings.reasons)
        for message in remarks.counts()
    }
    used = [name for name, (_, codes) in _CORRECTIONS.items() if not said.isdisjoint(codes)]
    if _LISTED_PLACE.search(results.project.settings.site.location or ""):
        used.append("places")
    return ["load_test", *used] if results.load_tests else used


def corrected_since(version: str, used: list[str]) -> list[str]:
    """Those of the used rules that a run of that version did not have yet."""
    return [name for name, (since, _) in _CORRECTIONS.items() if name in used and _numbers(version) < _numbers(since)]


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"[0-9]{1,9}", version)]
