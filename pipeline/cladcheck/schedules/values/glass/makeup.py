"""What a pane is made of, from the outside in."""

from dataclasses import dataclass

from cladcheck.messages import Message

UNSTATED = ""  # an interlayer whose material isn't named
# Kind of glass -> the symbol that we write it with.
SYMBOLS = {
    "float": "FL",
    "sheet": "普通板",
    "polished": "磨き板",
    "heat_strengthened": "HS",
    "enamelled": "色焼付",
    "tempered": "PT",
    "wired_polished": "PW",
    "wired_patterned": "FW",
    "patterned": "F",
}
THICKEST_USUAL_COATED_MM = 12
ONE_PLY = "単板"  # says that a thickness is no total
WIRED_THICKNESS_MM = 6.8
THICK_FLOAT_MM = (15, 19, 22, 25)
_THICKEST_ROLLED_MM = 10
_THINNEST_UNIT_MM = 12  # 3+A6+3
_VACUUM_UNITS_MM = (6.2, 8.2, 10.2)


@dataclass(frozen=True)
class Ply:
    kind: str
    thickness_mm: float
    coating: str = ""  # as "Low-E"; it changes no strength

    @property
    def is_wired(self) -> bool:
        return self.kind.startswith("wired")

    @property
    def has_thickness_of_other_glass(self) -> bool:
        """6.8 is wired glass, 6.2 a vacuum unit, and 8.4 or 10.8 two plies with their interlayer."""
        if self.is_wired and self.thickness_mm == WIRED_THICKNESS_MM:
            return False
        ends_as_interlayer = self.thickness_mm > 6 and round(self.thickness_mm % 1, 1) in (0.4, 0.8)
        return ends_as_interlayer or self.thickness_mm in _VACUUM_UNITS_MM

    def is_as_thick_as_a_total(self, *, in_unit: bool) -> bool:
        """For a ply that is a leaf by itself: whether a laminate or unit is likelier than such a ply."""
        if self.is_wired or self.kind == "patterned":
            return self.thickness_mm > _THICKEST_ROLLED_MM
        if "Low-E" in self.coating and not in_unit:
            return self.thickness_mm >= _THINNEST_UNIT_MM
        return self.thickness_mm >= _THINNEST_UNIT_MM + 1 and self.thickness_mm not in THICK_FLOAT_MM[:2]

    def __str__(self) -> str:
        symbol = SYMBOLS[self.kind]
        if self.coating:
            # "Low-E6.8" may be wired glass and "Low-E22" a whole unit, so neither would be read back.
            is_usual = self.thickness_mm % 0.5 == 0 and self.thickness_mm <= THICKEST_USUAL_COATED_MM
            implied = self.kind == "float" and is_usual
            symbol = self.coating if implied else f"{self.coating} {symbol}"
        return f"{symbol}{self.thickness_mm:g}"


@dataclass(frozen=True)
class Leaf:
    """One ply, or a laminate with an interlayer between each two: "PVB", "EVA", another's name, or "" if unstated."""

    plies: tuple[Ply, ...]
    interlayers: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.written(in_unit=True)

    def written(self, *, in_unit: bool) -> str:
        """So that it reads back."""
        plies = []
        for ply in self.plies:
            too_thick = not self.interlayers and ply.is_as_thick_as_a_total(in_unit=in_unit) and "FL" not in str(ply)
            plies.append(f"{ONE_PLY} {ply}" if too_thick or ply.has_thickness_of_other_glass else str(ply))
        # Beside Low-E glass or a named interlayer, a plain + could be read back as a cavity.
        could_be_cavity = any(self.interlayers) or any("Low-E" in ply.coating for ply in self.plies)
        unstated = "中間膜" if could_be_cavity else ""
        return _alternate(plies, tuple(name or unstated for name in self.interlayers))


@dataclass(frozen=True)
class Makeup:
    """One leaf, or an insulating unit with a cavity ("A12", "Ar16", "A") between each two."""

    leaves: tuple[Leaf, ...]
    cavities: tuple[str, ...] = ()
    assumptions: tuple[Message, ...] = ()  # made in reading the text; they become the row's notes

    def __str__(self) -> str:
        return _alternate([leaf.written(in_unit=bool(self.cavities)) for leaf in self.leaves], self.cavities)


def _alternate(parts: list[str], between: tuple[str, ...]) -> str:
    words = [parts[0]]
    for separator, part in zip(between, parts[1:], strict=True):
        words += [separator, part]
    return "+".join(word for word in words if word)
