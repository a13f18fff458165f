"""The report of a load test, and its charts."""
