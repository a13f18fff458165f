"""The reference tables in DuckDB, and the joins to them."""
