"""`python -m benchmarks.run [NAME...]` prints figures beside their targets: of all the work in PARTS, or of some."""

import compileall
import json
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import cladcheck
from benchmarks.timing import Failed, Timing, in_turns, timed

Line = tuple[str, str, str, bool]  # work, measured, target, met


def project(scratch: Path, kind: str, count: int, japanese: bool = False) -> Path:
    """Made in a process of its own, since a child's peak memory starts at its parent's."""
    folder = scratch / f"{kind}-{count}-{japanese}"
    if not folder.exists():
        call = f"write_project(Path(sys.argv[1]), {kind!r}, {count}, japanese={japanese})"
        timed("-c", f"import sys; from pathlib import Path; from benchmarks.schedules import *; {call}", folder)
    return folder


def run(command: str, folder: Path, rows: int, *options: str, repeats: int = 1) -> Timing:
    """Into an empty output folder each time, so that no run gains from an earlier one. Every row must be judged."""
    runs, out = [], folder / "out"
    for _ in range(repeats):
        shutil.rmtree(out, ignore_errors=True)
        runs.append(timed("-m", "cladcheck", command, folder, "--out", out, *options))
    counts = json.loads((out / "summary.json").read_text(encoding="utf-8"))["counts"]
    if counts["OK"] + counts["NG"] != rows:
        raise Failed(f"{folder.name} has {rows} rows, but its counts are {counts}")
    return min(runs, key=lambda one: one.seconds)


@cache
def plain_table_s(scratch: Path) -> float:
    table = timed("-m", "benchmarks.baselines", "table", "1000", scratch / "table.pdf", repeats=2)
    return float(table.output.split()[-1])


def against(work: str, ours: Timing, baseline_s: float, name: str, most: float) -> Line:
    ratio = ours.seconds / baseline_s
    measured = f"{ratio:.2f} × {name} ({ours.seconds:.2f} s and {baseline_s:.2f} s)"
    return work, measured, f"at most {most:g} ×", ratio <= most


def within(work: str, ours: Timing, most_s: float) -> Line:
    return work, f"{ours.seconds:.0f} s", f"at most {most_s:g} s", ours.seconds <= most_s


def memory(ours: Timing, most_gb: float) -> Line:
    return "", f"peak {ours.peak_gb:.2f} GB", f"at most {most_gb:g} GB", ours.peak_gb <= most_gb


def growth(work: str, large: Timing, tenth: Timing, most: float) -> Line:
    ratio = large.seconds / (10 * tenth.seconds)
    measured = f"{ratio:.2f} × the time per row of a tenth as many ({large.seconds:.1f} s and {tenth.seconds:.1f} s)"
    return work, measured, f"at most {most:g} ×", ratio <= most


def million(scratch: Path, kind: str, most: float, most_gb: float, japanese: bool = False) -> Iterator[Line]:
    work = f"`check`, 1,000,000 {kind}" + (", CP932 with Japanese headers" if japanese else "")
    folder = project(scratch, kind, 1_000_000, japanese)
    ours = run("check", folder, 1_000_000, repeats=2)
    results = folder / "out" / f"{kind[:-1]}_results.csv"
    copy = timed("-m", "benchmarks.baselines", "copy", results, folder / "copy.csv", repeats=2)
    shutil.rmtree(folder)
    yield against(work, ours, copy.seconds, "DuckDB's copy", most)
    yield memory(ours, most_gb)
    yield growth("", ours, run("check", project(scratch, kind, 100_000, japanese), 100_000, repeats=2), 1)


def small_check(scratch: Path) -> Iterator[Line]:
    folder = project(scratch, "panes", 20_000)
    ours, imports = in_turns(9, lambda: run("check", folder, 20_000), lambda: timed("-c", "import pandas, duckdb"))
    yield against("`check`, 20,000 panes", ours, imports.seconds, "the imports", 3)


def one_pane(scratch: Path) -> Iterator[Line]:
    folder = project(scratch, "panes", 20)
    question = ("1500x2000", "FL8+A12+FL8", "--location", "東京都江東区", "--terrain", "III", "--height-m", "30")
    ours, check = in_turns(5, lambda: timed("-m", "cladcheck", "pane", *question), lambda: run("check", folder, 20))
    yield against("`pane`", ours, check.seconds, "`check` of 20 panes", 1)


def members_check(scratch: Path, count: int = 200_000) -> Iterator[Line]:
    members, fasteners = (project(scratch, kind, count) for kind in ("members", "fasteners"))
    ours, other = in_turns(3, lambda: run("check", members, count), lambda: run("check", fasteners, count))
    yield against(f"`check`, {count:,} members", ours, other.seconds, "as many fasteners", 1)


