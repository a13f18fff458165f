"""Seeded plate problems, no two alike. `python -m benchmarks.plates [count]` times solving them."""

import math
import sys
import time

import numpy as np

from cladcheck.plates import shapes
from cladcheck.plates.batch import solve_many
from cladcheck.plates.outline import Outline
from cladcheck.plates.problem import Problem, Unsolved
from cladcheck.plates.supports import framed
from cladcheck.plates.wkt import polygon


def polygon_through(points: np.ndarray) -> Outline:
    ring = ", ".join(f"{x:.6f} {y:.6f}" for x, y in (*points, points[0]))
    return polygon(f"POLYGON(({ring}))", *np.ptp(points, axis=0))


def random_convex(random: np.random.Generator, width_mm: float, height_mm: float) -> Outline:
    """Three to eight points on an ellipse, sheared, and stretched to the size."""
    steps = random.uniform(0.25, 1, random.integers(3, 9))
    angles = random.uniform(0, math.tau) + math.tau * steps.cumsum() / steps.sum()
    points = np.column_stack([np.cos(angles) + random.uniform(-0.6, 0.6) * np.sin(angles), np.sin(angles)])
    return polygon_through((points - points.min(axis=0)) / np.ptp(points, axis=0) * (width_mm, height_mm))


def distinct_problems(count: int, seed: int = 1) -> list[Problem]:
    """Triangles, trapezoids, arches and polygons in turn; a quarter have a free edge. Circles would all be alike."""
    random = np.random.default_rng(seed)
    problems = []
    for number in range(count):
        width, height = random.uniform(500, 2400, 2)
        part = random.uniform(0.15, 0.95)
        outline = (
            shapes.triangle(width, height, part * width),
            shapes.raked(width, height, part * height),
            shapes.tapered(width, height, part * width),
            shapes.arch(width, width / 2 + height / 2),
            random_convex(random, width, height),
        )[number % 5]
        free = [outline.edges[0].name] if random.random() < 0.25 else []
        problems.append(Problem(framed(outline, free), thickness_mm=float(random.choice([5, 6, 8, 10, 12]))))
    return problems


if __name__ == "__main__":
    problems = distinct_problems(int(sys.argv[1]) if len(sys.argv) > 1 else 500)
    start = time.perf_counter()
    unsolved = sum(isinstance(answer, Unsolved) for answer in solve_many(problems))
    print(f"{len(problems)} shapes in {time.perf_counter() - start:.1f} s; {unsolved} unsolved")
    sys.exit(bool(unsolved))
