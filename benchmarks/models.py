"""`python -m benchmarks.models FOLDER PLATES` writes a project around a generated curtain-wall tower."""

import sys
from pathlib import Path

from scripts.make_models.buildings import tower

PROJECT = """\
project = {{ name = "Fictional tower", language = "en" }}
site = {{ v0_m_s = 34, terrain = "III", return_period_years = 100 }}
building = [{{ name = "Tower", height_m = {height_m}, short_side_m = 37.5 }}]
schedules = {{ panes = "model.ifc" }}
glass = {{ Spandrel = "HS8", Vision = "HS10+A12+HS10" }}
"""

if __name__ == "__main__":
    folder, plates = Path(sys.argv[1]), int(sys.argv[2])
    folder.mkdir(parents=True)
    tower(plates).write(folder / "model.ifc")
    (folder / "project.toml").write_text(PROJECT.format(height_m=4 * -(-plates // 200)), encoding="utf-8")
