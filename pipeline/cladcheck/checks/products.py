"""Glass that its maker rates, as vacuum and fire glass: `[glass.NAME]` of the project file."""

from dataclasses import dataclass

import numpy as np

from cladcheck.project.model import RatedGlass
from cladcheck.schedules.values.glass.makeup import Leaf, Makeup, Ply
from cladcheck.standards import roof_loads


@dataclass(frozen=True)
class _WholePly(Ply):
    """No table has its kind, so it gets neither a k1 nor an allowable stress."""

    name: str = ""

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Product(Makeup):
    """One ply, as thick as plain glass of its weight."""

    rated_load_n: float = np.nan

    @classmethod
    def of(cls, name: str, rated: RatedGlass) -> "Product":
        thickness_mm = rated.kg_m2 / float(roof_loads.glass_mass_kg(np.array(1.0), np.array(1.0)))
        leaf = _WholeLeaf((_WholePly("product", thickness_mm, name=name),))
        return cls((leaf,), rated_load_n=rated.rated_load_n)


class _WholeLeaf(Leaf):
    def written(self, *, in_unit: bool) -> str:
        return str(self.plies[0])
