"""The glass and fasteners of a book's rows, and the project's settings for them."""

from typing import Any

import pandas as pd

from cladcheck.checks.quantities import quantities
from cladcheck.messages import Message
from cladcheck.reports.book.subject import Subject, some_of
from cladcheck.reports.rounding import exact_text, number_text

_SPELLINGS_SHOWN = 4
_ALLOWABLES = ("dead_allowable_n", "seismic_allowable_n", "pullout_allowable_n")


def materials(subject: Subject) -> dict[str, Any]:
    rows = {kind: subject.results.checked[kind].rows.loc[table.index] for kind, table in subject.judged.items()}
    return {
        "glass": _glass(rows["panes"]) if "panes" in rows else [],
        "fasteners": _fasteners(subject, rows["fasteners"]) if "fasteners" in rows else [],
        "settings": _settings(subject, rows),
    }


def _glass(panes: pd.DataFrame) -> list[dict[str, Any]]:
    panes = panes[panes["glass_makeup"] != ""]
    totals = quantities({"panes": panes}).groupby("item")[["rows", "quantity", "area_m2", "weight_kg"]].sum()
    typed = panes[["glass_makeup", "glass"]].drop_duplicates().astype("str").groupby("glass_makeup")["glass"].agg(list)
    return [
        {
            "makeup": makeup,
            "typed": some_of([text for text in typed[str(makeup)] if text != makeup], _SPELLINGS_SHOWN),
            "totals": [f"{total[name]:,.{1 if name == 'area_m2' else 0}f}" for name in totals.columns],
        }
        for makeup, total in totals.to_dict("index").items()
    ]


def _fasteners(subject: Subject, rows: pd.DataFrame) -> list[dict[str, Any]]:
    found = []
    for name, of_type in rows[rows["fastener_type"] != ""].groupby("fastener_type", observed=True):
        first, own = of_type.iloc[0], subject.settings.fasteners.get(str(name))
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


def _settings(subject: Subject, rows: dict[str, pd.DataFrame]) -> list[Message]:
    """Those that bear on the book's rows."""
    settings, found = subject.settings, []
    if "panes" in rows:
        limits = settings.limits
        deflections = [f"{limits.deflection_mm:g} mm"] if limits.deflection_mm else []
        deflections += [subject.say("span_part", n=1 / limits.deflection_ratio)] if limits.deflection_ratio else []
        surfaces = tuple(map(subject.term, limits.deflection_surfaces))
        key = "book.deflection_limit" if deflections else "book.no_deflection_limit"
        found.append(Message(key, limits=tuple(deflections), surfaces=surfaces))
        if limits.frequency_hz:
            surfaces = tuple(map(subject.term, limits.frequency_surfaces))
            found.append(Message("book.frequency_limit", hz=limits.frequency_hz, surfaces=surfaces))
        if subject.tables["panes"]["frequency_hz"].notna().any():
            fatigue = Message("book.with_fatigue" if settings.ishizaki.fatigue else "book.without_fatigue")
            found.append(Message("book.ishizaki_settings", **settings.ishizaki.model_dump() | {"fatigue": fatigue}))
    if "fasteners" in rows:
        found.append(Message("book.seismic_settings", **settings.seismic.model_dump()))
        if rows["fasteners"]["has_batten"].any():
            found.append(Message("book.batten_settings", **settings.batten.model_dump()))
    return found
