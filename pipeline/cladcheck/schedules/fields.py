"""The columns of the pane and fastener schedules, with the words that the trade has for them.

Width, case, spaces and underscores don't count in a header or a choice.
"""

from collections.abc import Mapping
from itertools import product

from cladcheck.schedules.field import Field


def _words(*parts: str) -> tuple[str, ...]:
    """Each word of the first part joined to each of the second, and so on; `~` is no word."""
    return tuple("".join(words).replace("~", "") for words in product(*(part.split() for part in parts)))


def _choices(words: Mapping[str, str]) -> dict[str, tuple[str, ...]]:
    return {ours: _words(others) for ours, others in words.items()}


def _edges(*counts: str) -> str:
    endings = "~ 辺 辺支持 辺単純支持 方支持 方枠 edge edges side sides sided edge_support side_support edge_supported"
    return " ".join(_words(" ".join(counts), endings))


_OF_GLASS = "~ ガラス 硝子 パネル glass_ pane_ panel_"
_OF_FRAME = (
    "開口 建具 サッシ 枠 窓 内法 有効 見付 見付け rough_ opening_ rough_opening_ frame_ window_ daylight_ overall_"
)
_WIDTH = "幅 巾 w width 横 横幅 幅w 巾w w幅 ワイド"
_HEIGHT = "高さ h height 縦 高 丈 高さh h高さ ハイト"
_BOTH = (
    *_words("w 幅 巾 width 横", "x ~", "h 高さ 高 height 縦"),
    *_words("h 高さ height 縦", "x ~", "w 幅 巾 width 横"),
)
_PART_OF_BUILDING = _words(
    "部位 位置 区分 部位区分 取付部位 設置部位 取付位置 設置位置 場所 設置場所 箇所 location position"
)

ID = Field(
    "id",
    "text",
    "Unique in its schedule. Without this column the mark serves.",
    required=True,
    headers=_words("管理番号 識別番号 識別子 pane_id panel_id ガラスid パネルid"),
)
MARK = Field(
    "mark",
    "text",
    "The type mark on the drawings.",
    headers=_words("符号 記号 建具符号 建具記号 マーク"),
    loose_headers=(
        *_words("建具番号 建具no ガラス番号 ガラスno パネル番号 パネルno パネル符号 窓番号 部材番号 部材符号"),
        *_words("pane_ panel_ window_ glass_", "no number mark"),
        *_words("element_id window_id 要素id type_mark タイプマーク ガラス符号 tag ref 番号 no number 連番 # item"),
    ),
)
BUILDING = Field(
    "building",
    "text",
    "A `[[building]]` name; not needed with one building.",
    headers=_words("棟 棟名 建物 建物名 建物名称 建築物 building_name bldg"),
)
Z = Field(
    "z_m",
    "number",
    "Height of the top of the part. Default: the building's height.",
    "m",
    minimum=0,
    headers=(
        *_words("取付 取付け 取り付け 設置 上端 天端 地上 ガラス上端 gl glからの 地盤面からの", "高さ 高"),
        *_words("高さz z高さ top_height height_above_ground mounting_height installation_height top_elevation"),
    ),
    header_hints=_words("取付高 設置高 上端 aboveground"),
    prefix="[sz]?gl|設計gl|地上|z",
    doubtful_below=0.2,
)
SLOPE = Field(
    "slope_deg",
    "number",
    "From level; required on a roof that is not flat.",
    "deg",
    minimum=0,
    maximum=90,
    headers=_words("勾配 屋根勾配 傾斜 傾斜角 傾斜角度 勾配角 roof_slope roof_pitch inclination"),
    doubtful_headers=_words("角度 angle tilt"),
    header_hints=_words("勾配 傾斜 slope"),
)

