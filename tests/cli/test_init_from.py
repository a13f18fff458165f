"""`init --from`: off a terminal in this process, and its questions on a real one."""

import os
import select
import shutil
import signal
import sys
import time
import tomllib
from pathlib import Path

import openpyxl
import pytest

import cladcheck
from tests.commands import contents, finish, run, start

SITE = ("--location", "東京都江東区", "--height-m", 12, "--short-side-m", 10, "--terrain", "III")
PANES = "符号,階,W,H,ガラス\nAW-1,1F,900,1200,FL6\nAW-2,2F,900,1200,PW6.8\n"
FASTENERS = "id,fastener,spacing_h_mm,spacing_v_mm,cladding_kg_m2,insulation_mm\nF,CLIP,455,303,20,50\n"
MEMBERS = "id,member,section,span_mm,left_mm,right_mm,glass\nM,mullion,M-150,3000,900,900,FL6\n"
FRAMES = "id\tpart\tarea_m2\nW\twindward_wall\t20\n"


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def source(here, text, name="建具表.csv"):
    (here / name).write_text(text, encoding="cp932")
    return name


def workbook(here, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(here / "一式.xlsx")
    return "一式.xlsx"


def stated(here):
    return tomllib.loads((here / "p/project.toml").read_text(encoding="utf-8"))


def statuses():
    return cladcheck.check("p").panes["status"].tolist()


@pytest.mark.parametrize("locale", ["C", "ja_JP"])
def test_the_project_holds_what_was_said_and_nothing_else(here, locale):
    done = run("init", "p", "--from", source(here, PANES), *SITE, locale=locale)
    assert done.exit_code == 0, done.output
    assert stated(here) == {
        "project": {"name": "p", "language": "ja"},
        "site": {"location": "東京都江東区", "terrain": "III", "return_period_years": 100},
        "snow": {},
        "building": [{"name": "p", "height_m": 12, "short_side_m": 10}],
        "schedules": {"panes": {"file": "建具表.csv"}},
        "levels": {},
    }
    assert set(contents(here / "p")) == {"project.toml", "reviewed.toml", "建具表.csv"}
    assert (here / "p/建具表.csv").read_bytes() == (here / "建具表.csv").read_bytes()
    assert ("W → width_mm" if locale == "C" else "W → 幅（width_mm）") in done.output
    text = (here / "p/project.toml").read_text(encoding="utf-8")
    assert '# "2F" =' in text and ("Height of" in text) == (locale == "C")
    panes = cladcheck.check("p").panes
    assert (panes["status"].tolist(), panes["z_used_m"].tolist()) == (["OK", "OK"], [12, 12])


def test_unread_text_is_shown_and_accepted_only_when_asked(here):
    name = source(here, "符号,W,H,ガラス,室名\nA,900,900,FL6,会議室\nB,900,900,FL6,\n")
    assert "会議室" in run("init", "p", "--from", name, *SITE).output
    assert statuses() == ["NOT_CHECKED", "OK"]
    shutil.rmtree("p")
    assert run("init", "p", "--from", name, *SITE, "--accept").exit_code == 0
    assert statuses() == ["OK", "OK"]


def test_each_kind_is_told_from_its_headers(here):
    files = [source(here, text, f"{at}.txt") for at, text in enumerate([FRAMES, MEMBERS, FASTENERS, PANES])]
    done = run("init", "p", *(part for name in files for part in ("--from", name)), *SITE)
    kinds = {kind: table["file"] for kind, table in stated(here)["schedules"].items()}
    assert kinds == dict(zip(["frames", "members", "fasteners", "panes"], files, strict=True)), done.output
    text = (here / "p/project.toml").read_text(encoding="utf-8")
    assert '# [fasteners."CLIP"]' in text and '# [sections."M-150"]' in text
    assert cladcheck.check("p").counts["ERROR"] == 2


def test_a_workbook_of_several_kinds(here):
    name = workbook(here, 表紙="建具表", 南=PANES, ビス=FASTENERS, 北=PANES.replace("AW", "BW"))
    assert run("init", "p", "--from", name, *SITE, "--accept").exit_code == 0
    sheets = {kind: table["sheet"] for kind, table in stated(here)["schedules"].items()}
    assert sheets == {"panes": ["南", "北"], "fasteners": ["ビス"]}
    assert statuses() == ["OK"] * 4


def test_a_sheet_that_lacks_a_column_is_not_left_out(here):
    name = workbook(here, 南=PANES, ビス=FASTENERS, 北="符号,W,H\nBW-1,3000,3000")
    done = run("init", "p", "--from", name, *SITE)
    assert (done.exit_code, "北" in done.stderr) == (2, True)


def test_options_settle_columns_glass_and_buildings(here):
    name = source(here, "符号,棟,あ,H,ガラス\nA,東棟,900,900,G-1\nB,西棟,900,900,G-2\nC,東,900,900,G-1\n")
    call = ["init", "p", "--from", name, *SITE]
    assert '--column "width_mm=' in run(*call).stderr
    call += ["--column", "width_mm=あ", "--glass", "G-1=FL6"]
    assert '--building "西棟=' in run(*call, "--building", "東=40x20").stderr
    assert run(*call, "--building", "東=40x20", "--building", "西棟=9×8m").exit_code == 0
    assert {one["name"]: one["height_m"] for one in stated(here)["building"]} == {"東": 40, "西棟": 9}
    assert statuses() == ["OK", "ERROR", "OK"]
    assert '# "G-2" =' in (here / "p/project.toml").read_text(encoding="utf-8")


def test_no_snow_is_guessed(here):
    name = source(here, "符号,W,H,ガラス,surface\nTL,900,900,PT8+PVB+PT8,roof\n")
    assert "needs snow data" in run("init", "p", "--from", name, *SITE).output
    assert statuses() == ["NOT_CHECKED"]


def test_users_text_stays_text_in_the_file(here):
    hostile = 'G"\\1\n[site]\x7f'
    name = source(here, '符号,階,W,H,ガラス\nA,"1F\nx = 1",900,900,"{}"\n'.format(hostile.replace('"', '""')))
    assert run("init", "p", "--from", name, *SITE, "--name", 'a"\n# b').exit_code == 0
    assert (stated(here)["project"]["name"], stated(here)["levels"], statuses()) == ('a"\n# b', {}, ["ERROR"])


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (PANES, SITE[:2], "--height-m: missing"),
        (PANES, SITE[2:], "--location: missing"),
        (PANES, (*SITE, "--height-m", "tall"), "--height-m: must be a finite number"),
        (PANES, (*SITE, "--location", "府中市"), "東京都府中市"),
        (PANES, (*SITE, "--v0-m-s", 30), "below the 34"),
        (PANES, (*SITE, "--glass", "G=T8"), "tempered"),
        (PANES, (*SITE, "--glass", "G"), "NAME=VALUE"),
        (PANES, (*SITE, "--kind", "doors"), "one of panes"),
        (PANES, (*SITE, "--from", "none.csv"), "no file none.csv"),
        ("符号,W,H,ガラス\n", SITE, "no rows"),
        ("", SITE, "is empty"),
        ("a,b\nc,d\n", SITE, "--kind"),
        ("AW-1,900,1200,FL6\n", SITE, "--column"),
    ],
)
def test_a_failure_names_the_mend_and_leaves_nothing(here, text, options, said):
    name = source(here, text, "a.csv")
    before = contents(here)
    done = run("init", "new/p", "--from", name, *options)
    assert (done.exit_code, said in done.stderr, contents(here)) == (2, True, before), done.output


