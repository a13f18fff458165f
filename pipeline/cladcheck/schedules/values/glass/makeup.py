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


@dataclass(frozen=True)
class Ply:
    kind: str
    thickness_mm: float
    coating: str = ""  # as "Low-E"; it changes no strength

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
        # Beside Low-E glass or a named interlayer, a plain + could be read back as a cavity.
        could_be_cavity = any(self.interlayers) or any("Low-E" in ply.coating for ply in self.plies)
        unstated = "中間膜" if could_be_cavity else ""
        return _alternate(self.plies, tuple(name or unstated for name in self.interlayers))


@dataclass(frozen=True)
class Makeup:
    """One leaf, or an insulating unit with a cavity ("A12", "Ar16", "A") between each two."""

    leaves: tuple[Leaf, ...]
    cavities: tuple[str, ...] = ()
    assumptions: tuple[Message, ...] = ()  # made in reading the text; they become the row's notes

    def __str__(self) -> str:
        return _alternate(self.leaves, self.cavities)


def _alternate(parts: tuple[Ply, ...] | tuple[Leaf, ...], between: tuple[str, ...]) -> str:
    words = [str(parts[0])]
    for separator, part in zip(between, parts[1:], strict=True):
        words += [separator, str(part)]
    return "+".join(word for word in words if word)