_ROOFS = {
    "flat": "陸屋根 陸 平屋根 フラット flat_roof",
    "gable": "切妻 切妻屋根 切り妻 切り妻屋根 gable_roof gabled",
    "multi_gable": "多連切妻 多連切妻屋根 連続切妻 連続切妻屋根",
    "mono": "片流れ 片流 片流れ屋根 mono_pitch mono_slope shed",
    "sawtooth": "のこぎり のこぎり屋根 ノコギリ屋根 鋸屋根",
    "arch": "円弧 円弧屋根 アーチ ヴォールト vault barrel",
    "canopy_gable": "独立上家切妻 切妻独立上家",
    "canopy_wing": "独立上家翼型 翼型独立上家 翼型 翼形",
}
_SURFACES = {
    "wall": "壁 外壁 壁面 外壁面 帳壁 カーテンウォール curtain_wall exterior_wall facade",
    "roof": "屋根 屋根面 屋根ふき材 屋根葺き材 トップライト 天窓 スカイライト skylight top_light roof_light",
    "indoor": "屋内 室内 棚 棚板 水槽 indoors shelf",
}
_ZONES = {
    "general": "一般 一般部 一般部分 中央部 typical field",
    "edge": "周辺部 周辺 周縁部 端部 外周部 perimeter",
    "corner": "隅角部 隅角 隅部 角部 コーナー コーナー部 出隅 出隅部",
    "ridge_end": "棟端部 棟端 棟隅部",
}
_SUPPORTS = {
    "4": _edges("4", "四", "four") + " 四周 全周 四周支持 全周支持 周辺支持",
    "3": _edges("3", "三", "three"),
    "2": _edges("2", "二", "two") + " 対辺支持",
    "beam": "梁 はり 単純梁 両端支持",
    "cantilever": "片持 片持ち 片持梁 片持ち梁 片持ち支持 1辺固定 一辺固定",
    "point": "点支持 点 4点支持 dpg mpg point_fixed point_supported",
}

_PLACE = (
    ID,
    BUILDING,
    MARK,
    Field(
        "facade",
        "text",
        "For the elevations and quantities.",
        headers=_words("立面 ファサード façade"),
        loose_headers=_words("面 方位 方角 orientation face"),
    ),
    Field(
        "level",
        "text",
        "The storey; gives `z_m` through `[levels]`.",
        headers=_words("階 設置階 取付階 フロア floor storey story"),
        loose_headers=_words("階数 レベル home_story 配置フロア"),
    ),
    Field(
        "quantity",
        "count",
        "How many alike. Default: 1.",
        minimum=1,
        maximum=1e7,
        headers=_words("数量 員数 count qty q'ty"),
        loose_headers=_words("枚数 本数 個数 箇所数 数 pcs"),
        prefix="[x×]",
    ),
    Field(
        "x_m",
        "number",
        "Of the part's left edge along the facade, for drawings.",
        "m",
        minimum=-5000,
        maximum=5000,
        headers=_words("x座標 水平位置"),
    ),
    Z,
    Field(
        "surface",
        "choice",
        "Default: `wall`.",
        choices=_choices(_SURFACES),
        headers=_words("面種別 面の種類 surface_type"),
        loose_headers=(*_PART_OF_BUILDING, *_words("用途 面 設置面 取付面 使用部位 use usage application")),
        header_hints=_words("用途 部位 トップライト 天窓 skylight"),
        telltale="トップライト|ﾄｯﾌﾟﾗｲﾄ|天窓|スカイライト|屋根|キャノピー|庇|棚板|水槽"
        "|(sky|top|roof) ?light|\\broof\\b|canopy|sloped glazing",
        statement=r"(トップライト|天窓|スカイライト|(sky|top|roof) ?lights?|sloped glazing)"
        "($|[ (:用部]|ガラス|一覧|リスト)",
    ),
    Field(
        "roof",
        "choice",
        "Overrides the building's roof form.",
        choices=_choices(_ROOFS),
        headers=_words("屋根形状 屋根形式 屋根の形状 屋根種別 roof_form roof_type roof_shape"),
        loose_headers=_words("屋根"),
        header_hints=_words("屋根形"),
    ),
    SLOPE,
    Field(
        "zone",
        "choice",
        "Default: the worst.",
        choices=_choices(_ZONES),
        headers=_words("風圧区分 風圧ゾーン 風圧部位 wind_zone pressure_zone"),
        loose_headers=(*_PART_OF_BUILDING, *_words("ゾーン 領域 エリア 区域 area region")),
        header_hints=_words("zone ゾーン"),
        telltale="隅角|コーナー|出隅|棟端|周辺部|corner",
    ),
    Field(
        "edge_distance_m",
        "number",
        "Walls: nearest corner to the part's nearest edge.",
        "m",
        minimum=0,
        maximum=2500,
        headers=(
            *_words("隅角部 隅角 出隅 コーナー", "~ からの", "距離"),
            *_words("corner_distance distance_to_corner"),
        ),
    ),
    Field(
        "test_pos_pa",
        "number",
        "Wind-tunnel pressure.",
        "Pa",
        minimum=20,
        maximum=100_000,
        headers=(
            *_words("風洞 風洞実験 風洞試験 実験", "~ 値", "正圧 正"),
            *_words("wind_tunnel_ test_", "pressure positive"),
        ),
        header_hints=_words("風洞 tunnel"),
    ),
    Field(
        "test_neg_pa",
        "number",
        "Wind-tunnel suction.",
        "Pa",
        minimum=20,
        maximum=100_000,
        by_magnitude=True,
        headers=(
            *_words("風洞 風洞実験 風洞試験 実験", "~ 値", "負圧 負"),
            *_words("wind_tunnel_ test_", "suction negative"),
        ),
    ),
    # Their headers are too many to list: pressures.py knows them.
    Field(
        "design_pa",
        "number",
        "Specified wind pressure, in both directions; only ever raises the load. A cell may hold `+1600/-2400`.",
        "Pa",
        minimum=20,
        maximum=100_000,
        by_magnitude=True,
        headers=_words("設計風圧力 設計風圧 設計風荷重 design_pressure wind_load"),
        prefix=r"±|\+/?-",
    ),
    Field(
        "design_pos_pa",
        "number",
        "Specified pressure.",
        "Pa",
        minimum=20,
        maximum=100_000,
        by_magnitude=True,
        headers=_words("正圧 設計正圧 positive_pressure"),
    ),
    Field(
        "design_neg_pa",
        "number",
        "Specified suction.",
        "Pa",
        minimum=20,
        maximum=100_000,
        by_magnitude=True,
        headers=_words("負圧 設計負圧 negative_pressure"),
    ),
)

