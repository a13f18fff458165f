"""One row's calculation, step by step. The book and `cladcheck explain` both print it."""
