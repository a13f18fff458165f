"""review.html, in the project's language."""

from dataclasses import asdict

from cladcheck.assets import TEMPLATES
from cladcheck.checks.results import Results
from cladcheck.messages import Message, catalogue
from cladcheck.progress import Progress, unwatched
from cladcheck.reports.book.options import BookOptions
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.clock import now
from cladcheck.reports.drawings.bands import BANDS, FAILING, UNCHECKED
from cladcheck.reports.review.figures import figures
from cladcheck.reports.review.grids import grids
from cladcheck.reports.review.rows import rows_of
from cladcheck.reports.web_page import web_page
from cladcheck.statuses import FAULTS, STATUS_COLOURS

REVIEW_PAGE = "review.html"
_SCRIPTS = ("data.js", "detail.js", "grid.js", "figure.js", "list.js", "page.js")


def review_html(results: Results, progress: Progress = unwatched) -> bytes:
    subject, done = Subject(results, BookOptions(results.project.settings.project.language)), 0

    def advance(rows: int) -> None:
        nonlocal done
        done += rows
        progress(Message("page.writing"), done, subject.row_count)

    words = {code: wordings[subject.language] for code, wordings in catalogue("page").items()}
    data = {
        "words": words | {"governs": subject.term("governs"), "advisory": subject.say("advisory")},
        "statuses": [
            {"word": subject.status(status), "colour": colour, "is_fault": status in FAULTS}
            for status, colour in STATUS_COLOURS.items()
        ],
        "bands": [
            asdict(band) | {"word": subject.say(f"band_{band.name}"), "is_fault": number in (UNCHECKED, FAILING)}
            for number, band in enumerate(BANDS)
        ],
        "grids": grids(subject),
        "figures": list(figures(subject)),
        "kinds": {kind: rows_of(subject, kind, advance) for kind in results.checked},
    }
    return web_page(
        TEMPLATES / "review" / "review.html.j2", _SCRIPTS, subject.language, data, results=results, now=now()
    )
