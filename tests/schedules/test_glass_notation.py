"""Make-ups as the trade writes them, and what each must be read as."""

import pytest

from cladcheck.messages import Message, UnreadableValue, catalogue
from cladcheck.schedules.values.glass.makeup import Leaf, Makeup, Ply
from cladcheck.schedules.values.glass.notation import parse_makeup
from tests.schedules.test_glass_drawings import REFUSED as REFUSED_ON_DRAWINGS

# What it means -> ways to write it.
READ = {
    "FL5": ["FL5", "FL 5", "fl-5", "ＦＬ５", "5", "5.0", "t5", "5t", "T=5", "5㎜", "5㍉", "5m/m", "厚さ5ミリ", "5mm厚",
            "フロート5mm", "ﾌﾛｰﾄ板ｶﾞﾗｽ t=5", "透明5", "5mm clear annealed glass", "float 5", "FL T5", "高透過5",
            "FL5+飛散防止フィルム", "FL5（飛散防止フィルム貼）", "\ufeff FL5\u3000\r\n"],
    "FL6.5": ["6.5", "FL6,5"],
    "FL7": ["FL7", "7"],
    "FL18": ["FL18", "単板18"],
    "FL19": ["19"],
    "FL25": ["FL25"],
    "Low-E FL15": ["Low-E フロート15"],
    "PT12": ["強化単板12"],
    "普通板3": ["普通板ガラス 3mm", "sheet glass 3"],
    "磨き板8": ["磨き板ガラス8", "polished plate 8"],
    "F4": ["F4K", "F4", "型板4", "型ガラス t=4", "かすみ4", "4mm patterned", "断熱型板4"],
    "PW6.8": ["pw6.8", "PW-6,8", "網入磨き t=6.8", "網入り磨き板ガラス6.8", "線入磨板6.8", "網入透明6.8",
              "菱ワイヤー磨き6.8", "6.8 polished wired", "網入 PW6.8"],
    "FW6.8": ["FW6.8", "網入型板6.8", "線入型 6.8", "網入 6.8", "wired 6.8", "clear wired 6.8", "透明 網入型板6.8"],
    "PT10": ["PT10", "TP10", "強化ガラスt=10", "強化 T10", "フロート強化ガラス10", "透明強化10", "10mm toughened",
             "Fully Tempered 10", "10（強化）", "強化ガラス\n10ミリ", "強化10 ヒートソーク処理"],
    "HS8": ["HS8", "倍強度ガラス t=8", "倍強度8", "8mm heat-strengthened", "Heat Strengthened Glass 8"],
    "色焼付6": ["色焼付ガラス6", "セラミックプリント 6"],
    "Low-E6": ["Low-E6", "LowE6", "LOW E 6", "Ｌｏｗ－Ｅ６", "LowーE6", "Low-E 遮熱型 6"],
    "Low-E PT6": ["Low-E強化6", "6mm low-e tempered"],
    "熱線吸収6": ["熱吸6", "熱線吸収板ガラス（グレー）6"],
    "熱線反射 HS8": ["熱反倍強度8", "高性能熱線反射 HS8"],
    "FL6+A12+FL6": [
        "FL6+A12+FL6", "6+12A+6", "複層 ＦＬ６＋Ａ１２＋ＦＬ６", "ペアガラス（6+A12+6）", "FL6-A12-FL6", "FL6/A12/FL6",
        "FL-6-A-12-FL-6", "FL6−A12−FL6", "FL6 A12 FL6", "FL 6 A 12 FL 6", "FL6・A12・FL6", "FL6, A12, FL6", "6+AS12+6",
        "6mm + 12mm Air + 6mm", "透明6+空気層12+透明6", "FL6+(中空層12mm)+FL6", "FL6\r\nA12\r\nFL6", "FL6+\nA12+\nFL6",
        "複層ガラス\nFL6+A12+FL6", "複層24(6+A12+6)", "FL6+A12+FL6 (総厚24mm)", "FL6+A12+FL6=24", "FL6+FL6 (A12)",
        "Low-E複層 6+A12+6", "強化複層 6+A12+6",
    ],
    "FL3+A6+FL3": ["3+6A+3", "3-6A-3"],
    "FL3+A+F4": ["3+A+F4K"],
    "FL3+A+FL3+FL3": ["3+A+(FL3+FL3)", "3+A+3+3"],
    "FL6+A+FL6": ["複層 FL6+FL6", "ペア FL6/FL6", "FL6-A-FL6", "複層 外:FL6 内:FL6"],
    "Low-E5+Ar16+FL5": ["Low-E5+Ar16+FL5", "LowE5+アルゴンガス16+FL5", "Low-E5/16 argon/5", "Low-E5+中空層(Ar)16+FL5",
                        "Low-E複層（アルゴンガス入り） Low-E5+Ar16+FL5"],
    "FL4+Kr10+FL4+Kr10+FL4": ["4+Kr10+4+Kr10+4", "トリプル 4-10Kr-4-10Kr-4"],
    "PT8+A12+FL8": ["強化 8+A12+8", "外:PT8+A12+内:FL8", "内 FL8+A12+外 PT8", "FL8(室内側)+A12+PT8(室外側)",
                    "内側：FL8\n空気層：12\n外側：強化8", "inner FL8 / A12 / PT8", "8 tempered / 12 air / 8 clear"],
    "PW6.8+A6+FL5": ["網入磨き 6.8+A6+5", "網入複層 PW6.8+A6+5"],
    "F4+A6+FL3": ["型4+A6+3", "型板 4+A6+FL3"],
    "FL15+FL15": ["FL15+FL15", "合わせ 15+15", "合せガラス FL15/FL15", "15+中間膜+15", "laminated 15+15", "15+1.52+15",
                  "15+60mil+15"],
    "FL5+PW6.8": ["FL5+PW6.8", "網入合わせ 5+PW6.8"],
    "FL3+PVB+FL3": ["FL3+PVB30mil+FL3", "FL3+0.76PVB+FL3", "3+PVB1.52+3", "3+0,38PVB+3", "3+.76PVB+3", "3+PVB30+3",
                    "3+中間膜(PVB)30ミル+3", "3/0.76pvb/3", "FL3+FL3 (PVB30mil)", "合わせ 3+3 PVB", "PVB合わせ 3+3",
                    "3+30milPVB+3", "合わせ6.76(3+0.76PVB+3)"],
    "FL6+EVA+FL6": ["6+EVA0.4+6"],
    "PT8+SGP+PT8": ["PT8+SGP1.52+PT8", "SGP強化合わせ 8+8", "PT8+SGP(ionoplast)+PT8"],
    "PT8+SentryGlas+PT8": ["PT8+1.52 SentryGlas+PT8"],
    "PT8+ionoplast+PT8": ["強化合わせ 8+アイオノマー+8"],
    "PT8+PT8": ["強化合わせ 8+8", "tempered laminated glass 8+8", "8+8 強化合わせ"],
    "PT8+FL8": ["強化合わせ PT8+8", "合わせ 強化8+8"],
    "FL8+FL8": ["強化合わせ FL8+FL8"],
    "HS8+HS8+HS8": ["倍強度合わせ 8+8+8"],
    "Low-E6+中間膜+FL6": ["合わせ Low-E6+FL6"],
    "FL6+A12+FL6+FL6": ["6+A12+(6+6)", "FL6+A12+合わせ6+6", "合わせ複層 6+A12+6+6", "合わせ FL6+A12+FL6+FL6"],
    "FL8+A12+PT6+PT6": ["8+A12+強化合わせ(6+6)"],
    "PT8+A12+FL5+EVA+FL4+PVB+FL3": ["内FL3+PVB+FL4+EVA+FL5+A12+外PT8"],
}  # fmt: skip

