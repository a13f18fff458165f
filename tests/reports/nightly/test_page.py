"""index.html in headless Chromium."""

import os
import shutil
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from tests.commands import FAILING, UNREADABLE, run
from tests.projects import write_project

MARKUP = "</script><img src=x onerror=document.title=1><!--"
MANY = 20_000


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-dev-shm-usage", "disable-sync"]
    flags += ["disable-background-networking", "disable-component-update", "host-resolver-rules=MAP * ~NOTFOUND"]
    flags += ["window-size=1400,1000", *(["no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else [])]
    for flag in flags:
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """Two nights. On the second, three of the annex's rows go wrong."""
    root, out = tmp_path_factory.mktemp("root"), tmp_path_factory.mktemp("out")
    write_project(root / "big", panes=[FAILING] * MANY)
    write_project(root / "sound", panes=[{}])
    write_project(root / "broken", panes=[{}], site={"terrain": MARKUP})
    ids = ["AW-9", "AW-10", MARKUP]
    for faults in ([{}] * 3, [FAILING, FAILING | {"width_mm": 9000, "height_mm": 3000}, UNREADABLE]):
        panes = [fault | {"id": name} for name, fault in zip(ids, faults, strict=True)]
        write_project(root / "別館 #1 50%", panes=panes, project={"name": MARKUP})
        assert run("nightly", root, "--out", out).exit_code == 2
    return out


@pytest.fixture
def page(browser, out):
    browser.get((out / "index.html").as_uri())
    yield browser
    assert browser.get_log("browser") == []


def texts(page, selector):
    return page.execute_script("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)


def find(page, selector):
    return page.find_element(By.CSS_SELECTOR, selector)


def test_the_news_comes_first_and_users_text_stays_text(page):
    assert texts(page, "#headline b") == ["1", "3", "20,003", "1 / 4"]
    assert texts(page, "#projects bdi") == ["broken", "別館 #1 50%", "big", "sound"]
    assert texts(page, "#rows td.id")[:3] == [MARKUP, "AW-10", "AW-9"]
    assert "glass: FL8 → FL3" in texts(page, "#rows td.changed_inputs")[2]
    assert "FL" in texts(page, "#rows td.suggestion")[2]
    assert len(texts(page, "#projects rect")) == 4 * 2
    assert not texts(page, "img") and page.title.startswith("Nightly check")
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0
    links = [link.get_attribute("href") for link in page.find_elements(By.TAG_NAME, "a")]
    assert links and all(Path(url2pathname(urlparse(link).path)).is_file() for link in links)


def test_filtering_sorting_and_paging(page):
    assert find(page, "#range").text == "1–100 of 20,003"
    find(page, "#next").click()
    assert (find(page, "#range").text, texts(page, "#rows td.id")[0]) == ("101–200 of 20,003", "pa-98")
    find(page, "#new-only").click()
    assert find(page, "#range").text == "1–3 of 3" and not find(page, "#next").is_enabled()
    for expected in (["AW-10", "AW-9", MARKUP], ["AW-9", "AW-10", MARKUP]):
        find(page, "[data-column=ratio] button").click()
        assert texts(page, "#rows td.id") == expected
    Select(find(page, "#status")).select_by_visible_text("ERROR")
    assert texts(page, "#rows td.id") == [MARKUP]
    Select(find(page, "#status")).select_by_index(0)
    find(page, "#new-only").click()
    Select(find(page, "#project")).select_by_visible_text("big")
    for _ in range(2):
        find(page, "[data-column=id] button").click()
    assert texts(page, "#rows td.id")[:2] == ["pa-20000", "pa-19999"]
    find(page, "#search").send_keys("ＰＡ-12345")
    assert texts(page, "#rows td.id") == ["pa-12345"]
    find(page, "#search").send_keys(" nothing")
    assert find(page, "#range").text == "0–0 of 0"


def test_a_quiet_night_in_japanese(browser, tmp_path):
    write_project(tmp_path, panes=[{}], project={"language": "ja"})
    run("nightly", tmp_path, "--out", tmp_path)
    browser.get((tmp_path / "index.html").as_uri())
    assert texts(browser, ".badge") == ["すべて OK"] and not texts(browser, "#rows")
    assert browser.get_log("browser") == []
