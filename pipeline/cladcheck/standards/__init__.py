"""The formulas of each document, as plain functions on arrays."""