PANE_FIELDS = (
    *_PLACE,
    Field(
        "width_mm",
        "number",
        "Of the glass.",
        "mm",
        required=True,
        minimum=50,
        maximum=20_000,
        headers=_words(_OF_GLASS, "~ 寸法", _WIDTH, "~ 寸法"),
        doubtful_headers=_words(_OF_FRAME, "~ 寸法", _WIDTH, "~ 寸法"),
        prefix="width|w|幅|巾",
    ),
    Field(
        "height_mm",
        "number",
        "Of the glass.",
        "mm",
        required=True,
        minimum=50,
        maximum=20_000,
        headers=_words(_OF_GLASS, "~ 寸法", _HEIGHT, "~ 寸法"),
        doubtful_headers=_words(_OF_FRAME, "~ 寸法", _HEIGHT, "~ 寸法"),
        prefix="height|h|高さ",
    ),
    Field(
        "glass",
        "text",
        "The make-up from the outside in, or a `[glass]` symbol.",
        required=True,
        headers=(
            *_words("ガラス 硝子", "~ 種別 種類 構成 仕様 品種 タイプ 種 の種類 種別厚さ 種類厚さ"),
            *_words("glass_ glazing_", "~ type make_up spec build_up"),
        ),
        loose_headers=_words("make_up build_up 構成 品種 ガラス記号"),
        doubtful_headers=_words("仕様 material 材料 マテリアル"),
    ),
    Field(
        "support",
        "choice",
        "Supported edges. Default: `4`. `point` is read, and ends as NOT_CHECKED.",
        choices=_choices(_SUPPORTS),
        headers=(
            *_words("~ ガラス", "支持", "条件 ~ 方法 形式 方式 形態 状態 辺 辺数 種別"),
            *_words("supports support_type support_condition edge_support supported_edges supported_sides"),
        ),
        loose_headers=_words("辺数 固定方法 取付方法 構法 工法 境界条件 edges sides fixing"),
        header_hints=_words("支持 support"),
        telltale="[1-3１-３一二三対] ?辺|片持|点支持|両端支持"
        "|\\b([23]|two|three)[ -]?(edge|side)|cantilever|\\b[dm]pg\\b|point[ -]?(fix|support)"
        "|突き?[付合]|butt[ -]?(joint|glaz)",
        statement=r"[23二三対] ?辺(単純)?支持|点支持|片持|\b[dm]pg\b"
        r"|\b([23]|two|three)[ -](edge|side)d?[ -]support|cantilever",
    ),
    Field(
        "free_edge",
        "choice",
        "The side whose length the unsupported edge has: a beam's span, a cantilever's projection. "
        "Required unless `4`.",
        choices=_choices({"width": "幅 巾 w 横 幅方向", "height": "高さ h 縦 高さ方向"}),
        headers=_words("自由辺 フリー辺 非支持辺 unsupported_edge"),
    ),
    Field(
        "temperature_c",
        "number",
        "Of a laminate under load. Default: under 50.",
        "degC",
        minimum=-60,
        maximum=200,
        headers=_words("温度 ガラス温度 使用温度 temp glass_temperature"),
        header_hints=_words("温度 temperature"),
    ),
    Field(
        "edge_clearance_mm",
        "number",
        "Glass edge to frame; brings the racking check.",
        "mm",
        minimum=0.1,
        maximum=200,
        headers=_words("エッジクリアランス エッジクリア"),
        doubtful_headers=_words("クリアランス clearance"),
    ),
    Field(
        "load_pa",
        "number",
        "Indoor: uniform load.",
        "Pa",
        minimum=0,
        maximum=1e6,
        headers=_words("等分布荷重 分布荷重 積載荷重 uniform_load"),
        header_hints=_words("荷重"),
        doubtful_below=20,
    ),
    Field(
        "point_load_n",
        "number",
        "Indoor beam or cantilever: point load.",
        "N",
        minimum=0,
        maximum=1e6,
        headers=_words("集中荷重 点荷重 concentrated_load"),
        doubtful_below=5,
    ),
    Field(
        "load_position_mm",
        "number",
        "From a support. Default: the worst.",
        "mm",
        minimum=10,
        maximum=20_000,
        headers=_words("荷重位置 載荷位置"),
    ),
    Field(
        "duration",
        "choice",
        "Of the indoor load. Default: `long`.",
        choices=_choices({"long": "長期 長期荷重 long_term", "short": "短期 短期荷重 short_term"}),
        headers=_words("荷重期間 荷重継続時間 長期短期 load_duration"),
        loose_headers=_words("期間 荷重種別"),
    ),
    Field(
        "sash_grade",
        "choice",
        "Wind resistance grade of JIS A 4706; only ever raises the load.",
        choices={
            f"S-{grade}": _words(
                f"S{grade} Sー{grade}", f"~ ({pa}) ({pa}Pa) ({pa}N/m2) ({pa // 10})", "~ 等級 以上 相当"
            )
            for grade, pa in enumerate((800, 1200, 1600, 2000, 2400, 2800, 3600), 1)
        },
        headers=_words("耐風圧等級 耐風圧性等級 耐風圧性能等級 耐風圧グレード wind_grade wind_resistance_grade"),
        loose_headers=(
            *_words("~ 要求 サッシ", "耐風圧性 耐風圧 耐風圧性能 耐風圧強度 等級 性能 性能等級 グレード"),
            *_words("強度 風圧 風圧等級 grade performance_grade wind_resistance wind_class wind_rating"),
        ),
        header_hints=_words("耐風圧 windresist"),
    ),
)

