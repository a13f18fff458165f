"""Bytes to typed tables and problems."""
