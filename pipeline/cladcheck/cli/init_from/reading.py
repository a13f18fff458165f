"""Fills in what the files are and how to read them: their kinds, tabs, columns and glass symbols."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from cladcheck.cli.console import say, watched
from cladcheck.cli.init_from.asking import ask, can_ask, list_numbered, number_in, numbers_in, yes_or_no
from cladcheck.cli.init_from.draft import Draft
from cladcheck.messages import InputError, Message, UnreadableValue
from cladcheck.project.loading import name_key
from cladcheck.schedules.finding_kinds import is_model, kinds_in, visible_tabs
from cladcheck.schedules.kinds.shared import SIZE
from cladcheck.schedules.problems import shortened
from cladcheck.schedules.reading import FIELDS, read_schedules
from cladcheck.schedules.schedule import Schedule
from cladcheck.schedules.values.glass.notation import parse_makeup

_MAY_SHARE = ({"width_mm", "height_mm"}, {"spacing_h_mm", "spacing_v_mm"})  # one cell may hold both
_IN_DOUBT = ("may_mean", "doubtful_header")  # warnings that a yes or a no settles


def fill_in_kinds(draft: Draft, sources: Sequence[Path], kind: str | None, encoding: str | None) -> None:
    for path in sources:
        if not path.is_file():
            raise InputError(Message("init.no_such_file", file=str(path)))
        if kind or is_model(path):
            found: dict[str, list[str]] = {kind or "panes": []}
        else:
            found = kinds_in(path, visible_tabs(path, encoding)) or {_ask_kind(path): []}
        for name, tabs in found.items():
            if name in draft.files:
                files = (str(draft.files[name]), str(path))
                raise InputError(Message("init.kind_twice", kind=Message(f"terms.{name}"), files=files))
            draft.files[name] = path
            # A kind's tabs are named only where they must be: a tab that is added later would be left out.
            draft.table("schedules", name).update({"sheet": tabs} if len(found) > 1 else {})
            draft.table("schedules", name).update({"encoding": encoding} if encoding else {})


def _ask_kind(path: Path) -> str:
    kinds = list(FIELDS)
    if can_ask():
        say(Message("init.which_kind", file=str(path)))
        list_numbered([Message(f"terms.{kind}") for kind in kinds])
        if (at := ask(Message("init.ask_number"), lambda answer: number_in(answer, len(kinds)))) is not None:
            return kinds[at]
    raise InputError(Message("init.needs_kind", file=str(path), kinds=tuple(kinds)))


def fill_in_columns(draft: Draft) -> dict[str, Schedule]:
    """Reads the files, again after each answer, until they can be read or the user has no answer."""
    asked: set[tuple[str, str]] = set()
    while True:
        try:
            with watched() as progress:
                progress(Message("runs.reading"), 0, 1)
                schedules = read_schedules(draft.project(), progress)
        except InputError as error:
            if not (can_ask() and _mend(draft, error.message)):
                raise InputError(_with_options(error.message)) from None
        else:
            if not (can_ask() and sum(_confirm_headers(draft, one, asked) for one in schedules.values())):
                return schedules


def _with_options(fault: Message) -> Message:
    """A fault's advice is for a project.toml, and there is none yet."""
    if fault.values.get("mend") and "field" in fault.values:
        return Message(fault.key, **fault.values | {"mend": Message("init.give_column", field=fault.values["field"])})
    if fault.code in ("no_header", "which_sheet", "unnamed_schedule", "nearly_named", "undecodable"):
        return Message(f"init.{fault.code}", **fault.values)
    return fault


def _mend(draft: Draft, fault: Message) -> bool:
    """Asks what would let the file be read; False if nothing would, or the user doesn't say."""
    values = fault.values
    if fault.code == "which_sheet":
        kinds = [kind for kind, path in draft.files.items() if values["file"].endswith(path.name)]
        say(Message("init.which_sheets", file=values["file"]))
        list_numbered(tabs := values["sheets"])
        places = ask(Message("init.ask_numbers"), lambda answer: numbers_in(answer, len(tabs)))
        if places:
            draft.table("schedules", kinds[0])["sheet"] = [tabs[at] for at in places]
        return bool(places)
    if fault.code == "no_header":
        return _ask_columns_by_place(draft, values["kind"], values["line"])
    if fault.code not in ("missing_column", "two_columns", "probably_means"):
        return False
    kind, field = values["mend"].values["kind"], values["field"]
    if fault.code == "probably_means":
        return _ask_whether(draft, kind, field, values["header"])
    say(Message(fault.key, **values | {"mend": ""}))
    headers = [header for header in values["headers"] if header]
    list_numbered(headers)
    return _ask_column(draft, kind, field, headers)


