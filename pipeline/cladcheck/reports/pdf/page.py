"""A finished page, however it was made, and the measures that all pages share with templates/print/base.css."""

from dataclasses import dataclass, field

from pypdf import PageObject

MM = 72 / 25.4  # in points, the unit of everything here
WIDTH, HEIGHT = 210 * MM, 297 * MM
LEFT, RIGHT, TOP, BOTTOM = 18 * MM, 14 * MM, 21 * MM, 17 * MM
INK, ACCENT, GREY, ALARM, WHITE = "0 0 0", "0.11 0.21 0.35", "0.3 0.3 0.3", "0.62 0.1 0.08", "1 1 1"


@dataclass(frozen=True)
class Bookmark:
    level: int  # from 1
    label: str
    y: float  # from the foot of the page


@dataclass(frozen=True)
class Link:
    page_number: int  # from 1, counted through all volumes
    rectangle: tuple[float, float, float, float]


@dataclass
class Page:
    content: PageObject | bytes  # a typeset page, or a deflated stream that writes with the Lettering
    bookmarks: list[Bookmark] = field(default_factory=list)
    anchors: list[str] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
