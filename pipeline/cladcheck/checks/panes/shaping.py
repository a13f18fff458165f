"""Finds the rows that need the plate solver, and gives each its shape. Each distinct one is built once."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from cladcheck.checks.columns import is_one_of, replaced
from cladcheck.checks.findings import Findings
from cladcheck.checks.panes.outlines import Impossible, Stated, in_tables, is_raked, outlines_of, plates_of
from cladcheck.checks.panes.shape import Details, Shape, Solving
from cladcheck.checks.remarks import categories_at
from cladcheck.messages import Message
from cladcheck.plates.outline import Outline
from cladcheck.plates.supports import Plate
from cladcheck.plates.wkt import ROUNDING_MM
from cladcheck.standards.arrays import Mask

PARTIAL = "partial"  # the `support` of a pane whose `free_edges` no other word describes
_OF_A_PATCH = ("patch_mm", "load_x_mm", "load_y_mm")


class _Built(NamedTuple):
    words: dict[str, str]  # what the row's other cells say of `shape`, `support` and `free_edge`
    area_m2: float = math.nan
    shape: Shape | None = None
    family: str = ""


def upright_under_water(rows: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """A pane under water is a tank's wall, unless its slope is stated."""
    assumed = rows["water_depth_mm"].notna() & is_one_of(rows["surface"], ["indoor"]) & rows["slope_deg"].isna()
    if not assumed.any():
        return rows
    findings.note(assumed, Message("plates.water_upright"))
    return rows.assign(slope_deg=rows["slope_deg"].mask(assumed, 90.0))


def settle_supports(rows: pd.DataFrame, findings: Findings) -> None:
    """A row's own `free_edges` or `fixing_inset_mm` says its support, in place of a default."""
    unstated = (is_one_of(rows["support"], [""]) & ~findings.unread("support")) | ~findings.typed("support")
    has_inset = rows["fixing_inset_mm"].notna().to_numpy()
    if has_inset.any():
        is_point = is_one_of(rows["support"], ["point"])
        meant = has_inset & ~is_point & findings.meant("fixing_inset_mm", is_point)
        findings.error(meant & ~unstated, "fixing_inset_mm", Message("plates.other_support"))
        rows["support"] = replaced(rows["support"], meant & unstated, "point")
        unstated &= ~meant
    if (named := ~is_one_of(rows["free_edges"], [""]) & unstated & findings.typed("free_edges")).any():
        rows["support"] = replaced(rows["support"], named, PARTIAL)


def shape_panes(rows: pd.DataFrame, is_pushed: Mask, findings: Findings, solving: Solving) -> None:
    """Adds `shaped` and `plate_family`, and corrects `area_m2`. `is_pushed` marks the guards with a line load."""
    indoor, support = is_one_of(rows["surface"], ["indoor"]), rows["support"]
    is_other = ~is_one_of(rows["shape"], ["", "rectangle"]) | ~is_one_of(rows["outline"], [""])
    is_other |= _any_stated(rows, "apex_mm", "height2_mm", "width2_mm")
    is_other |= ~is_one_of(rows["free_edges"], [""]) | is_one_of(support, ["point"])
    has_point, is_placed = indoor & (rows["point_load_n"] > 0).to_numpy(), _any_stated(rows, *_OF_A_PATCH)
    findings.note(is_placed & ~has_point & findings.typed("patch_mm"), Message("plates.patch_unused"))
    # A rectangular bar's point load has its formula, until the row says more of it than that can use.
    has_patch = has_point & (is_other | is_placed | ~is_one_of(support, ["beam", "cantilever"]))
    has_water = indoor & _any_stated(rows, "water_depth_mm")
    spans = is_one_of(support, ["3", "2", "beam"]) & is_one_of(rows["free_edge"], ["width"])
    has_line = is_pushed & (is_other | spans | has_patch | has_water)
    at = np.flatnonzero((is_other | has_patch | has_water | has_line) & _any_stated(rows, "area_m2"))

    built, number = [], np.full(len(rows), -1, dtype=np.int32)
    if len(at):
        stated = rows[[*Stated._fields, *Details._fields]].iloc[at]
        stated = stated.assign(
            **{name: stated[name].where(has_patch[at]) for name in _OF_A_PATCH},
            water_depth_mm=stated["water_depth_mm"].where(has_water[at]),
            has_patch=has_patch[at],
            has_line=has_line[at],
        )
        number[at] = stated.groupby(list(stated), observed=True, dropna=False, sort=False).ngroup()
        for _, alike in stated.groupby(number[at]):
            cells, size = alike.iloc[0].tolist(), len(Stated._fields)
            row, details = Stated(*cells[:size]), Details(*cells[size:-2])
            built.append(_Builder(row, details, cells[-2], cells[-1], alike.index, findings, solving).built())

    has_shape = np.array([*(one.shape is not None for one in built), False])
    shape_number = np.where(has_shape, np.cumsum(has_shape) - 1, -1).astype(np.int32)[number]
    shapes = pd.Index([one.shape for one in built if one.shape], dtype=object)
    rows["shaped"] = pd.Categorical.from_codes(shape_number, shapes, validate=False)
    rows["plate_family"] = categories_at([one.family for one in built], number)
    if built:
        rows["area_m2"] = np.where(number < 0, rows["area_m2"], np.array([one.area_m2 for one in built])[number])
        for name in ("shape", "support", "free_edge"):
            settled = categories_at([one.words.get(name, "") for one in built], number)
            for word in settled.categories.drop(""):
                rows[name] = replaced(rows[name], np.asarray(settled == word), word)


def _any_stated(rows: pd.DataFrame, *names: str) -> Mask:
    return ~np.logical_and.reduce([np.isnan(rows[name].to_numpy()) for name in names])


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

    def built(self) -> _Built:
        row, built = self.row, _Built({})
        if row.shape == "outline" and not row.outline:
            self.findings.outside(self.rows, Message("plates.needs_outline"))
            return built
        try:
            name, outlines = outlines_of(row)
            built = _Built({} if name == "rectangle" else {"shape": name}, outlines[0].area_mm2 / 1e6)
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
            raise Impossible(_OF_A_PATCH[1 + np.isnan(centre_mm).argmax()], Message("plates.needs_both_coordinates"))
        if any(not one.out_of_scope and one.depth(centre_mm) < -1e-6 for one in outlines):
            raise Impossible("load_x_mm", Message("plates.patch_outside"))

    def _with_shape(self, built: _Built, name: str, plates: list[Plate], outline_count: int) -> _Built:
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
