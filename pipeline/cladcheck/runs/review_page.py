"""Puts review.html into an output folder, and leaves the run that is there as it is."""

from pathlib import Path

from cladcheck.checks.results import Results
from cladcheck.progress import Progress, unwatched
from cladcheck.reports.review.page import REVIEW_PAGE, review_html
from cladcheck.runs.publishing import opened


def save_review_page(results: Results, folder: Path, progress: Progress = unwatched) -> Path:
    page = review_html(results, progress)
    with opened(folder, progress) as publication:
        (publication.staging / REVIEW_PAGE).write_bytes(page)
        publication.commit()
    return folder / REVIEW_PAGE
