import pytest

from cladcheck.messages import InputError
from tests.models.drafts import glass, house, reasons


def test_values_come_in_their_columns_units(read):
    draft, storey = house(unit="foot")
    file, units = draft.file, draft.project.UnitsInContext
    units.Units += (file.createIfcSIUnit(None, "PRESSUREUNIT", "KILO", "PASCAL"),)
    window = draft.add("IfcWindow", "w", storey, [glass(draft)])
    length, pressure, force = (
        file.createIfcLengthMeasure(0.5),
        file.createIfcPressureMeasure(2.4),
        file.createIfcForceMeasure(3.0),
    )
    draft.described(window, "Own", Gap=length, Wind=pressure, Push=force, Edges=2, 種類="FL8")
    asked = {"edge_clearance_mm": "Gap", "edge_distance_m": "own.gap", "design_pa": "Wind", "support": "Edges"}
    asked |= {"glass": "種類", "point_load_n": "Push", "mark": "Gap"}
    assert read(draft, properties=asked).properties.iloc[0].tolist() == [
        *("152.4 mm", "0.1524 m", "2400 Pa", "2", "FL8"),
        *("3 (IfcForceMeasure)", "0.5 (IfcLengthMeasure)"),  # no unit in the file; no length in the column
    ]


def test_the_nearest_value_wins_and_two_values_are_not_chosen_between(read):
    draft, storey = house()
    its_type = draft.described(draft.add_type("IfcPlateType", "P", [glass(draft)]), "A", Glass="FL6")
    wall = draft.described(draft.add("IfcCurtainWall", "wall", storey), "A", Glass="FL10")
    draft.add("IfcPlate", "by type", wall, of=its_type)
    draft.add("IfcPlate", "by wall", wall, [glass(draft)])
    draft.add("IfcPlate", "none", storey, [glass(draft)])
    draft.described(draft.add("IfcPlate", "own", wall, of=its_type), "A", Glass="FL8")
    draft.described(draft.add("IfcPlate", "torn", wall, of=its_type), "B", Glass="FL8")
    model = read(draft, properties={"glass": "Glass"})
    found = dict(zip(model.panes["element_name"], model.properties["glass"], strict=True))
    assert found == {"by type": "FL6", "by wall": "FL10", "none": "", "own": "FL8"}
    assert reasons(model) == {"torn": "two_values"}
    with pytest.raises(InputError, match="Suport"):
        read(draft, properties={"support": "Suport"})
