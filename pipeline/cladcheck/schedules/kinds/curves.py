"""The columns of a load test's curves.csv."""

from cladcheck.schedules.kinds.declaration import Field

CURVE_FIELDS = (
    Field("specimen", "text", "The specimen's name, on each of its rows.", required=True),
    # A gauge may read a little under zero at rest.
    Field(
        "displacement_mm",
        "number",
        "Of the batten, positive in the direction of the load.",
        "mm",
        required=True,
        minimum=-0.1,
        maximum=1000,
    ),
    Field(
        "load_n",
        "number",
        "On the whole specimen, not on one fastener.",
        "N",
        required=True,
        minimum=-200,
        maximum=100_000,
    ),
)
