"""A fastener's load test: its records, departures and allowables."""
