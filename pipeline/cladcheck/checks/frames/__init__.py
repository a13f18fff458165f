"""Wind loads on frame parts."""
