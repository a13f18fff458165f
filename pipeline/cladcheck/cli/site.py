"""`cladcheck site`: the basic wind speed and snow region of places."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cladcheck.cli.console import console_language, say
from cladcheck.exit_codes import EXIT_UNUSABLE
from cladcheck.messages import InputError, Message

if TYPE_CHECKING:
    from cladcheck.reference.sites import FormerMunicipality, Place


def site(
    places: Annotated[
        list[str], typer.Argument(metavar="PLACE...", help="A present or former municipality, or a street address.")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print a list with one object for each place.")] = False,
) -> None:
    """Print the basic wind speed and snow region of places.

    Where a merged city spans several speeds, the highest is taken; "浜松市(旧天竜市)" names one part.
    Exit code 2 if a place is unknown or ambiguous; the others are still printed.
    """
    from cladcheck.reference.sites import resolve_place

    records: list[dict[str, Any]] = []
    for query in places:
        try:
            place = resolve_place(query)
        except InputError as error:
            records.append({"query": query, "error": error.message.text(console_language())})
            if not as_json:
                say(error.message, error=True)
        else:
            records.append({"query": query, **_record(place)})
            if not as_json:
                show_place(query, place)
    failures = sum("error" in record for record in records)
    if as_json:
        # ASCII escapes survive a pipe of any encoding.
        print(json.dumps(records, indent=2))
    elif failures < len(records):
        say(Message("sites.caveat"))
    if failures:
        raise typer.Exit(EXIT_UNUSABLE)


def _record(place: Place) -> dict[str, Any]:
    speeds = sorted({each.v0_m_s for each in place.candidates})
    return {
        "name": place.name,
        "v0_m_s": speeds[-1],
        "v0_candidates": speeds,
        "snow_regions": sorted({each.snow_region for each in place.candidates if each.snow_region is not None}),
        "former_municipalities": [vars(each) for each in place.candidates],
    }


def show_place(query: str, place: Place) -> None:
    record = _record(place)
    heading = place.name if query == place.name else Message("sites.understood", query=query, name=place.name)
    say(Message("sites.place", place=heading, v0_m_s=record["v0_m_s"], snow=_snow(record["snow_regions"])))
    if len(place.candidates) == 1 and place.name.endswith(place.candidates[0].name):
        return
    groups: dict[tuple[float, int | None], list[FormerMunicipality]] = {}
    highest_first = sorted(place.candidates, key=lambda each: (-each.v0_m_s, each.snow_region or 0))
    for each in highest_first:
        groups.setdefault((each.v0_m_s, each.snow_region), []).append(each)
    for (v0_m_s, region), members in groups.items():
        names = tuple(each.name for each in members)
        say(Message("sites.candidates", v0_m_s=v0_m_s, snow=_snow([region] if region else []), names=names))
    if len(groups) > 1:
        say(Message("sites.how_to_narrow", place=place.name, former=highest_first[0].name))


def _snow(regions: list[int]) -> Message:
    return Message("sites.snow_region", regions=tuple(regions)) if regions else Message("sites.no_snow_region")
