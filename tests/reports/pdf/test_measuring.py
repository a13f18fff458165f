from contextlib import nullcontext

from cladcheck.reports.pdf.weasy import printer

TEXT = "許容耐力 P = 300 × k1 × k2 / A, and words enough to wrap"
STYLES = ["", "font-size: 14pt", "word-spacing: 1em", "white-space: nowrap", "text-align: justify"]


def test_measuring_each_text_once_changes_no_byte(monkeypatch):
    blocks = [
        f'<div style="{style}"><div style="width: {width}mm"><p>{TEXT}<span class="box">{TEXT}</span></p></div></div>'
        for style in STYLES
        for width in (30, 70, 30)
    ]
    html = '<link rel="stylesheet" href="print/base.css"><style>.box { display: inline-block }</style>' + "".join(
        blocks
    )
    weasy = printer.WeasyPrinter({})
    remembered, _ = weasy._render(html)
    monkeypatch.setattr(printer, "measuring_once", nullcontext)
    assert weasy._render(html)[0] == remembered
