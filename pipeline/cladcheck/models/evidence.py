"""Whether a solid is glass, from its style, its materials and its element's names."""

import csv
import re
import unicodedata
from collections.abc import Iterable
from enum import Enum, auto
from functools import cache

from cladcheck.assets import REFERENCE_DATA
from cladcheck.decoding import decode
from cladcheck.models.elements import Element, Finish, Part
from cladcheck.models.model import ModelOptions
from cladcheck.project.loading import name_key


class Evidence(Enum):
    GLASS = auto()
    POSSIBLE = auto()  # glass if it is shaped like a pane
    OPAQUE = auto()


@cache
def _pattern(meaning: str) -> re.Pattern[str]:
    text, _ = decode((REFERENCE_DATA / "words" / "models.csv").read_bytes(), "words/models.csv", None)
    rows = [row for row in csv.DictReader(text.splitlines()) if row["meaning"] == meaning]
    forms = {"part": "{}", "word": "(?<![a-z]){}(?![a-z])"}
    return re.compile("|".join(forms[row["match"]].format(re.escape(row["word"])) for row in rows))


@cache
def _says(name: str, meaning: str) -> bool:
    text = re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFKC", name).casefold())
    # Glass wool is no glass.
    text = _pattern("lookalike").sub(" insulation ", text)
    return bool(_pattern(meaning).search(text))


class Judge:
    def __init__(self, options: ModelOptions) -> None:
        self._glass = frozenset(map(name_key, options.glass_names))
        self._opaque = frozenset(map(name_key, options.opaque_names))
        self._known: dict[Finish, Evidence] = {}

    def ruled_out(self, element: Element) -> bool:
        return name_key(element.type_name) in self._opaque

    def named_glazed(self, element: Element) -> bool:
        names = (element.type_name, element.name)
        return element.said_glazed or any(name_key(name) in self._glass or _says(name, "glass") for name in names)

    def named_window(self, element: Element) -> bool:
        return _says(element.type_name, "window") or _says(element.name, "window")

    def any_glass(self, finishes: Iterable[Finish]) -> bool:
        return any(self._of_finish(finish) is Evidence.GLASS for finish in finishes)

    def lists_glass(self, element: Element) -> bool:
        materials = (finish for part in element.parts for finish in part.materials)
        return self.any_glass({*element.materials, *materials})

    def of_parts(self, element: Element) -> tuple[Evidence, ...]:
        """A window or a panel is glazed unless something says otherwise; other elements must give a sign of it."""
        stated = [self._of_part(part, element) for part in element.parts]
        if element.kind == "window":
            return tuple(stated)
        if element.kind in ("plate", "curtain_wall"):
            if Evidence.GLASS not in stated and self.named_glazed(element):
                return (Evidence.POSSIBLE,) * len(stated)
            return tuple(stated)
        glazed = self.lists_glass(element) or self.named_glazed(element)
        glazed |= element.kind == "proxy" and self.named_window(element)
        return tuple(
            Evidence.OPAQUE if one is Evidence.POSSIBLE and (part.style or not glazed) else one
            for one, part in zip(stated, element.parts, strict=True)
        )

    def _of_part(self, part: Part, element: Element) -> Evidence:
        styled = self._of_finish(part.style) if part.style else Evidence.POSSIBLE
        materials = {self._of_finish(finish) for finish in part.materials}
        framed = element.kind in ("window", "door", "curtain_wall")
        whole_plate = element.kind == "plate" and len(element.parts) == 1
        if styled is Evidence.GLASS or (whole_plate and Evidence.GLASS in materials):
            return Evidence.GLASS
        if styled is Evidence.OPAQUE:
            return styled
        # The material of a framed element may be that of its frame alone, or of its glass alone.
        if materials == {Evidence.GLASS} and (not framed or part.materials != element.materials):
            return Evidence.GLASS
        if materials == {Evidence.OPAQUE} and (not framed or part.materials != element.materials):
            return Evidence.OPAQUE
        return Evidence.POSSIBLE

    def _of_finish(self, finish: Finish) -> Evidence:
        if finish not in self._known:
            keys = set(map(name_key, finish.names))
            if keys & self._opaque:
                self._known[finish] = Evidence.OPAQUE
            elif finish.transparent or keys & self._glass or any(_says(name, "glass") for name in finish.names):
                self._known[finish] = Evidence.GLASS
            else:
                opaque = any(_says(name, "opaque") for name in finish.names)
                self._known[finish] = Evidence.OPAQUE if opaque else Evidence.POSSIBLE
        return self._known[finish]
