import gc
import os

# The suite has a process on every core, so OpenBLAS's own threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000)  # as the command does
