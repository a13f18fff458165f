"""CSV, workbook, terminal and PDF output. Formats numbers and computes none."""
