"""A project's review: what its schedules say that was not read, and accepting it."""

import datetime
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from cladcheck.progress import Progress, unwatched
from cladcheck.project.model import Project
from cladcheck.schedules.evidence.reviewed import Accepted, Reviewed, load_reviewed, record
from cladcheck.schedules.evidence.unread import Unread, acceptances, unread_in
from cladcheck.schedules.reading import read_schedules
from cladcheck.schedules.schedule import Schedule


@dataclass(frozen=True)
class Review:
    project: Project
    schedules: dict[str, Schedule]  # their holds are those of evidence, which no acceptance clears
    reviewed: Reviewed | None
    unread: list[Unread]

    @property
    def new_count(self) -> int:
        """How many distinct texts nobody has accepted."""
        return sum(int(part.is_new.sum()) for part in self.unread)


def review_project(project: Project, progress: Progress = unwatched) -> Review:
    reviewed, schedules = load_reviewed(project.folder), read_schedules(project, progress)
    unread = [part for schedule in schedules.values() for part in unread_in(schedule, reviewed)]
    return Review(project, schedules, reviewed, unread)


def accept(review: Review, parts: Iterable[Unread], whole_columns: Collection[str] = ()) -> list[Accepted]:
    """Record these parts in reviewed.toml. The file is made even if they are none: from then on new text holds."""
    accepted = acceptances(parts, whole_columns, datetime.date.today())
    if accepted or review.reviewed is None:
        record(review.project.folder, accepted, review.project.settings.project.language)
    return accepted
