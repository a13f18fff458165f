"""Two fictional buildings: a small showroom, and a tower of any number of plates."""

from scripts.make_models.draft import Draft, arc, rectangle

_BAY_M, _STOREY_M, _MULLION_M = 1.5, 4.0, 0.06
_BAYS = 25


def showroom() -> Draft:
    """12 × 8 m and 7 m high: a curtain wall, windows of three shapes, a glazed door, a skylight and a partition."""
    draft, plan = Draft("Fictional showroom"), rectangle(12, 8)
    draft.context.TrueNorth = draft.direction(0, 1)
    ground, upper = draft.storey("1F", 0), draft.storey("2F", 3.5)
    for storey in (ground, upper):
        draft.walls(storey, plan, 3.5, first=1)
        draft.slab(storey, plan, 3.5)

    panel = draft.add_type("IfcPlateType", "CW-1", [draft.styled(draft.layer(rectangle(1.94, 3.44, 0.03, 0.03)))])
    front = draft.add("IfcCurtainWall", "South curtain wall", ground)
    for row in range(2):
        for bay in range(6):
            draft.add("IfcPlate", f"Panel {row + 1}-{bay + 1}", front, of=panel, at_m=(2 * bay, 0, 3.5 * row))

    frame = draft.styled(draft.layer(rectangle(1.7, 1.2), 0.07, hole=rectangle(1.6, 1.1, 0.05, 0.05)), "Aluminium", 0)
    sashes = [draft.styled(draft.layer(rectangle(0.78, 1.1, left_m, 0.05), y_m=0.03)) for left_m in (0.05, 0.87)]
    window = draft.add_type("IfcWindowType", "AW-1", [frame, *sashes])
    draft.described(window, "Glazing", MakeUp="FL5+A12+FL5")
    for storey in (ground, upper):
        for x_m in (3, 7, 11):
            draft.add("IfcWindow", f"{storey.Name} north {x_m}", storey, of=window, at_m=(x_m, 8, 1), turn_deg=180)
    round_one = draft.add_type("IfcWindowType", "AW-2", [draft.styled(draft.layer(arc(0.45, 32)))])
    draft.add("IfcWindow", "Round window", upper, of=round_one, at_m=(12, 4, 2), turn_deg=90)
    arch = [(0, 0), (1, 0), *arc(0.5, 16, 0.5, (0.5, 1.3))]
    arched = draft.add_type("IfcWindowType", "AW-3", [draft.styled(draft.layer(arch))])
    draft.add("IfcWindow", "Arched window", upper, of=arched, at_m=(0, 4.5, 0.8), turn_deg=270)

    light = rectangle(0.7, 1.8, 0.1, 0.2)
    leaf = draft.styled(draft.layer(rectangle(0.9, 2.1), 0.04, hole=light), "Steel", 0)
    door = draft.add_type("IfcDoorType", "SD-1", [leaf, draft.styled(draft.layer(light, y_m=0.015))])
    draft.add("IfcDoor", "Side door", ground, of=door, at_m=(12, 3, 0), turn_deg=90)
    skylight = draft.add_type("IfcWindowType", "TL-1", [draft.styled(draft.layer(rectangle(0.9, 0.9)))])
    draft.add("IfcWindow", "Skylight", upper, of=skylight, at_m=(5, 4, 3.6), slope_deg=10)
    screen = draft.add_type("IfcWindowType", "P-1", [draft.styled(draft.layer(rectangle(1.2, 2.1)))])
    partition = draft.add("IfcWindow", "Partition", ground, of=screen, at_m=(5, 5, 0.1))
    draft.described(partition, "Pset_WindowCommon", IsExternal=False)
    return draft


def tower(plates: int, shared: bool = True) -> Draft:
    """37.5 m square, with a spandrel and a vision plate in each bay: 200 plates to a storey of 4 m.

    Without `shared`, each plate has a solid of its own, as some exporters write them.
    """
    draft, side_m = Draft("Fictional tower"), _BAYS * _BAY_M
    plan = rectangle(side_m, side_m)
    bands = {"Spandrel": (0.0, 1.2), "Vision": (1.2, _STOREY_M - 1.2)}

    def solid(band: str) -> list[object]:
        outline = rectangle(_BAY_M - _MULLION_M, bands[band][1] - _MULLION_M, _MULLION_M / 2, _MULLION_M / 2)
        return [draft.styled(draft.layer(outline, 0.025))]

    types = {band: draft.add_type("IfcPlateType", band, solid(band)) for band in bands}
    for floor in range(-(-plates // (8 * _BAYS))):
        storey = draft.storey(f"{floor + 1}F", floor * _STOREY_M)
        draft.slab(storey, rectangle(side_m - 0.4, side_m - 0.4, 0.2, 0.2), _STOREY_M)
        for side, corner in enumerate(plan):
            wall = draft.add("IfcCurtainWall", f"{storey.Name} {side}", storey, at_m=(*corner, 0), turn_deg=90 * side)
            for bay in range(_BAYS):
                for band, (bottom_m, _) in bands.items():
                    if (plates := plates - 1) >= 0:
                        name, items = f"{wall.Name} {bay} {band}", [] if shared else solid(band)
                        draft.add("IfcPlate", name, wall, items, types[band], at_m=(bay * _BAY_M, 0, bottom_m))
    return draft
