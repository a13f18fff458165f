"""What each kind of part's schedule holds. A new kind is a file here and an entry in KINDS."""

from cladcheck.schedules.kinds.fasteners import FASTENERS
from cladcheck.schedules.kinds.frames import FRAMES
from cladcheck.schedules.kinds.members import MEMBERS
from cladcheck.schedules.kinds.panes import PANES

KINDS = (PANES, FASTENERS, MEMBERS, FRAMES)
