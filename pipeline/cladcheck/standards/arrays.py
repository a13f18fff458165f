"""The types that formulas take and give. Every formula lets NaN through, so that a gap never passes as a number."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
# A scalar, an array or a table's column: whatever NumPy's arithmetic takes.
Values = Any
