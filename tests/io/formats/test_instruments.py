"""Instrument exports. The samples are written here, from the layouts alone."""

import numpy as np
import pytest
from jobs import DH350, area, lines, part, refused, unit
from surfaces import CYLINDER, PISTON, measure

COLUMNS = [
    "planid",
    "id",
    "type",
    "idsymbol",
    "actual",
    "featureid",
    "featurePosX",
    "featurePosY",
    "featurePosZ",
    "unit",
    "comment",
]


def calypso(path, unit="mm", end="END\r\n"):
    rows = [COLUMNS]
    for z, *radii in DH350.T:
        for name, radius in zip(("Kolben", "Bohrung"), radii, strict=True):
            feature, across = f"{name} {z}", f"{2 * radius:.7f}"
            rows.append(["P", f"{name}_D{z}", "Durchmesser", "diameter", across, feature, "0.01", f"{z}", "-5", unit])
            rows.append(["P", f"{name}_R{z}", "Rundheit", "gdtRound", "0.0001", feature])
            rows.append(["P", f"{name}_X{z}", "X-Wert", "xValue", "0.01", feature, "0.01", f"{z}", "-5", unit])
    path.write_bytes(("".join("\t".join(row) + "\r\n" for row in rows) + end).encode("cp1252"))
    return path


def job(path, **options):
    entries = [{"file": path, "select": pattern, "axis": "y", **options} for pattern in ("Kolben*", "bohrung_*")]
    return {"piston": {"diameters": entries[0]}, "cylinder": {"diameters": entries[1]}, "discretisation": False}


def test_calypso_takes_its_unit_from_the_column_the_header_file_or_the_job(tmp_path):
    expected = pytest.approx(area(unit(*DH350)).value, rel=1e-12)
    assert area(job(calypso(tmp_path / "a_chr.txt"))).value == expected
    bare = calypso(tmp_path / "b_chr.txt", unit="")
    assert "unit is missing" in refused(area, job(bare))
    assert area(job(bare, unit="mm")).value == expected
    (tmp_path / "b_hdr.txt").write_text("planid\tlengthunit\nP\tmm\n")
    assert area(job(bare)).value == expected


def test_calypso_roundness(tmp_path):
    found = job(calypso(tmp_path / "a_chr.txt"), unit="mm")
    found["piston"]["roundness"] = found["piston"]["diameters"]
    plain = unit(*DH350) | {"piston": part(*DH350[:2], roundness={"height (mm)": [0], "roundness (nm)": [100]})}
    assert lines(area(found)) == pytest.approx(lines(area(plain)))


def test_calypso_refusals(tmp_path):
    path = calypso(tmp_path / "a_chr.txt")
    assert "Give `select` a pattern" in refused(area, path)
    assert "'Kolben_D0.0'" in refused(area, job(path, select="Piston*"))
    assert "cut short" in refused(area, job(calypso(path, end="")))


def test_roundpak_uses_the_filtered_profile_without_deleted_points(tmp_path):
    rng = np.random.default_rng(1)
    plan = {"circles": (), "lines": (359.55, 179.55), "directions": (0,)}
    plain = {"piston": measure(PISTON, rng, **plan), "cylinder": measure(CYLINDER, rng, **plan)}
    files = []
    for angle, trace in plain["piston"]["straightness"].groupby("angle (deg)"):
        rule = "-" * 40
        points = [
            f"1,{i},{z!r},{d + 0.3 * (-1) ** i},{d!r},0.0,0" for i, (z, _, d) in enumerate(trace.to_numpy().tolist())
        ]
        text = [
            rule, "Straightness,Result", "Part,Ø35", rule, "Extracted line,Filter Setting,Z Position,Angle Pos",
            f"Line 1,Gaussian 0.8 mm,0.000 mm,{angle} °", rule,
            "Curve No.,Point No.,ZPos (mm),Extracted line (µm),Profile (µm),LSD (µm),Delete Flag",
            *points, "1,999,20.01,9.0,9.0,0.0,1", rule,
        ]  # fmt: skip
        files.append(tmp_path / f"{angle}.txt")
        files[-1].write_bytes("\r\n".join(text).encode("latin-1"))
    exported = plain | {"piston": plain["piston"] | {"straightness": files}}
    assert area(exported).value == pytest.approx(area(plain).value, rel=1e-13)
