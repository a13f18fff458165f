"""Reads a glass make-up as the trade writes it. Of two readings it takes the weaker, or neither."""

from dataclasses import dataclass, replace
from itertools import pairwise

from cladcheck.messages import Message, UnreadableValue
from cladcheck.schedules.values.glass.decorations import (
    check_implied,
    without_decorative_text,
    without_decorative_words,
)
from cladcheck.schedules.values.glass.makeup import Leaf, Makeup
from cladcheck.schedules.values.glass.parts import Part, cavity_name, interlayer_name, read_parts, split_total
from cladcheck.schedules.values.glass.plies import read_plies
from cladcheck.schedules.values.glass.words import Word, normalised, read_words, refusal

MAX_PLIES = 12
_USUAL_CAVITY_FROM_MM = 6
_USUAL_CAVITY_TO_MM = 20
_WIDEST_VACUUM_MM = 0.3
_ROUNDING_MM = 0.5
_THICKEST_INTERLAYER_MM = 3.1
_UNSTATED_CAVITY = Part((Word("cavity", "A", ""),), after_plus=True)


@dataclass
class _LeafParts:
    plies: list[Part]
    interlayers: list[Part | None]  # None where two plies follow each other directly


def parse_makeup(text: str) -> Makeup:
    """The make-up from the outside in; `UnreadableValue` gives the cause and the mend where it is not clear."""
    words = read_words(without_decorative_text(normalised(text)))
    makeup = _makeup_of(without_decorative_words(words))
    check_implied(words, makeup)
    return makeup


def _makeup_of(words: list[Word]) -> Makeup:
    words, total_mm = split_total(words)
    builds = {word.meaning for word in words if word.role == "build"}
    notes: list[Message] = []
    parts = _with_remark_placed(read_parts(words), builds)
    _refuse_vacuum(parts)
    if "laminate" not in builds and _has_bare_cavities(parts, builds):
        parts[1::2] = [replace(part, words=_UNSTATED_CAVITY.words + part.words) for part in parts[1::2]]
        notes.append(Message("glass.assumed_middle_cavity"))
    if "unit" in builds and "laminate" not in builds and _are_two_plies(parts):
        _refuse_ply_and_gap(parts)
        parts.insert(1, _UNSTATED_CAVITY)
        notes.append(Message("glass.assumed_cavity"))
    leaves, cavities = _leaves_and_cavities(parts)
    _check_builds(builds, leaves)
    _refuse_unit_as_leaf(parts)
    plies = read_plies([leaf.plies for leaf in leaves], notes)
    for leaf in leaves:
        if None in leaf.interlayers:
            _check_direct_joints(leaf, parts, notes)
    makeup = Makeup(
        tuple(
            Leaf(tuple(leaf_plies), tuple(interlayer_name(part) if part else "" for part in leaf.interlayers))
            for leaf_plies, leaf in zip(plies, leaves, strict=True)
        ),
        tuple(map(cavity_name, cavities)),
        tuple(dict.fromkeys(notes)),
    )
    if total_mm is not None:
        _check_total(total_mm, makeup, cavities)
    return _turned_round(makeup) if _is_inside_first(leaves, parts) else makeup


def _refuse_vacuum(parts: list[Part]) -> None:
    for part in parts[1:-1]:
        if part.is_bare and not part.meanings("interlayer") and 0 < (part.size or 0) <= _WIDEST_VACUUM_MM:
            raise refusal("vacuum", word=part.numbers[0].typed)


def _has_bare_cavities(parts: list[Part], builds: set[str]) -> bool:
    """In "複層 3-12-3" the heading promises a cavity, and only the middle number can be one."""
    layers = 5 if "triple" in builds else 3 if "unit" in builds else 0
    return (
        len(parts) == layers
        and all(part.is_ply and part.numbers for part in parts)
        and len({part.numbers[0].bracket for part in parts[::2]}) == 1
        and all(
            part.is_bare and _USUAL_CAVITY_FROM_MM <= (part.size or 0) <= _USUAL_CAVITY_TO_MM for part in parts[1::2]
        )
    )


