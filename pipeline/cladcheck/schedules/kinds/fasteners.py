"""The fastener schedule."""

from cladcheck.schedules.kinds.declaration import Field, Kind
from cladcheck.schedules.kinds.shared import PLACE_AND_WIND

FASTENER_FIELDS = (
    *PLACE_AND_WIND,
    Field("fastener", "text", "`P6-100` to `P6-200`, or a `[fasteners]` name.", required=True),
    Field("spacing_h_mm", "number", "Horizontal spacing.", "mm", required=True, minimum=50, maximum=20_000, prefix="@"),
    Field("spacing_v_mm", "number", "Vertical spacing.", "mm", required=True, minimum=50, maximum=20_000, prefix="@"),
    Field(
        "cladding_kg_m2",
        "number",
        "Of the cladding alone; or give `cladding`.",
        "kg/m2",
        minimum=0.1,
        maximum=2000,
        alternative="cladding",
    ),
    Field("cladding", "text", "A name from the standard's table of claddings."),
    Field(
        "cladding_rated_pa",
        "number",
        "The maker's allowable wind pressure, as it is fixed; checked when stated.",
        "Pa",
        minimum=20,
        maximum=100_000,
        prefix=r"±|\+/?-",
    ),
    Field(
        "insulation_mm",
        "number",
        "Thickness; required for the P6 series.",
        "mm",
        minimum=0,
        maximum=1000,
        prefix="t",
        doubtful_below=2,
    ),
    Field("batten", "text", "Width × depth in mm, or `none`. Default: `45x18`."),
    Field(
        "batten_direction",
        "choice",
        "Default: `vertical`.",
        choices=("vertical", "horizontal"),
        telltale="(横|ヨコ|よこ|水平)(胴縁|胴ぶち)|horizontal[ -]batten",
        statement="(横|ヨコ|よこ|水平)(胴縁|胴ぶち)|horizontal[ -]batten",
    ),
)

FASTENERS = Kind("fasteners", FASTENER_FIELDS, file_words=("ファスナー", "留付材", "ビス"))
