"""A firm's logo and template overrides."""

import pytest
from PIL import Image

from cladcheck.messages import InputError
from cladcheck.reports.book.writing import book_inputs
from tests.books import book_of
from tests.projects import check_project

COVER = '{% extends "book/page.html.j2" %}\n{% block body %}\n BODY\n{% endblock %}'


def project_with(folder, files, **identity):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return check_project(folder, panes=[{}], project=identity)


def test_logo_template_and_style_are_used(tmp_path):
    Image.new("RGB", (30, 10), "navy").save(tmp_path / "社章.png")
    files = {
        "ours/book/cover.html.j2": COVER.replace("BODY", 'Our cover for {{ project.name }} <img src="{{ logo }}">'),
        "ours/book/custom.css": 'h1::after { content: " (ours)" }',
        "ours/cover.html.j2": "misplaced",
    }
    results = project_with(tmp_path, files, logo="社章.png", templates="ours")
    book, written = book_of(results, tmp_path / "out", detail="summary")
    assert "Our cover for Test" in book.pages[0] and "1 / " in book.pages[0]
    assert [picture.image.size for picture in book.reader.pages[0].images] == [(30, 10)]
    assert "Summary of results (ours)" in book.pages[2]
    assert [(one.code, one.values) for one in written.warnings] == [("unused_override", {"name": "cover.html.j2"})]
    assert sorted(book_inputs(results.project)) == sorted(tmp_path / name for name in [*files, "社章.png"])


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("{% if %}", r"summary.html.j2, line 3: .*TemplateSyntaxError"),
        ("{{ no_such_value }}", r"summary.html.j2, line 3: .*no_such_value"),
        ('{{ t("book.no_such_text") }}', r"summary.html.j2, line 3: .*no_such_text"),
        ("{{ title.__class__ }}", r"summary.html.j2, line 3: .*SecurityError"),
        ('{% include "../project.toml" %}', r"summary.html.j2, line 3: .*TemplateNotFound"),
        ('<img src="missing.png">', r"can't be used: .*missing.png"),
        ('<img src="UNNAMED">', r"can't be used: .*nor one that the project names"),
    ],
)
def test_a_broken_override_is_a_clear_error(tmp_path, body, message):
    Image.new("RGB", (1, 1)).save(unnamed := tmp_path / "unnamed.png")
    template = COVER.replace("BODY", body.replace("UNNAMED", unnamed.as_uri()))
    results = project_with(tmp_path, {"ours/book/summary.html.j2": template}, templates="ours")
    with pytest.raises(InputError, match=message):
        book_of(results, tmp_path / "out")


@pytest.mark.parametrize(
    ("identity", "message"),
    [
        ({"logo": "none.png"}, "not a PNG, JPEG or SVG file"),
        ({"logo": "panes.csv"}, "not a PNG, JPEG or SVG file"),
        ({"logo": "../logo.png"}, "outside the project folder"),
        ({"logo": "text.png"}, "can't be used: .*logo"),
        ({"templates": "none"}, "not a folder"),
        ({"templates": "sjis"}, "not UTF-8"),
    ],
)
def test_unusable_files_are_refused(tmp_path, identity, message):
    files = {"text.png": "no picture", "sjis/book/summary.html.j2": "概要".encode("cp932")}
    with pytest.raises(InputError, match=message):
        book_of(project_with(tmp_path, files, **identity), tmp_path / "out", detail="summary")
