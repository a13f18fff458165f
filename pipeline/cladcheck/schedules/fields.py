"""The columns of the pane and fastener schedules."""

from cladcheck.schedules.field import Field

ID = Field("id", "text", "Unique in its schedule.", required=True)
BUILDING = Field("building", "text", "A `[[building]]` name; not needed with one building.")
Z = Field("z_m", "number", "Height of the top of the part. Default: the building's height.", "m", minimum=0)
SLOPE = Field("slope_deg", "number", "From level; required on a roof that is not flat.", "deg", minimum=0, maximum=90)

_ROOFS = ("flat", "gable", "multi_gable", "mono", "sawtooth", "arch", "canopy_gable", "canopy_wing")

_PLACE = (
    ID,
    BUILDING,
    Field("mark", "text", "The type mark on the drawings."),
    Field("facade", "text", "For the elevations and quantities."),
    Field("level", "text", "The storey; gives `z_m` through `[levels]`."),
    Field("quantity", "count", "How many alike. Default: 1.", minimum=1, maximum=1e7),
    Field("x_m", "number", "Of the part's left edge along the facade, for drawings.", "m", minimum=-5000, maximum=5000),
    Z,
    Field("surface", "choice", "Default: `wall`.", choices={"wall": (), "roof": (), "indoor": ()}),
    Field("roof", "choice", "Overrides the building's roof form.", choices=dict.fromkeys(_ROOFS, ())),
    SLOPE,
    Field("zone", "choice", "Default: the worst.", choices={"general": (), "edge": (), "corner": (), "ridge_end": ()}),
    Field(
        "edge_distance_m", "number", "Walls: nearest corner to the part's nearest edge.", "m", minimum=0, maximum=2500
    ),
    Field("test_pos_pa", "number", "Wind-tunnel pressure.", "Pa", minimum=20, maximum=100_000),
    Field("test_neg_pa", "number", "Wind-tunnel suction.", "Pa", minimum=20, maximum=100_000, by_magnitude=True),
)

PANE_FIELDS = (
    *_PLACE,
    Field("width_mm", "number", "Of the glass.", "mm", required=True, minimum=50, maximum=20_000),
    Field("height_mm", "number", "Of the glass.", "mm", required=True, minimum=50, maximum=20_000),
    Field("glass", "text", "The make-up from the outside in, or a `[glass]` symbol.", required=True),
    Field(
        "support",
        "choice",
        "Supported edges. Default: `4`. `point` is read, and ends as NOT_CHECKED.",
        choices={"4": (), "3": (), "2": (), "beam": (), "cantilever": (), "point": ()},
    ),
    Field(
        "free_edge",
        "choice",
        "The side whose length the unsupported edge has: a beam's span, a cantilever's projection. Required unless `4`.",
        choices={"width": (), "height": ()},
    ),
    Field("temperature_c", "number", "Of a laminate under load. Default: under 50.", "degC", minimum=-60, maximum=200),
    Field(
        "edge_clearance_mm", "number", "Glass edge to frame; brings the racking check.", "mm", minimum=0.1, maximum=200
    ),
    Field("load_pa", "number", "Indoor: uniform load.", "Pa", minimum=0, maximum=1e6),
    Field("point_load_n", "number", "Indoor beam or cantilever: point load.", "N", minimum=0, maximum=1e6),
    Field("load_position_mm", "number", "From a support. Default: the worst.", "mm", minimum=10, maximum=20_000),
    Field("duration", "choice", "Of the indoor load. Default: `long`.", choices={"long": (), "short": ()}),
)

FASTENER_FIELDS = (
    *_PLACE,
    Field("fastener", "text", "`P6-100` to `P6-200`, or a `[fasteners]` name.", required=True),
    Field("spacing_h_mm", "number", "Horizontal spacing.", "mm", required=True, minimum=50, maximum=20_000),
    Field("spacing_v_mm", "number", "Vertical spacing.", "mm", required=True, minimum=50, maximum=20_000),
    Field("cladding_kg_m2", "number", "Of the cladding alone; or give `cladding`.", "kg/m2", minimum=0.1, maximum=2000),
    Field("cladding", "text", "A name from the standard's table of claddings."),
    Field("insulation_mm", "number", "Thickness; required for the P6 series.", "mm", minimum=0, maximum=1000),
    Field("batten", "text", "Width × depth in mm, or `none`. Default: `45x18`."),
)
