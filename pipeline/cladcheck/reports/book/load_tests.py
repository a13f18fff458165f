"""The load tests that rate a book's fasteners, each with the standard's simplified chart."""

from cladcheck.checks.load_tests.rating import LoadTest
from cladcheck.messages import Message
from cladcheck.reports.book.chapter import Chapter
from cladcheck.reports.book.steps import printed
from cladcheck.reports.book.subject import Subject
from cladcheck.reports.load_test.chart import simplified_chart_svg
from cladcheck.reports.pdf.page import Page
from cladcheck.reports.worked.load_tests import rating_steps
from cladcheck.reports.worked.steps import Calculation


def tests_in_use(subject: Subject) -> dict[str, LoadTest]:
    used = {
        name
        for table in subject.judged.values()
        if "fastener_type" in table
        for name in table["fastener_type"].unique()
    }
    return {name: test for name, test in subject.results.load_tests.items() if name in used}


def load_test_pages(chapter: Chapter) -> list[Page]:
    language, items = chapter.subject.language, []
    for name, test in tests_in_use(chapter.subject).items():
        calculation = Calculation()
        if test.rating:
            rating_steps(calculation, test)
        items.append(
            {
                "name": name,
                "folder": test.name,
                "specimen_count": len(test.specimens),
                "sections": printed(calculation.sections, language),
                "chart": simplified_chart_svg(test, language),
                "cautions": (
                    *([Message("load_test.synthetic_banner")] if test.settings.synthetic else []),
                    *test.obstacles,
                ),
                "departures": [departure.message for departure in test.departures],
                "remarks": test.remarks,
            }
        )
    return chapter.typeset_each(items, len(items))
