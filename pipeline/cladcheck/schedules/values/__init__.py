"""Step 4: from a field's cells to its values."""
