"""The columns of the frame schedule."""

from dataclasses import replace

from cladcheck.schedules.field import Field
from cladcheck.schedules.fields import BUILDING, ID, PANE_FIELDS, SLOPE, Z

_PARTS = {
    "windward_wall": ("風上壁面", "風上壁", "風上側壁面"),
    "side_wall": ("側壁面", "側壁"),
    "leeward_wall": ("風下壁面", "風下壁", "風下側壁面"),
    "flat_roof": ("陸屋根面", "陸屋根", "屋根けた行方向", "屋根桁行方向", "roof_along_ridge"),
    "windward_roof": ("風上屋根面", "風上屋根", "屋根風上面"),
    "leeward_roof": ("風下屋根面", "風下屋根", "屋根風下面"),
    "arch_windward": ("円弧屋根風上", "円弧屋根R1部", "円弧屋根R1", "R1部", "arch_r1"),
    "arch_middle": ("円弧屋根中央", "円弧屋根R2部", "円弧屋根R2", "R2部", "arch_r2", "arch_crown"),
    "arch_leeward": ("円弧屋根風下", "円弧屋根R3部", "円弧屋根R3", "R3部", "arch_r3"),
    "internal": ("内圧", "室内圧", "internal_pressure"),
    "canopy_windward": ("独立上家風上屋根", "独立上家風上", "独立上屋風上屋根", "独立上屋風上"),
    "canopy_leeward": ("独立上家風下屋根", "独立上家風下", "独立上屋風下屋根", "独立上屋風下"),
    "canopy_along_ridge": ("独立上家けた行方向", "独立上家桁行方向", "独立上屋けた行方向", "独立上屋桁行方向"),
    "lattice": ("ラチス", "ラチス構造物", "ラチス梁", "ラチスばり", "ラチス柱"),
    "mesh": ("金網", "網状構造物", "メッシュ", "net", "wire_mesh"),
    "chimney": ("煙突", "円筒", "円筒形", "円筒形構造物", "cylinder"),
}
_ROOF = next(field for field in PANE_FIELDS if field.name == "roof")

FRAME_FIELDS = (
    ID,
    Field(
        "part",
        "choice",
        "The row of Notification 1454's tables 1 to 9 that the part falls under.",
        required=True,
        choices=_PARTS,
        headers=("部位", "部分", "受風部位"),
        loose_headers=("種別", "種類", "区分"),
    ),
    Field(
        "area_m2",
        "number",
        "Area that the wind acts on: the surface of a wall or roof; what the wind sees of a lattice's face, a mesh "
        "or a chimney, without the gaps.",
        "m2",
        required=True,
        minimum=0.001,
        maximum=1e6,
        headers=("面積", "受風面積", "受圧面積", "風圧作用面積", "見付面積", "見付け面積", "負担面積"),
    ),
    BUILDING,
    replace(Z, description="Height of the top of the part, for kz. Default: the building's height."),
    replace(_ROOF, description="Overrides the building's roof form; says which canopy it is. Default: the worse."),
    replace(SLOPE, description="Of a windward roof, or a canopy with wind across its ridge. Default: the worst."),
    Field(
        "windward_distance_m",
        "number",
        "Side wall, flat roof, canopy along its ridge: from the windward end to the part's nearest edge. "
        "Default: the worst.",
        "m",
        minimum=0,
        maximum=5000,
        headers=("風上端部からの距離", "風上端からの距離", "風上からの距離"),
    ),
    Field(
        "breadth_m",
        "number",
        "B, the breadth that the wind sees: the building's for a side wall or flat roof, a chimney's diameter. "
        "Default: the worst.",
        "m",
        minimum=0.01,
        maximum=5000,
        headers=("見付幅", "見付け幅", "見付幅b", "直径", "外径", "diameter"),
    ),
    Field(
        "solidity",
        "number",
        "Lattice: φ, the members' area ÷ the area within their outline. The table ends at 0.6. Default: the worst.",
        minimum=0.001,
        maximum=1,
        headers=("充実率", "充実率φ", "φ", "solidity_ratio"),
    ),
    Field(
        "lattice_member",
        "choice",
        "Lattice: steel pipes or rolled sections. Default: the worse, `section`.",
        choices={"pipe": ("鋼管", "パイプ", "tube", "steel_pipe"), "section": ("形鋼", "型鋼", "山形鋼", "angle")},
        headers=("部材種別", "鋼材種別", "ラチス材"),
    ),
    Field(
        "lattice_type",
        "choice",
        "Lattice: its letter in the notification's figure 5. Default: the worst, `b`.",
        choices={"a": (), "b": (), "c": ("c-1", "c-2"), "d": ()},
        headers=("ラチス種類", "ラチス形式", "ラチス断面"),
    ),
)
