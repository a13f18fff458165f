"""Generates fictional IFC models: the example, the benchmark tower, and the tests' own."""
