"""Tables in, tables out: which method applies, ratios, status and sizing."""
