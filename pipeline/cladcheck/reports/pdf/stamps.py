"""The head and foot of every page."""

from dataclasses import dataclass

from cladcheck.messages import Language, Message
from cladcheck.reports.pdf.font import shortened, width_em
from cladcheck.reports.pdf.lettering import Lettering
from cladcheck.reports.pdf.page import ALARM, GREY, INK, LEFT, MM, RIGHT, WHITE
from cladcheck.version import VERSION

SHORT_HASH_LENGTH = 12
_SIZE = 7.5


@dataclass(frozen=True)
class Stamp:
    title: str  # the project, at the head
    input_hash: str
    reference: str = ""  # document number and revision, at the foot
    banner: str = ""  # a warning, white on dark, at the head


def stamp_operators(
    stamp: Stamp, lettering: Lettering, language: Language, size: tuple[float, float], place: Message
) -> str:
    """`place` is the page's number among all."""
    right, head, foot = size[0] - RIGHT, size[1] - 14 * MM, 9.5 * MM
    room_em = (right - LEFT) / _SIZE
    banner = shortened(lettering.glyphs.line(stamp.banner), room_em * 0.7)
    banner_em = width_em(banner) + 2 if banner else 0
    title = shortened(lettering.glyphs.line(stamp.title), room_em - banner_em - 1)
    origin = Message("pdf.origin", version=VERSION, hash=stamp.input_hash[:SHORT_HASH_LENGTH]).text(language)
    number = place.text(language)
    reference = shortened(lettering.glyphs.line(stamp.reference), room_em - width_em(origin + number) - 6)

    operators = [f"{GREY} RG 0.4 w"]
    operators += [f"{LEFT:.1f} {y:.1f} m {right:.1f} {y:.1f} l S" for y in (head - 4.5, foot + 10)]
    operators.append(lettering.text(LEFT, head, title, _SIZE, GREY))
    if banner:
        x = right - banner_em * _SIZE
        operators.append(f"{ALARM} rg {x:.1f} {head - 4.5:.1f} {right - x:.1f} 14.5 re f")
        operators.append(lettering.text(x + _SIZE, head, banner, _SIZE, WHITE))
    operators.append(lettering.text(LEFT, foot, "　".join(filter(None, [reference, origin])), _SIZE, GREY))
    operators.append(lettering.text(right - width_em(number) * 8.5, foot, number, 8.5, INK))
    return "\n".join(operators)
