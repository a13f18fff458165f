"""Thin plates of any convex outline. Importing `batch` loads no solver until a problem needs one."""
