"""Fasteners in the reports."""

from typing import Any

import pandas as pd

from cladcheck.checks.checked import Checked
from cladcheck.messages import Message
from cladcheck.project.model import ProjectFile
from cladcheck.reports.drawings.sketches import fastener_sketch
from cladcheck.reports.kinds.declaration import Listed, Materials, ReportedKind
from cladcheck.reports.rounding import exact_text, number_text
from cladcheck.reports.worked.fasteners import fastener_steps

_ALLOWABLES = ("dead_allowable_n", "seismic_allowable_n", "pullout_allowable_n")


def fastener_entries(rows: pd.DataFrame, settings: ProjectFile) -> list[dict[str, Any]]:
    found = []
    for name, of_type in rows[rows["fastener_type"] != ""].groupby("fastener_type", observed=True):
        first, own = of_type.iloc[0], settings.fasteners.get(str(name))
        found.append(
            {
                "name": name,
                "allowables": [number_text(first[column], 1, "down").removesuffix(".0") for column in _ALLOWABLES],
                "tested_drift": "–" if pd.isna(first["tested_drift"]) else f"1/{1 / first['tested_drift']:.4g}",
                "insulation": exact_text(first["max_insulation_mm"]) or "–",
                "quantity": int(of_type["quantity"].sum()),
                "origin": "series" if own is None else "tested" if own.test else "own",
            }
        )
    return found


def _settings(rows: pd.DataFrame, checked: Checked) -> list[Message]:
    settings = checked.conditions.settings
    batten = [Message("book.batten_settings", **settings.batten.model_dump())] if rows["has_batten"].any() else []
    return [Message("book.seismic_settings", **settings.seismic.model_dump()), *batten]


FASTENERS = ReportedKind(
    steps=lambda calculation, checked, row, results: fastener_steps(calculation, checked, row, results.load_tests),
    typed_item="fastener",
    group_keys=("building", "surface", "fastener_type", "zone"),
    severity=("pullout_ratio", "dead_ratio"),
    measures=("spacing_h_mm", "spacing_v_mm", "cladding_kg_m2"),
    register=(
        Listed("spacing_h", "spacing_h_mm"),
        Listed("spacing_v", "spacing_v_mm"),
        Listed("mass", "cladding_kg_m2"),
        Listed("zone", "zone", terms="book.zone_"),
        Listed("wind_neg", "wind_neg_pa", 0, "up"),
        *(Listed(load, f"{load}_n", 1, "up") for load in ("dead", "seismic", "pullout")),
    ),
    size="@{spacing_h_mm:g}×{spacing_v_mm:g}",
    sketch=lambda checked, row, language: fastener_sketch(checked.inputs_of(row), language),
    materials=Materials("fasteners", fastener_entries, _settings),
)
