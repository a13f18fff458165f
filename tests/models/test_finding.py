"""Which solids are panes, and that no glass goes unlisted."""

import pytest

from scripts.make_models.draft import arc, rectangle
from tests.models.drafts import glass, house, pane, reasons, sizes


def frame(draft, depth_m=0.2):
    return draft.layer(rectangle(1.1, 1.6, -0.05, -0.05), depth_m, -0.05, hole=rectangle(1, 1.5))


def test_leaves_are_one_pane_and_bars_are_none(read):
    draft, storey = house()
    windows = {
        "triple": [glass(draft, thickness_m=0.005, y_m=y_m) for y_m in (0, 0.034, 0.017)],
        "sliding": [glass(draft), glass(draft, left_m=0.95, y_m=0.03)],
        "double window": [glass(draft), glass(draft, y_m=0.15)],
        "barred": [glass(draft), glass(draft, 0.025, left_m=0.3, y_m=0.01), glass(draft, 0.08, left_m=0.6, y_m=0.01)],
        "all glass": [glass(draft), draft.styled(frame(draft))],
        "slit": [glass(draft, 0.08)],
    }
    for name, items in windows.items():
        draft.add("IfcWindow", name, storey, items)
    model = read(draft)
    assert [len(sizes(model, name)) for name in windows] == [1, 2, 2, 1, 1, 1]
    assert "leaves" in pane(model, "triple")["notes"] and "bars" in pane(model, "barred")["notes"]
    assert sizes(model, "triple") == sizes(model, "barred") == [[1000, 1500]]
    assert reasons(model) == {}


def test_glass_without_styles_is_found_by_shape(read):
    draft, storey = house()
    sill = draft.layer(rectangle(1.2, 0.03, -0.1, -0.09), 0.25)
    bare = draft.add("IfcWindow", "bare", storey, [frame(draft), sill, draft.layer(rectangle(1, 1.5))])
    draft.made_of(bare, "Timber")
    draft.add("IfcWindow", "mixed", storey, [glass(draft), draft.styled(draft.layer(rectangle(2, 1.5, 1.1)), "X", 0)])
    wall = draft.add("IfcCurtainWall", "wall", storey)
    draft.add("IfcPlate", "panel", wall, [draft.layer(rectangle(1, 2))])
    draft.add("IfcBuildingElementProxy", "トップライト", storey, [draft.layer(rectangle(1, 1))], slope_deg=0)
    model = read(draft)
    assert sizes(model, "bare") == [[1000, 1500]] and sizes(model, "mixed") == [[1000, 1500], [2000, 1500]]
    assert all("assumed_glass" in pane(model, name)["notes"] for name in ("bare", "panel", "トップライト"))
    assert reasons(model) == {} and model.opaque.empty


@pytest.mark.parametrize(
    ("material", "options", "is_glass"),
    [
        ("複層ｶﾞﾗｽ", {}, True),
        ("Verre trempé", {}, True),
        ("Glass wool", {}, False),
        ("Aluminium", {}, False),
        ("Material 7", {}, True),
        ("Material 7", {"opaque_names": frozenset({"material 7"})}, False),
        ("Steel blue", {"glass_names": frozenset({"Steel blue"})}, True),
        ("Glass", {"opaque_names": frozenset({"panel"})}, False),
    ],
)
def test_a_panel_is_glass_unless_something_says_otherwise(read, material, options, is_glass):
    draft, storey = house()
    panel = draft.add("IfcPlate", "panel", draft.add("IfcCurtainWall", "wall", storey), [draft.layer(rectangle(1, 2))])
    draft.made_of(panel, material)
    model = read(draft, **options)
    assert (len(model.panes), len(model.opaque), len(model.unread)) == (is_glass, not is_glass, 0)
    assert [*model.panes["materials"], *model.opaque["materials"]] == [(material,)]


