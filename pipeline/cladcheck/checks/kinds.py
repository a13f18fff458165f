"""Every kind of part, by name, in the book's order."""

from cladcheck.checks.fasteners.kind import FASTENERS
from cladcheck.checks.frames.kind import FRAMES
from cladcheck.checks.members.kind import MEMBERS
from cladcheck.checks.panes.kind import PANES
from cladcheck.checks.part_kind import PartKind

PART_KINDS: dict[str, PartKind] = {kind.name: kind for kind in (PANES, FASTENERS, MEMBERS, FRAMES)}
