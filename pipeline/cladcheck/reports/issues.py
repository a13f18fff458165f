"""issues.bcf: the panes that are not OK, to take back to the model."""

from pathlib import Path

import pandas as pd

from cladcheck.checks.results import Results
from cladcheck.messages import InputError, Message
from cladcheck.reports.bcf import bcf_bytes
from cladcheck.reports.terminal import advice_text

ISSUES_FILE = "issues.bcf"


def write_issues(results: Results, folder: Path) -> Path:
    checked, language = results.checked.get("panes"), results.project.settings.project.language
    if checked is None or not (checked.table["global_id"] != "").any():
        raise InputError(Message("models.bcf_needs_model"))
    rows = checked.table.loc[checked.table["status"] != "OK", ["id", "global_id", "mark", "status", "reason", "ratio"]]
    rows["suggestion"] = pd.Series([advice_text(checked, row, language) for row in rows.index], rows.index, "str")
    if model := checked.schedule.model:
        content = bcf_bytes(rows.join(model.views), language, checked.schedule.path.name, model.project_global_id)
    else:
        content = bcf_bytes(rows, language)
    (folder / ISSUES_FILE).write_bytes(content)
    return folder / ISSUES_FILE
