"""A model under construction. Lengths are given in metres, whatever the file's unit."""

import math
import uuid
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ifcopenshell.api.context
import ifcopenshell.api.material
import ifcopenshell.api.owner
import ifcopenshell.api.project
import ifcopenshell.api.pset
import ifcopenshell.api.root
import ifcopenshell.api.unit
import ifcopenshell.guid
from ifcopenshell import api

Entity = Any
Outline = Sequence[tuple[float, float]]
_METRES = {"mm": 0.001, "m": 1.0, "foot": 0.3048}


def rectangle(width_m: float, height_m: float, left_m: float = 0, bottom_m: float = 0) -> Outline:
    right_m, top_m = left_m + width_m, bottom_m + height_m
    return [(left_m, bottom_m), (right_m, bottom_m), (right_m, top_m), (left_m, top_m)]


def arc(radius_m: float, facets: int, turns: float = 1, centre_m: tuple[float, float] = (0, 0)) -> Outline:
    angles = [2 * math.pi * turns * step / facets for step in range(facets + (turns < 1))]
    return [(centre_m[0] + radius_m * math.cos(at), centre_m[1] + radius_m * math.sin(at)) for at in angles]


def _guid(name: str) -> str:
    return ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, name).hex)


class Draft:
    """An element stands in its own x-z plane, and is seen from outside along its y axis."""

    def __init__(self, name: str, schema: str = "IFC4", unit: str = "mm", site_m: Sequence[float] = (0, 0, 0)) -> None:
        self.file = file = api.project.create_file(version=schema)
        self._unit_m = _METRES[unit]
        self._styles: dict[tuple[str | None, float], Entity] = {}
        self._members: dict[tuple[str, Entity], list[Entity]] = {}
        if schema == "IFC2X3":
            api.owner.add_person_and_organisation(file, api.owner.add_person(file), api.owner.add_organisation(file))
            api.owner.add_application(file)
        self.project = api.root.create_entity(file, "IfcProject", name=name)
        if unit == "foot":
            length = api.unit.add_conversion_based_unit(file, name="foot")
        else:
            length = api.unit.add_si_unit(file, "LENGTHUNIT", "MILLI" if unit == "mm" else None)
        api.unit.assign_unit(file, [length, api.unit.add_si_unit(file, "PLANEANGLEUNIT")])
        self.context = api.context.add_context(file, "Model")
        self._body = api.context.add_context(file, "Model", "Body", "MODEL_VIEW", self.context)
        self.site = self.add("IfcSite", "Site", self.project, at_m=site_m)
        self.building = self.add("IfcBuilding", name, self.site)

    def point(self, *place_m: float) -> Entity:
        return self.file.createIfcCartesianPoint([round(length / self._unit_m, 9) + 0.0 for length in place_m])

    def direction(self, *ratios: float) -> Entity:
        return self.file.createIfcDirection([round(ratio, 12) + 0.0 for ratio in ratios])

    def axes(self, at_m: Sequence[float] = (0, 0, 0), turn_deg: float = 0, slope_deg: float = 90) -> Entity:
        turn, slope = math.radians(turn_deg), math.radians(slope_deg)
        up = (-math.sin(turn) * math.cos(slope), math.cos(turn) * math.cos(slope), math.sin(slope))
        along = self.direction(math.cos(turn), math.sin(turn), 0)
        return self.file.createIfcAxis2Placement3D(self.point(*at_m), self.direction(*up), along)

    def layer(self, outline: Outline, thickness_m: float = 0.01, y_m: float = 0, hole: Outline = ()) -> Entity:
        """An extrusion from `y_m` towards the inside."""
        rings = [[self.point(*corner) for corner in ring] for ring in (outline, hole) if ring]
        outer, *inner = (self.file.createIfcPolyline([*ring, ring[0]]) for ring in rings)
        if inner:
            profile = self.file.createIfcArbitraryProfileDefWithVoids("AREA", None, outer, inner)
        else:
            profile = self.file.createIfcArbitraryClosedProfileDef("AREA", None, outer)
        position = self.file.createIfcAxis2Placement3D(
            self.point(0, y_m + thickness_m, 0), self.direction(0, -1, 0), self.direction(1, 0, 0)
        )
        depth = thickness_m / self._unit_m
        return self.file.createIfcExtrudedAreaSolid(profile, position, self.direction(0, 0, 1), depth)

    def styled(self, item: Entity, name: str | None = "Glass", transparency: float = 0.8) -> Entity:
        if (name, transparency) not in self._styles:
            colour = self.file.createIfcColourRgb(None, 0.6, 0.7, 0.8)
            look = self.file.createIfcSurfaceStyleRendering(colour, transparency, ReflectanceMethod="NOTDEFINED")
            style = self.file.createIfcSurfaceStyle(name, "BOTH", [look])
            old = self.file.schema == "IFC2X3"
            self._styles[name, transparency] = self.file.createIfcPresentationStyleAssignment([style]) if old else style
        self.file.createIfcStyledItem(item, [self._styles[name, transparency]])
        return item

    def shape(self, items: Sequence[Entity]) -> Entity:
        form = "MappedRepresentation" if items[0].is_a("IfcMappedItem") else "SweptSolid"
        return self.file.createIfcShapeRepresentation(self._body, "Body", form, items)

    def add_type(self, ifc_class: str, name: str, items: Sequence[Entity], **origin: Any) -> Entity:
        made = api.root.create_entity(self.file, ifc_class, name=name)
        made.RepresentationMaps = [self.file.createIfcRepresentationMap(self.axes(**origin), self.shape(items))]
        return made

    def mapped(self, its_type: Entity, operator: Entity = None) -> Entity:
        operator = operator or self.file.createIfcCartesianTransformationOperator3D(LocalOrigin=self.point(0, 0, 0))
        return self.file.createIfcMappedItem(its_type.RepresentationMaps[0], operator)

    def add(
        self, ifc_class: str, name: str, within: Entity, items: Sequence[Entity] = (), of: Entity = None, **place: Any
    ) -> Entity:
        """A product placed relative to `within`, with `items` or else its type's shape. Its name fixes its GlobalId."""
        made = self.file.create_entity(ifc_class, _guid(name), self.project.OwnerHistory, name)
        made.ObjectPlacement = self.file.createIfcLocalPlacement(
            getattr(within, "ObjectPlacement", None), self.axes(**place)
        )
        if items := items or ([self.mapped(of)] if of else ()):
            made.Representation = self.file.createIfcProductDefinitionShape(None, None, [self.shape(items)])
        contained = made.is_a("IfcElement") and not within.is_a("IfcElement")
        relation = "IfcRelContainedInSpatialStructure" if contained else "IfcRelAggregates"
        self._members.setdefault((relation, within), []).append(made)
        if of:
            self._members.setdefault(("IfcRelDefinesByType", of), []).append(made)
        return made

    def storey(self, name: str, floor_m: float) -> Entity:
        return self.add("IfcBuildingStorey", name, self.building, at_m=(0, 0, floor_m))

    def walls(self, storey: Entity, corners: Outline, height_m: float, first: int = 0) -> None:
        """200 mm thick, inside an outline that runs anticlockwise, from its `first` side on."""
        for start, end in list(zip(corners, [*corners[1:], corners[0]], strict=True))[first:]:
            body = self.layer(rectangle(math.dist(start, end), height_m), 0.2)
            turn_deg = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
            self.add("IfcWall", f"{storey.Name} wall {start}", storey, [body], at_m=(*start, 0), turn_deg=turn_deg)

    def slab(self, storey: Entity, outline: Outline, top_m: float, hole: Outline = ()) -> Entity:
        body = self.layer(outline, 0.2, hole=hole)
        return self.add("IfcSlab", f"{storey.Name} slab", storey, [body], at_m=(0, 0, top_m), slope_deg=0)

    def made_of(self, product: Entity, name: str) -> Entity:
        api.material.assign_material(self.file, [product], material=api.material.add_material(self.file, name))
        return product

    def described(self, product: Entity, set_name: str, **values: Any) -> Entity:
        api.pset.edit_pset(self.file, api.pset.add_pset(self.file, product, set_name), properties=values)
        return product

    def write(self, path: Path) -> Path:
        """The same draft always gives the same bytes. Nothing can be added after this."""
        for (relation, whole), members in self._members.items():
            ends = (whole, members) if relation == "IfcRelAggregates" else (members, whole)
            self.file.create_entity(relation, _guid(""), self.project.OwnerHistory, None, None, *ends)
        self._members.clear()
        for rooted in self.file.by_type("IfcRoot"):
            if not rooted.is_a("IfcProduct"):
                rooted.GlobalId = _guid(f"{self.project.Name} #{rooted.id()}")
        self.file.header.file_name.time_stamp = "2026-01-01T00:00:00"
        self.file.write(str(path))
        return path
