"""Specified wind pressures: their many headers, and a cell that holds one for each direction."""

import re
import unicodedata

from cladcheck.schedules.files.grid import Column, text_array
from cladcheck.schedules.values.numbers import plain

SPECIFIED = ("design_pa", "design_pos_pa", "design_neg_pa")
WIND_TUNNEL = ("test_pos_pa", "test_neg_pa")

_PRESSURE = (
    "風圧|風荷重|風力|[正負]圧|(設計|要求|指定|仕様)用?圧|suction|wind ?(pressure|load)|design ?(wind|pressure)"
    "|(positive|negative|specified|required) ?pressure"
)
_SOMETHING_ELSE = (
    "風洞|実験|tunnel|許容|耐力|係数|区分|ゾーン|部位|比|判定|面積|allowable|capacity|coefficient|factor|zone|ratio"
)
_PIECES = (
    "設計|要求|指定|仕様|特記|必要|最大|ピーク|基準|短期|耐|用|値|性能|性|強度|風|圧力|圧|荷重|力|正|負|側|の|[wp]$"
    "|design|specified|spec|required|maximum|max|peak|net|cladding|wind|pressures?|loading|loads?|suction"
    r"|positive|negative|pos|neg|inward|outward|\bdp\b|[-+±/\s_.・:,()\[\]]"
)
_POSITIVE = r"(?<![修補])正|\bpos|inward|[+±]"
_NEGATIVE = r"負|\bneg|suction|outward|±|-(?![a-z])"
_PAIR = re.compile(
    r"(?:正圧? ?[:=]? ?)?\+?(?P<pos>\d[\d.,]*) ?(?P<pos_unit>[a-z][a-z/]*2?)?"
    r"(?: ?[/、;] ?|, | |(?=負))(?:負圧? ?[:=]? ?-?|-)(?P<neg>\d[\d.,]*) ?(?P<unit>[a-z][a-z/]*2?)?"
)


def hinted_pressure(header: str) -> str:
    """The specified pressure that a header speaks of, whatever else it says; "" if none."""
    text = plain(header).replace("_", " ")
    if not re.search(_PRESSURE, text) or re.search(_SOMETHING_ELSE, text):
        return ""
    positive, negative = bool(re.search(_POSITIVE, text)), bool(re.search(_NEGATIVE, text))
    return SPECIFIED[0 if positive == negative else 1 if positive else 2]


def named_pressure(header: str, unit: str) -> str:
    """Likewise, for a header that says nothing else but its unit."""
    text = unicodedata.normalize("NFKC", header).casefold().replace("^", "")
    text = "".join(text.rsplit(unit, 1)) if unit else text
    return "" if re.sub(_PIECES, "", plain(text).strip("()[] ")) else hinted_pressure(text)


def split_pairs(cells: Column) -> tuple[Column, Column, Column] | None:
    """A column with cells such as +1600/-2400, as the cells of SPECIFIED; None if it has no such cell."""
    texts = cells.texts.to_pylist()
    pairs = [_PAIR.fullmatch(plain(text)) if len(text) < 60 else None for text in texts]
    if not any(pairs):
        return None
    single = ["" if pair else text for pair, text in zip(pairs, texts, strict=True)]
    positive = [pair["pos"] + (pair["pos_unit"] or pair["unit"] or "") if pair else "" for pair in pairs]
    negative = [f"-{pair['neg']}{pair['unit'] or pair['pos_unit'] or ''}" if pair else "" for pair in pairs]
    first, second, third = (cells.reworded(text_array(part)) for part in (single, positive, negative))
    return first, second, third
