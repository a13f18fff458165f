"""Builds each distinct shape of a schedule, or says why its rows have none."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from cladcheck.checks.findings import Findings
from cladcheck.checks.panes.outlines import Impossible, Stated, in_tables, is_raked, outlines_of, plates_of
from cladcheck.checks.panes.shape import OF_A_PATCH, PARTIAL, Built, Details, Shape, Solving
from cladcheck.messages import Message
from cladcheck.plates.outline import Outline
from cladcheck.plates.supports import Plate
from cladcheck.plates.wkt import ROUNDING_MM
from cladcheck.standards.arrays import Integers, Mask


def build_each(
    rows: pd.DataFrame, has_patch: Mask, has_water: Mask, has_line: Mask, findings: Findings, solving: Solving
) -> tuple[Integers, list[Built]]:
    """Each row's number in the list."""
    stated = rows[[*Stated._fields, *Details._fields]].assign(
        **{name: rows[name].where(has_patch) for name in OF_A_PATCH},
        water_depth_mm=rows["water_depth_mm"].where(has_water),
        has_patch=has_patch,
        has_line=has_line,
    )
    number, built = stated.groupby(list(stated), observed=True, dropna=False, sort=False).ngroup().to_numpy(), []
    for _, alike in stated.groupby(number):
        cells, size = alike.iloc[0].tolist(), len(Stated._fields)
        row, details = Stated(*cells[:size]), Details(*cells[size:-2])
        built.append(_Builder(row, details, cells[-2], cells[-1], alike.index, findings, solving).built())
    return number, built


@dataclass(frozen=True)
class _Builder:
    """For rows that are alike in all that shapes a plate."""

    row: Stated
    details: Details
    has_patch: bool
    has_line: bool
    rows: pd.Index
    findings: Findings
    solving: Solving

    def built(self) -> Built:
        row, built = self.row, Built({})
        if row.shape == "outline" and not row.outline:
            self.findings.outside(self.rows, Message("plates.needs_outline"))
            return built
        try:
            name, outlines = outlines_of(row)
            built = Built({} if name == "rectangle" else {"shape": name}, outlines[0].area_mm2 / 1e6)
            if why := outlines[0].out_of_scope:
                self.findings.outside(self.rows, why)
            if why or self._lacks_supports():  # it is only drawn
                row = row._replace(support="4", free_edges="")
            top_is_free = self.has_line or self.details.water_depth_mm > 0
            plates = [plate for one in outlines for plate in plates_of(row, one, top_is_free=top_is_free)]
            self._require_patch_inside(outlines)
        except Impossible as error:
            self.findings.error(self.rows, error.column, error.why)
            return built
        return self._with_shape(built, name, plates, len(outlines))

    def _lacks_supports(self) -> bool:
        """Each of these has its reason already."""
        row = self.row
        if row.support == "point":
            return math.isnan(row.fixing_inset_mm)
        return not row.support or (row.support != "4" and not row.free_edge and not row.free_edges)

    def _require_patch_inside(self, outlines: list[Outline]) -> None:
        centre_mm = np.array([self.details.load_x_mm, self.details.load_y_mm])
        if np.isnan(centre_mm).sum() == 1:
            raise Impossible(OF_A_PATCH[1 + np.isnan(centre_mm).argmax()], Message("plates.needs_both_coordinates"))
        if any(not one.out_of_scope and one.depth(centre_mm) < -1e-6 for one in outlines):
            raise Impossible("load_x_mm", Message("plates.patch_outside"))

    def _with_shape(self, built: Built, name: str, plates: list[Plate], outline_count: int) -> Built:
        row, outline = self.row, plates[0].outline
        loads = (self.has_patch, self.details.water_depth_mm > 0, self.has_line)
        sides_mm: Any = (row.width_mm, row.height_mm)
        is_plain = outline.is_rectangle and np.allclose(outline.size_mm, sides_mm, rtol=0, atol=ROUNDING_MM)
        tabled = in_tables(plates[0]) if is_plain and not self._lacks_supports() else None
        if is_plain and row.support == "cantilever" and not row.free_edges:
            tabled, loads = (row.support, row.free_edge), (*loads[:2], False)
        if tabled:
            built.words.update(support=tabled[0] if row.support == PARTIAL else "", free_edge=tabled[1])
            if not any(loads):
                return built._replace(area_m2=math.prod(sides_mm) / 1e6)
        if tabled and tabled[1]:
            sides_mm = sides_mm if tabled[1] == "width" else sides_mm[::-1]
        else:
            sides_mm = tuple(sorted(outline.enclosing_rectangle_mm))
        if is_plain and math.isnan(self.details.load_x_mm):
            plates = plates[:1]  # the others are its mirror images
        if outline_count > 1:
            self.findings.note(self.rows, Message("plates.apex_unknown"))
        if len(plates) > outline_count:
            self.findings.note(self.rows, Message("plates.edge_unknown"))
        if name == "arch" and not row.outline:
            self.findings.note(self.rows, Message("plates.arch_head"))
        shape = Shape(name, tuple(plates), sides_mm, is_raked(outline), bool(tabled), self.details, self.solving)
        # Polygons that differ only by stretching are one shape, as rectangles are.
        kind = (outline.points / outline.size_mm).round(2).tolist() if row.outline else math.isnan(row.width2_mm)
        return built._replace(shape=shape, family=repr((name, kind, [plate.supports for plate in plates], loads)))
