"""The frame schedule."""

from dataclasses import replace

from cladcheck.schedules.kinds.declaration import Field, Kind
from cladcheck.schedules.kinds.shared import BUILDING, ID, ROOF, SLOPE, Z

FRAME_FIELDS = (
    ID,
    Field(
        "part",
        "choice",
        "The row of Notification 1454's tables 1 to 9 that the part falls under.",
        required=True,
        choices=(
            "windward_wall",
            "side_wall",
            "leeward_wall",
            "flat_roof",
            "windward_roof",
            "leeward_roof",
            "arch_windward",
            "arch_middle",
            "arch_leeward",
            "internal",
            "canopy_windward",
            "canopy_leeward",
            "canopy_along_ridge",
            "lattice",
            "mesh",
            "chimney",
        ),
    ),
    Field(
        "area_m2",
        "number",
        "Area that the wind acts on: the surface of a wall or roof; what the wind sees of a lattice's face, a mesh "
        "or a chimney, without the gaps.",
        "m2",
        required=True,
        minimum=0.001,
        maximum=1e6,
    ),
    BUILDING,
    replace(Z, description="Height of the top of the part, for kz. Default: the building's height."),
    replace(ROOF, description="Overrides the building's roof form; says which canopy it is. Default: the worse."),
    replace(SLOPE, description="Of a windward roof, or a canopy with wind across its ridge. Default: the worst."),
    Field(
        "windward_distance_m",
        "number",
        "Side wall, flat roof, canopy along its ridge: from the windward end to the part's nearest edge. "
        "Default: the worst.",
        "m",
        minimum=0,
        maximum=5000,
    ),
    Field(
        "breadth_m",
        "number",
        "B, the breadth that the wind sees: the building's for a side wall or flat roof, a chimney's diameter. "
        "Default: the worst.",
        "m",
        minimum=0.01,
        maximum=5000,
    ),
    Field(
        "solidity",
        "number",
        "Lattice: φ, the members' area ÷ the area within their outline. The table ends at 0.6. Default: the worst.",
        minimum=0.001,
        maximum=1,
    ),
    Field(
        "lattice_member",
        "choice",
        "Lattice: steel pipes or rolled sections. Default: the worse, `section`.",
        choices=("pipe", "section"),
    ),
    Field(
        "lattice_type",
        "choice",
        "Lattice: its letter in the notification's figure 5. Default: the worst, `b`.",
        choices=("a", "b", "c", "d"),
    ),
)

FRAMES = Kind("frames", FRAME_FIELDS, file_words=("骨組", "骨組み"))
