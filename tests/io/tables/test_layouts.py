"""Layouts of size and form tables. Expected areas are closed forms, or those of the same data typed plainly."""

import math
import random
import tomllib

import numpy as np
import pytest
from jobs import FAULTS, error, refused
from scipy.spatial.transform import Rotation

import dimarea

CASES = FAULTS / "tables"
Z = [0, 10, 20, 30]


def closed_form(piston, bore):
    """A0 of straight parts with these diameters: π r R."""
    return math.pi * piston * bore / 4


def result(piston, *components, bore=20.002):
    cylinder = {"diameters": {"height (mm)": Z, "diameter (mm)": [bore] * 4}}
    parts = {"piston": piston, "cylinder": cylinder}
    return dimarea.effective_area({**parts, "component": [error("20 nm"), *components], "discretisation": False})


def sizes(columns, **keys):
    table = {"z (mm)": Z, **{label: np.broadcast_to(values, 4) for label, values in columns.items()}}
    return result({"diameters": table, **keys})


def write(folder, name, *rows):
    lines = (row if isinstance(row, str) else ",".join(map(str, row)) for row in rows)
    (folder / name).write_text("\n".join(lines), encoding="utf-8")
    return str(folder / name)


@pytest.mark.parametrize(
    ("job", "right"),
    [
        ("angle-in-header/job", "angle-in-header/right"),
        ("angle-in-header/two", "angle-in-header/two-right"),
        ("temperature-column/job", "temperature-column/right"),
        ("scan-jitter/job", "scan-jitter/right"),
        ("scan-jitter/radii", "scan-jitter/radii-right"),
        ("direction-column/job", "direction-column/right"),
        ("direction-column/columns", "direction-column/right"),
    ],
)
def test_cases_equal_their_plain_twins(job, right):
    found, twin = (dimarea.effective_area(CASES / f"{name}.toml") for name in (job, right))
    assert found.A0.value == pytest.approx(closed_form(20, 20.002), abs=2e-5 if "direction" in job else 5e-6)
    assert found.A0.value == pytest.approx(twin.A0.value, abs=1e-6)
    assert found.A0.u == pytest.approx(twin.A0.u, rel=0.01)
    assert len(found.warnings) == len(twin.warnings)


def test_german_is_read_and_its_wrong_job_refused():
    assert dimarea.effective_area(CASES / "german/de.csv").A0.value == pytest.approx(closed_form(20, 20.002))
    assert "the header says diameter" in refused(dimarea.effective_area, CASES / "german/job.toml")


@pytest.mark.parametrize(
    "header",
    [
        "Höhe (mm);Kolbendurchmesser (mm);Zylinderinnendurchmesser (mm)",
        "hauteur d'engagement (mm);diamètre du piston (mm);DIAMETRE DU CYLINDRE (mm)",
        "hoogte (mm);zuigerdiameter (mm);diameter cilinder (mm)",
        "altura (mm);diámetro del pistón (mm);diámetro del cilindro (mm)",
        "quota (mm);diametro pistone (mm);diametro del cilindro (mm)",
    ],
)
def test_five_languages(tmp_path, header):
    found = dimarea.effective_area(write(tmp_path, "t.csv", header, *(f"{z};20,0000;20,0020" for z in Z)))
    assert found.A0.value == pytest.approx(closed_form(20, 20.002), rel=1e-12)
    assert not any("header" in warning for warning in found.warnings)


def test_the_hint_for_an_unknown_word_leads_to_the_right_area():
    table = {"z (mm)": Z, "średnica (mm)": [20] * 4}
    assert "if it holds diameters" in refused(result, {"radii": table})
    named = {"file": table, "columns": {"diameter": "średnica"}}
    assert result({"diameters": named}).A0.value == pytest.approx(closed_form(20, 20.002))


