"""Solves problems: each distinct one once, and on every core when there are enough."""

import multiprocessing
from collections.abc import Iterable, Iterator, Sequence

from cladcheck.messages import Message
from cladcheck.plates.loads import Patch
from cladcheck.plates.problem import Coefficients, Problem, Solution, Unsolved
from cladcheck.plates.similarity import UnitPlate, UnitProblem, reference, unit_problem
from cladcheck.progress import Progress, unwatched
from cladcheck.workers import run_jobs, usable_cores

Answer = Coefficients | Unsolved
Job = tuple[UnitProblem, ...]  # of one plate, whose meshes they share
# Starting a worker takes about as long as this many plates.
_PLATES_PER_WORKER = 12


def solve(problem: Problem) -> Solution | Unsolved:
    return solve_many([problem])[0]


def solve_many(
    problems: Sequence[Problem],
    progress: Progress = unwatched,
    known: dict[UnitProblem, Answer] | None = None,
    worker_count: int | None = None,
) -> list[Solution | Unsolved]:
    """An answer for each problem, in order. Pass the same `known` to later calls, and nothing is solved twice."""
    known = {} if known is None else known
    units = {problem: unit_problem(problem) for problem in dict.fromkeys(problems)}
    by_plate: dict[UnitPlate, list[UnitProblem]] = {}
    for unit in dict.fromkeys(units.values()):
        if isinstance(unit, UnitProblem) and unit not in known:
            by_plate.setdefault(unit.unit, []).append(unit)
    jobs = sorted(map(tuple, by_plate.values()), key=_effort, reverse=True)
    if worker_count is None:
        worker_count = min(usable_cores(), len(jobs), int(sum(map(_effort, jobs)) / _PLATES_PER_WORKER))
    stage = Message("plates.solving")
    if jobs:
        progress(stage, 0, len(jobs))
    for done, (job, answers) in enumerate(_run(jobs, worker_count), 1):
        known.update(zip(job, answers, strict=True))
        progress(stage, done, len(jobs))

    def scaled(problem: Problem, unit: UnitProblem | Unsolved) -> Solution | Unsolved:
        answer = unit if isinstance(unit, Unsolved) else known[unit]
        if isinstance(answer, Unsolved):
            return answer
        return Solution(answer, *reference(problem), problem.young_modulus_mpa)

    solutions = {problem: scaled(problem, unit) for problem, unit in units.items()}
    return [solutions[problem] for problem in problems]


def _effort(job: Job) -> float:
    """Roughly, in plates under one uniform load."""
    searches = sum(isinstance(load, Patch) and load.centre_mm is None for unit in job for load in unit.loads)
    return 0.75 + len(job) / 4 + 8 * searches


def _run(jobs: list[Job], worker_count: int) -> Iterator[tuple[Job, Iterable[Answer]]]:
    # A worker of the caller's own pool may have no children.
    if worker_count < 2 or multiprocessing.current_process().daemon:
        yield from ((job, _solve_job(job)) for job in jobs)
        return
    for job, outcome in run_jobs(_solve_job, jobs, worker_count):
        if isinstance(outcome, Message):
            yield job, [Unsolved(Message("plates.worker_lost", cause=outcome))] * len(job)
        else:
            yield job, outcome


def _solve_job(job: Job) -> list[Answer]:
    from cladcheck.plates.solver import PlateSolver, one_thread

    with one_thread():
        solver = PlateSolver(job[0].unit)
        return [solver.solve(unit.loads, unit.spring) for unit in job]