def _ask_column(draft: Draft, kind: str, field: str, headers: Sequence[str]) -> bool:
    def read(answer: str) -> bool:
        if field == "glass" and answer and not answer.isdecimal():
            draft.table("defaults", kind)["glass"] = _makeup(answer)
        elif (at := number_in(answer, len(headers))) is not None:
            columns = draft.table("columns", kind)
            other = [name for name, header in columns.items() if header == headers[at] and name != field]
            if other and {field, *other} not in _MAY_SHARE:
                raise InputError(Message("init.column_taken", column=column_name(kind, other[0])))
            columns[field] = headers[at]
        return bool(answer)

    return ask(
        Message("init.ask_glass_column" if field == "glass" else "init.ask_column", column=column_name(kind, field)),
        read,
    )


def _ask_columns_by_place(draft: Draft, kind: str, line: int) -> bool:
    grid = visible_tabs(draft.files[kind], draft.table("schedules", kind).get("encoding"))[0].grid
    cells = grid.record(min(int(grid.lines.searchsorted(line)), len(grid) - 1))
    say(Message("init.headless", file=str(draft.files[kind])))
    list_numbered(cells)
    headers = [f"column {at}" for at in range(1, len(cells) + 1)]
    needed = [field.name for field in FIELDS[kind] if (field.required or field.alternative) and field.name != "id"]
    if not all(_ask_column(draft, kind, name, headers) for name in needed):
        return False
    _ask_column(draft, kind, "mark", headers)
    return True


def _confirm_headers(draft: Draft, schedule: Schedule, asked: set[tuple[str, str]]) -> bool:
    problems, changed = schedule.problems, False
    for warning in problems["message"][problems["row"] < 0]:
        if warning.code in _IN_DOUBT and (doubt := (schedule.kind, warning.values["header"])) not in asked:
            asked.add(doubt)
            changed |= _ask_whether(draft, schedule.kind, warning.values["field"], warning.values["header"])
    return changed


def _ask_whether(draft: Draft, kind: str, field: str, header: str) -> bool:
    if draft.table("columns", kind).get(field):
        return False
    answer = ask(Message("init.ask_whether", header=header, column=column_name(kind, field)), yes_or_no)
    if answer is not None:
        draft.table("columns", kind)[field] = header if answer else ""
    return answer is not None


def column_name(kind: str, name: str) -> Message | str:
    """Ours, and to a Japanese reader its usual Japanese header first."""
    headers = [header for field in (*FIELDS[kind], SIZE) if field.name == name for header in field.headers()]
    word = next((header for header in headers if not header.isascii()), None)
    return Message("usage.choice", ours=name, word=word) if word else name


def fill_in_glass(draft: Draft, schedules: Mapping[str, Schedule]) -> None:
    """Asks for the glass of each text that is no make-up, and of each of a model's types that has none."""
    symbols = draft.table("glass")
    unread: dict[str, tuple[str, int, Message]] = {}
    for schedule in schedules.values():
        if "glass" in schedule.rows:
            for symbol, count, why in _unread_glass(schedule.rows, from_model=schedule.model is not None):
                unread.setdefault(name_key(symbol), (symbol, count, why))
    open_ones = [one for key, one in unread.items() if key not in map(name_key, symbols)]
    if open_ones and (is_asking := can_ask()):
        say(Message("init.glass_head", count=len(open_ones)))
        for symbol, count, why in open_ones:
            if is_asking:
                say(Message("init.glass_symbol", symbol=shortened(symbol), count=count, why=why))
                answer = ask(Message("init.ask_glass"), lambda text: text if text in ("", "q") else _makeup(text))
                is_asking = answer != "q"
                symbols.update({symbol: answer} if answer and is_asking else {})
    draft.blanks["glass"] = [symbol for symbol, _, _ in open_ones if symbol not in symbols]


def _unread_glass(rows: pd.DataFrame, *, from_model: bool) -> list[tuple[str, int, Message]]:
    found = []
    for text, count in rows["glass"].astype("str").value_counts(sort=False).items():
        try:
            if text:
                parse_makeup(str(text))
        except UnreadableValue as error:
            is_symbol = error.message.code in ("unknown_word", "no_thickness")
            found.append((str(text), count, Message("init.no_makeup") if is_symbol else error.message))
    if from_model:
        marks = rows["mark"][(rows["glass"] == "") & rows["width_mm"].notna()].astype("str").value_counts(sort=False)
        found += [(str(mark), count, Message("init.model_type")) for mark, count in marks.items() if mark]
    return found


def _makeup(text: str) -> str:
    try:
        parse_makeup(text)
    except UnreadableValue as error:
        raise InputError(error.message) from None
    return text