def test_aggregates_proxies_and_curtain_walls_in_one_piece(read):
    draft, storey = house()
    window = draft.add("IfcWindow", "assembled", storey, at_m=(2, 0, 1))
    for y_m in (0, 0.02):
        draft.made_of(
            draft.add("IfcPlate", f"leaf {y_m}", window, [draft.layer(rectangle(1, 1))], at_m=(0, y_m, 0.5)), "Glas"
        )
    draft.made_of(draft.add("IfcMember", "frame", window, [frame(draft)]), "Holz")
    draft.add("IfcBuildingElementProxy", "thing", storey, [glass(draft)])
    draft.add("IfcBuildingElementProxy", "rock", storey, [draft.layer(rectangle(1, 1))])
    draft.add("IfcCurtainWall", "whole", storey, [glass(draft, left_m=1.1 * bay) for bay in range(3)])
    draft.add("IfcSlab", "roof light", draft.add("IfcRoof", "roof", storey), [glass(draft)], slope_deg=20)
    draft.add("IfcFurniture", "cabinet", storey, [glass(draft)])
    draft.add("IfcMember", "mullion", storey, [glass(draft, 0.05, thickness_m=0.15)])
    model = read(draft)
    assert model.panes["element_name"].value_counts().to_dict() == {
        "assembled": 1,
        "thing": 1,
        "whole": 3,
        "roof light": 1,
    }
    assert (pane(model, "assembled")["global_id"], pane(model, "assembled")["z_m"]) == (window.GlobalId, 2.5)
    assert "assumed_glass" not in pane(model, "assembled")["notes"] and reasons(model) == {}


def test_glass_that_is_no_flat_pane_is_listed(read):
    draft, storey = house()

    def bent(turns):
        solid = draft.layer([*arc(1, 12, turns), *arc(0.99, 12, turns)[::-1]], 2)
        solid.Position = draft.axes()
        return solid

    def leaf(style=None):
        solid = draft.layer(rectangle(0.9, 2), 0.04)
        return draft.styled(solid, style, 0) if style else solid

    elements = {
        "curved": ("IfcWindow", [draft.styled(bent(0.25))], "curved"),
        "bowed": ("IfcPlate", [draft.styled(bent(0.03))], "curved"),
        "half read": ("IfcWindow", [glass(draft), draft.styled(bent(0.5))], "curved"),
        "block": ("IfcWindow", [draft.layer(rectangle(1, 1), 0.2)], "thick"),
        "drilled": (
            "IfcPlate",
            [draft.styled(draft.layer(rectangle(1, 1), hole=arc(0.02, 8, 1, (0.1, 0.1))))],
            "holed",
        ),
        "empty frame": ("IfcWindow", [draft.styled(frame(draft), "Steel", 0)], "no_pane"),
        "ghost": ("IfcWindow", [], "no_body"),
        "empty wall": ("IfcCurtainWall", [], "no_body"),
        "Glazed door": ("IfcDoor", [leaf("Paint")], "no_pane"),
        "said glazed": ("IfcDoor", [leaf("Paint")], "no_pane"),
        "bare door": ("IfcDoor", [leaf()], "door_unknown"),
        "painted door": ("IfcDoor", [leaf("Paint")], None),
        "balustrade": ("IfcRailing", [glass(draft)], "other_class"),
        "partition": ("IfcWall", [glass(draft)], "other_class"),
        "fin": ("IfcMember", [glass(draft, 0.25, thickness_m=0.019)], "other_class"),
        "pierced": ("IfcPlate", [glass(draft)], "cut"),
        "adrift": ("IfcWindow", [glass(draft)], "element_damaged"),
        "flattened": ("IfcWindow", [glass(draft, 0, 0)], "kernel_failed"),
    }
    made = {name: draft.add(ifc_class, name, storey, items) for name, (ifc_class, items, _) in elements.items()}
    draft.described(made["said glazed"], "Pset_DoorCommon", GlazingAreaFraction=0.4)
    opening = draft.file.createIfcOpeningElement("0" * 22)
    draft.file.createIfcRelVoidsElement("1" * 22, None, None, None, made["pierced"], opening)
    made["adrift"].ObjectPlacement.PlacementRelTo = made["adrift"].ObjectPlacement
    model = read(draft)
    assert reasons(model) == {name: reason for name, (*_, reason) in elements.items() if reason}
    assert model.panes["element_name"].tolist() == ["half read"]
    assert model.opaque["element_name"].tolist() == ["painted door"]
    assert not set(model.panes["id"]) & set(model.unread["id"])
    assert all(reason.text(language) for reason in model.unread["reason"] for language in ("ja", "en"))
