"""The kind and thickness of each ply, from its own words and from those that head the make-up."""

from collections.abc import Iterable
from dataclasses import replace

from cladcheck.messages import Message
from cladcheck.schedules.values.glass.makeup import THICK_FLOAT_MM, WIRED_THICKNESS_MM, Ply
from cladcheck.schedules.values.glass.parts import Part
from cladcheck.schedules.values.glass.words import Word, refusal

MIN_THICKNESS_MM = 1
MAX_THICKNESS_MM = 25
_THINNEST_TOTAL_MM = 3
_HEAT_TREATED = {"tempered", "heat_strengthened"}
_WEAKER_THAN_FLOAT = {"wired", "patterned", "polished"}


def read_plies(leaves: list[list[Part]], notes: list[Message]) -> list[list[Ply]]:
    """The plies of each leaf. What had to be assumed is added to `notes`."""
    _refuse_stray_weak_word([part for leaf in leaves for part in leaf])
    leaves = [_with_heading_applied(leaf) for leaf in leaves]
    plies = [[_read_ply(part, notes) for part in leaf] for leaf in leaves]
    _check_headings([part for leaf in leaves for part in leaf], notes)
    for parts, leaf in zip(leaves, plies, strict=True):
        for part, ply in zip(parts, leaf, strict=True):
            _refuse_likely_total(part, ply, notes, in_laminate=len(leaf) > 1, in_unit=len(leaves) > 1)
    return plies


def _refuse_likely_total(part: Part, ply: Ply, notes: list[Message], *, in_laminate: bool, in_unit: bool) -> None:
    """One ply is much stronger than a laminate or unit of its thickness, so only 単板 or FL settles the doubt."""
    if in_laminate or in_unit:
        in_doubt = ply.has_thickness_of_other_glass or (not in_laminate and ply.is_as_thick_as_a_total(in_unit=True))
        if _says_one_ply(part) and not in_doubt:
            raise refusal("not_single")
    if _says_one_ply(part):
        return
    if ply.has_thickness_of_other_glass:
        raise refusal("odd_thickness", thickness=part.numbers[0].typed)
    sold_as_unit = "insulating" in part.meanings("mark") and not in_unit
    if in_laminate or not (replace(ply, coating="Low-E") if sold_as_unit else ply).is_as_thick_as_a_total(
        in_unit=in_unit
    ):
        return
    is_made = ply.thickness_mm in (12, *THICK_FLOAT_MM)
    if "FL" not in map(str.upper, _kind_words(part.own_words)) and not (
        is_made and _traits(part.own_words) == {"float"}
    ):
        raise refusal("perhaps_total")
    if not is_made:
        notes.append(Message("glass.assumed_one_ply"))


def _says_one_ply(part: Part) -> bool:
    return "single" in part.meanings("build")


def _traits(words: Iterable[Word]) -> set[str]:
    return {trait for word in words if word.role == "kind" for trait in word.meaning.split()}


def _kind_words(words: Iterable[Word]) -> tuple[str, ...]:
    return tuple(word.typed for word in words if word.role == "kind")


def _read_ply(part: Part, notes: list[Message]) -> Ply:
    thickness_mm = _thickness_mm(part)
    traits = _traits(part.own_words)
    marks = [word for word in part.words if word.role == "mark" and word.meaning]
    for mark in marks:
        if mark.typed == "T" and not traits:
            raise refusal("ambiguous_t")
        if mark.meaning == "k" and "patterned" not in traits:
            raise refusal("unknown_word", word=mark.typed)
    if traits == {"patterned", "tempered"}:
        raise refusal("patterned_tempered")
    if traits in ({"patterned"}, {"polished"}) and thickness_mm == WIRED_THICKNESS_MM and not _says_one_ply(part):
        traits.add("wired")
        notes.append(Message("glass.assumed_wired"))
    if traits == {"wired"}:
        if "transparent" in part.meanings("finish"):
            traits.add("polished")
        else:
            traits.add("patterned")
            notes.append(Message("glass.assumed_wired_patterned"))
    if traits in ({"wired", "polished"}, {"wired", "patterned"}):
        kind = f"wired_{min(traits)}"
    elif len(traits) > 1:
        raise refusal("conflicting_words", words=_kind_words(part.own_words))
    else:
        kind = min(traits, default="float")
    # 6.38 is a laminate's total. With no kind named, 6.8 is that or wired glass, and "FL6,8" may be a list.
    odd_fraction = thickness_mm % 0.5 != 0 and thickness_mm > _THINNEST_TOTAL_MM
    has_comma = "," in part.numbers[0].typed and "wired" not in traits
    if round(thickness_mm, 1) != thickness_mm or (odd_fraction and (has_comma or not (traits or _says_one_ply(part)))):
        raise refusal("odd_thickness", thickness=part.numbers[0].typed)
    if part.is_bare:
        notes.append(Message("glass.assumed_float"))
    return Ply(kind, thickness_mm, " ".join(sorted({w.meaning for w in part.own_words if w.role == "coating"})))


def _thickness_mm(part: Part) -> float:
    if part.size is None:
        raise refusal("no_thickness")
    if not MIN_THICKNESS_MM <= part.size <= MAX_THICKNESS_MM:
        raise refusal("thickness_range", low=MIN_THICKNESS_MM, high=MAX_THICKNESS_MM)
    return part.size


def _with_heading_applied(leaf: list[Part]) -> list[Part]:
    """強化合わせ and 倍強度合わせ are products with every ply so treated; 強化複層 may have just one."""
    heading = [word for part in leaf for word in part.heading]
    builds = {word.meaning for word in heading if word.role == "build"}
    traits = _traits(heading)
    names_every_ply = builds == {"laminate"} and len(traits) == 1 and traits <= _HEAT_TREATED | {"float"}
    if len(leaf) == 1 or not names_every_ply or any(_traits(part.own_words) for part in leaf):
        return leaf
    kind = next(word for word in heading if word.role == "kind")
    return [replace(part, words=(*part.words, kind)) for part in leaf]


def _check_headings(parts: list[Part], notes: list[Message]) -> None:
    """A kind that heads the make-up must be found on a ply, unless leaving it out is the weaker reading."""
    stated = [_traits(part.own_words) or {"float"} for part in parts]
    for part, traits in zip(parts, stated, strict=True):
        if part.size == WIRED_THICKNESS_MM and not _says_one_ply(part):
            traits.add("wired")
    for part in parts:
        traits = _traits(part.heading)
        if any(traits <= ply for ply in stated):
            continue
        if not traits <= _HEAT_TREATED or any(ply & (_HEAT_TREATED | {"enamelled"}) for ply in stated):
            raise refusal("which_ply", words=_kind_words(part.heading))
        notes.append(Message("glass.assumed_untreated"))


def _refuse_stray_weak_word(parts: list[Part]) -> None:
    """In "型板 3+A6+4" the word stands apart, so it may mean the other ply, which would be read as stronger float."""
    for part, outward in ((parts[0], -1), (parts[-1], 1)):
        if part.size == WIRED_THICKNESS_MM or all(_traits(other.own_words) for other in parts if other is not part):
            continue
        apart = past_number = False
        for word in part.own_words[::outward]:
            if apart and _traits([word]) & _WEAKER_THAN_FLOAT:
                raise refusal("which_ply", words=(word.typed,))
            past_number |= word.role == "number"
            apart |= past_number and word.role == "separator"
