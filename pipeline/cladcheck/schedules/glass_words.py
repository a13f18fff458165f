"""The words of a glass make-up. Only listed words are read, as any other might change the strength."""

import re
import unicodedata
from typing import Literal, NamedTuple

from cladcheck.messages import Message, UnreadableValue

MAX_LENGTH = 200

Role = Literal[
    "number", "kind", "coating", "finish", "cavity", "interlayer", "build", "side", "mark", "separator", "refused"
]


class Word(NamedTuple):
    role: Role
    meaning: str
    typed: str
    bracket: int = 0  # which pair of brackets holds it; 0 for none


# A space in a spelling stands for a space, a hyphen or nothing.
_SPELLINGS: dict[Role, dict[str, str]] = {
    "kind": {
        "float": "fl|float|annealed|フロート|生板",
        "sheet": "普通板|sheet glass",
        "polished": "磨き|磨|みがき|ミガキ|polished|polished plate",
        "patterned": "f|fk|型|かすみ|カスミ|霞|梨地|patterned|figured",
        "wired": "網入|網入り|あみ入り|アミ入|アミ入り|線入|線入り|ワイヤー|ワイヤー入|ワイヤー入り|ワイヤ|wired|wire",
        "wired polished": "pw",
        "wired patterned": "fw",
        "heat_strengthened": "hs|倍強度|倍強|フロート 倍強度|heat strengthened|heat strengthened float",
        "enamelled": "色焼付|色焼付け|色焼き付け|セラミック プリント|セラミック 印刷|enamelled|enameled|ceramic frit",
        "tempered": "pt|tp|強化|フロート 強化|tempered|fully tempered|toughened|tempered float|toughened float",
    },
    "coating": {
        "Low-E": "low e|le|ローイー|低放射",
        "熱線吸収": "熱線 吸収|熱吸|tinted|heat absorbing",
        "熱線反射": "熱線 反射|高性能 熱線 反射|熱反|高性能 熱反|reflective|heat reflective",
    },
    "finish": {
        "transparent": "透明|トーメイ",
        "colour": "clear|low iron|extra clear|クリア|クリアー|高透過|グリーン|ブルー|グレー|ブロンズ|シルバー"
        "|green|blue|grey|gray|bronze|silver",
    },
    "cavity": {
        "A": "a|as|air|air space|air gap|gap|cavity|spacer|gas|空気|空気層|乾燥空気|中空|中空層|エア|エアー"
        "|スペーサー|ガス|ガス層|ガス入|ガス入り|ガス封入",
        "Ar": "ar|argon|アルゴン|アルゴン層|アルゴン入|アルゴン入り",
        "Kr": "kr|krypton|クリプトン|クリプトン層|クリプトン入|クリプトン入り",
    },
    "interlayer": {
        "": "中間膜|膜|interlayer",
        "mil": "mil|mils|ミル",
        "PVB": "pvb|ポリビニルブチラール",
        "EVA": "eva",
        "SGP": "sgp",
        "SentryGlas": "sentry glas|sentry glass|sentry glas plus|セントリグラス",
        "ionoplast": "ionoplast|ionomer|アイオノプラスト|アイオノマー",
    },
    "build": {
        "single": "単板|monolithic",
        "laminate": "合わせ|合せ|合ガラス|防犯 合わせ|防犯 合せ|laminated|laminate|lam",
        "unit": "複層|ペア|ペアー|ペヤ|pg|igu|dgu|insulating|insulated|insulating glass unit|insulated glass unit"
        "|double glazing|double glazed|double glazed unit|pair glass",
        "triple": "トリプル|三層 複層|3層 複層|triple glazing|triple glazed|tgu",
    },
    "side": {
        "outside": "外|外側|外部|外部側|室外|室外側|屋外|屋外側|out|outer|outside|outboard|ext|exterior",
        "inside": "内|内側|内部|内部側|室内|室内側|屋内|屋内側|inner|inside|inboard|int|interior",
    },
    "mark": {
        "": "mm|m/m|ミリ|t =|厚|厚さ|厚み|thick|thickness|thk|ガラス|硝子|板|glass|菱|ヒシ|クロス|遮熱|遮熱型|高遮熱"
        "|断熱|断熱型|高断熱|日射取得型|日射遮蔽型|ヒートソーク|ヒートソーク処理|heat soaked",
        "t": "t",
        "k": "k",  # the kasumi pattern, as in F4K
        "total": "総厚|合計厚|total|overall",
    },
    "refused": {
        "other_treatment": "半強化|化学強化|耐熱強化|耐熱|未強化|非強化|超強化|防火|耐火|semi tempered|half tempered"
        "|semi toughened|non tempered|un tempered|not tempered|chemically|chemical|fire rated",
        "weakened": "すり|スリ|摺り|摺|磨り|フロスト|タペストリー|タペ|サンドブラスト|エッチング|frosted|frost"
        "|sand blasted|etched|acid etched|satin",
        "vacuum": "真空|スペーシア|vacuum|vig",
        "not_glass": "ポリカ|アクリル|樹脂|プラスチック|塩ビ|アルミ|パネル|polycarbonate|acrylic|plastic|pc|pmma|frp",
    },
}
_SEPARATORS = {"+": "+", "\n": "\n", "-": "-", "=": "="} | dict.fromkeys("/,、;・|", "/") | dict.fromkeys(" :", " ")
_BRACKETS = dict.fromkeys("([【〔<〈", "(") | dict.fromkeys(")]】〕>〉", ")")


