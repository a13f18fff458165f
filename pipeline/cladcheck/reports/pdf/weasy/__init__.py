"""Printing with WeasyPrint. Import these modules only once `require_pdf_engine` has chosen it."""
