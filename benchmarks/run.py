"""`python -m benchmarks.run [PART ...]` prints figures and targets. `main` names the parts."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Timing, timed

Line = tuple[str, str, str, bool]  # work, measured, target, met


def project(scratch: Path, kind: str, count: int, japanese: bool = False) -> Path:
    """Made in a process of its own, since a child's peak memory starts at its parent's."""
    folder = scratch / f"{kind}-{count}-{japanese}"
    if not folder.exists():
        call = f"write_project(Path(sys.argv[1]), {kind!r}, {count}, japanese={japanese})"
        timed("-c", f"import sys; from pathlib import Path; from benchmarks.schedules import *; {call}", folder)
    return folder


def cladcheck(command: str, folder: Path, repeats: int = 1) -> Timing:
    """Into an empty output folder each time, so that no run gains from an earlier one."""
    runs = []
    for _ in range(repeats):
        shutil.rmtree(folder / "out", ignore_errors=True)
        runs.append(timed("-m", "cladcheck", command, folder, "--out", folder / "out"))
    return min(runs, key=lambda run: run.seconds)


def against(work: str, ours: Timing, baseline: Timing, name: str, most: float) -> Line:
    ratio = ours.seconds / baseline.seconds
    measured = f"{ratio:.2f} × {name} ({ours.seconds:.2f} s and {baseline.seconds:.2f} s)"
    return work, measured, f"at most {most:g} ×", ratio <= most


def memory(work: str, ours: Timing, most_gb: float) -> Line:
    return work, f"peak {ours.peak_gb:.2f} GB", f"at most {most_gb:g} GB", ours.peak_gb <= most_gb


def growth(work: str, large: Timing, tenth: Timing, most: float) -> Line:
    ratio = large.seconds / (10 * tenth.seconds)
    measured = f"{ratio:.2f} × the time per row of a tenth as many ({large.seconds:.1f} s and {tenth.seconds:.1f} s)"
    return work, measured, f"at most {most:g} ×", ratio <= most


def large_checks(scratch: Path) -> Iterator[Line]:
    for kind, japanese in (("panes", False), ("fasteners", False), ("panes", True)):
        work = f"`check`, 1,000,000 {kind}" + (", CP932 with Japanese headers" if japanese else "")
        folder = project(scratch, kind, 1_000_000, japanese)
        ours = cladcheck("check", folder, 2)
        results = folder / "out" / f"{kind[:-1]}_results.csv"
        copy = timed("-m", "benchmarks.baselines", "copy", results, folder / "copy.csv", repeats=2)
        shutil.rmtree(folder)
        yield against(work, ours, copy, "DuckDB's copy", 2.5)
        yield memory("", ours, 2.5)
        yield growth("", ours, cladcheck("check", project(scratch, kind, 100_000, japanese), 2), 1)


def small_check(scratch: Path) -> Iterator[Line]:
    # In turns: both are so short that a slow spell of the machine could cover all the runs of one.
    folder = project(scratch, "panes", 20_000)
    turns = [(cladcheck("check", folder), timed("-c", "import pandas, duckdb")) for _ in range(9)]
    ours, imports = (min(runs, key=lambda run: run.seconds) for runs in zip(*turns, strict=True))
    yield against("`check`, 20,000 panes", ours, imports, "the imports", 3)


def members_check(scratch: Path, count: int = 200_000) -> Iterator[Line]:
    folders = [project(scratch, kind, count) for kind in ("members", "fasteners")]
    turns = [[cladcheck("check", folder) for folder in folders] for _ in range(3)]
    members, fasteners = (min(runs, key=lambda run: run.seconds) for runs in zip(*turns, strict=True))
    yield against(f"`check`, {count:,} members", members, fasteners, "as many fasteners", 1)


def model_check(scratch: Path, plates: int = 20_000) -> Iterator[Line]:
    timed("-m", "benchmarks.models", folder := scratch / "model", str(plates))
    ours = cladcheck("check", folder)
    yield f"`check`, an IFC model of {plates:,} plates", f"{ours.seconds:.0f} s", "at most 120 s", ours.seconds <= 120
    yield memory("", ours, 2)  # the run and its one worker together stay under 4 GB


def shapes_check(scratch: Path) -> Iterator[Line]:
    call = "import sys, pathlib, benchmarks.plates as p; p.write_shapes(pathlib.Path(sys.argv[1]), 500)"
    timed("-c", call, folder := scratch / "shapes")
    seconds = cladcheck("check", folder).seconds
    unsolved = (folder / "out" / "pane_results.csv").read_text(encoding="utf-8").count("NOT_CHECKED")
    measured = f"{seconds:.0f} s; {unsolved} unsolved"
    yield "`check`, 500 distinct shapes, with suggestions", measured, "at most 60 s", seconds <= 60 and not unsolved


def books(scratch: Path) -> Iterator[Line]:
    ours = cladcheck("book", project(scratch, "panes", 20_000), 2)
    table = timed("-m", "benchmarks.baselines", "table", "1000", scratch / "table.pdf", repeats=2)
    table_s = 20 * float(table.output.split()[-1])
    measured = f"{table_s / ours.seconds:.1f} × as fast as a plain table ({ours.seconds:.1f} s and {table_s:.0f} s)"
    yield "`book`, 20,000 panes", measured, "at least 5 ×", table_s >= 5 * ours.seconds
    yield memory("", ours, 1)
    folder = project(scratch, "panes", 200_000)
    large = cladcheck("book", folder)
    yield growth(f"`book`, 200,000 panes, in {len(list(folder.glob('out/*.pdf')))} volumes", large, ours, 1)
    yield memory("", large, 2)


def review_page(scratch: Path) -> Iterator[Line]:
    folder = project(scratch, "panes", 25_000)
    ours, check = (cladcheck(command, folder, 2) for command in ("review", "check"))
    yield against("`review`, 25,000 panes", ours, check, "`check`", 6)


def help_page(scratch: Path) -> Iterator[Line]:
    imported = {
        line.rpartition("|")[2].strip()
        for line in timed("-X", "importtime", "-m", "cladcheck", "--help").output.splitlines()
    }
    heavy = sorted(imported & {"pandas", "duckdb", "weasyprint"})
    measured = f"{timed('-m', 'cladcheck', '--help', repeats=3).seconds:.2f} s; loads {', '.join(heavy) or 'none'}"
    yield "`--help`", measured, "no pandas, DuckDB or WeasyPrint", not heavy


def main() -> None:
    parts = {
        "check": large_checks,
        "small": small_check,
        "members": members_check,
        "model": model_check,
        "shapes": shapes_check,
        "book": books,
        "review": review_page,
        "help": help_page,
    }
    print("| Work | Measured | Target | Met |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            for work, measured, target, met in parts[name](Path(scratch)):
                print(f"| {work} | {measured} | {target} | {'yes' if met else 'NO'} |", flush=True)


if __name__ == "__main__":
    main()