def _squashed(spelling: str) -> str:
    return spelling.lower().replace(" ", "").replace("-", "")


def _pattern(spelling: str) -> str:
    pattern = "[ -]{0,2}".join(map(re.escape, spelling.split()))
    if spelling.endswith("型") and spelling != "型":
        return pattern + "(?!板)"  # 断熱型板 is patterned glass, not 断熱型 and 板
    # A Latin word must end where its letters do: HST is not HS and T.
    must_end = spelling[-1].isascii() and spelling[-1].isalpha() and spelling not in ("mm", "mil", "low e")
    return pattern + "(?:(?![a-z])|(?=t=))" * must_end


_VOCABULARY = {
    spelling: (role, meaning)
    for role, meanings in _SPELLINGS.items()
    for meaning, spellings in meanings.items()
    for spelling in spellings.split("|")
}
_MEANINGS = {_squashed(spelling): meaning for spelling, meaning in _VOCABULARY.items()}
_WORD = re.compile("|".join(map(_pattern, sorted(_VOCABULARY, key=len, reverse=True))), re.IGNORECASE | re.ASCII)
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+|,[0-9]{1,2}(?![0-9]))?|\.[0-9]+")
_NEGATIVE = re.compile(r"(?:^|[+(=: ])-[0-9]")
_UNKNOWN = re.compile(r"[A-Za-z]+|[^\W0-9A-Za-z]+|.", re.DOTALL)
_DASH = re.compile(r"[‐‑‒–—―−]|(?<=[A-Za-z0-9])ー")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")
# Film adds no strength and takes none. Only at the end is it surely not an interlayer.
_FILM = re.compile(
    r"[+/、,]? ?(\()?(?:飛散防止フ[ィイ]ルム(?:貼り?|張り?|付き?)?|フ[ィイ]ルム[貼張]り?|safety film)(?(1)\))$",
    re.IGNORECASE,
)


def refusal(code: str, **values: object) -> UnreadableValue:
    return UnreadableValue(Message(f"glass.{code}", **values))


def read_words(text: str) -> list[Word]:
    text = _normalised(text)
    if _NEGATIVE.search(text):
        raise refusal("run_together")
    words: list[Word] = []
    open_brackets = [0]
    position = 0
    while position < len(text):
        word = _word_at(text, position)
        position += len(word.typed)
        if word.role == "refused":
            raise refusal(word.meaning, word=word.typed)
        if word.meaning == "(":
            open_brackets.append(position)
        elif word.meaning == ")":
            open_brackets.pop()
            if not open_brackets:
                raise refusal("brackets")
        words.append(word._replace(bracket=open_brackets[-1]))
    if len(open_brackets) > 1:
        raise refusal("brackets")
    return words


def _normalised(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise refusal("too_long", limit=MAX_LENGTH)
    for character in text:
        # NFKC would turn a footnote's ① or ² into a digit of the thickness.
        if unicodedata.category(character) == "No":
            raise refusal("unknown_word", word=character)
    text = _DASH.sub("-", _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)))
    text = "\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip())
    return _FILM.sub("", text).strip()


def _word_at(text: str, position: int) -> Word:
    character = text[position]
    if separator := _SEPARATORS.get(character) or _BRACKETS.get(character):
        return Word("separator", separator, character)
    if match := _WORD.match(text, position):
        return Word(*_MEANINGS[_squashed(match[0])], match[0])
    if match := _NUMBER.match(text, position):
        return Word("number", match[0].replace(",", "."), match[0])
    unknown = next(_UNKNOWN.finditer(text, position))[0]
    raise refusal("unknown_word", word=unknown if unknown.isprintable() else f"U+{ord(character):04X}")
