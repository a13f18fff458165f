"""Glass panes: which method applies, their ratios, and the glass that would pass."""
