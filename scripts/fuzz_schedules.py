"""Feeds the number parser and the schedule reader damaged input for a while, and stops at the first crash.

Usage: python scripts/fuzz_schedules.py [SECONDS [SEED]]
"""

import io
import random
import sys
import tempfile
import time
import zipfile
from collections import Counter
from pathlib import Path

import numpy as np
import xlsxwriter

from cladcheck.messages import InputError, UnreadableValue
from cladcheck.schedules.kinds.panes import PANE_FIELDS
from cladcheck.schedules.problems import about_cell
from cladcheck.schedules.reading import read_table
from cladcheck.schedules.values.numbers import Notation, parse_number
from cladcheck.schedules.values.sizes import split_size

TABLES = [
    "id,width_mm,height_mm,glass,z_m,zone,note\nA1,900,2100,FL6,12.5,general,\nA2,1200,800,PT8,3,corner,x\n",
    "表 (単位:mm)\n符号,寸法,,硝子,部位,数量\n,W,H,,,\n,cm,cm,,,枚\n"
    "■南面\nA1,90,210,FL6,屋根,2枚\nA1,〃,80,〃,隅角部,1\n合計,,,,,3\n",
    'Mark;Size;Glass;Z (m);Support\n"A;1";"W900×H2.100";FL6;12,5;4辺\n"B\n2";900x900;FL8;3;2\n',
]
PIECES = [
    *"0123456789.,;\t\n\r\"' -+eE/×²１▲〃%#()=\0\ufeff",
    *("mm", "m", "kPa", "寸", "GL", "W", "H", "inf", "e308", "000", "合計", "#REF!", "id", "幅", "天窓", "\n\n", '""'),
]
NUMERIC = [field for field in PANE_FIELDS if field.is_numeric]


def damaged(text: str, chance: random.Random, pieces: list[str] = PIECES) -> str:
    for _ in range(chance.randint(1, 5)):
        at, other = chance.randint(0, len(text)), chance.randint(0, len(text))
        piece = chance.choice([chance.choice(pieces), chance.choice(pieces), "", text[other : other + 30]])
        text = text[:at] + piece + text[at + chance.choice([0, 0, 1, 4, 20]) :]
    return text


def text_file(chance: random.Random) -> bytes:
    content = bytearray(
        damaged(chance.choice(TABLES), chance).encode(chance.choice(["utf-8", "cp932", "utf-16"]), "ignore")
    )
    if content and chance.random() < 0.1:
        content[chance.randrange(len(content))] = chance.randrange(256)
    return bytes(content)


def workbook(chance: random.Random) -> bytes:
    with xlsxwriter.Workbook(whole := io.BytesIO(), {"in_memory": True}) as book:
        tab = book.add_worksheet()
        for row, line in enumerate(damaged(chance.choice(TABLES[:2]), chance).split("\n")):
            tab.write_row(row, 0, line.split(","))
        tab.write(chance.randrange(9), chance.randrange(6), 12, book.add_format({"num_format": damaged("0", chance)}))
        tab.merge_range(10, 0, 12, 1, "x")
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(result := io.BytesIO(), "w") as target:
        for name in source.namelist():
            part = source.read(name).decode()
            target.writestr(name, damaged(part, chance, [*'019AZ<>/"']) if chance.random() < 0.08 else part)
    return result.getvalue()


def try_number(chance: random.Random) -> str:
    text = "".join(chance.choices(PIECES, k=chance.randint(1, 7)))
    field, notation = chance.choice(NUMERIC), Notation(decimal_mark=chance.choice([".", ",", "unknown"]))
    try:
        value = parse_number(split_size(text, False)[0] if "×" in text else text, field, notation)
    except UnreadableValue as error:
        about_cell(field.name, text, error.message).text("ja")
        return "numbers refused"
    assert np.isfinite(value) and field.allows(value), text
    return "numbers read"


def try_file(path: Path, content: bytes) -> str:
    path.write_bytes(content)
    try:
        schedule = read_table(path, path.name, PANE_FIELDS, "panes")
    except InputError as error:
        error.message.text("ja")
        return "files refused"
    problems = schedule.problems
    assert all(message.text("ja") and message.text("en") for message in problems["message"])
    sound = schedule.rows.drop(problems["row"][(problems["severity"] == "error") & (problems["row"] >= 0)])
    assert sound["id"].is_unique and not (sound[["id", "glass"]].astype(str) == "").any(axis=None)
    assert sound[["width_mm", "height_mm"]].stack().between(50, 20_000).all()
    return "files read"


def main(seconds: float = 60, seed: float = 0) -> None:
    chance, counts, end = random.Random(seed), Counter[str](), time.monotonic() + seconds
    path = Path(tempfile.gettempdir()) / f"cladcheck-fuzz-{seed:g}.csv"
    print(f"After a crash, the file is {path}")
    while time.monotonic() < end:
        counts.update(try_number(chance) for _ in range(100))
        counts[try_file(path, workbook(chance) if chance.random() < 0.25 else text_file(chance))] += 1
    path.unlink()
    print(dict(counts))


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
