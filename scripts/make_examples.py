"""Writes the schedules of examples/tower, and examples/tower-revised from them. The building is fictional."""

import csv
from collections.abc import Iterator
from pathlib import Path

Row = dict[str, str | float]

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
FACADES_M = {"North": 48.0, "East": 32.0, "South": 48.0, "West": 32.0}
PODIUM_TOPS_M = {1: 5.0, 2: 9.5, 3: 14.0}
STOREY_M = 4.2
TOP_FLOOR = 17
CORNER_BAND_M = 3.2
PANE_COLUMNS = [
    *("id", "building", "mark", "facade", "level", "quantity", "x_m", "z_m", "surface", "roof", "slope_deg", "zone"),
    *("edge_distance_m", "width_mm", "height_mm", "glass", "support", "free_edge", "edge_clearance_mm"),
    *("load_pa", "point_load_n", "duration"),
]

FRAME_COLUMNS = ["id", "building", "part", "area_m2", "z_m", "breadth_m", "solidity", "lattice_member", "lattice_type"]


def bays(floor: int, module_m: float) -> Iterator[tuple[str, Row, bool]]:
    """Each bay of a floor: its id's stem, its place, and whether it touches the corner band."""
    for facade, length_m in FACADES_M.items():
        count = round(length_m / module_m)
        for bay in range(count):
            distance_m = round(min(bay, count - 1 - bay) * module_m + 0.03, 2)
            place: Row = {"building": "Tower", "facade": facade, "level": f"{floor}F", "quantity": 1}
            place |= {"x_m": round(bay * module_m + 0.03, 2), "edge_distance_m": distance_m}
            yield (
                f"{facade[0]}{floor:02}-{bay + 1:02}",
                place | {"surface": "wall", "support": 4},
                distance_m <= CORNER_BAND_M,
            )


def podium() -> Iterator[Row]:
    for floor, top_m in PODIUM_TOPS_M.items():
        for stem, place, in_corner in bays(floor, 2.0):
            mark, glass, height_mm = ("SF-1", "G-4", 4200) if floor == 1 else ("PW-1", "G-5", 3400)
            if in_corner and floor > 1:
                mark, glass = "PW-2", "G-6"
            size: Row = {"width_mm": 1940, "height_mm": height_mm, "edge_clearance_mm": 12}
            yield {"id": stem, "mark": mark, "z_m": round(top_m - 0.5, 2), "glass": glass} | place | size


def curtain_wall() -> Iterator[Row]:
    for floor in range(4, TOP_FLOOR + 1):
        top_m = PODIUM_TOPS_M[3] + (floor - 3) * STOREY_M
        for stem, place, in_corner in bays(floor, 1.6):
            mark, glass = ("CW-2", "G-2") if in_corner or floor > 11 else ("CW-1", "G-1")
            place |= {"width_mm": 1540, "edge_clearance_mm": 8}
            yield {
                "id": f"{stem}V",
                "mark": mark,
                "z_m": round(top_m - 1.67, 2),
                "height_mm": 2500,
                "glass": glass,
            } | place
            yield {
                "id": f"{stem}S",
                "mark": "SP-1",
                "z_m": round(top_m - 0.03, 2),
                "height_mm": 1580,
                "glass": "G-3",
            } | place


def atrium() -> Iterator[Row]:
    for line in range(6):
        for bay in range(8):
            outer = line in (0, 5), bay in (0, 7)
            zone = (
                "corner"
                if all(outer)
                else "ridge_end"
                if outer[1] and line in (2, 3)
                else "edge"
                if any(outer)
                else "general"
            )
            place: Row = {"id": f"AT-{'ABCDEF'[line]}{bay + 1}", "building": "Tower", "facade": "Atrium", "level": "3F"}
            roof: Row = {"quantity": 1, "z_m": 15.2, "surface": "roof", "roof": "gable", "slope_deg": 15, "zone": zone}
            yield place | roof | {"mark": "TL-1", "width_mm": 1200, "height_mm": 1800, "glass": "G-7", "support": 4}


def canopy_and_lobby() -> Iterator[Row]:
    for bay in range(10):
        place: Row = {
            "id": f"CN-{bay + 1:02}",
            "building": "Canopy",
            "mark": "CN-1",
            "facade": "Entrance",
            "quantity": 2,
        }
        roof: Row = {"surface": "roof", "slope_deg": 5, "zone": "edge" if bay in (0, 9) else "general"}
        yield place | roof | {"width_mm": 1200, "height_mm": 2400, "glass": "G-8", "support": 2, "free_edge": "width"}
    lobby: Row = {"building": "Tower", "facade": "Lobby", "level": "1F", "surface": "indoor", "free_edge": "width"}
    shelf: Row = {"id": "LB-1", "mark": "SH-1", "quantity": 12, "width_mm": 900, "height_mm": 350, "glass": "PT10"}
    yield lobby | shelf | {"support": "beam", "point_load_n": 300, "duration": "long"}
    screen: Row = {"id": "EN-1", "mark": "SC-1", "quantity": 4, "width_mm": 1200, "height_mm": 2400, "glass": "PT15"}
    wall: Row = {
        "building": "Tower",
        "facade": "Entrance",
        "level": "1F",
        "z_m": 2.4,
        "surface": "wall",
        "zone": "general",
    }
    yield wall | screen | {"support": 3, "free_edge": "width", "edge_clearance_mm": 10}


