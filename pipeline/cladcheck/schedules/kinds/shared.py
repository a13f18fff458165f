"""The columns that several kinds of part have."""

from cladcheck.schedules.kinds.declaration import Field

ID = Field("id", "text", "Unique in its schedule. Without this column the mark serves.", required=True)
MARK = Field("mark", "text", "The type mark on the drawings.")
BUILDING = Field("building", "text", "A `[[building]]` name; not needed with one building.")
Z = Field(
    "z_m",
    "number",
    "Height of the top of the part. Default: the building's height.",
    "m",
    minimum=0,
    prefix="[sz]?gl|設計gl|地上|z",
    doubtful_below=0.2,
)
SLOPE = Field("slope_deg", "number", "From level; required on a roof that is not flat.", "deg", minimum=0, maximum=90)
ROOF = Field(
    "roof",
    "choice",
    "Overrides the building's roof form.",
    choices=("flat", "gable", "multi_gable", "mono", "sawtooth", "arch", "canopy_gable", "canopy_wing"),
)

PLACE_AND_WIND = (
    ID,
    BUILDING,
    MARK,
    Field("facade", "text", "For the elevations and quantities."),
    Field("level", "text", "The storey; gives `z_m` through `[levels]`."),
    Field("quantity", "count", "How many alike. Default: 1.", minimum=1, maximum=1e7, prefix="[x×]"),
    Field("x_m", "number", "Of the part's left edge along the facade, for drawings.", "m", minimum=-5000, maximum=5000),
    Z,
    Field(
        "surface",
        "choice",
        "Default: `wall`. The last four need `cf_pos` and `cf_neg`, or stated pressures.",
        choices=("wall", "roof", "indoor", "rail", "screen", "awning", "soffit"),
        telltale="トップライト|ﾄｯﾌﾟﾗｲﾄ|天窓|スカイライト|屋根|棚板|水槽|(sky|top|roof) ?light|\\broof\\b|sloped glazing",
        statement=r"(トップライト|天窓|スカイライト|(sky|top|roof) ?lights?|sloped glazing)"
        "($|[ (:用部]|ガラス|一覧|リスト)",
    ),
    ROOF,
    SLOPE,
    Field(
        "zone",
        "choice",
        "Default: the worst.",
        choices=("general", "edge", "corner", "ridge_end"),
        telltale="隅角|コーナー|出隅|棟端|周辺部|corner",
    ),
    Field(
        "edge_distance_m", "number", "Walls: nearest corner to the part's nearest edge.", "m", minimum=0, maximum=2500
    ),
    Field("test_pos_pa", "number", "Wind-tunnel pressure.", "Pa", minimum=20, maximum=100_000),
    Field("test_neg_pa", "number", "Wind-tunnel suction.", "Pa", minimum=20, maximum=100_000, by_magnitude=True),
    # Their headers are too many to list: columns/pressures.py knows them.
    Field(
        "design_pa",
        "number",
        "Specified wind pressure, in both directions; only ever raises the load. A cell may hold `+1600/-2400`.",
        "Pa",
        minimum=20,
        maximum=100_000,
        by_magnitude=True,
        prefix=r"±|\+/?-",
    ),
    Field("design_pos_pa", "number", "Specified pressure.", "Pa", minimum=20, maximum=100_000, by_magnitude=True),
    Field("design_neg_pa", "number", "Specified suction.", "Pa", minimum=20, maximum=100_000, by_magnitude=True),
    Field("cf_pos", "number", "Peak force coefficient; on a wall or roof it only raises.", minimum=0.1, maximum=15),
    Field("cf_neg", "number", "Likewise for suction.", minimum=0.1, maximum=15, by_magnitude=True),
    Field("by_others", "text", "Names the calculation that covers a row which we can't check."),
)

# A column that holds both sides is no field of the result: it is read into these two.
SIDES = ("width_mm", "height_mm")
SIZE = Field("size", "number", "Width and height in one cell.", "mm")
