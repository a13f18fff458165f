"""Returns freed memory to the system between the stages of a large run."""

import ctypes
import sys

import pyarrow as pa


def give_back_memory() -> None:
    """Arrow and the C library each keep what was freed for themselves, so the other's next stage would add to it."""
    pa.default_memory_pool().release_unused()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
