"""Judges what a schedule says outside the fields that were read."""
