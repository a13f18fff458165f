"""The project's sections, as a table."""

from collections.abc import Mapping

import pandas as pd

from cladcheck.project.model import MemberSection
from cladcheck.standards import beams

PROPERTIES = ["i_mm4", "z_mm3", "area_mm2", "iy_mm4", "zy_mm3", "kg_m", "young_modulus_mpa", "allowable_mpa"]


def section_catalogue(sections: Mapping[str, MemberSection]) -> pd.DataFrame:
    """By name, lightest first. `iy_mm4` and `zy_mm3` are NaN for a section that can't be a transom."""
    catalogue = pd.DataFrame(map(_properties, sections.values()), index=list(sections), columns=PROPERTIES, dtype=float)
    return catalogue.sort_values("kg_m", kind="stable")


def _properties(section: MemberSection) -> dict[str, float]:
    found = section.model_dump()
    if section.tube_mm:
        depth_mm, width_mm, wall_mm = section.tube_sides_mm
        found["i_mm4"], found["z_mm3"], found["area_mm2"] = beams.tube_section(depth_mm, width_mm, wall_mm)
        found["iy_mm4"], found["zy_mm3"], _ = beams.tube_section(width_mm, depth_mm, wall_mm)
    return found | {"kg_m": section.kg_m or found["area_mm2"] / 1e6 * beams.STEEL_KG_M3}
