import pytest

from cladcheck.messages import InputError
from cladcheck.reports.book.options import BookOptions
from cladcheck.reports.book.subject import Subject
from tests.projects import check_project

ROWS = [("AW-1", "A", "North", "1F"), ("AW-2", "A", "South", "2F"), ("x,y", "B", "North", "2F"), ("B", "B", "", "")]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return check_project(
        tmp_path_factory.mktemp("only"),
        building=[{"name": "A"}, {"name": "B"}],
        panes=[dict(zip(["id", "building", "facade", "level"], row, strict=True)) for row in ROWS],
        frames=[{"id": "mesh", "building": "B", "part": "mesh", "area_m2": 1}],
    )


@pytest.mark.parametrize(
    ("only", "ids"),
    [
        (["building=B"], ["x,y", "B", "mesh"]),
        (["Ｆａｃａｄｅ＝north"], ["AW-1", "x,y"]),
        (["North", "2f"], ["x,y"]),
        (["level=1F", "level=2F"], ["AW-1", "AW-2", "x,y"]),
        (["id=AW-2, AW-1"], ["AW-1", "AW-2"]),
        (["x,y"], ["x,y"]),
    ],
)
def test_what_terms_select(results, only, ids):
    tables = Subject(results, BookOptions("en", only=tuple(only))).tables
    assert [name for table in tables.values() for name in table["id"]] == ids


@pytest.mark.parametrize(
    ("only", "message"),
    [
        (["facade=East"], 'no row has the facade "East". The schedules have: North, South'),
        (["id=AW-1,AW-9"], 'no row has the id "AW-9"'),
        (["level="], 'no row has the level ""'),
        (["floor=1F"], '"floor=1F" is no building'),
        (["B"], "building=B, id=B"),
        (["South", "1F"], "no row meets all"),
    ],
)
def test_a_term_that_selects_nothing_or_two_things_is_refused(results, only, message):
    with pytest.raises(InputError, match=message):
        Subject(results, BookOptions("en", only=tuple(only)))