def model_check(scratch: Path, plates: int = 20_000) -> Iterator[Line]:
    timed("-m", "benchmarks.models", folder := scratch / "model", str(plates))
    ours = run("check", folder, plates)
    yield within(f"`check`, an IFC model of {plates:,} plates", ours, 120)
    yield memory(ours, 2)  # the run and its one worker together stay under 4 GB


def shapes_check(scratch: Path, count: int = 500) -> Iterator[Line]:
    call = f"import sys, pathlib, benchmarks.plates as p; p.write_shapes(pathlib.Path(sys.argv[1]), {count})"
    timed("-c", call, folder := scratch / "shapes")
    yield within(f"`check`, {count} distinct shapes, with suggestions", run("check", folder, count), 60)


def books(scratch: Path) -> Iterator[Line]:
    ours, table_s = run("book", project(scratch, "panes", 20_000), 20_000, repeats=2), 20 * plain_table_s(scratch)
    measured = f"{table_s / ours.seconds:.1f} × as fast as a plain table ({ours.seconds:.1f} s and {table_s:.0f} s)"
    yield "`book`, 20,000 panes", measured, "at least 15 ×", table_s >= 15 * ours.seconds
    yield memory(ours, 1)
    folder = project(scratch, "panes", 200_000)
    large = run("book", folder, 200_000)
    volumes = len(list(folder.glob("out/*.pdf")))
    yield growth(f"`book`, 200,000 panes, in {volumes} volume{'s' * (volumes > 1)}", large, ours, 1)
    yield memory(large, 2)


def full_book(scratch: Path, engine: str, most: float, sheets: int = 400) -> Iterator[Line]:
    """No two of the panes are alike, so each has a sheet."""
    ours = run("book", project(scratch, "panes", sheets), sheets, "--detail", "full", "--engine", engine)
    work = f"`book --detail full --engine {engine}`, {sheets} sheets"
    yield against(work, ours, plain_table_s(scratch), "a plain table of 1,000 rows", most)


def review_page(scratch: Path, count: int = 25_000) -> Iterator[Line]:
    folder = project(scratch, "panes", count)
    ours = timed("-m", "cladcheck", "review", folder, "--out", folder / "review", repeats=2)
    check = run("check", folder, count, repeats=2)
    yield against(f"`review`, {count:,} panes", ours, check.seconds, "`check`", 6)


def help_page(scratch: Path) -> Iterator[Line]:
    imported = {
        line.rpartition("|")[2].strip()
        for line in timed("-X", "importtime", "-m", "cladcheck", "--help").output.splitlines()
    }
    heavy = sorted(imported & {"pandas", "duckdb", "weasyprint"})
    measured = f"{timed('-m', 'cladcheck', '--help', repeats=3).seconds:.2f} s; loads {', '.join(heavy) or 'none'}"
    yield "`--help`", measured, "no pandas, DuckDB or WeasyPrint", not heavy


PARTS: dict[str, Callable[[Path], Iterator[Line]]] = {
    "help": help_page,
    "pane": one_pane,
    "small": small_check,
    "panes": lambda scratch: million(scratch, "panes", 1.5, 1),
    "book": books,
    "full": lambda scratch: full_book(scratch, "weasyprint", 9),
    "browser": lambda scratch: full_book(scratch, "browser", 4.5),
    "members": members_check,
    "review": review_page,
    "shapes": shapes_check,
    "model": model_check,
    "fasteners": lambda scratch: million(scratch, "fasteners", 2.5, 2.5),
    "cp932": lambda scratch: million(scratch, "panes", 2.5, 2.5, japanese=True),
}


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in PARTS]:
        raise SystemExit(f"No benchmark is called {', '.join(unknown)}. There are: {', '.join(PARTS)}.")
    # As an installation does, and as the baselines' libraries are, even where Python is told to keep no bytecode.
    compileall.compile_dir(Path(cladcheck.__file__).parent, quiet=1)
    failures = []
    print("| Work | Measured | Target | Met |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for name in names or PARTS:
            try:
                for work, measured, target, met in PARTS[name](Path(scratch)):
                    print(f"| {work} | {measured} | {target} | {'yes' if met else 'NO'} |", flush=True)
            except Failed as failure:
                print(f"| {name} | did not run | | NO |", flush=True)
                failures.append(f"{name}: {failure}")
    if failures:
        raise SystemExit("\n".join(failures))


if __name__ == "__main__":
    main(sys.argv[1:])
