"""Sets aside, on arrays, the cells that only repeat their row's size: a column of them is nearly all distinct."""

from collections.abc import Callable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cladcheck.schedules.evidence.sayings import Doubt, Saying
from cladcheck.schedules.evidence.stated import Stated
from cladcheck.schedules.files.grid import Column, Indices, Mask, matching

_PAIR = r"^[^0-9]*(?P<across>[0-9]{3,4}) ?(?:mm|[wW])? ?[x×*XＸ] ?[hH]?(?P<up>[0-9]{3,4})[^0-9]*$"
_Judge = Callable[[str], tuple[Saying, list[Doubt]]]


def says_no_more(cells: Column, rows: Indices, stated: Stated, judge: _Judge) -> Mask:
    """For each cell of `rows`. A form such as W0000×H0000 is judged once, with large figures, for what it means."""
    forms = cells.forms
    is_idle, is_size, is_change = np.zeros((3, len(forms.texts)), bool)
    # In another unit the figures can't be compared as they stand.
    is_pair = matching(forms.texts, _PAIR) & ~matching(forms.texts, 'cm|ｃｍ|㎝|0 ?(m\\b|in|ft|")')
    for code in np.flatnonzero(is_pair).tolist():
        saying, doubts = judge(forms.texts[code].as_py().replace("0", "7"))
        is_idle[code] = not doubts
        is_size[code] = all(doubt.why.code == "other_size" for doubt in doubts)
        is_change[code] = saying.is_change(saying.text)
    of_cells = forms.codes[cells.codes]
    compared = np.flatnonzero((is_size & ~is_idle)[of_cells])
    pairs = pc.extract_regex(cells.cells(compared), _PAIR)
    agrees = np.ones(len(compared), bool)
    for side, name in (("across", "width_mm"), ("up", "height_mm")):
        said_mm = pc.cast(pc.struct_field(pairs, side), pa.float64()).to_numpy(zero_copy_only=False)
        own_mm = stated.numbers(name)[rows[compared]]
        agrees &= (said_mm == own_mm) | ((said_mm < own_mm) & ~is_change[of_cells[compared]])
    found: Mask = is_idle[of_cells]
    found[compared] = agrees
    return found
