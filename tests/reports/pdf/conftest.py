import pytest

from cladcheck.reports.pdf.browser.finding import find_browser


@pytest.fixture(scope="session")
def browser():
    return find_browser() or pytest.skip("needs Chromium")