def _are_two_plies(parts: list[Part]) -> bool:
    return len(parts) == 2 and all(part.is_ply and part.numbers for part in parts)


def _with_remark_placed(parts: list[Part], builds: set[str]) -> list[Part]:
    """Moves a cavity or interlayer named before or after two plies, as in "FL5+FL5 (PVB)", between them."""
    if len(parts) < 3:
        return parts
    for remark, rest, joined in ((parts[-1], parts[:-1], parts[-1]), (parts[0], parts[1:], parts[1])):
        if remark.is_ply or joined.after_plus:
            continue
        # Words such as 合わせ still head the make-up.
        heading = tuple(word for word in remark.heading if word.role in ("kind", "coating", "build"))
        rest = [replace(rest[0], words=heading + rest[0].words), *rest[1:]]
        remark = replace(remark, words=tuple(word for word in remark.words if word not in heading))
        if _are_two_plies(rest) and (rest[1].after_plus or not any(part.is_bare for part in rest)):
            if remark.is_cavity and remark.size is None:
                _refuse_ply_and_gap(rest)
            return [rest[0], remark, rest[1]]
        has_cavity = any(part.is_cavity for part in rest) or _has_bare_cavities(rest, builds)
        if remark.is_cavity and remark.size is None and has_cavity:
            return rest  # as "(アルゴンガス入り)", which changes no strength
    return parts


def _leaves_and_cavities(parts: list[Part]) -> tuple[list[_LeafParts], list[Part]]:
    if any(part.is_ply and not part.numbers for part in parts):
        raise refusal("no_thickness")
    if not (parts[0].is_ply and parts[-1].is_ply) or any(not (a.is_ply or b.is_ply) for a, b in pairwise(parts)):
        raise refusal("missing_part")
    if any("total" in part.meanings("mark") for part in parts):
        raise refusal("total_only")
    if sum(part.is_ply for part in parts) > MAX_PLIES:
        raise refusal("too_many_plies", limit=MAX_PLIES)
    leaves = [_LeafParts([parts[0]], [])]
    for before, part in pairwise(parts):
        if not part.is_ply:
            if any(word.role in ("kind", "build") or word.meaning == "k" for word in part.words):
                raise refusal("run_together")
        elif before.is_cavity:
            leaves.append(_LeafParts([part], []))
        else:
            leaves[-1].plies.append(part)
            leaves[-1].interlayers.append(None if before.is_ply else before)
    return leaves, [part for part in parts if part.is_cavity]


def _check_builds(builds: set[str], leaves: list[_LeafParts]) -> None:
    """Whatever 複層 or 合わせ promises must be there, or a total thickness would pass for one ply."""
    if len(leaves) < (3 if "triple" in builds else 2 if "unit" in builds else 1):
        raise refusal("total_only" if len(leaves) == len(leaves[0].plies) == 1 else "no_cavity")
    marked = [leaf for leaf in leaves if _says_laminate(leaf.plies)]
    for leaf in marked:
        if leaf.interlayers:
            continue
        part = leaf.plies[0]
        last_build = [word.meaning for word in part.words if word.role == "build"][-1]
        heads_the_unit = len(marked) == 1 and (last_build != "laminate" or (leaf is leaves[0] and not part.is_bare))
        if not (heads_the_unit and any(other.interlayers for other in leaves)):
            raise refusal("total_only" if len(leaves) == 1 else "no_laminate")


def _refuse_unit_as_leaf(parts: list[Part]) -> None:
    """In "6+A12+複層18" the 18 is a total."""
    for part in parts[1:]:
        if any(word.meaning in ("unit", "triple") for word in part.words[: _number_position(part)]):
            raise refusal("total_only")


