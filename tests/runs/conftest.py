import pytest

from cladcheck.reports.book import writing


@pytest.fixture
def printed(monkeypatch):
    """Puts a quick stand-in for the PDF engine, and lists the options of each book that it is asked for."""
    asked = []

    def write_book(results, folder, options, attachments, progress):
        asked.append(options)
        volumes = ["", "-02"] if options.detail == "full" else [""]
        files = [folder / f"book-{options.language}{volume}.pdf" for volume in volumes]
        for file in files:
            file.write_text(f"{results.input_hash} {len(asked)}")
        return writing.WrittenBook(files, ())

    monkeypatch.setattr(writing, "write_book", write_book)
    monkeypatch.setattr(writing, "require_pdf_engine", lambda wanted=None: wanted)
    return asked
