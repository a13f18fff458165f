"""python -m scripts.derive_sites SOURCE_FOLDER [--out FOLDER]"""

import argparse
import sys
from pathlib import Path

from cladcheck.assets import REFERENCE_DATA
from scripts.derive_sites.sources import DerivationError, postal_names, read_sources
from scripts.derive_sites.tables import derive_tables, write_tables

parser = argparse.ArgumentParser(prog="python -m scripts.derive_sites", description="Rebuild the site tables.")
parser.add_argument(
    "sources", type=Path, help="the folder of source files that scripts/derive_sites/__init__.py describes"
)
parser.add_argument("--out", type=Path, default=REFERENCE_DATA, help="default: reference_data/")
arguments = parser.parse_args()
try:
    write_tables(derive_tables(read_sources(arguments.sources), postal_names()), arguments.out)
except (DerivationError, OSError) as error:
    sys.exit(str(error))
