"""A pane's columns for other shapes than a rectangle, and for other loads and supports than the tables have."""

from cladcheck.schedules.kinds.declaration import Field


def _length(name: str, description: str, minimum: float = 0, maximum: float = 20_000, prefix: str = "") -> Field:
    return Field(name, "number", description, "mm", minimum=minimum, maximum=maximum, prefix=prefix)


SHAPE = Field(
    "shape",
    "choice",
    "Default: `rectangle`. An arch has a semicircular head, within `height_mm`.",
    choices=("rectangle", "circle", "triangle", "trapezoid", "arch", "outline"),
)
PLATE_FIELDS = (
    SHAPE,
    _length("apex_mm", "A triangle's apex, from the left. Default: the worst of its middle and ends."),
    _length(
        "height2_mm", "A trapezoid's height at the right; `height_mm` is then at the left.", prefix="h2(?= ?[=:])|h"
    ),
    _length("width2_mm", "A symmetric trapezoid's width at the top.", prefix="w2(?= ?[=:])|w"),
    Field("outline", "text", "Any other shape, in mm: `POLYGON((0 0, 900 0, 450 700, 0 0))`."),
    Field("free_edges", "text", "An outline's by number, as `2 3`; a shape's as `top`, `bottom`, `left`, `right`."),
    _length("patch_mm", "Side of the square under a point load on a plate. Default: 100.", 5, 2000),
    _length("load_x_mm", "That square's centre, from the left. Default: the worst place."),
    _length("load_y_mm", "Likewise, from the bottom."),
    _length("water_depth_mm", "Indoor: the water's surface, above the pane's lowest point.", 10, 50_000),
    _length("fixing_inset_mm", "Of four point fixings, from both edges at each corner.", 10, 5000),
    Field(
        "fixing_allowable_n",
        "number",
        "The maker's allowable force across the glass at one fixing.",
        "N",
        minimum=1,
        maximum=1e6,
        doubtful_below=50,
    ),
)
