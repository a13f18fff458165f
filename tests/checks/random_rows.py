"""Seeded projects that reach every method."""

import random

ROOFS = ["flat", "gable", "multi_gable", "mono", "sawtooth", "arch", "canopy_gable", "canopy_wing"]
STOCK_MM = {
    "FL": [3, 4, 5, 6, 8, 10, 12, 15, 19, 22],
    "HS": [6, 8, 12],
    "PT": [5, 8, 12, 19],
    "PW": [6.8, 10],
    "FW": [6.8],
}
CLIP = {"dead_allowable_n": 400, "seismic_allowable_n": 600, "pullout_allowable_n": 1500}


def random_settings(seed):
    rng = random.Random(seed)
    buildings = []
    for name, height_m in (("low", 4.5), ("house", 11), ("mid", rng.uniform(40, 65)), ("tall", rng.uniform(70, 200))):
        height_m = round(height_m, 1)
        buildings.append(
            {
                "name": name,
                "height_m": height_m,
                "eaves_height_m": round(height_m * rng.uniform(0.5, 0.98), 1),
                "short_side_m": rng.choice([8, 20, 45]),
                "span_m": rng.choice([6, 15, 40, 90]),
                "enclosure": rng.choice(["closed", "open"]),
                "snow_guard": rng.random() < 0.4,
                "ridge_to_eaves_m": rng.choice([5, 10, 24, 70]),
                "roof_slab": rng.choice(["light", "light", "concrete"]),
            }
        )
    site = {
        "v0_m_s": rng.choice([30, 34, 38, 46]),
        "terrain": ["I", "II", "III", "IV"][seed % 4],
        "return_period_years": [50, 100, 200, 300, 500][seed % 5],
    }
    snow = {"depth_m": [0.3, 1.4, 0.1, 0.6][seed % 4], "unit_weight_n_m2_cm": rng.choice([20, 30])}
    return {"site": site, "building": buildings, "snow": snow, "own_fasteners": {"CLIP": CLIP}}


def _place(rng, settings, number, surface):
    building = rng.choice(settings["building"])
    place = {"id": f"r{number}", "building": building["name"], "surface": surface}
    place["z_m"] = round(rng.uniform(0.5, building["height_m"]), 2)
    place["zone"] = rng.choice(["general", "edge", "corner", "", *(["ridge_end"] if surface == "roof" else [])])
    if surface != "wall":
        place["slope_deg"] = rng.choice([0, 10, 30, 60, round(rng.uniform(0, 32), 1), round(rng.uniform(0, 90), 1)])
    return place | ({"roof": rng.choice(ROOFS)} if surface == "roof" else {})


def random_panes(seed, settings, count):
    """The rows, and for each its leaves as lists of (symbol, thickness)."""
    rng = random.Random(seed)
    rows, makeups = [], []
    for number in range(count):
        kinds = ["FL", "FL", *STOCK_MM]
        leaves = [
            [(kind, rng.choice(STOCK_MM[kind])) for kind in rng.choices(kinds, k=rng.choice([1, 1, 2, 2, 3]))]
            for _ in range(rng.choice([1, 2]))
        ]
        interlayer = rng.choice(["PVB", "PVB", "EVA", "SGP"])
        row = _place(rng, settings, number, rng.choice(["wall", "wall", "roof", "roof", "indoor"])) | {
            "width_mm": rng.randrange(300, 3200, 10),
            "height_mm": rng.randrange(300, 3200, 10),
            "glass": "+A12+".join(f"+{interlayer}+".join(f"{kind}{mm}" for kind, mm in plies) for plies in leaves),
            "interlayer": interlayer,
            "support": rng.choice("44432"),
            "free_edge": rng.choice(["width", "height"]),
            "temperature_c": rng.choice([20, 49, 50, 70]),
        }
        if row["surface"] == "indoor":
            row |= {"load_pa": rng.randrange(100, 6000), "duration": rng.choice(["long", "short"])}
        rows.append(row)
        makeups.append(leaves)
    return rows, makeups


def random_fasteners(seed, settings, count):
    rng = random.Random(seed)
    rows = []
    for number in range(count):
        own = rng.random() < 0.5
        row = _place(rng, settings, number, rng.choice(["wall", "roof", "indoor"]) if own else "wall")
        if row["surface"] == "roof":  # level, so that no snow pulls on it
            row["slope_deg"] = 0
        if not own:
            row |= {"building": "house", "z_m": 9}
        row["fastener"] = "CLIP" if own else rng.choice(["P6-100", "P6-120", "P6-150", "P6-180", "P6-200"])
        row |= {"spacing_h_mm": rng.choice([303, 455, 606]), "spacing_v_mm": rng.randrange(150, 700)}
        row |= {"cladding_kg_m2": rng.randrange(5, 120), "insulation_mm": rng.randrange(0, 101)}
        rows.append(row | {"batten": rng.choice(["45x18", "45x24", "none" if own else "45x18"])})
    return rows
