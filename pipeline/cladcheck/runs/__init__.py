"""Output folders, comparison of runs, and nightly runs."""
