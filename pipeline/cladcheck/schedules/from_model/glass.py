"""Which glass a model's pane has: its property's, or that of its type or material under [glass]."""

import json
from collections.abc import Mapping

import pandas as pd

from cladcheck.messages import Message
from cladcheck.project.loading import name_key
from cladcheck.schedules.values.glass.notation import makeup_or_none

Found = tuple[str, Message | None, Message | None]


def assign_glass(panes: pd.DataFrame, properties: pd.Series | None, stated: Mapping[str, object]) -> pd.DataFrame:
    """For each pane: `glass` ("" if nothing names it), a note of its `source`, and the `doubt` that leaves it open."""
    # A rated product has no make-up, and goes by its name.
    symbols = {name: glass if isinstance(glass, str) else name for name, glass in stated.items()}
    known = {name_key(name): name for name in symbols}
    own = properties[panes.index] if properties is not None else pd.Series("", panes.index)
    names = pd.DataFrame(
        {
            "own": own,
            # A type's line that none of its panes needs can only have been meant for those that have a property.
            "all_have_own": (own != "").groupby(panes["mark"]).transform("all"),
            "element": panes["element_name"].where(panes["element_name"].map(name_key).isin(known), ""),
            **{name: panes[name] for name in ("mark", "styles", "materials")},
        }
    )

    def makeup(text: str) -> object:
        return makeup_or_none(symbols.get(known.get(name_key(text), ""), text)) or text

    def look_up(text: str, all_have_own: bool, element: str, mark: str, *finishes: tuple[str, ...]) -> Found:
        ranks = ([known[key] for key in map(name_key, rank) if key in known] for rank in ([element], [mark], *finishes))
        named = next(filter(None, ranks), [])
        if text:
            if all_have_own and named and name_key(named[0]) == name_key(mark) and makeup(text) != makeup(named[0]):
                return text, None, Message("models.two_glasses", names=(text, _line(named[0], symbols[named[0]])))
            return text, Message("models.glass_by_property"), None
        if len(set(map(makeup, named))) > 1:
            return "", None, Message("models.two_glasses", names=tuple(_line(one, symbols[one]) for one in named))
        return (symbols[named[0]], Message("models.glass_by_name", name=named[0]), None) if named else ("", None, None)

    which, distinct = pd.factorize(pd.Series(list(names.itertuples(index=False, name=None)), dtype=object))
    found = pd.DataFrame([look_up(*one) for one in distinct], columns=["glass", "source", "doubt"], dtype=object)
    return found.iloc[which].set_axis(panes.index)


def lines_to_paste(panes: pd.DataFrame, has_section: bool) -> Message:
    """A line of TOML for each type among the panes. TOML allows a section's heading only once."""
    by_type = panes.groupby(panes["mark"].map(name_key))["mark"].agg(["first", "size"])
    lines = [Message("models.paste_line", line=_line(name, ""), count=count) for name, count in by_type.to_numpy()]
    if has_section:
        return Message("models.paste_under", count=len(panes), lines=tuple(lines))
    return Message("models.paste", count=len(panes), lines=tuple(lines))


def _line(name: str, glass: str) -> str:
    return " = ".join(json.dumps(text, ensure_ascii=False) for text in (name, glass))
