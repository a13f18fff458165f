"""Whatever a project's styles say, there is a font, and no copy of one stays behind."""

import errno
import io
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from fontTools import subset
from fontTools.ttLib import TTFont

from cladcheck.messages import InputError
from cladcheck.reports.pdf.font import font_file
from cladcheck.reports.pdf.typesetter import Typesetter
from tests.commands import finish, start
from tests.projects import write_project

# In a process of its own, since the fault to be caught is a crash.
TYPESET = """
import json, sys
from pathlib import Path
from cladcheck.reports.pdf.typesetter import Typesetter
found = {}
for folder in Path(sys.argv[1]).iterdir():
    files = {f"print/{path.name}": path for path in folder.iterdir()}
    page = Typesetter("ja", files).pages("print/page.html.j2")[0].content
    fonts = [font["/DescendantFonts"][0]["/FontDescriptor"] for font in page["/Resources"]["/Font"].values()]
    found[folder.name] = page.extract_text(), [font["/FontFile2"].get_data().hex() for font in fonts]
print(json.dumps(found))
"""
PAGE = '{% extends "print/base.html.j2" %}{% block body %}ABC 風圧{% endblock %}'
OWN_FONT = "@font-face { font-family: Own; src: url(own.ttf) } html { font-family: Own }"
OVERRIDES = {
    "empty": {"base.css": ""},
    "system": {"base.css": "html { font: 9pt Meiryo, sans-serif }"},
    "local": {"base.css": OWN_FONT.replace("url(own.ttf)", "local(Meiryo)")},
    "missing": {"base.css": OWN_FONT.replace("own.ttf", "none.ttf")},
    "broken": {"base.css": OWN_FONT.replace("Own", '"IPAex Gothic"'), "own.ttf": "no font"},
    "unstyled": {"base.html.j2": "{% block body %}{% endblock %}"},
    "latin": {"base.css": OWN_FONT},
    "renamed": {"base.css": OWN_FONT.replace("Own", '"IPAex Gothic"')},
}
OWN_UNITS = 2000  # to the em, by which the project's font is told from ours


def own_font(path, text):
    with TTFont(font_file(), lazy=True) as font:
        subsetter = subset.Subsetter(subset.Options(layout_features=[]))
        subsetter.populate(text=text)
        subsetter.subset(font)
        font["head"].unitsPerEm = OWN_UNITS
        for record in font["name"].names:
            record.string = "Own"
        font.save(path)


def test_text_is_set_whatever_font_an_override_names(tmp_path):
    for case, files in OVERRIDES.items():
        (tmp_path / case).mkdir()
        for name, content in (files | {"page.html.j2": PAGE}).items():
            (tmp_path / case / name).write_text(content, encoding="utf-8")
    own_font(tmp_path / "latin" / "own.ttf", "ABC ")
    own_font(tmp_path / "renamed" / "own.ttf", "ABC 風圧")
    found = json.loads(
        subprocess.run([sys.executable, "-c", TYPESET, tmp_path], capture_output=True, check=True).stdout
    )
    assert {case: "".join(text.split()) for case, (text, _) in found.items()} == dict.fromkeys(OVERRIDES, "ABC風圧")
    units = {
        case: {TTFont(io.BytesIO(bytes.fromhex(program)))["head"].unitsPerEm for program in programs}
        for case, (_, programs) in found.items()
    }
    assert units == {case: {2048} for case in OVERRIDES} | {"latin": {OWN_UNITS, 2048}, "renamed": {OWN_UNITS}}


def test_a_book_with_a_font_of_its_own_leaves_no_temporary_file(tmp_path, monkeypatch):
    folder = write_project(tmp_path / "p", panes=[{}], project={"templates": "ours"})
    (folder / "ours" / "print").mkdir(parents=True)
    (folder / "ours" / "print" / "base.css").write_text(OWN_FONT)
    own_font(folder / "ours" / "print" / "own.ttf", "ABC ")
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    assert finish(start("book", folder, "--detail", "summary", "--out", tmp_path / "out"))[0] == 0
    assert list(temporary.iterdir()) == []


def test_only_a_font_of_the_project_needs_the_temporary_folder_and_a_full_one_is_named(tmp_path, monkeypatch):
    def full(path, content):
        raise OSError(errno.ENOSPC, "No space left on device")

    (page := tmp_path / "page").write_text(PAGE, encoding="utf-8")
    (style := tmp_path / "style.css").write_text(OWN_FONT)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(Path, "write_bytes", full)
    assert len(Typesetter("ja", {"page": page}).pages("page")) == 1
    with pytest.raises(InputError, match=r"temporary folder .* \(No space left") as caught:
        Typesetter("ja", {"page": page, "print/base.css": style, "print/own.ttf": font_file()}).pages("page")
    assert str(tmp_path) in str(caught.value)
