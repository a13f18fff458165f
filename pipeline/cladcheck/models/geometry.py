"""In a worker: an element's geometric items, and where each lies."""

from collections.abc import Iterator

import numpy as np

from cladcheck.models.elements import Entity, Finish, Floats
from cladcheck.models.finishes import style_of
from cladcheck.models.kernel import matrix_of
from cladcheck.models.references import References

_SOLID_FORMS = {"brep", "advancedbrep", "sweptsolid", "csg", "clipping", "surfacemodel", "tessellation"}
_NOT_SOLID = ("IfcCurve", "IfcGeometricCurveSet", "IfcPoint", "IfcTextLiteral", "IfcBoundingBox")


def bodies(element: Entity) -> list[Entity]:
    shapes = element.Representation.Representations if element.Representation else ()
    named = [(shape, (shape.RepresentationIdentifier or "").lower()) for shape in shapes]
    return (
        [shape for shape, name in named if name == "body"]
        or [shape for shape, name in named if name in ("body-fallback", "facetation", "")]
        or [
            shape
            for shape, name in named
            if name != "clearance" and (shape.RepresentationType or "").lower() in _SOLID_FORMS
        ]
    )


class Geometry:
    def __init__(self, references: References) -> None:
        self._references = references
        self._placements: dict[int, Floats] = {}
        self._mapped: dict[int, list[tuple[int, Floats, Finish | None]]] = {}

    def items(self, shape: Entity) -> Iterator[tuple[int, Floats, Finish | None]]:
        for item in shape.Items:
            if item.is_a("IfcMappedItem"):
                source = item.MappingSource
                if source.id() not in self._mapped:
                    origin, inner = matrix_of(source.MappingOrigin), self.items(source.MappedRepresentation)
                    self._mapped[source.id()] = [(number, origin @ matrix, style) for number, matrix, style in inner]
                target, outer_style = matrix_of(item.MappingTarget), style_of(item)
                for number, matrix, style in self._mapped[source.id()]:
                    yield number, target @ matrix, style or outer_style
            elif not any(item.is_a(ifc_class) for ifc_class in _NOT_SOLID):
                yield item.id(), np.eye(4), style_of(item)

    def placed(self, product: Entity) -> Floats:
        return self._matrix(product.ObjectPlacement)

    def _matrix(self, placement: Entity) -> Floats:
        """The chain is followed here, where one that loops raises an error; in the kernel it would crash."""
        if placement is None:
            return np.eye(4)
        if placement.id() not in self._placements:
            self._references.require_sound(placement)
            self._placements[placement.id()] = (
                self._matrix(placement.PlacementRelTo) @ matrix_of(placement.RelativePlacement)
                if placement.is_a("IfcLocalPlacement")
                else matrix_of(placement)
            )
        return self._placements[placement.id()]
