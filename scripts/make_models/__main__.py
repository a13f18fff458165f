"""python -m scripts.make_models showroom|tower FILE [--plates N] [--unshared]"""

import argparse
from pathlib import Path

from scripts.make_models.buildings import showroom, tower

parser = argparse.ArgumentParser(description="Write a fictional IFC model.")
parser.add_argument("building", choices=["showroom", "tower"])
parser.add_argument("file", type=Path)
parser.add_argument("--plates", type=int, default=20_000, help="of the tower")
parser.add_argument("--unshared", action="store_true", help="give each of the tower's plates a solid of its own")
given = parser.parse_args()
(showroom() if given.building == "showroom" else tower(given.plates, not given.unshared)).write(given.file)
