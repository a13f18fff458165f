"""What a drawing adds to a make-up without changing its strength: films, ratings, makers, an interlayer's colour."""

import re

from cladcheck.schedules.values.glass.makeup import Makeup
from cladcheck.schedules.values.glass.words import Word, refusal

_FILM = (
    r"(?:(?:飛散防止|防犯|遮熱|断熱|日射調整|UVカット|目隠し|乳白色?|(?:フロスト|すりガラス|タペストリー)調)"
    r"(?:フ[ィイ]ルム|シート)(?:[内外]?[貼張]り?|付き?|\([内外][貼張]り?\))?"
    r"|フ[ィイ]ルム[貼張]り?|(?:with )?safety film)"
)
_OR_EQUAL = r"(?:(?:又は|または)?同等(?:品以上|品|以上)|or equal|or equivalent)"
# Only at the end is film surely not an interlayer, and 同等品 surely not said of a kind (強化同等).
_ENDING = re.compile(rf"[+/、,]? ?(\()?(?:{_FILM}|{_OR_EQUAL})(?(1)\))$", re.IGNORECASE)
_OPENING = re.compile(rf"^{_FILM}(?:(?<=[貼張付])|(?<=[貼張]り)) ", re.IGNORECASE)
_FIGURES = re.compile(
    r"(?:(?<![a-z])Ug?(?:値 ?[=:]?| ?=)|熱貫流率 ?[=:]?|η値? ?[=:]?|日射熱取得率 ?[=:]?) ?[0-5]\.[0-9]+"
    r"(?: ?W/(?:m2・?K|\(m2・?K\)))?(?:以下)?"
    r"|(?:I{1,3}(?:-[12])?類|(?<![0-9.])[1-3]種)"  # the classes of the JIS for each kind
    r"|\((?:アルゴン|クリプトン)?ガス(?:入り?|封入)\)(?= ?[0-9]+[-+/][0-9]+[-+/])"  # or the 3 of 3-16-3 would be gas
    r"|遮音(?:等級|性能)? ?:? ?T-[1-4](?![0-9.])|(?<![a-z])E[ABC]-[0-9]{4}(?![0-9.])|\((?:#[1-4]|第?[1-4]面)\)",
    re.IGNORECASE,
)
# Short forms that mean a layer only between two others: G-3 alone is a drawing's symbol.
_GAS = re.compile(r"(?<=[+/-]) ?(?:G ?([0-9]+)|([0-9]+) ?G)(?=(?:mm)? ?[+/-])", re.IGNORECASE)
_VACUUM = re.compile(r"(?<=[+/-]) ?V ?(?=0\.[0-9])", re.IGNORECASE)
_FILM_BETWEEN = re.compile(r"(?<=\+) ?(?:乳白色?(?:フ[ィイ]ルム)?|([0-9]+ ?(?:mil|ミル)) ?フ[ィイ]ルム)(?= ?\+)")


def without_decorative_text(text: str) -> str:
    text = _FIGURES.sub(" ", _OPENING.sub("", text)).strip()
    while (shorter := _ENDING.sub("", text).strip()) != text:
        text = shorter
    return _FILM_BETWEEN.sub(r"中間膜\1", _GAS.sub(r"ガス\1\2", _VACUUM.sub("", text)))


def without_decorative_words(words: list[Word]) -> list[Word]:
    kept: list[Word] = []
    for index, word in enumerate(words):
        if word.role in ("decoration", "implies") or _colours_an_interlayer(words, index):
            continue
        if word.meaning == ")":
            opening = max(place for place, earlier in enumerate(kept) if earlier.meaning == "(" or place == 0)
            if all(inner.meaning in ("(", " ", "/") for inner in kept[opening:]):
                kept[opening:] = [Word("separator", " ", " ")]
                continue
        kept.append(word)
    return kept


def _colours_an_interlayer(words: list[Word], index: int) -> bool:
    """As in 透明PVB or PVB(グレー). Elsewhere a colour says that its number is glass."""
    before, after = words[max(index - 2, 0) : index], words[index + 1 : index + 2]
    bracketed = [word.role for word in before] == ["interlayer", "separator"] and before[1].meaning == "("
    return words[index].role == "finish" and any(
        word.role == "interlayer" or (bracketed and word.meaning == ")") for word in after
    )


def check_implied(words: list[Word], makeup: Makeup) -> None:
    """防火設備 is a decoration on wired glass and 乳白 on a laminate. Other glass is then not as written."""
    for word in (word for word in words if word.role == "implies"):
        if word.meaning == "wired" and not any(ply.is_wired for leaf in makeup.leaves for ply in leaf.plies):
            raise refusal("fire_glass", word=word.typed)
        if word.meaning == "laminate" and not any(leaf.interlayers for leaf in makeup.leaves):
            raise refusal("perhaps_laminate", word=word.typed)
