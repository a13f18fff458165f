"""Step 2: from a grid to tables, with their headers and rows."""
