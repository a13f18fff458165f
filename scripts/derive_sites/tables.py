"""The three tables, built whole before any is written."""

import csv
from pathlib import Path

from scripts.derive_sites.history import History
from scripts.derive_sites.law import assign
from scripts.derive_sites.sources import DerivationError, Sources

Table = list[dict[str, str | int]]

_UNLISTED_V0_M_S = 30
_WITHOUT_SNOW = "沖縄県"


def derive_tables(sources: Sources, postal_names: dict[str, str]) -> dict[str, Table]:
    history = History(sources, postal_names)
    speeds = assign(sources.wind_areas, "v0", history.of_2000)
    regions = assign(sources.snow_areas, "region", history.of_2000)
    known_regions = {int(row["region"]) for row in sources.snow_coefficients}
    for each in history.of_2000:
        if each.prefecture != _WITHOUT_SNOW and regions.get(each.code) not in known_regions:
            raise DerivationError(f"{each.prefecture}{each.name} has no snow region with coefficients")
    return {
        "municipalities_2000": [
            vars(each) | {"v0_m_s": speeds.get(each.code, _UNLISTED_V0_M_S), "snow_region": regions.get(each.code, "")}
            for each in history.of_2000
        ],
        "place_names": [
            {
                "prefecture": area.prefecture,
                "districts": " ".join(area.districts),
                "name": area.name,
                "present_code": area.present_code,
                "codes_2000": " ".join(sorted(area.parts)),
                "wards": " ".join(area.wards),
            }
            for area in history.named_areas()
        ],
        "snow_regions": [
            {key: row[key] for key in ("region", "alpha", "beta", "gamma")} | {"radius_km": row["R_km"]}
            for row in sources.snow_coefficients
        ],
    }


def write_tables(tables: dict[str, Table], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
        print(f"{name}.csv: {len(rows)} rows")
