"""Finds the few texts worth a closer look. A million prices, ids or order numbers must not reach Python."""

import re
import unicodedata

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cladcheck.schedules.evidence.words import for_arrow
from cladcheck.schedules.files.grid import Column, Mask, matching, text_array

_HAS_A_WORD = r"[^\x00-\x7f]|[a-z]{3}"
_HAS_MORE_THAN_FIGURES = r"[^0,.:/ ¥$円-]|^円"
_NONE = np.zeros(0, bool)
_GUID = r"^(?:[0-9a-z_$]{22}|\{?[0-9a-f-]{32,45}\}?)$"


def for_forms(pattern: str) -> str:
    """Finds in a text's form whatever the pattern finds in the text."""
    return re.sub(r"\{[\d,]+\}|[1-9]", lambda found: found[0] if found[0][1:] else "0", pattern)


def cued(cells: Column, header: str, cues: list[str], *, is_label: bool) -> list[Mask]:
    """For each cue, the texts that have it, alone or after their header; all of them if the header has it."""
    forms = cells.forms
    is_worded = matching(forms.texts, _HAS_A_WORD if is_label else _HAS_MORE_THAN_FIGURES)
    chosen = np.flatnonzero(is_worded & ~(matching(forms.texts, _GUID) & matching(forms.texts, "0")))
    if not header and not len(chosen):
        return [_NONE] * len(cues)
    # Arrow can take half-width and full-width forms apart, but not put ガ together again: so both sides stay apart.
    header = re.sub(r"\d", "0", unicodedata.normalize("NFKD", header))
    tidy = Column(np.arange(len(chosen)), pc.utf8_normalize(forms.texts.take(chosen), "NFKD")).forms.cells()
    if header:
        tidy = pc.binary_join_element_wise(tidy, *text_array([f"\n{header}:"]), tidy, *text_array([""]))
    tidy = pa.concat_arrays([text_array([header]), tidy])
    found: list[Mask] = []
    for cue in cues:
        has_cue = matching(tidy, "(?m)" + for_forms(unicodedata.normalize("NFKD", for_arrow(cue))).replace("\\ ", " "))
        of_forms = np.full(len(forms.texts), has_cue[0])
        of_forms[chosen[has_cue[1:]]] = True
        found.append(of_forms[forms.codes] if of_forms.any() else _NONE)
    return found
