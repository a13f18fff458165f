"""The frame schedule."""

from dataclasses import replace

from cladcheck.schedules.kinds.declaration import Field, Kind
from cladcheck.schedules.kinds.shared import BUILDING, ID, ROOF, SLOPE, Z

FRAME_FIELDS = (
    ID,
    Field(
        "part",
        "choice",
        "In Notification 1454's tables 1 to 9.",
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
        "A wall's or roof's surface; what the wind sees of anything else, without the gaps.",
        "m2",
        required=True,
        minimum=0.001,
        maximum=1e6,
    ),
    BUILDING,
    replace(Z, description="Of the part's top, for kz. Default: the building's height."),
    replace(ROOF, description="Overrides the building's; says which canopy it is."),
    replace(SLOPE, description="Of a windward roof, or a canopy with wind across its ridge."),
    Field(
        "windward_distance_m",
        "number",
        "Side wall, flat roof, canopy along its ridge: from the windward end to its nearest edge.",
        "m",
        minimum=0,
        maximum=5000,
    ),
    Field(
        "breadth_m",
        "number",
        "B: the building's breadth across the wind, or a chimney's diameter.",
        "m",
        minimum=0.01,
        maximum=5000,
    ),
    Field(
        "solidity",
        "number",
        "Lattice: φ, the members' area ÷ the area within their outline.",
        minimum=0.001,
        maximum=1,
    ),
    Field(
        "lattice_member",
        "choice",
        "Steel pipes or rolled sections.",
        choices=("pipe", "section"),
    ),
    Field(
        "lattice_type",
        "choice",
        "Its letter in the notification's figure 5.",
        choices=("a", "b", "c", "d"),
    ),
)

FRAMES = Kind("frames", FRAME_FIELDS, file_words=("骨組", "骨組み"))
