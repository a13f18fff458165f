"""Whole files, through real worker processes where that is the point."""

import re
import subprocess
import sys

import pytest

from cladcheck.messages import InputError
from cladcheck.models import reading, screening
from scripts.make_models.draft import Draft
from tests.models.drafts import glass, house, in_this_process, mesh_or_crash, reasons


def test_the_example_with_its_progress(showroom_file):
    stages = {}
    model = reading.read_model(showroom_file, progress=lambda stage, *counts: stages.update({stage.text("en"): counts}))
    assert model.panes["mark"].value_counts().to_dict() == {
        "CW-1": 12,
        "AW-1": 12,
        "AW-2": 1,
        "AW-3": 1,
        "SD-1": 1,
        "TL-1": 1,
        "P-1": 1,
    }
    assert model.unread.empty and len(stages) == 4
    assert all(note.text(language) for notes in model.panes["notes"] for note in notes for language in ("ja", "en"))
    # Six walls, two slabs and eight glass solids, however many times they occur.
    assert stages["Building its solids"][1] <= 18


@pytest.mark.parametrize(("thickness_m", "patience_s"), [(0.013, 60), (0.017, 5)], ids=["crash", "hang"])
def test_a_lost_kernel_costs_one_element(tmp_path, monkeypatch, thickness_m, patience_s):
    draft = Draft("Faulty")
    storey = draft.storey("1F", 0)
    draft.add("IfcWindow", "sound", storey, [glass(draft)])
    draft.add("IfcWindow", "fatal", storey, [glass(draft, thickness_m=thickness_m)])
    draft.add("IfcWindow", "later", storey, [glass(draft)])
    run_jobs = reading.run_jobs

    def kernel_in_workers(work, jobs, worker_count, timeout_s):
        if work is not reading.mesh_item:
            yield from in_this_process(work, jobs, worker_count, timeout_s)
            return
        # Only the fatal job gets the short patience, which a busy machine could use up in starting a worker.
        yield from in_this_process(work, jobs[::2], worker_count, timeout_s)
        yield from run_jobs(mesh_or_crash, jobs[1:2], worker_count, min(patience_s, timeout_s))

    monkeypatch.setattr(reading, "run_jobs", kernel_in_workers)
    model = reading.read_model(draft.write(tmp_path / "faulty.ifc"))
    assert reasons(model) == {"fatal": "kernel_failed"}
    assert sorted(model.panes["element_name"]) == ["later", "sound"]


DAMAGE = {
    "empty": (lambda text: "", "not_ifc"),
    "a schedule": (lambda text: "id,glass\n1,FL5\n", "not_ifc"),
    "old": (lambda text: text.replace("'IFC4'", "'IFC2X2_FINAL'"), "schema"),
    "cut": (lambda text: text[:9000], "cut_short"),
    "lost line": (lambda text: re.sub(r"#\d+=IFCWINDOW\(.*\n", "", text, count=1), "damaged"),
    "garbled": (lambda text: text.replace("IFCWINDOW(", "IFCWINDOX(", 1), "damaged"),
    "shifted": (lambda text: re.sub(r"(IFCWINDOW\('[^']*'),\$", r"\1", text, count=1), "damaged"),
    "no unit": (lambda text: text.replace(".LENGTHUNIT.", ".TIMEUNIT."), "no_length_unit"),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_file_is_refused(showroom_file, tmp_path, monkeypatch, damage):
    monkeypatch.setattr(reading, "run_jobs", in_this_process)
    spoil, code = DAMAGE[damage]
    (path := tmp_path / "建物.ifc").write_text(spoil(showroom_file.read_text(encoding="ascii")), encoding="ascii")
    with pytest.raises(InputError, match="建物") as refusal:
        reading.read_model(path)
    assert refusal.value.message.code == code


@pytest.mark.parametrize(("limit", "most"), [("file_mb", 0.001), ("elements", 3)])
def test_a_model_past_a_limit_is_refused(read, monkeypatch, limit, most):
    monkeypatch.setitem(screening.LIMITS, limit, most)
    with pytest.raises(InputError, match="at most"):
        read(house()[0])


def test_a_model_without_glass_or_anything_else(read):
    model = read(Draft("Nothing"))
    assert model.panes.empty and model.unread.empty and model.height_m == 0


def test_without_the_library_the_message_says_what_to_install():
    program = (
        "import sys, pathlib; sys.modules.update(ifcopenshell=None)\n"
        "from cladcheck.models.reading import read_model; read_model(pathlib.Path('a.ifc'))"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
    assert 'pip install "cladcheck[ifc]"' in run.stderr.splitlines()[-1]


@pytest.mark.parametrize(
    ("entity", "attribute"),
    [("IfcExtrudedAreaSolid", "Position"), ("IfcPolyline", "Points"), ("IfcStyledItem", "Styles")],
)
def test_a_reference_to_the_wrong_class_lists_its_element(read, entity, attribute):
    draft = Draft("Swapped")
    draft.add("IfcDoor", "door", draft.storey("1F", 0), [glass(draft)])
    [spoilt], wrong = draft.file.by_type(entity), draft.file.by_type("IfcSIUnit")[0]
    was = getattr(spoilt, attribute)
    setattr(spoilt, attribute, (*was[:-2], wrong, *was[-1:][: len(was) - 1]) if isinstance(was, tuple) else wrong)
    model = read(draft)
    assert model.panes.empty and reasons(model) == {"door": "element_damaged"}


def test_glass_that_no_element_holds_is_reported(read):
    draft = Draft("Dropped")
    draft.add("IfcWindow", "w", draft.storey("1F", 0), [glass(draft)])
    assert read(draft).doubts == ()
    glass(draft, left_m=1)
    assert [doubt.code for doubt in read(draft).doubts] == ["loose_glass"]


def test_a_model_that_is_exported_again_meanwhile_is_refused(showroom_file, tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "run_jobs", in_this_process)
    (path := tmp_path / "model.ifc").write_bytes(content := showroom_file.read_bytes())
    with pytest.raises(InputError, match="changed"):
        reading.read_model(path, progress=lambda *_: path.write_bytes(content + b"\n"))
