"""Cladding fasteners and their battens."""
