"""What cladcheck is measured against, each run as a process of its own: `copy IN OUT`, or `table ROWS OUT`."""

import importlib.util
import sys
from pathlib import Path


def copy_csv(source: str, target: str) -> None:
    """DuckDB merely reading a result file and writing it again."""
    import duckdb

    connection = duckdb.connect()
    connection.execute("SET enable_progress_bar = false")
    # Columns that are empty for thousands of rows would be sniffed as text, or wrongly as whole numbers.
    candidates = "auto_type_candidates = ['DOUBLE', 'VARCHAR']"
    connection.execute(f"COPY (FROM read_csv($1, header = true, {candidates})) TO $2", [source, target])


def plain_table(row_count: str, target: str) -> None:
    """WeasyPrint laying out one HTML table of ten columns. Prints the seconds for that alone, without the import."""
    import time

    from weasyprint import HTML
    from weasyprint.text.fonts import FontConfiguration

    package = importlib.util.find_spec("matplotlib_fontja")
    assert package is not None and package.origin is not None
    font = next(Path(package.origin).parent.rglob("*.ttf")).as_uri()
    cells = ("Tower", "North", "12F", "1540", "2500", "Low-E8+A12+FL8", "2666", "0.95", "OK")
    rows = "".join(f"<tr><td>P{row:07}<td>{'<td>'.join(cells)}" for row in range(int(row_count)))
    style = f"@font-face {{ font-family: book; src: url({font}) }} table {{ font: 8pt book }}"
    start = time.perf_counter()
    HTML(string=f"<style>{style}</style><table>{rows}</table>").write_pdf(target, font_config=FontConfiguration())
    print(time.perf_counter() - start)


if __name__ == "__main__":
    {"copy": copy_csv, "table": plain_table}[sys.argv[1]](*sys.argv[2:])
