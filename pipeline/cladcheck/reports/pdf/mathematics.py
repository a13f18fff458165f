"""A traced formula as HTML, with stacked fractions and roots. Its styles are in book/parts.html.j2."""

from collections.abc import Sequence
from typing import NamedTuple

from cladcheck.reports.pdf.font import width_em
from cladcheck.reports.pdf.notation import notation
from cladcheck.reports.worked.tracing import Term


class Piece(NamedTuple):
    """Set on one line."""

    html: str
    width_em: float
    lines: int = 1  # its height: 2 with a fraction


def plain(text: str) -> Piece:
    """Text in the steps' notation. Spaces are narrowed, and scripts are a little smaller than is counted."""
    return Piece(str(notation(text)), width_em(text.replace("_", "").replace("^", "")) - 0.1 * text.count(" "))


def joined(pieces: Sequence[Piece], between: str = "") -> Piece:
    gap = plain(between)
    width = sum(piece.width_em for piece in pieces) + gap.width_em * (len(pieces) - 1)
    return Piece(between.join(piece.html for piece in pieces), width, max(piece.lines for piece in pieces))


def summands(term: Term) -> list[Piece]:
    """The formula, cut where a line may break: before each + and − that stands in no bracket."""
    # One value over another can't be misread, and on one line it keeps most sheets to a page.
    if term.operation == "/" and not any(operand.operation for operand in term.operands):
        return [plain(term.text)]
    pieces: list[Piece] = []
    while term.operation in ("+", "−"):
        pieces.insert(0, joined([plain(f"{term.operation} "), _operand(term, 1)]))
        term = term.operands[0]
    return [_set(term), *pieces]


def _set(term: Term) -> Piece:
    if not term.has("/", "√", "^"):
        return plain(term.text)
    match term.operation:
        case "/":
            return _fraction(*_factors(term))
        case "√":
            inner = _set(term.operands[0])
            html = f'{_sign("√", inner)}<span class="root">{inner.html}</span>'
            return Piece(html, inner.width_em + 1.2, inner.lines)
        case "^":
            base, exponent = _operand(term, 0), term.operands[1]
            power = _set(exponent) if exponent.has("^", "√") else plain(exponent.text)
            start = '<sup class="high">' if base.lines > 1 else "<sup>"
            return joined([base, Piece(f"{start}{power.html}</sup>", 0.8 * power.width_em)])
        case "negative":
            return joined([plain("−"), _operand(term, 0)])
        case "°":
            return joined([_operand(term, 0), plain("°")])
        case "+" | "−" | "×":
            return joined([_operand(term, 0), _operand(term, 1)], f" {term.operation} ")
    return joined([plain(term.operation), _bracketed(joined(list(map(_set, term.operands)), ", "))])


def _operand(term: Term, place: int) -> Piece:
    piece = _set(term.operands[place])
    return _bracketed(piece) if term.needs_brackets(place) else piece


def _factors(term: Term) -> tuple[list[Term], list[Term]]:
    """Those above the line and those below it."""
    if term.operation not in ("×", "/"):
        return [] if term.is_number and term.value == 1 else [term], []
    (above, below), (more_above, more_below) = map(_factors, term.operands)
    return (
        (above + more_above, below + more_below) if term.operation == "×" else (above + more_below, below + more_above)
    )


def _fraction(above: list[Term], below: list[Term]) -> Piece:
    # A factor with a fraction of its own stands beside the bar, not on it.
    if below and (beside := [one for one in above if one.has("/")]) and len(beside) < len(above):
        return joined([_fraction([one for one in above if not one.has("/")], below), *_factor_pieces(beside)], " × ")
    top, bottom = _product(above), _product(below)
    if not below:
        return top
    html = f'<span class="fraction"><span>{top.html}</span>{bottom.html}</span>'
    return Piece(html, max(top.width_em, bottom.width_em) + 0.5, top.lines + bottom.lines)


def _product(factors: list[Term]) -> Piece:
    if len(factors) < 2:
        return _set(factors[0]) if factors else plain("1")
    return joined(_factor_pieces(factors), " × ")


def _factor_pieces(factors: list[Term]) -> list[Piece]:
    return [_bracketed(_set(one)) if one.binding < 2 else _set(one) for one in factors]


def _bracketed(inner: Piece) -> Piece:
    return Piece(f"{_sign('(', inner)}{inner.html}{_sign(')', inner)}", inner.width_em + width_em("()"), inner.lines)


def _sign(sign: str, beside: Piece) -> str:
    return sign if beside.lines == 1 else f'<span class="tall">{sign}</span>'
