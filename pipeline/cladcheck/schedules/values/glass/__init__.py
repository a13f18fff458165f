"""Glass make-ups, as the trade writes them."""
