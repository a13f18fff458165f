"""Which remarks say that a row may have other glass. The texts are invented and model-labelled."""

import pytest

from cladcheck.schedules.values.glass.mentions import glass_mentions
from cladcheck.schedules.values.glass.notation import parse_makeup

ANOTHER_GLASS = [
    "1FのみFL5", "FL8→FL5に変更", "FL8/FL6", "フロスト加工", "すりガラス", "下部タペストリー", "網入りに変更",
    "便所は型ガラス", "ガラスは6mmとする", "use 6mm tempered at L2", "sandblasted logo", "合わせ10", "FL8 / FL6.8",
    "北面 網型6.8", "マイボーカ", "防火ガラス", "真空ガラスに変更", "ポリカ", "VE案: 複層 3-12-3",
    "テンパライト6でも可", "欄間 透明5", "curved",
]  # fmt: skip
HARMLESS = [
    "", "FL8", "フロート8mm", "3F", "2FL+900", "FL+1,200", "スリット付", "A型 2台", "アルミ 防火設備", "網戸付",
    "アミ戸", "手すり付", "手摺取合い", "カタログ参照", "ブロンズ色", "¥12,000", "発注No.2024-118", "ガラス 2枚",
    "小口磨き", "F☆☆☆☆", "腐食防止", "フロスト加工なし", "フロスト調フィルム貼", "防犯錠 2ヶ所", "上部 額縁",
    "fixed light, staff room", "樹脂アングル", "型番 F-12", "W1200 H1800", "S-5 A-4 W-5", "クレセント L=300",
]  # fmt: skip


@pytest.mark.parametrize("text", ANOTHER_GLASS)
def test_another_glass_or_a_weakening_finish_is_found(text):
    assert glass_mentions(text).contradict(parse_makeup("FL8"))


@pytest.mark.parametrize("text", HARMLESS)
def test_other_remarks_pass(text):
    assert not glass_mentions(text).contradict(parse_makeup("FL8"))


@pytest.mark.parametrize("text", ["網入り", "防火ガラス", "室内側 FL5", "PW6.8+A6+FL5"])
def test_the_rows_own_glass_is_no_conflict(text):
    assert not glass_mentions(text).contradict(parse_makeup("PW6.8+A6+FL5"))


def test_each_makeup_is_listed():
    assert [str(makeup) for makeup in glass_mentions("FL8→FL5+A6+FL5、便所は型4").makeups] == [
        "FL8",
        "FL5+A6+FL5",
        "F4",
    ]
