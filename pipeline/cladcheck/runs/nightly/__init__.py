"""Checks every project under a folder, and keeps the dated runs."""
