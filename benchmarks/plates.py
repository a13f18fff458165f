"""Seeded shaped panes, no two alike."""

import math
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import schedules
from cladcheck.plates.outline import Outline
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


def shapes(count: int) -> pd.DataFrame:
    """Triangles, trapezoids, arches and polygons in turn; a quarter have a free edge. Circles would all be alike."""
    random, rows = np.random.default_rng(1), []
    for number in range(count):
        width, height = random.integers(500, 2000, 2).tolist()
        part = random.uniform(0.15, 0.95)
        points = random_convex(random, width, height).points.round(1)
        ring = ", ".join(f"{x} {y}" for x, y in (*points, points[0]))
        shape = (
            {"shape": "triangle", "apex_mm": round(part * width)},
            {"shape": "trapezoid", "height2_mm": round(part * height)},
            {"shape": "trapezoid", "width2_mm": round(part * width)},
            {"shape": "arch", "height_mm": (width + height) // 2},
            {"outline": f"POLYGON(({ring}))"},
        )[number % 5]
        row = {"id": f"S{number}", "width_mm": width, "height_mm": height, "building": "Tower", "z_m": 10}
        row["glass"] = random.choice(["FL10", "FL8+A12+FL10", "FL6+PVB+FL6", "PT10"])
        if random.random() < 0.25:
            row |= {"free_edges": "1" if "outline" in shape else "bottom", "glass": "PT12"}
        rows.append(row | shape)
    return pd.DataFrame(rows)


def write_shapes(folder: Path, count: int) -> None:
    schedules.write_project(folder, "panes", 1)
    shapes(count).to_csv(folder / "panes.csv", index=False)