REFUSED = {
    "ambiguous_t": ["T8", "8T", "Ｔ８", "T-8", "T8+A12+FL6", "Low-E T6", "合わせ T8+T8"],
    "gap_or_ply": ["6+12+6", "FL6+12+FL6", "6+12", "6+6", "FL6+12", "強化8+8", "(6+6)", "複層 6+12", "3+4+3", "6-12-6",
                   "6/12/6", "合わせ 6+12+6", "合わせ FL3+15+FL3", "6+A12+6+6", "6+A12+6+12+6", "6+A12+(6+12+6)",
                   "FL6+A+12+FL6", "6+PVB+6+12+6", "3+4 A FL3", "強化合わせ 6+12+6", "強化合わせ 8+PVB+8+12+8"],
    "laminate_or_unit": ["Low-E6+FL6", "外FL6+内FL6", "FL6+(FL3+FL3)", "FL6+FL3+PVB+FL3"],
    "loose_joint": ["FL6/FL8", "FL6-8", "FL6\nFL8", "FL6 FL8", "FL6(2)", "FL1 2", "合わせ 6/8", "1/4",
                    "複層 Low-E6 (強化) 透明8"],
    "no_thickness": ["", " ", "Low-E", "強化ガラス", "複層", "Low-E+A12+FL6", "FL6+A12+FL"],
    "total_only": ["合わせ10", "複層18", "ペアガラス t=18", "Low-E複層 22mm", "強化合わせ12", "laminated 6.38",
                   "総厚12", "合わせ 総厚10", "FL10 合わせ", "6+A12+複層18"],
    "perhaps_total": ["18", "t=24", "透明16", "Low-E 22mm"],
    "not_single": ["単板 FL6+FL6", "単板 FL6+A12+FL6"],
    "odd_thickness": ["6.38", "6.76", "FL10.76", "強化12.76", "6.8", "透明6.8", "8.8", "22.1", "6.8+A6+5", "FL6,8"],
    "total_differs": ["複層22(6+A12+6)", "6+A12+6=30"],
    "no_cavity": ["複層 FL6+FL3+FL3", "複層 FL6+PVB+FL6", "合わせ複層 FL6+FL6", "トリプル 4+A12+4"],
    "no_laminate": ["合わせ FL6+A12+FL6", "FL6+A12+合わせ10", "合わせ10+A12+FL3+FL3", "合わせFL10+A12+合わせFL3+FL3"],
    "thickness_range": ["FL0", "FL0.9", "FL26", "44.2", "FL" + "9" * 150],
    "cavity_width": ["FL3+A2+FL3", "FL6+A0+FL6", "FL6+A120+FL6"],
    "missing_part": ["6A", "A12", "FL6+", "+FL6", "FL6++FL6", "FL6+A12", "FL6+PVB", "FL6+A12+PVB+FL6", "6-A-6", "FL6-"],
    "run_together": ["FL6A12FL6", "-6", "t=-6", "FL6+A12+-6", "FL6mil"],
    "conflicting_words": ["倍強度 強化8", "FL/PT 8", "網入強化6.8", "6+PVB/SGP+6", "6+Ar/Kr12+6"],
    "which_ply": ["型板複層 3+A6+4", "型板 3+A6+4", "4+A6+3 (型板)", "網入合わせ 10+10", "倍強度合わせ PT8+PT8",
                  "フロート合わせ PT8+PT8"],
    "other_treatment": ["半強化8", "semi-tempered 8", "化学強化3", "未強化8", "非強化 8", "untempered 8"],
    "weakened": ["すりガラス5", "フロスト5", "FL5 タペストリー", "frosted 5"],
    "vacuum": ["真空ガラス6.2", "スペーシア 6.2"],
    "not_glass": ["ポリカーボネート5", "アクリル板5", "FL3+PC1.2+FL3"],
    "unknown_word": ["G-3", "FT4", "HST8", "強化なし8", "強化相当8", "倍強化8", "FL1②", "FL1²", "FL6×2", "FL6K",
                     "FL6以上", "FL6\x00", "#REF!", "FL٦", "3+遮音PVB+3", "FL6+飛散防止フィルム+FL6"],
    "sides": ["外6+A12+外6", "6+A12+外6+A12+6", "6+外A12+6"],
    "brackets": ["(FL6", "FL6)"],
    "too_long": ["FL6" + " " * 10_000],
    "too_many_plies": ["+".join(["FL3"] * 13)],
}  # fmt: skip

