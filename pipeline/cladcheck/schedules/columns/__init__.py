"""Step 3: from a table's columns to our fields."""
