"""What the model tests share."""

import os
import time

from cladcheck.models import kernel
from scripts.make_models.draft import Draft, rectangle


def in_this_process(work, jobs, worker_count, timeout_s):
    return ((job, work(job)) for job in jobs)


def mesh_or_crash(job):
    """Stands for a kernel that dies on a solid 13 mm thick, and never returns from one of 17 mm."""
    depth_mm = round(getattr(kernel.opened(job[0])[0].by_id(job[1]), "Depth", 0))
    if depth_mm == 13:
        os._exit(9)
    if depth_mm == 17:
        time.sleep(600)
    return kernel.mesh_item(job)


def house(plan=None, **settings):
    """One storey, 10 × 6 m and 3 m high, with a flat roof."""
    draft, plan = Draft("House", **settings), plan or rectangle(10, 6)
    storey = draft.storey("1F", 0)
    draft.walls(storey, plan, 3)
    draft.slab(storey, plan, 3)
    return draft, storey


def glass(draft, width_m=1.0, height_m=1.5, left_m=0, **layer):
    return draft.styled(draft.layer(rectangle(width_m, height_m, left_m), **layer))


def pane(model, name):
    [row] = model.panes[model.panes["element_name"] == name].to_dict("records")
    return row | {"notes": {note.code for note in row["notes"]}}


def sizes(model, name):
    rows = model.panes[model.panes["element_name"] == name]
    return rows[["solid_width_mm", "solid_height_mm"]].to_numpy().tolist()


def reasons(model):
    return {row.element_name: row.reason.code for row in model.unread.itertuples()}