_SPACING = "間隔 ピッチ 留付間隔 留付け間隔"

FASTENER_FIELDS = (
    *_PLACE,
    Field(
        "fastener",
        "text",
        "`P6-100` to `P6-200`, or a `[fasteners]` name.",
        required=True,
        headers=(
            *_words(
                "留付材 留付け材 留め付け材 ファスナー ビス ねじ 接合具 金物 留付金物 支持金物", "~ 種別 種類 品番 名"
            ),
            *_words("fastener_type screw"),
        ),
        loose_headers=_words("品番 型番"),
    ),
    Field(
        "spacing_h_mm",
        "number",
        "Horizontal spacing.",
        "mm",
        required=True,
        minimum=50,
        maximum=20_000,
        headers=(
            *_words("水平 横", "~ 方向", _SPACING),
            *_words(_SPACING, "水平 横"),
            *_words("horizontal_ h_", "spacing pitch"),
            "spacing_horizontal",
        ),
        loose_headers=_words("間柱 柱 柱間柱 stud_", "間隔 ピッチ spacing"),
        doubtful_headers=_words("胴縁間隔 胴縁ピッチ"),
        prefix="@",
    ),
    Field(
        "spacing_v_mm",
        "number",
        "Vertical spacing.",
        "mm",
        required=True,
        minimum=50,
        maximum=20_000,
        headers=(
            *_words("鉛直 垂直 縦", "~ 方向", _SPACING),
            *_words(_SPACING, "鉛直 垂直 縦"),
            *_words("vertical_ v_", "spacing pitch"),
            "spacing_vertical",
        ),
        doubtful_headers=_words("留付 留付け 留め付け ビス ファスナー screw_ fastener_", "間隔 ピッチ spacing"),
        prefix="@",
    ),
    Field(
        "cladding_kg_m2",
        "number",
        "Of the cladding alone; or give `cladding`.",
        "kg/m2",
        minimum=0.1,
        maximum=2000,
        headers=(
            *_words("外装材 外装 外壁材 仕上材", "重量 質量 単位重量 荷重"),
            *_words("cladding_weight cladding_mass"),
        ),
        loose_headers=_words("単位重量 単位質量"),
        doubtful_headers=_words("重量 質量 weight mass"),
        header_hints=_words("重量 質量 weight"),
        alternative="cladding",
    ),
    Field(
        "cladding",
        "text",
        "A name from the standard's table of claddings.",
        headers=(*_words("外装材 外壁材 外装 仕上材", "~ 種別 種類 名"), "cladding_type"),
        doubtful_headers=_words("~ 外装 外壁", "仕上 仕上げ"),
    ),
    Field(
        "insulation_mm",
        "number",
        "Thickness; required for the P6 series.",
        "mm",
        minimum=0,
        maximum=1000,
        headers=(*_words("断熱材 断熱 付加断熱 外張断熱 外張り断熱", "厚さ 厚 厚み の厚さ"), "insulation_thickness"),
        doubtful_headers=_words("断熱材 断熱"),
        header_hints=_words("断熱 insulation"),
        prefix="t",
        doubtful_below=2,
    ),
    Field(
        "batten",
        "text",
        "Width × depth in mm, or `none`. Default: `45x18`.",
        headers=(*_words("胴縁 胴ぶち 通気胴縁 縦胴縁 横胴縁", "~ 寸法 断面 サイズ"), *_words("batten_size battens")),
        header_hints=_words("胴縁 batten"),
    ),
    Field(
        "batten_direction",
        "choice",
        "Default: `vertical`.",
        choices={
            "vertical": _words("縦 たて タテ 鉛直 垂直 v vertical", "~ 胴縁 方向 向き _batten _battens"),
            "horizontal": _words("横 よこ ヨコ 水平 h horizontal", "~ 胴縁 方向 向き _batten _battens"),
        },
        headers=(*_words("胴縁 胴ぶち", "~ の", "方向 向き"), "batten_orientation"),
        loose_headers=_words("胴縁種別 胴縁種類 胴縁の種類 下地 batten_type"),
        telltale="(横|ヨコ|よこ|水平)(胴縁|胴ぶち)|horizontal[ -]batten",
        statement="(横|ヨコ|よこ|水平)(胴縁|胴ぶち)|horizontal[ -]batten",
    ),
)

# A column that holds both sides is no field of the result: it is read into these two.
SIDES = ("width_mm", "height_mm")
SIZE = Field(
    "size",
    "number",
    "Width and height in one cell.",
    "mm",
    headers=(
        *_words(_OF_GLASS, "寸法 サイズ size dimensions"),
        *_words(_OF_GLASS, "~ 寸法 サイズ size", " ".join(_BOTH)),
        *_words("wxh hxw", "size 寸法 サイズ"),
    ),
    doubtful_headers=_words(_OF_FRAME, "寸法 サイズ size wxh hxw 寸法wxh 寸法hxw"),
)