def _number_position(part: Part) -> int:
    return part.words.index(part.numbers[0]) if part.numbers else 0


def _says_laminate(parts: list[Part]) -> bool:
    return any("laminate" in part.meanings("build") for part in parts)


def _refuse_ply_and_gap(pair: list[Part]) -> None:
    second = pair[1]
    if any(part.is_bare for part in pair) and not second.after_plus:
        raise refusal("loose_joint")
    if second.is_bare and (second.size or 0) >= _USUAL_CAVITY_FROM_MM:
        raise refusal("gap_or_ply")


def _check_direct_joints(leaf: _LeafParts, parts: list[Part], notes: list[Message]) -> None:
    """Plies with nothing between them are a laminate, the strongest reading, only if no other is likely."""
    plies = leaf.plies
    bare = [part for part in plies if part.is_bare]
    in_unit = any(part.is_cavity for part in parts)
    declared = _says_laminate(plies) or (len(plies) == 2 and _says_laminate(parts))
    brackets = {part.numbers[0].bracket for part in plies}
    cavity_brackets = {word.bracket for part in parts for word in part.words if word.role == "cavity"}
    bracketed = in_unit and len(brackets) == 1 and brackets.isdisjoint(cavity_brackets | {0})

    if not all(part.after_plus for part in plies[1:]) and (bare or not declared):
        raise refusal("gap_or_ply" if len(bare) > 2 else "loose_joint")
    all_alike = len(bare) == len(plies) and len({part.size for part in plies}) == 1
    if any(part.is_bare for part in plies[1:-1]) and not (declared and all_alike and not in_unit):
        raise refusal("gap_or_ply")
    if len(brackets) > 1 or any(leaf.interlayers):
        raise refusal("laminate_or_unit")
    if declared or bracketed:
        return
    too_thin_for_a_gap = all((part.size or 0) < _USUAL_CAVITY_FROM_MM for part in plies)
    if bare and not (len(bare) == 2 and too_thin_for_a_gap and all(part.after_plus for part in parts)):
        raise refusal("gap_or_ply")
    if not in_unit and any("Low-E" in part.meanings("coating") or part.meanings("side") for part in plies):
        raise refusal("laminate_or_unit")
    notes.append(Message("glass.assumed_laminate"))


def _check_total(total_mm: float, makeup: Makeup, cavities: list[Part]) -> None:
    least_mm = sum(ply.thickness_mm for leaf in makeup.leaves for ply in leaf.plies)
    least_mm += sum(cavity.size or 0 for cavity in cavities)
    most_mm = least_mm + _THICKEST_INTERLAYER_MM * sum(len(leaf.interlayers) for leaf in makeup.leaves)
    widths_stated = all(cavity.size for cavity in cavities)
    if total_mm < least_mm - _ROUNDING_MM or (widths_stated and total_mm > most_mm + _ROUNDING_MM):
        raise refusal("total_differs", total=total_mm, parts=least_mm)


def _is_inside_first(leaves: list[_LeafParts], parts: list[Part]) -> bool:
    layers = [leaf.plies for leaf in leaves] if len(leaves) > 1 else [[part] for part in leaves[0].plies]
    answers = set()
    for part in parts:
        for side in part.meanings("side"):
            is_first, is_last = (any(part is ply for ply in layer) for layer in (layers[0], layers[-1]))
            if not (is_first or is_last):
                raise refusal("sides")
            answers.add(is_first == (side == "inside"))
    if len(answers) > 1:
        raise refusal("sides")
    return True in answers


def _turned_round(makeup: Makeup) -> Makeup:
    leaves = tuple(Leaf(leaf.plies[::-1], leaf.interlayers[::-1]) for leaf in reversed(makeup.leaves))
    return replace(makeup, leaves=leaves, cavities=makeup.cavities[::-1])


def makeup_or_none(text: str) -> Makeup | None:
    try:
        return parse_makeup(text)
    except UnreadableValue:
        return None
