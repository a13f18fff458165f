import shutil
import subprocess

import pytest
from pypdf import PdfWriter

from cladcheck.reports.pdf.attachments import Attachment, attach

SAVED_AS = {
    "data/panes.csv": "data_panes-2.csv",
    "data_panes.csv": "data_panes.csv",
    "data\\Panes.csv": "data_Panes-3.csv",
    "../shared/a.csv": "shared_a.csv",
    "./b.csv": "b.csv",
    "/srv/c.csv": "srv_c.csv",
    "C:\\jobs\\d.csv": "C__jobs_d.csv",
    "試験/曲線.csv": "試験_曲線.csv",
}


@pytest.mark.skipif(not shutil.which("pdfdetach"), reason="needs poppler-utils")
def test_every_attachment_can_be_saved_into_one_folder(tmp_path):
    writer = PdfWriter()
    writer.add_blank_page(10, 10)
    attach(writer, [Attachment.of(name, name.encode(), is_source=True) for name in SAVED_AS], "D:20260401000000Z")
    writer.write(tmp_path / "a.pdf")
    (saved := tmp_path / "saved").mkdir()
    subprocess.run(["pdfdetach", "-saveall", "-o", saved, tmp_path / "a.pdf"], check=True)
    assert {path.read_bytes().decode(): path.name for path in saved.iterdir()} == SAVED_AS
