"""In a worker: the styles of geometric items and the materials of elements."""

from collections.abc import Iterable, Iterator

from cladcheck.models.elements import Entity, Finish

_LEAST_TRANSPARENCY = 0.05
# From each way of grouping materials to its members.
_MEMBERS = {
    "IfcMaterialList": "Materials",
    "IfcMaterialLayerSetUsage": "ForLayerSet",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialLayer": "Material",
    "IfcMaterialConstituentSet": "MaterialConstituents",
    "IfcMaterialConstituent": "Material",
    "IfcMaterialProfileSetUsage": "ForProfileSet",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialProfile": "Material",
}


def _surface_styles(styles: Iterable[Entity]) -> Iterator[Entity]:
    for style in styles:
        if style.is_a("IfcPresentationStyleAssignment"):
            yield from _surface_styles(style.Styles)
        elif style.is_a("IfcSurfaceStyle"):
            yield style
        elif style.id() and not style.is_a("IfcPresentationStyle"):
            raise ValueError(f"#{style.id()}")


def _finish(styled_items: Iterable[Entity]) -> Finish | None:
    styles = [style for styled in styled_items for style in _surface_styles(styled.Styles)]
    if not styles:
        return None
    shares = [getattr(shading, "Transparency", None) or 0 for style in styles for shading in style.Styles]
    return Finish(tuple(style.Name for style in styles if style.Name), max(shares, default=0) >= _LEAST_TRANSPARENCY)


def style_of(item: Entity) -> Finish | None:
    if style := _finish(getattr(item, "StyledByItem", ())):
        return style
    if item.is_a("IfcBooleanResult"):
        return style_of(item.FirstOperand)
    for colours in getattr(item, "HasColours", ()):
        if colours.Opacity is not None and 1 - colours.Opacity >= _LEAST_TRANSPARENCY:
            return Finish(transparent=True)
    return None


def loose_styles(file: Entity) -> tuple[Finish, ...]:
    """Those of solids that nothing else refers to, as when a shape has lost one."""
    items = {styled.Item for styled in file.by_type("IfcStyledItem") if styled.Item is not None}
    loose = (item for item in items if item.is_a("IfcRepresentationItem") and file.get_total_inverses(item) == 1)
    return tuple(filter(None, map(style_of, loose)))


def materials_in(material: Entity) -> Iterator[Finish]:
    if material is None:
        return
    if material.is_a("IfcMaterial"):
        drawings = [drawing for shown in material.HasRepresentation for drawing in shown.Representations]
        style = _finish(item for drawing in drawings for item in drawing.Items if item.is_a("IfcStyledItem"))
        names = (material.Name, getattr(material, "Category", None))
        yield Finish(tuple(filter(None, names)), bool(style and style.transparent))
        return
    for ifc_class, attribute in _MEMBERS.items():
        if material.is_a(ifc_class):
            members = getattr(material, attribute)
            for member in members if isinstance(members, tuple) else [members]:
                yield from materials_in(member)
