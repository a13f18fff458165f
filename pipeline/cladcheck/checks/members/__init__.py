"""Mullions and transoms, and their anchors."""
