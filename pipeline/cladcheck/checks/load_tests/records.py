"""Makes one load-displacement curve of each specimen's rows in curves.csv, never a stiffer one than they show."""

from dataclasses import dataclass

import numpy as np

from cladcheck.messages import InputError, Message
from cladcheck.schedules.schedule import Schedule
from cladcheck.standards.arrays import Floats, Integers
from cladcheck.standards.load_test import Curve

_MOST_SPECIMENS = 100
_FAULTS_SHOWN = 10
_GAUGE_NOISE_MM = 0.05
LOAD_NOISE = 0.02  # of the highest load


@dataclass(frozen=True)
class Specimen:
    name: str
    curve: Curve  # from no displacement, with the load on the whole specimen
    first_mm: float  # where its record begins
    mends: tuple[Message, ...]  # what was done to the record

    @property
    def end_mm(self) -> float:
        return float(self.curve[0][-1])

    @property
    def peak_n(self) -> float:
        return float(self.curve[1].max())

    @property
    def peak_mm(self) -> float:
        return float(self.curve[0][self.curve[1].argmax()])


def specimens_of(table: Schedule, allowable_mm: float) -> tuple[Specimen, ...]:
    """In the order of the file. One bad cell refuses it all: an allowable must not come from part of a record."""
    errors = table.problems[table.problems["severity"] == "error"]
    if len(errors):
        shown = errors[["line", "message"]].head(_FAULTS_SHOWN)
        faults = tuple(Message("load_test.fault_at", line=at, why=why) for at, why in shown.to_numpy())
        raise InputError(Message("load_test.bad_cells", file=table.file, count=len(errors), faults=faults))
    groups = table.rows.groupby("specimen", observed=True, sort=False)
    if not 0 < groups.ngroups <= _MOST_SPECIMENS:
        raise InputError(
            Message("load_test.specimen_count", file=table.file, count=groups.ngroups, most=_MOST_SPECIMENS)
        )
    specimens = []
    for name, rows in groups:
        record = rows["displacement_mm"].to_numpy(), rows["load_n"].to_numpy()
        curve, mends = _in_order(record, rows["source_line"].to_numpy(), allowable_mm, table.file, str(name))
        specimens.append(_from_origin(str(name), curve, mends))
    return tuple(specimens)


def _in_order(record: Curve, lines: Integers, allowable_mm: float, file: str, name: str) -> tuple[Curve, list[Message]]:
    """A displacement that goes back is a gauge's noise, rows out of order, or unloading; anything else is refused."""
    displacement_mm, load_n = record
    furthest_mm = np.maximum.accumulate(displacement_mm)
    goes_back = displacement_mm < furthest_mm - _GAUGE_NOISE_MM
    if not goes_back.any():
        return (furthest_mm, load_n), []
    noise_n, line = LOAD_NOISE * load_n.max(), int(lines[goes_back][0])
    order = np.lexsort((load_n, displacement_mm))
    starts_again = displacement_mm[0] <= _GAUGE_NOISE_MM and (displacement_mm[goes_back] <= _GAUGE_NOISE_MM).any()
    if not starts_again and _has_one_peak(load_n[order], noise_n):
        return (displacement_mm[order], load_n[order]), [Message("load_test.sorted", specimen=name, line=line)]

    behind = displacement_mm < furthest_mm
    loading = displacement_mm[~behind], load_n[~behind]
    # Unloading lies under the first loading, and a row before the record's start is not unloading.
    ceiling_n = np.interp(displacement_mm[goes_back] + _GAUGE_NOISE_MM, *loading, left=-np.inf) + noise_n
    # A second run up to the allowable displacement may be a weaker specimen under the same name.
    returned = np.flatnonzero(goes_back & (furthest_mm >= allowable_mm) & (displacement_mm < allowable_mm))
    after_mm = displacement_mm[returned[0] :] if len(returned) else displacement_mm[:0]
    if (load_n[goes_back] > ceiling_n).any() or (after_mm > np.minimum.accumulate(after_mm) + _GAUGE_NOISE_MM).any():
        raise InputError(Message("load_test.tangled", file=file, specimen=name, line=line))
    return loading, [Message("load_test.unloading", specimen=name, line=line, count=int(behind.sum()))]


def _has_one_peak(load_n: Floats, noise_n: float) -> bool:
    """Whether no load lies in a valley between higher ones."""
    rim_n = np.minimum(np.maximum.accumulate(load_n), np.maximum.accumulate(load_n[::-1])[::-1])
    return bool((rim_n - load_n <= noise_n).all())


def _from_origin(name: str, curve: Curve, mends: list[Message]) -> Specimen:
    displacement_mm, load_n = curve
    first_mm = float(displacement_mm[0])
    if first_mm > 0:
        mends.append(Message("load_test.no_origin", specimen=name, first_mm=first_mm))
        start_n = _load_before_first_point_n(curve)
        displacement_mm, load_n = np.append(0.0, displacement_mm), np.append(start_n, load_n)
    if first_mm < 0:
        mends.append(Message("load_test.shifted", specimen=name, first_mm=first_mm))
        displacement_mm = np.round(displacement_mm - first_mm, 9)
    # A gauge that was zeroed under load missed the displacement up to that load.
    if (preload_n := float(load_n[displacement_mm == 0].max())) > 0:
        mends.append(Message("load_test.preload", specimen=name, load_n=preload_n))
        load_n = np.maximum(load_n - preload_n, 0)
    return Specimen(name, (displacement_mm, load_n), max(first_mm, 0.0), tuple(mends))


def _load_before_first_point_n(curve: Curve) -> float:
    """0, unless a record begins so near 0 mm, and so high, that its slope leads back to a preload."""
    displacement_mm, load_n = curve
    further = np.flatnonzero(displacement_mm > displacement_mm[0] + _GAUGE_NOISE_MM)
    if displacement_mm[0] > _GAUGE_NOISE_MM or len(further) == 0:
        return 0.0
    slope_n_mm = (load_n[further[0]] - load_n[0]) / (displacement_mm[further[0]] - displacement_mm[0])
    start_n = float(load_n[0] - max(slope_n_mm, 0) * displacement_mm[0])
    return start_n if start_n > LOAD_NOISE * load_n.max() else 0.0