ASSUMED = {
    "FL6+A12+Low-E6": [],
    "合わせ FL5+FL5": [],
    "強化合わせ 8+8": [],
    "6+12A+6": ["assumed_float"],
    "網入 6.8": ["assumed_wired_patterned"],
    "型6.8": ["assumed_wired"],
    "FL18": ["assumed_one_ply"],
    "複層 FL3+12+FL3": ["assumed_middle_cavity"],
    "複層 FL6+FL6": ["assumed_cavity"],
    "FL15+FL15": ["assumed_laminate"],
    "強化複層 FL8+A12+FL8": ["assumed_untreated"],
}


@pytest.mark.parametrize(("text", "meaning"), [(text, meaning) for meaning in READ for text in READ[meaning]])
def test_trade_notation_is_read(text, meaning):
    assert str(parse_makeup(text)) == meaning


def test_the_fields_hold_what_is_printed():
    laminate = Leaf((Ply("heat_strengthened", 6), Ply("wired_polished", 6.8), Ply("patterned", 4)), ("PVB", ""))
    expected = Makeup((Leaf((Ply("tempered", 8, "Low-E"),)), laminate), ("Ar16",))
    assert parse_makeup("Low-E強化8+16Ar+HS6+PVB30mil+PW6.8+中間膜+F4K") == expected


@pytest.mark.parametrize(("text", "code"), [(text[:300], code) for code in REFUSED for text in REFUSED[code]])
def test_unclear_notation_is_refused_with_its_cause(text, code):
    with pytest.raises(UnreadableValue) as caught:
        parse_makeup(text)
    assert caught.value.message.code == code
    assert caught.value.message.text("ja") != caught.value.message.text("en")


@pytest.mark.parametrize("text", ["T8", "6+12+6", "Low-E", "合わせ10", "6.38", "半強化8", "フロスト5", "真空6", "G-3"])
@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_refusal_suggests_a_glass_entry(text, language):
    with pytest.raises(UnreadableValue) as caught:
        parse_makeup(text)
    assert "[glass]" in caught.value.message.text(language)


@pytest.mark.parametrize(("text", "codes"), ASSUMED.items())
def test_each_assumption_is_noted_once(text, codes):
    assert parse_makeup(text).assumptions == tuple(Message(f"glass.{code}") for code in codes)


def test_every_text_is_reached():
    assert set(catalogue("glass")) == set(REFUSED).union(REFUSED_ON_DRAWINGS, *ASSUMED.values())
