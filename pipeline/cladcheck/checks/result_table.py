"""Puts a schedule's inputs and computed columns together as its result table."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from cladcheck.checks.columns import codes, spread_over
from cladcheck.checks.findings import Findings
from cladcheck.checks.remarks import Remarks, categories_at
from cladcheck.checks.result_columns import TEXT_RESULTS
from cladcheck.checks.working import is_constant
from cladcheck.messages import Language
from cladcheck.schedules.schedule import Schedule


def result_table(
    schedule: Schedule,
    rows: pd.DataFrame,
    computed: Iterable[str],
    parts: Sequence[pd.DataFrame],
    findings: Findings,
    advice: Remarks,
    language: Language,
) -> pd.DataFrame:
    """One row for each of the schedule's. A computed column comes from the first of `parts` with it, else `rows`."""
    index = schedule.rows.index
    # What would have been assumed for a row that got neither loads nor checks would only mislead.
    loaded = np.zeros(len(index), dtype=bool)
    for part in (part for part in parts if "wind_neg_pa" in part):
        loaded[part.index[part["wind_neg_pa"].notna()]] = True
    findings.notes.clear(findings.has_error | ~(findings.usable | loaded))
    no_number, no_text = pd.Series(np.nan, index=index), pd.Series(categories_at([], np.full(len(index), -1)))
    sources = [
        pd.DataFrame({"suggestion": advice.worded(language)}),
        *parts,
        rows.drop(columns="zone", errors="ignore"),
    ]

    def found(name: str) -> pd.Series:
        part = next((part for part in sources if name in part), None)
        is_text = name in TEXT_RESULTS or (part is not None and part[name].dtype == "category")
        if part is None or part.empty:
            return no_text if is_text else no_number
        column = part[name]
        if column.index.equals(index):
            return column
        if not is_text and column.isna().all():
            return no_number
        if not is_text:
            return pd.Series(spread_over(part, name, index), copy=False)
        positions = np.full(len(index), -1)
        positions[column.index] = codes(column)
        return pd.Series(categories_at(column.cat.categories, positions))

    source = [name for name in ("source_line", "source_sheet") if name in schedule.rows]
    columns = {
        "id": rows["id"],
        **{name: rows[name] for name in source},
        "status": found("status"),
        "reason_code": pd.Series(findings.reasons.first_codes()),
        "reason": pd.Series(findings.reasons.worded(language)),
        **{name: found(name) for name in computed},
        "notes": pd.Series(findings.notes.worded(language)),
    }
    for name in schedule.rows.columns.drop(["id", *source]):
        columns[f"{name}_stated" if name in columns else name] = rows[name]
    # A user's own `status` column must not pass for ours.
    for header in schedule.extra.columns:
        name = header
        while name.casefold() in {"ratio", "governing_check", *map(str.casefold, columns)}:
            name = f"input_{name}"
        columns[name] = schedule.extra[header]
    # The library's caller may write to the table.
    for name, column in columns.items():
        if is_constant(values := column.values):
            columns[name] = no_number if np.isnan(values[0]) else column.copy()
    return pd.DataFrame(columns, copy=False)
