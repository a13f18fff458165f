"""PDF files: typeset from templates, or written straight for long lists, then stamped and bound."""
