from tests.commands import finish, start
from tests.projects import write_project

WITHOUT_PANGO = """
import cffi
opened = cffi.FFI.dlopen
def dlopen(self, name, flags=0):
    if "pango" in name:
        raise OSError(f"cannot load library {name!r}")
    return opened(self, name, flags)
cffi.FFI.dlopen = dlopen
"""


def test_without_pango_check_works_and_book_says_what_to_install(tmp_path):
    folder, out = write_project(tmp_path / "p", panes=[{}]), tmp_path / "out"
    book = start("book", folder, "--out", out, prelude=WITHOUT_PANGO)
    printed, errors = book.communicate(timeout=300)
    assert (book.returncode, printed) == (2, "") and not out.exists()
    assert all(words in errors for words in ("apt install", "brew install", "pacman"))
    assert "Traceback" not in errors and "WeasyPrint" not in errors
    assert finish(start("check", folder, "--out", out, prelude=WITHOUT_PANGO))[0] == 0
