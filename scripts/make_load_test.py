"""Writes examples/house/load-test/curves.csv. The curves are synthetic: no screw was tested."""

import math
import random
from collections.abc import Iterator
from pathlib import Path

TARGET = Path(__file__).resolve().parents[1] / "examples" / "house" / "load-test" / "curves.csv"
DISPLACEMENTS_MM = [step / 20 for step in range(40)] + [step / 4 for step in range(8, 43)]


def record(chance: random.Random, breaks_at_mm: float) -> Iterator[tuple[float, int]]:
    """A load that bends over towards a rising line, as a screw's in timber does, and falls off after a break."""
    stiffness_n_mm, knee_n, hardening_n_mm = (mean * chance.uniform(0.88, 1.12) for mean in (1000, 1050, 70))
    for at_mm in DISPLACEMENTS_MM:
        load_n = (knee_n + hardening_n_mm * at_mm) * (1 - math.exp(-stiffness_n_mm * at_mm / knee_n))
        left = 1 - 0.5 * max(at_mm - breaks_at_mm, 0)
        yield at_mm, round(load_n * left * chance.uniform(0.997, 1.003))
        if left < 0.6:
            return


def main() -> None:
    chance, lines = random.Random(2009), ["specimen,displacement_mm,load_n"]
    for number in range(1, 6):
        points = record(chance, 7.5 if number == 4 else math.inf)
        lines += [f"No.{number},{at_mm:.2f},{load_n}" for at_mm, load_n in points]
    TARGET.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="")


if __name__ == "__main__":
    main()
