"""Each layer lists the kinds of part once. A kind that one of them lacks is found here, not by a user."""

from typing import get_args

import pytest

from cladcheck.checks.kinds import PART_KINDS
from cladcheck.checks.results import Results
from cladcheck.messages import catalogue
from cladcheck.project.model import ScheduleKind
from cladcheck.reports.kinds import REPORTED_KINDS
from cladcheck.schedules.kinds import KINDS


def test_every_layer_has_the_same_kinds():
    names = list(get_args(ScheduleKind))
    assert [kind.name for kind in KINDS] == list(PART_KINDS) == list(REPORTED_KINDS) == names
    assert set(names) <= set(vars(Results))


@pytest.mark.parametrize("schedule", KINDS, ids=lambda kind: kind.name)
def test_a_kind_names_only_columns_and_texts_that_exist(schedule):
    kind, reported = PART_KINDS[schedule.name], REPORTED_KINDS[schedule.name]
    named = {kind.item, *kind.totals, *kind.outcomes, reported.typed_item, *reported.group_keys, *reported.severity}
    named |= {*reported.measures, *(one.column for one in reported.register), *dict(reported.conditions)}
    assert named - {""} <= {*kind.result_columns, *(field.name for field in schedule.fields)}
    assert kind.result_file.endswith("_results.csv")

    topics = ["scope", "subject", "head", "measures", *(["register_key", "symbols"] if kind.is_judged else [])]
    texts = {*(f"{topic}_{kind.name}" for topic in topics), *(f"head_{one.head}" for one in reported.register)}
    assert texts | set(kind.suggested) <= catalogue("book").keys()
    assert kind.name in catalogue("terms")
