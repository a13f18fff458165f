"""In a worker: finds references that lead to the wrong class of instance.

The parser accepts them and the geometry kernel passes over them, so a pane would move, shrink or vanish unremarked.
"""

from functools import cache

from cladcheck.models.elements import Entity

# Exporters are loose with these, and no size depends on them.
_UNFOLLOWED = {"ContextOfItems", "PlacementRelTo"}
# A solid of more faces is a frame or a fitting, and too slow to follow.
_MOST_FACES = 200


def _classes(declared: Entity) -> list[str]:
    """The entities that an attribute of this type may refer to."""
    for step in ("declared_type", "type_of_element"):
        if hasattr(declared, step):
            return _classes(getattr(declared, step)())
    if hasattr(declared, "select_list"):
        return [name for one in declared.select_list() for name in _classes(one)]
    return [declared.name()] if hasattr(declared, "all_attributes") else []


@cache
def _referring(schema: str, ifc_class: str) -> list[tuple[int, list[str]]]:
    from ifcopenshell import ifcopenshell_wrapper

    declared: Entity = ifcopenshell_wrapper.schema_by_name(schema).declaration_by_name(ifc_class)
    attributes = declared.all_attributes()
    allowed = ((at, _classes(one.type_of_attribute())) for at, one in enumerate(attributes))
    return [(at, classes) for at, classes in allowed if classes and attributes[at].name() not in _UNFOLLOWED]


class References:
    def __init__(self, file: Entity) -> None:
        self._schema = file.schema_identifier
        self._sound: set[int] = set()

    def require_sound(self, entity: Entity) -> None:
        """Raises ValueError for a wrong reference anywhere under a placement or a shape."""
        if entity is None or entity.id() in self._sound:
            return
        for at, classes in _referring(self._schema, entity.is_a()):
            targets = _flat(entity[at])
            if len(targets) > _MOST_FACES and entity.is_a("IfcConnectedFaceSet"):
                continue
            for target in (one for one in targets if hasattr(one, "is_a") and one.id()):
                if not any(map(target.is_a, classes)):
                    raise ValueError(f"#{entity.id()} → #{target.id()}")
                self.require_sound(target)
        self._sound.add(entity.id())


def _flat(value: Entity) -> list[Entity]:
    return [one for part in value for one in _flat(part)] if isinstance(value, tuple) else [value]
