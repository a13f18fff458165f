"""How each kind of part is reported, by the kind's name."""

from cladcheck.reports.kinds.fasteners import FASTENERS
from cladcheck.reports.kinds.frames import FRAMES
from cladcheck.reports.kinds.members import MEMBERS
from cladcheck.reports.kinds.panes import PANES

REPORTED_KINDS = {"panes": PANES, "fasteners": FASTENERS, "members": MEMBERS, "frames": FRAMES}
