"""Reads Notification 1454's tables 1 to 4 and 6 to 9 for each frame part.

`c_max` and `c_min` are the table's highest and lowest value, before kz and the internal coefficient. Where a row
leaves out what the table is read by, they span every value that it could have.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from cladcheck.checks.columns import Rows, is_one_of, replaced
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.findings import Findings
from cladcheck.checks.frames.inputs import BANDED, CANOPY_SIDES
from cladcheck.checks.placement import of_building
from cladcheck.checks.wind import CANOPIES
from cladcheck.messages import Message
from cladcheck.reference.database import table
from cladcheck.standards import frame_wind
from cladcheck.standards.arrays import Floats, Mask, Numbers


def table_coefficients(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    """`c_max`, `c_min` and the values behind them."""
    readers = (
        (BANDED, _banded),
        (["windward_roof"], _windward_roof),
        (["arch_windward"], _windward_arch),
        (CANOPY_SIDES, _canopy),
        (["canopy_along_ridge"], _canopy_along_ridge),
        (["lattice"], _lattice),
        (["chimney"], _chimney),
    )
    found = [read(rows[mask], conditions, findings) for parts, read in readers if (mask := _are(rows, parts)).any()]
    fixed = rows["coefficient"][~_are(rows, [part for parts, _ in readers for part in parts])]
    return pd.concat([pd.DataFrame({"c_max": fixed, "c_min": fixed}), *found]).reindex(rows.index)


def _are(rows: pd.DataFrame, parts: Sequence[str]) -> Mask:
    return is_one_of(rows["part"], parts)


def _read(at: Numbers, knots: Numbers, values: Numbers, worst: Callable[..., Any]) -> Floats:
    """Linear between the table's rows and level past its ends; the `worst` of them all where `at` is unknown."""
    return np.where(np.isnan(at), worst(values), np.interp(at, knots, values))


def _beyond_band(rows: pd.DataFrame, band_m: Floats, findings: Findings) -> pd.Series:
    findings.note(rows["windward_distance_m"].isna(), Message("frames.distance_worst"))
    return pd.Series(frame_wind.is_beyond_band(rows["windward_distance_m"], band_m), index=rows.index)


