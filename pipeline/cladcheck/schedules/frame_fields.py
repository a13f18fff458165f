"""The columns of the frame schedule."""

from cladcheck.schedules.field import Field
from cladcheck.schedules.fields import BUILDING, ID, Z

FRAME_FIELDS = (
    ID,
    Field("part", "text", "The kind of part.", required=True),
    Field("area_m2", "number", "Area that the wind acts on.", "m2", required=True, minimum=0.001, maximum=1e6),
    BUILDING,
    Z,
)
