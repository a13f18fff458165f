"""Derives the site tables of reference_data/ from public files. See docs/sites.md."""