def _banded(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    """Tables 1 and 2: stronger suction within 0.5a of the windward end."""
    unplaced = rows["windward_distance_m"].isna()
    findings.note(~unplaced & rows["breadth_m"].isna(), Message("frames.band_widest"))
    band_m = frame_wind.windward_band_m(
        rows["breadth_m"].fillna(np.inf), of_building(rows, conditions, "mean_height_m")
    )
    beyond = _beyond_band(rows, band_m, findings)
    sloping = ~is_one_of(rows["roof"], ["flat"]) | (rows["slope_deg"] > 0)
    findings.note(_are(rows, ["flat_roof"]) & sloping, Message("frames.along_ridge"))
    near, far = rows["coefficient"], rows["beyond_band"]
    return pd.DataFrame({"c_max": near.mask(beyond | unplaced, far), "c_min": near.mask(beyond, far), "band_m": band_m})


def _windward_roof(rows: pd.DataFrame, _: Conditions, findings: Findings) -> pd.DataFrame:
    """Table 3."""
    positive, negative, slope_deg = table("roof_positive_cpe"), table("roof_negative_cpe"), rows["slope_deg"]
    findings.note(slope_deg.isna(), Message("frames.slope_worst"))
    omissible = (slope_deg < positive["slope_deg"].min()) | (slope_deg > negative["slope_deg"].max())
    findings.note(omissible, Message("frames.omissible_kept"))
    found = {
        "c_max": _read(slope_deg, positive["slope_deg"], positive["cpe"], np.max),
        "c_min": _read(slope_deg, negative["slope_deg"], negative["cpe"], np.min),
    }
    return pd.DataFrame(found, index=rows.index)


def _windward_arch(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    """Table 4, part R1."""
    stated_rise, eaves_ratio = (of_building(rows, conditions, name) for name in ("rise_ratio", "eaves_ratio"))
    # With its eaves at its top, the building says nothing of the arch's rise.
    rise_ratio = pd.Series(stated_rise, index=rows.index).where(stated_rise > 0)
    findings.note(rise_ratio.isna(), Message("frames.arch_worst"))
    positive, negative = table("arch_positive_cpe"), table("arch_negative_cpe")
    omissible = (rise_ratio < positive["rise_ratio"].min()) | (rise_ratio > negative["rise_ratio"].max())
    findings.note(omissible, Message("frames.omissible_kept"))
    found = {"rise_ratio": rise_ratio, "eaves_ratio": eaves_ratio}
    for way, knots, worst in (("max", positive, np.max), ("min", negative, np.min)):
        low, high = (_read(rise_ratio, knots["rise_ratio"], knots[name], worst) for name in ("low_eaves", "high_eaves"))
        blended = np.where(rise_ratio.isna(), worst([low, high], axis=0), frame_wind.arch_cpe(low, high, eaves_ratio))
        found |= {f"low_eaves_{way}": low, f"high_eaves_{way}": high, f"c_{way}": blended}
    return pd.DataFrame(found, index=rows.index)


def _canopy_values(rows: pd.DataFrame, slope_deg: Numbers, on_leeward: Rows) -> pd.DataFrame:
    """Table 6, over both forms where the row's is neither."""
    found = {"c_max": np.full(len(rows), -np.inf), "c_min": np.full(len(rows), np.inf)}
    for form, knots in table("canopy_cf").groupby("roof"):
        may_be = is_one_of(rows["roof"], [str(form)]) | ~is_one_of(rows["roof"], CANOPIES)
        for name, sign, worst in (("c_max", "positive", np.max), ("c_min", "negative", np.min)):
            windward, leeward = (
                _read(slope_deg, knots["slope_deg"], knots[f"{side}_{sign}"], worst) for side in ("windward", "leeward")
            )
            worse = worst([found[name], np.where(on_leeward, leeward, windward)], axis=0)
            found[name] = np.where(may_be, worse, found[name])
    return pd.DataFrame(found, index=rows.index)


def _canopy(rows: pd.DataFrame, _: Conditions, findings: Findings) -> pd.DataFrame:
    findings.note(rows["slope_deg"].isna(), Message("frames.slope_worst"))
    findings.note(~rows["roof"].isin(CANOPIES), Message("frames.canopy_form_worst"))
    return _canopy_values(rows, rows["slope_deg"], _are(rows, ["canopy_leeward"]))


def _canopy_along_ridge(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    """Table 6's note: the values for 10° and under, the windward ones (which span the leeward) as far as H."""
    band_m = of_building(rows, conditions, "mean_height_m")
    return _canopy_values(rows, np.zeros(len(rows)), _beyond_band(rows, band_m, findings)).assign(band_m=band_m)


def _lattice(rows: pd.DataFrame, _: Conditions, findings: Findings) -> pd.DataFrame:
    """Table 7."""
    knots, kinds = table("lattice_cf"), {}
    worst = knots.iloc[int(knots["cf"].argmax())]
    for name in ("lattice_member", "lattice_type"):
        unstated = rows[name] == ""
        findings.note(unstated, Message("frames.lattice_worst", name=name, word=worst[name]))
        kinds[name] = replaced(rows[name], unstated, str(worst[name]))
    findings.note(rows["solidity"].isna(), Message("frames.solidity_worst"))
    cf = np.full(len(rows), np.nan)
    for (member, kind), line in knots.groupby(list(kinds)):
        here = (kinds["lattice_member"] == member) & (kinds["lattice_type"] == kind)
        cf[here] = _read(rows["solidity"][here], line["solidity"], line["cf"], np.max)
    return pd.DataFrame({"c_max": cf, "c_min": cf, **kinds}, index=rows.index)


def _chimney(rows: pd.DataFrame, conditions: Conditions, findings: Findings) -> pd.DataFrame:
    """Table 9."""
    findings.note(rows["breadth_m"].isna(), Message("frames.chimney_worst"))
    knots = table("chimney_cf")
    slenderness = frame_wind.slenderness(of_building(rows, conditions, "mean_height_m"), rows["breadth_m"])
    cf = _read(slenderness, knots["slenderness"], knots["cf"], np.max)
    return pd.DataFrame({"c_max": cf, "c_min": cf, "slenderness": slenderness}, index=rows.index)
