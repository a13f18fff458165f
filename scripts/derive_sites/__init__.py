"""Derives municipalities_2000.csv, place_names.csv and snow_regions.csv from the files that docs/sites.md credits.

    pip install -e ".[sites]"
    python -m scripts.derive_sites FOLDER

FOLDER holds six UTF-8 .csv or .tsv files under any names; sources.py knows each by its header. Reshape the
notifications first: one row for each value and prefecture, with `areas` separated by blanks and worded as in the law
(札幌市 石狩郡 夕張郡のうち由仁町及び長沼町). `*` is a whole prefecture, or its remainder. Unlisted places have 30 m/s.

Nothing is written if a name in the law fits no municipality or several, if a place is listed twice or lacks a snow
region, or if a recorded change can't be read.
"""
