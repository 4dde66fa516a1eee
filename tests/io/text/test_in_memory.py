"""Files in memory. The expected results are those of the same files on disk."""

import pytest
from jobs import ROOT, refused

import dimarea

DH350 = ROOT / "data/dh350"
FILES = {path.name: path.read_bytes() for path in DH350.iterdir() if path.is_file()}


def test_a_job_in_memory_gives_the_same_result_with_the_same_errors():
    on_disk = dimarea.effective_area(DH350 / "job.toml")
    with dimarea.from_memory({f"unit/{name.upper()}": content for name, content in FILES.items()}):
        held = dimarea.effective_area("unit/../unit/job.toml")
    assert held.to_dict()["quantities"] == on_disk.to_dict()["quantities"]


@pytest.mark.parametrize("name", ["radii.csv", "../{folder}/radii.csv", "{path}/radii.csv", "radi.csv"])
def test_the_disk_is_neither_read_nor_listed(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "radii.csv").write_text("height (mm),piston radius (mm),bore radius (mm)\n0,5,5.001\n20,5,5.001")
    with dimarea.from_memory({}):
        message = refused(dimarea.effective_area, name.format(folder=tmp_path.name, path=tmp_path))
    assert "not among those that were given" in message and "Did you mean" not in message
    assert dimarea.effective_area("radii.csv").A0.value == pytest.approx(78.5555, abs=1e-4)
