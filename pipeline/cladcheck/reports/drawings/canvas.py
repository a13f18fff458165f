"""An SVG drawing in millimetres, with y running down the page."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from markupsafe import Markup, escape

from cladcheck.reports.pdf.font import width_em
from cladcheck.standards.arrays import Floats

INK, ACCENT, GREY, FAINT, ALARM, GLASS = "#000", "#1c3659", "#555", "#d0d0d0", "#9e1a14", "#e3eef7"
TEXT_MM = 2.5
Position = TypeVar("Position", float, Floats)
Point = tuple[float, float]


class Canvas:
    """Keyword arguments become attributes, with `_` for `-`. Every text and value is escaped."""

    def __init__(self, width_mm: float, height_mm: float) -> None:
        self.width_mm, self.height_mm = width_mm, height_mm
        self._elements: list[str] = []

    def add(self, tag: str, content: str = "", /, **attributes: float | str) -> None:
        self._elements.append(element(tag, content, **attributes))

    def line(self, *points: Point, stroke: str = INK, width: float = 0.18, **style: float | str) -> None:
        self.add("path", d=path_through(points), fill="none", stroke=stroke, stroke_width=width, **style)

    def polygon(self, *points: Point, fill: str = INK, **style: float | str) -> None:
        self.add("path", d=path_through(points) + "Z", fill=fill, **style)

    def box(self, x: float, y: float, width: float, height: float, fill: str = "none", stroke: str = INK) -> None:
        self.add("rect", x=x, y=y, width=width, height=height, fill=fill, stroke=stroke, stroke_width=0.18)

    def text(
        self, x: float, y: float, text: str, align: float = 0, size: float = TEXT_MM, fill: str = INK, up: bool = False
    ) -> None:
        """`y` is the middle of the line. `align` is 0 to start at x, 0.5 to centre and 1 to end; `up` turns it."""
        turn = {"transform": f"rotate(-90 {x:.2f} {y:.2f})"} if up else {}
        self.add("text", text, x=x - align * text_mm(text, size), y=y + 0.36 * size, font_size=size, fill=fill, **turn)

    def dimension(self, start: Point, end: Point, label: str, side: int = -1) -> None:
        """A level or upright dimension line with ticks; the label lies above or left of it, or with `side` 1 beyond."""
        self.line(start, end, width=0.13)
        for x, y in (start, end):
            self.line((x - 0.6, y + 0.6), (x + 0.6, y - 0.6), width=0.25)
        x, y, upright = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2, start[0] == end[0]
        self.text(x + 1.9 * side * upright, y + 1.9 * side * (not upright), label, 0.5, up=upright)

    def svg(self) -> Markup:
        size = {"width": f"{self.width_mm:.2f}mm", "height": f"{self.height_mm:.2f}mm"}
        box = f"0 0 {self.width_mm:.2f} {self.height_mm:.2f}"
        content = Markup("".join(self._elements))
        return element(
            "svg", content, xmlns="http://www.w3.org/2000/svg", viewBox=box, font_family="IPAex Gothic", **size
        )


def element(tag: str, content: str = "", /, **attributes: float | str) -> Markup:
    words = (
        f'{name.replace("_", "-")}="{escape(value) if isinstance(value, str) else f"{value:.2f}"}"'
        for name, value in attributes.items()
    )
    return Markup(f"<{tag} {' '.join(words)}>{escape(content)}</{tag}>")


def path_through(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in points)


def text_mm(text: str, size: float = TEXT_MM) -> float:
    return width_em(text) * size


def tick_text(value: float) -> str:
    return f"{value + 0.0:.10g}".replace("-", "−")


def round_ticks(low: float, high: float, count: int) -> list[float]:
    """About `count` steps of 1, 2 or 5 times a power of ten, from at or below `low` to at or above `high`."""
    rough = (high - low) / count or 1
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * (1 - 1e-9))
    first = math.floor(low / step + 1e-9)
    return [number * step for number in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


@dataclass(frozen=True)
class Scale:
    """Maps values from `low` to `high` onto the drawing from `start_mm` to `end_mm`."""

    low: float
    high: float
    start_mm: float
    end_mm: float

    def __call__(self, value: Position) -> Position:
        return self.start_mm + (value - self.low) / (self.high - self.low) * (self.end_mm - self.start_mm)
