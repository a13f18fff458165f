import re
from xml.etree import ElementTree

import numpy as np
import pytest

from cladcheck.reports.drawings.bands import BANDS, fill_band
from cladcheck.reports.drawings.canvas import Canvas


@pytest.mark.parametrize("number", [number for number, band in enumerate(BANDS) if band.hatch])
def test_hatching_covers_a_box_and_stays_inside_it(number):
    for x, y, width, height in np.random.default_rng(number).uniform(20, 60, (10, 4)):
        canvas = Canvas(200, 200)
        fill_band(canvas, number, [(x, y, width, height), (150, 150, 0, 0)])
        _, *paths = ElementTree.fromstring(canvas.svg())
        for ruling, path in zip(BANDS[number].hatch, paths, strict=True):
            ends = np.array(re.findall(r"[-\d.]+", path.get("d")), float).reshape(-1, 2, 2)
            assert (ends > [x - 0.01, y - 0.01]).all() and (ends < [x + width + 0.01, y + height + 0.01]).all()
            length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1).sum()
            assert length * ruling.pitch_mm == pytest.approx(width * height, rel=0.07)
