"""What checking a project gives."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from cladcheck.checks.checked import Checked
from cladcheck.checks.conditions import Conditions
from cladcheck.checks.kinds import PART_KINDS
from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.checks.quantities import quantities
from cladcheck.checks.remarks import categories_at
from cladcheck.checks.result_columns import COMMON_RESULTS
from cladcheck.exit_codes import exit_code_of
from cladcheck.project.model import Project
from cladcheck.schedules.evidence.reviewed import Reviewed
from cladcheck.statuses import STATUSES, Counts


def hash_of_inputs(inputs: Iterable[tuple[str, str]]) -> str:
    """One SHA-256 over every input's name and hash."""
    return hashlib.sha256("".join(f"{sha256}  {file}\n" for file, sha256 in inputs).encode()).hexdigest()


@dataclass(frozen=True)
class InputFile:
    file: str  # from the project folder, with forward slashes
    sha256: str


class _Table:
    """The result table of the kind that it is named after; empty if the project has no such schedule."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._kind, self._columns = name, [*COMMON_RESULTS, *PART_KINDS[name].result_columns]

    def __get__(self, results: "Results | None", owner: type) -> pd.DataFrame:
        checked = results.checked.get(self._kind) if results else None
        return checked.table if checked else pd.DataFrame(columns=self._columns)


@dataclass(frozen=True)
class Results:
    """The tables of one project."""

    project: Project
    conditions: Conditions
    checked: dict[str, Checked]  # by kind
    inputs: tuple[InputFile, ...]  # every file that the results depend on
    load_tests: dict[str, LoadTest]  # by the name of the fastener that each rates
    reviewed: Reviewed | None = None  # the project's reviewed.toml
    strict: bool = False  # unread text held its rows, unless it was accepted

    panes = _Table()
    fasteners = _Table()
    members = _Table()
    frames = _Table()

    @cached_property
    def problems(self) -> pd.DataFrame:
        language = self.project.settings.project.language
        found = [checked.findings.problems.assign(file=checked.schedule.file) for checked in self.checked.values()]
        problems = pd.concat(found, ignore_index=True)
        which, messages = pd.factorize(problems["message"])
        problems["message"] = categories_at([message.text(language) for message in messages], which)
        problems["source_sheet"] = problems["tab"].astype(object).fillna("")
        texts = dict.fromkeys(["file", "column", "value", "severity", "source_sheet"], "str")
        columns = ["file", "line", "column", "value", "severity", "message", "source_sheet"]
        return problems[columns].astype(texts | {"line": "Int64"})

    @cached_property
    def quantities(self) -> pd.DataFrame:
        return quantities({kind: checked.rows for kind, checked in self.checked.items()})

    @property
    def economies(self) -> pd.DataFrame | None:
        """Lighter glass for passing marks, where it was asked for."""
        return next((one.economies for one in self.checked.values() if one.economies is not None), None)

    @property
    def input_hash(self) -> str:
        return hash_of_inputs((one.file, one.sha256) for one in self.inputs)

    @property
    def counts(self) -> dict[str, int]:
        by_schedule = [checked.counts() for checked in self.checked.values()]
        return Counts.of({status: sum(counts[status] for counts in by_schedule) for status in STATUSES})

    @property
    def exit_code(self) -> int:
        return exit_code_of({status for status, count in self.counts.items() if count})

    def worst_rows(self, count: int) -> pd.DataFrame:
        """The rows with the highest ratios, of all schedules; `row` is the place in its table."""
        columns = ["id", "status", "ratio", "governing_check"]
        parts = [
            table[columns].loc[table["ratio"].dropna().nlargest(count).index].assign(schedule=kind)
            for kind, checked in self.checked.items()
            if "ratio" in (table := checked.table)
        ]
        worst = pd.concat(parts) if parts else pd.DataFrame(columns=[*columns, "schedule"])
        worst = worst.sort_values("ratio", ascending=False, kind="stable").head(count).reset_index(names="row")
        return worst[["schedule", "row", *columns]]