def fasteners() -> Iterator[Row]:
    """The clips of the podium's terracotta bands."""
    for floor, top_m in PODIUM_TOPS_M.items():
        for facade, length_m in FACADES_M.items():
            for zone, run_m in (("general", length_m - 2 * CORNER_BAND_M), ("corner", 2 * CORNER_BAND_M)):
                place: Row = {"id": f"TC-{facade[0]}{floor}{zone[0].upper()}", "building": "Tower", "facade": facade}
                place |= {"level": f"{floor}F", "quantity": 2 * round(run_m / 0.8), "z_m": top_m, "zone": zone}
                clip: Row = {"fastener": "TC-CLIP", "spacing_h_mm": 800, "spacing_v_mm": 450, "cladding_kg_m2": 55}
                yield place | clip | {"batten": "none"}


def members() -> Iterator[Row]:
    """The curtain wall's frame above the podium: a row for each storey, facade and zone."""
    for floor in range(4, TOP_FLOOR + 1):
        top_m = round(PODIUM_TOPS_M[3] + (floor - 3) * STOREY_M, 2)
        for facade, length_m in FACADES_M.items():
            # Two bays at each end lie in the corner band, and so do the three mullions that they touch.
            inner_bays = round(length_m / 1.6) - 4
            for zone, mullions, bay_count in (("general", inner_bays - 1, inner_bays), ("corner", 6, 4)):
                stem = f"{facade[0]}{floor:02}{zone[0].upper()}"
                place: Row = {"building": "Tower", "facade": facade, "level": f"{floor}F", "z_m": top_m, "zone": zone}
                frame: Row = {"member": "mullion", "section": "M-220", "span_mm": 4200, "left_mm": 1600}
                frame |= {"right_mm": 1600, "cladding_kg_m2": 55, "distribution": "uniform", "anchor": "CW-BRACKET"}
                yield {"id": f"MU-{stem}", "quantity": mullions} | place | frame
                frame |= {"member": "transom", "section": "T-120", "span_mm": 1600, "distribution": "trapezoid"}
                for name, above_mm, below_mm in (("S", 2560, 1640), ("H", 1640, 2560)):  # the sill, and the head
                    bays_mm: Row = {"left_mm": above_mm, "right_mm": below_mm, "anchor": "CW-CLEAT"}
                    yield {"id": f"T{name}-{stem}", "quantity": bay_count} | place | frame | bays_mm


def rooftop_screen() -> Iterator[Row]:
    """A screen 3.5 m high around the plant on the roof: mesh, 40% solid, on lattice posts at 4 m."""
    place: Row = {"building": "Tower", "z_m": 76.3}
    for facade, length_m in (("North", 24), ("East", 16), ("South", 24), ("West", 16)):
        yield {"id": f"RS-{facade[0]}", "part": "mesh", "area_m2": round(0.4 * 3.5 * length_m, 2)} | place
    lattice: Row = {"solidity": 0.35, "lattice_member": "section", "lattice_type": "a"}
    yield {"id": "RS-post", "part": "lattice", "area_m2": 0.49} | place | lattice
    yield {"id": "RS-flue", "part": "chimney", "area_m2": 2.8, "breadth_m": 0.8} | place


def revise(panes: list[Row], *others: list[Row]) -> list[list[Row]]:
    """Revision B, with the slips that revisions bring."""
    changes: dict[str, Row] = {
        **{f"N17-{bay}V": {"glass": "G-1"} for bay in (14, 15, 16)},  # the lower floors' glass, pasted too far up
        "E12-01V": {"width_mm": 1840},  # a wider corner unit with the old glass
        "S09-07V": {"width_mm": 1.54},  # metres in a millimetre column
        "W05-03S": {"glass": "T8"},  # tempered, or just a thickness?
        "S01-12": {"edge_clearance_mm": 4},  # a slimmer frame
        "AT-C4": {"glass": "Low-E6+A12+FL4+PVB+FL4"},  # no longer heat-treated
        "N06-10V": {"glass": "G-2"},  # harmless
        "TC-S3C": {"spacing_v_mm": 900},  # every second clip left out
        "MU-N17G": {"section": "M-180"},  # a shallower mullion, to clear a duct
    }
    added = next(row for row in panes if row["id"] == "EN-1") | {"id": "EN-2", "quantity": 2}
    panes = [row for row in [*panes, added] if row["id"] != "LB-1"]
    return [[row | changes.get(str(row["id"]), {}) for row in rows] for rows in (panes, *others)]


def write(path: Path, columns: list[str], rows: list[Row]) -> None:
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main() -> None:
    first = [*podium(), *curtain_wall(), *atrium(), *canopy_and_lobby()], list(fasteners()), list(members())
    for name, (panes, clips, frame) in {"tower": first, "tower-revised": revise(*first)}.items():
        write(EXAMPLES / name / "panes.csv", PANE_COLUMNS, panes)
        write(EXAMPLES / name / "fasteners.csv", list(clips[0]), clips)
        write(EXAMPLES / name / "members.csv", list(frame[0]), frame)
        write(EXAMPLES / name / "frames.csv", FRAME_COLUMNS, list(rooftop_screen()))


if __name__ == "__main__":
    main()