def test_directions_are_form_and_ways_are_runs():
    across = sizes({"diameter X (mm)": 20.0001, "diameter Y (mm)": 19.9999})
    ways = sizes({"diameter up (mm)": 20.0001, "diameter down (mm)": 19.9999})
    assert across.A0.value == ways.A0.value == pytest.approx(closed_form(20, 20.002))
    assert not any("repeatability" in line.name for line in across.A0.budget)
    assert any("repeatability" in line.name for line in ways.A0.budget)


def test_each_reading_is_corrected_from_its_own_temperature():
    t = np.array([20.1, 20.9, 21.5, 19.7])
    columns = {"diameter (mm)": 20 * (1 + 11e-6 * (t - 20)), "t (°C)": t}
    found = sizes(columns, expansion="11e-6 /K", temperature={"value": "20.5 °C", "u": "0.1 K"})
    assert found.A0.value == pytest.approx(closed_form(20, 20.002), rel=1e-11)
    assert not found.warnings
    (line,) = (line for line in found.A0.budget if "temperature" in line.name)
    assert abs(line.contribution) == pytest.approx(found.A0.value * 11e-6 * 0.1, rel=1e-3)
    assert "needs the piston's `expansion`" in " ".join(sizes(columns).warnings)
    assert "not among its values" in " ".join(sizes(columns, expansion="11e-6 /K", temperature="23 °C").warnings)


def test_corrected_sizes_are_not_corrected_again():
    columns = {"diameter measured (mm)": 20.0003, "t (°C)": 21.0, "diameter at 20 °C (mm)": 20.0}
    found = sizes(columns, expansion="15e-6 /K")
    assert (found.A0.value, found.warnings) == (pytest.approx(closed_form(20, 20.002), rel=1e-12), ())
    assert "hold at 20 °C" in " ".join(sizes(columns, expansion="15e-6 /K", temperature="21 °C").warnings)


@pytest.mark.parametrize(
    ("label", "cells"),
    [("valid", ["yes", "no", "yes", "yes"]), ("U (nm)", 30), ("correction (nm)", 12), ("air temperature (°C)", 21)],
)
def test_a_weighty_column_is_not_left_out_in_silence(label, cells):
    assert any(label in warning for warning in sizes({"diameter (mm)": 20.0, label: cells}).warnings)
    assert not sizes({"diameter (mm)": 20.0, "operator": "A", "valid": "yes"}).warnings


def test_a_temperature_in_the_title_is_named(tmp_path):
    path = write(tmp_path, "t.csv", "Measured at 22,5 °C", "z (mm),d (mm)", *((z, 20.0) for z in Z))
    assert "Correcting from 22.5 °C" in " ".join(result({"diameters": path}).warnings)


def test_coarse_steps_are_named():
    assert "steps of 100 nm" in " ".join(dimarea.effective_area(CASES / "rounded.csv").warnings)


@pytest.mark.parametrize("turn", [(0, 0, 0), (90, 0.01, 0), (25, 40, 10)])
def test_points_about_any_axis(turn):
    """Unevenly spaced points of a cone. A0 is that of its radii typed plainly."""
    angles = np.radians([0, 20, 45, 90, 170, 200, 260, 300])
    radii = 10 + 1e-5 * np.array(Z)
    points = np.array([(r * np.cos(a), r * np.sin(a), z) for z, r in zip(Z, radii, strict=True) for a in angles])
    moved = Rotation.from_euler("yxz", turn, degrees=True).apply(points)
    found = result({"radii": dict(zip(("x (mm)", "y (mm)", "z (mm)"), moved.T, strict=True))})
    assert found.A0.value == pytest.approx(sizes({"diameter (mm)": 2 * radii}).A0.value, rel=1e-8)


def test_points_on_two_cylinders_need_an_axis():
    box = np.array([(x, y, z) for x in (-7.0711, 7.0711) for y in (-7.0711, 7.0711) for z in (0, 30)])
    table = dict(zip(("x (mm)", "y (mm)", "z (mm)"), box.T, strict=True))
    assert "Name the part's `axis`" in refused(result, {"radii": table})
    found = result({"radii": {"file": table, "axis": "Z"}})
    assert not any("had no effect" in warning for warning in found.warnings)
    assert found.A0.value == pytest.approx(closed_form(2 * math.hypot(7.0711, 7.0711), 20.002))