@pytest.mark.parametrize("taken", ["project.toml", "Reviewed.TOML", "建具表.csv"])
def test_nothing_is_written_over(here, taken):
    (here / "p").mkdir()
    (here / "p" / taken).write_text("mine")
    done = run("init", "p", "--from", source(here, PANES), *SITE)
    assert (done.exit_code, contents(here / "p")) == (2, {taken: b"mine"})


def test_a_file_in_the_folder_stays_where_it_is(here):
    (here / "p/in").mkdir(parents=True)
    assert run("init", "p", "--from", source(here, PANES, "p/in/a.csv"), *SITE).exit_code == 0
    assert set(contents(here / "p")) == {"in", "in/a.csv", "project.toml", "reviewed.toml"}
    assert statuses() == ["OK", "OK"]


def test_a_copy_that_is_there_already_is_used(here):
    (here / "p").mkdir()
    shutil.copy(source(here, PANES), "p")
    done = run("init", "p", "--from", "建具表.csv", *SITE)
    assert (done.exit_code, "not read" in done.output, statuses()) == (0, False, ["OK", "OK"])


def test_a_full_disk_leaves_nothing(here, monkeypatch):
    def fill(_, stream):
        stream.write(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(shutil, "copyfileobj", fill)
    done = run("init", "new/p", "--from", source(here, PANES), *SITE)
    assert (done.exit_code, "No space" in done.stderr, set(contents(here))) == (2, True, {"建具表.csv"})


def test_an_open_pipe_is_not_waited_for(here):
    reading, writing = os.pipe()
    process = start("init", "p", "--from", source(here, PANES), stdin=reading)
    _, errors = process.communicate(timeout=120)
    os.close(reading), os.close(writing)
    assert (process.returncode, "--terrain" in errors) == (2, True)


def converse(arguments, exchanges):
    """Waits for each question on a terminal, and answers it. Gives the exit code and all that was shown."""
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    prelude = "import os; os.environ['LC_ALL'] = 'ja_JP.UTF-8'"
    # A suite that runs in the background inherits an ignored Ctrl-C.
    prelude += "; import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    process = start("init", "p", *arguments, prelude=prelude, stdin=theirs, stdout=theirs)
    os.close(theirs)
    shown, seen = b"", 0

    def more():
        assert select.select([ours], [], [], 120)[0], shown.decode()
        try:
            return os.read(ours, 65536)
        except OSError:  # it has ended
            return b""

    try:
        for question, answer in exchanges:
            while question.encode() not in shown[seen:] or not shown.endswith(b": "):
                part = more()
                assert part, shown.decode()
                shown += part
            seen = len(shown)
            if answer is signal.SIGINT:
                # Python misses a signal that comes between its prompt and its wait for the line.
                time.sleep(2)
                process.send_signal(answer)
            else:
                os.write(ours, answer if isinstance(answer, bytes) else f"{answer}\n".encode())
        while part := more():
            shown += part
        code, errors = finish(process)
        return code, shown.decode(errors="replace") + errors
    finally:
        process.kill()
        os.close(ours)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
class TestOnATerminal:
    def test_it_asks_for_what_is_missing(self, here):
        text = (
            "符号,あ,H,ガラス,surface,室名,担当\n"
            "A,900,900,G-1,,会議室,\nB,900,900,G-2,,,\nC,900,900,G-1,roof,,\nD,900,900,G-1,,,甲\n"
        )
        code, shown = converse(
            ["--from", source(here, text)],
            [
                ("幅（width_mm）の列", "9"),
                ("1～7 の番号", "２"),
                ("建設地", b"\xe5\xba\n"),
                ("もう一度", "府中市"),
                ("東京都府中市", "1"),
                ("建物の高さ", ""),
                ("必須", "12000"),
                ("1000 以下", "１２ｍ"),
                ("短辺", "10"),
                ("開放型（open）", "開放型"),
                ("地表面粗度区分（", "5"),
                ("のいずれか", "Ⅲ"),
                ("垂直積雪量", "1.2"),
                ("単位荷重", "30"),
                ("「G-1」（3 行）", "T8"),
                ("強化", "PT12+PVB+PT12"),
                ("「G-2」", ""),
                ("会議室", "1"),
            ],
        )
        assert code == 0, shown
        settings = stated(here)
        assert settings["site"] == {"location": "東京都府中市", "terrain": "Ⅲ", "return_period_years": 100}
        assert settings["building"] == [{"name": "p", "height_m": 12, "short_side_m": 10, "enclosure": "開放型"}]
        assert settings["snow"] == {"depth_m": 1.2, "unit_weight_n_m2_cm": 30}
        assert (settings["columns"], settings["glass"]) == ({"panes": {"width_mm": "あ"}}, {"G-1": "PT12+PVB+PT12"})
        assert statuses() == ["OK", "ERROR", "OK", "NOT_CHECKED"]

    def test_a_file_with_no_header_and_one_with_two_buildings(self, here):
        files = [
            source(here, "AW-1,1200,900,FL6\n"),
            source(here, "id,棟,part,area_m2\nA,東,mesh,1\nB,西,mesh,1\n", "b.csv"),
        ]
        columns = [("幅（", "3"), ("高さ（", "2"), ("ガラス（", "4"), ("符号（", "1")]
        buildings = [("棟「東」", 40), ("短辺", 20), ("閉鎖型", ""), ("棟「西」", 9), ("短辺", 8), ("閉鎖型", "")]
        code, shown = converse(["--from", files[0], "--from", files[1], *SITE], columns + buildings)
        assert code == 0, shown
        assert [one["height_m"] for one in stated(here)["building"]] == [40, 9]
        assert cladcheck.check("p").panes.loc[0, ["id", "width_mm", "height_mm"]].tolist() == ["AW-1", 900, 1200]

    def test_a_workbook_whose_headers_are_all_its_own(self, here):
        rows = "あ,い,う,え,ガラスの支持方法\nA,900x1200,-,-,4辺\n"
        questions = [("何の一覧表", 1), ("どのシート", 2), ("幅（", 2), ("高さ（", 2), ("ガラス（", "FL6")]
        code, shown = converse(
            ["--from", workbook(here, 甲="表紙", 乙=rows), *SITE],
            [*questions, ("支持方法」は", "はい"), ("番号", "all")],
        )
        assert code == 0, shown
        pane = cladcheck.check("p").panes.iloc[0]
        assert pane[["width_mm", "height_mm", "glass", "support"]].tolist() == [900, 1200, "FL6", "4"]
        assert stated(here)["schedules"]["panes"]["sheet"] == ["乙"]

    def test_a_model(self, here):
        model = Path(__file__).parents[2] / "examples/showroom/model.ifc"
        questions = [
            ("地盤面", "-1"),
            ("取付高さの最大", 3),
            ("閉鎖型", ""),
            ("モデルのタイプ", "PT10"),
            ("モデルのタイプ", "q"),
        ]
        options = ["--from", model, *SITE[:2], *SITE[4:], "--snow-depth-m", 0.3]
        code, shown = converse(options, [*questions, ("風圧が過小", 9)])
        assert code == 0, shown
        settings = stated(here)
        assert (settings["model"], settings["building"][0]["height_m"]) == ({"ground_m": -1}, 9)
        assert list(settings["glass"].values()) == ["PT10"] and "貼り付け" not in shown
        assert (here / "p/model.ifc").read_bytes() == model.read_bytes()

    @pytest.mark.parametrize(("ending", "expected"), [(b"\x04", 2), (signal.SIGINT, 130)])
    def test_leaving_writes_nothing(self, here, ending, expected):
        code, shown = converse(["--from", source(here, PANES), *SITE[:2]], [("建物の高さ", ending)])
        assert (code, "Traceback" in shown, set(contents(here))) == (expected, False, {"建具表.csv"})
