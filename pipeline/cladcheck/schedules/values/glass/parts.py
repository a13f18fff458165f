"""Groups the words of a make-up into its parts: plies, cavities and interlayers."""

from dataclasses import dataclass, replace

from cladcheck.schedules.values.glass.words import Role, Word, refusal

_PLY_ROLES = ("kind", "coating", "finish")
# Where + leaves several parts together, the first of these that occurs divides them, and so on down.
_LOOSE_SEPARATORS = (("\n",), ("/",), ("-",), (" ", "=", "(", ")"))
_INTERLAYERS_MM = (0.38, 0.4, 0.76, 0.8, 0.89, 1.14, 1.52, 2.28)
_MAX_INTERLAYER_MM = 5
_MIL_STEP = 15
_CAVITY_RANGE_MM = (3, 50)


@dataclass(frozen=True)
class Part:
    words: tuple[Word, ...]
    after_plus: bool = False  # only + surely joins two plies: "FL6/FL8" may be a choice

    def meanings(self, *roles: Role) -> list[str]:
        return list(dict.fromkeys(word.meaning for word in self.words if word.role in roles))

    @property
    def numbers(self) -> list[Word]:
        return [word for word in self.words if word.role == "number"]

    @property
    def size(self) -> float | None:
        return float(self.numbers[0].meaning) if self.numbers else None

    @property
    def is_cavity(self) -> bool:
        return bool(self.meanings("cavity"))

    @property
    def is_ply(self) -> bool:
        return not self.meanings("cavity", "interlayer")

    @property
    def is_bare(self) -> bool:
        """Whether no word says that this is glass. Words before 合わせ or 複層 describe the whole, not this part."""
        return not any(word.role in _PLY_ROLES for word in self.own_words)

    @property
    def heading(self) -> tuple[Word, ...]:
        """The words that qualify a 合わせ or 複層 in this part, as 強化 in 強化合わせ."""
        return self._divided()[0]

    @property
    def own_words(self) -> tuple[Word, ...]:
        return self._divided()[1]

    def _divided(self) -> tuple[tuple[Word, ...], tuple[Word, ...]]:
        heading: list[Word] = []
        own: list[Word] = []
        before_build = False
        for word in reversed(self.words):
            heads = word.role == "build" and word.meaning != "single"
            before_build = heads or (before_build and word.role != "number")
            (heading if before_build else own).insert(0, word)
        return tuple(heading), tuple(own)


def split_total(words: list[Word]) -> tuple[list[Word], float | None]:
    """Takes out an overall thickness written beside the parts: 総厚24, 複層24(6+A12+6) or 6+A12+6=24."""
    solid = [index for index, word in enumerate(words) if word.meaning not in ("", "t", "insulating", " ", "\n")]
    shape = [words[index].meaning if words[index].role != "number" else "0" for index in solid]
    if shape.count("0") < 2:
        return words, None
    if "total" in shape and "0" in shape[shape.index("total") :][:3]:
        start = shape.index("total")
        dropped = solid[start : shape.index("0", start) + 1]
        if any(words[index].role not in ("mark", "separator", "number") for index in dropped):
            return words, None
    elif shape[-3:] == ["0", "=", "0"] and "+" in shape:
        dropped = solid[-2:]
    elif _brackets_the_rest(shape[shape.index("0") + 1 :]):
        dropped = [solid[shape.index("0")]]
    else:
        return words, None
    return [word for index, word in enumerate(words) if index not in dropped], float(words[dropped[-1]].meaning)


def _brackets_the_rest(shape: list[str]) -> bool:
    return shape[:1] == ["("] and shape[-1] == ")" and ")" not in shape[:-1] and "+" in shape


def read_parts(words: list[Word]) -> list[Part]:
    if words and "-" in (words[0].meaning, words[-1].meaning):
        raise refusal("missing_part")
    parts: list[Part] = []
    for chunk in _split(tuple(words), ("+",)):
        if all(word.role == "separator" for word in chunk):
            raise refusal("missing_part" if any(word.role != "separator" for word in words) else "no_thickness")
        first, *others = _divide(chunk, 0)
        parts += [replace(first, after_plus=True), *others]
    return [_named_if_interlayer(part) for part in parts]


def cavity_name(part: Part) -> str:
    gas = _sole([gas for gas in part.meanings("cavity") if gas != "A"], "A")
    if part.size is None:
        return gas
    narrowest_mm, widest_mm = _CAVITY_RANGE_MM
    if not narrowest_mm <= part.size <= widest_mm:
        raise refusal("cavity_width", low=narrowest_mm, high=widest_mm)
    return f"{gas}{part.size:g}"


def interlayer_name(part: Part) -> str:
    names = [name for name in part.meanings("interlayer") if name not in ("", "mil")]
    return _sole(names[:1] if {"PVB", "EVA"}.isdisjoint(names) else names, "")


def _sole(names: list[str], default: str) -> str:
    if len(names) > 1:
        raise refusal("conflicting_words", words=tuple(names))
    return names[0] if names else default


def _split(words: tuple[Word, ...], separators: tuple[str, ...]) -> list[tuple[Word, ...]]:
    """Each piece keeps the separator before it, so pieces can be put together again."""
    starts = [index for index, word in enumerate(words) if word.role == "separator" and word.meaning in separators]
    return [words[start:end] for start, end in zip([0, *starts], [*starts, len(words)], strict=True)]


def _divide(words: tuple[Word, ...], level: int) -> list[Part]:
    if _is_one_part(Part(words)):
        return [Part(words)]
    if level == len(_LOOSE_SEPARATORS):
        raise refusal("run_together")
    pieces = [part for piece in _split(words, _LOOSE_SEPARATORS[level]) for part in _divide(piece, level + 1)]
    parts = pieces[:1]
    for piece in pieces[1:]:
        joined = Part(parts[-1].words + piece.words)
        # Words go with the number after them; those left at the end, with the number before.
        belongs = not parts[-1].numbers or (piece is pieces[-1] and piece.is_ply and not piece.numbers)
        if belongs and _is_one_part(joined):
            if len(parts) > 1 and _could_describe(parts[-1], parts[-2]):
                raise refusal("loose_joint")
            parts[-1] = joined
        else:
            parts.append(piece)
    return [part for part in parts if any(word.role != "separator" for word in part.words)]


def _could_describe(loose: Part, before: Part) -> bool:
    """Whether a kind between two plies may be the earlier one's, as in "Low-E6 (強化) 透明8"."""
    is_loose_kind = not loose.numbers and loose.meanings("kind") and not loose.meanings("side")
    return bool(is_loose_kind and before.is_ply and not before.meanings("kind"))


def _is_one_part(part: Part) -> bool:
    sorts = [not part.is_bare, part.is_cavity, bool(part.meanings("interlayer"))]
    if len(part.numbers) > 1 or sum(sorts) > 1:
        return False
    size = part.size
    if size is None or not part.meanings("interlayer"):
        return True
    # In "5+5 PVB" the 5 is glass. An interlayer is a fraction of a few millimetres, or so many mils.
    in_mils = "mil" in part.meanings("interlayer") or size % _MIL_STEP == 0
    return size > 0 and (in_mils or (size < _MAX_INTERLAYER_MM and size not in (3, 4)))


def _named_if_interlayer(part: Part) -> Part:
    if part.is_ply and part.is_bare and part.size in _INTERLAYERS_MM:
        return replace(part, words=(*part.words, Word("interlayer", "", "")))
    return part