def test_traces_in_any_layout_give_one_area(tmp_path):
    """An oval of 0.1 µm whose long axis was measured: the mean diameter is 0.2 µm less."""
    angles = range(0, 360, 15)
    oval = {a: 0.1 * math.cos(math.radians(2 * a)) for a in angles}
    one = ("angle (deg),deviation (um)", *oval.items())
    layouts = [
        write(
            tmp_path,
            "w.csv",
            "deviations in um",
            ["angle (deg)", *(f"z={z} mm" for z in Z)],
            *((a, *[oval[a]] * 4) for a in angles),
        ),
        [write(tmp_path, f"t{z}.csv", f"Rundheit bei z = {z},0 mm", *one) for z in Z],
        [{"file": write(tmp_path, "one.csv", *one), "height": f"{z} mm"} for z in Z],
    ]
    for roundness in layouts:
        found = sizes({"diameter 0° (mm)": 20.0002}, roundness=roundness)
        assert found.A0.value == pytest.approx(closed_form(20, 20.002), rel=1e-9)
    twice = {"file": layouts[0], "height": "5 mm"}
    assert "Give it once" in refused(sizes, {"diameter 0° (mm)": 20.0002}, roundness=twice)


@pytest.mark.parametrize(
    ("name", "key"),
    {
        **dict.fromkeys(("xyzd", "dxy", "d20", "updown"), "diameters"),
        **dict.fromkeys(("round_z20", "wide_round"), "roundness"),
        **{"xyz": "radii", "wide_str": "straightness"},
    }.items(),
)
def test_init_places_every_layout(run, tmp_path, name, key):
    (tmp_path / "Kolben.csv").write_bytes((CASES / f"layouts/{name}.csv").read_bytes())
    rows = [(z, 35.0, 35.002) for z in Z]
    both = key in ("roundness", "straightness")
    write(tmp_path, "other.csv", f"z (mm),{'piston diameter' if both else 'n'} (mm),bore diameter (mm)", *rows)
    run("init", tmp_path / "other.csv", tmp_path / "Kolben.csv", "--output", tmp_path / "job.toml")
    assert tomllib.loads((tmp_path / "job.toml").read_text(encoding="utf-8"))["piston"][key] == "Kolben.csv"


def test_any_header_gives_the_right_number_or_a_message():
    """Headers built from the grammar, in any order. The cells are made to mean a diameter of 20 mm."""
    draw, right = random.Random(15), 0
    strays = ["squared", "inverse", "k=2", "(per side)", "35 mm", "x2", "mean", "120", "at 23 °C", "offset"]
    for _ in range(150):
        word, size = draw.choice([("diameter", 20), ("Ø", 20), ("Durchmesser", 20), ("rayon", 10), ("radius", 10)])
        unit, scale = draw.choice([("mm", 1), ("µm", 1e-3), ("m", 1e3), ("1e-3 mm", 1e-3), ("10^-6 m", 1e-3)])
        tokens = [word, draw.choice([f"({unit})", f"[{unit}]", f"(in {unit})"])]
        tokens += draw.sample(["piston", "run 1", "90°", "at 20 °C", "measured"], draw.randint(0, 3))
        stray = draw.choice(strays) if draw.random() < 0.4 else ""
        tokens += [stray] if stray else []
        draw.shuffle(tokens)
        table = {"z (mm)": Z, " ".join(tokens): [size / scale] * 4}
        try:
            found = result({"diameters" if size == 20 else "radii": table})
        except dimarea.InputError:
            continue
        assert found.A0.value == pytest.approx(closed_form(20, 20.002), rel=1e-10), tokens
        assert bool(stray) == any("had no effect" in warning for warning in found.warnings), tokens
        right += 1
    assert right > 100
