"""One spelling for the many ways in which a place's name is written."""

import re
import unicodedata

# Each group folds to its first character. 嶋 is not 島: 鹿嶋市 and 鹿島市 are different cities.
_VARIANTS = (
    "ケヶヵカがガ箇 ノの之 ツッ 桧檜 竜龍 諌諫 曽曾 条條 恵惠 崎﨑嵜 梼檮 鯵鰺 釜竈竃 舘館 沢澤 浜濱濵 高髙 広廣 "
    "国國 塩鹽 桜櫻 滝瀧 斉齋斎齊 辺邊邉 薮藪 篭籠 鴬鶯 蕊蘂 頚頸 穎頴 倶俱 剣劍 淵渕 富冨 吉𠮷 徳德 黒黑 瀬瀨 "
    "横橫 緑綠 清淸 青靑 戸戶 内內 児兒 真眞 栄榮 豊豐 関關 県縣 区區 芦葦蘆 峰峯 弥彌 蛎蠣 砺礪 騨驒 桑桒 渓溪谿 "
    "帯帶 壮壯 稲稻 蔵藏 荘莊 軽輕 穂穗 隠隱"
)
_FOLDED = str.maketrans({variant: group[0] for group in _VARIANTS.split() for variant in group[1:]})
# Blanks, zero-width characters and the selectors that pick a glyph (葛 of 葛城市).
_INVISIBLE = re.compile("[\\s\u200b-\u200f\u2060\ufeff\ufe00-\ufe0f\U000e0100-\U000e01ef]")


def fold(text: str) -> str:
    """The text as it is compared: half-width signs, no blanks, one form of each character."""
    return _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).translate(_FOLDED)
