"""Repeated traces, reversal pairs, single lines and short lines. All data are synthetic."""

import shutil

import numpy as np
import pandas as pd
import pytest
from jobs import FAULTS, area, error, lines, part, printed, refused
from surfaces import CYLINDER, PISTON, measure, true_area

import dimarea

CASES = FAULTS / "tables"
Z = np.linspace(0, 40, 81)
BOW = 1 - (Z / 20 - 1) ** 2
GUIDE = 60e-6 * BOW + 20e-6 * np.cos(Z / 40 * 6 * np.pi)
SURFACES = {"piston": PISTON, "cylinder": CYLINDER}


def barrel_area():
    """The cases' piston is a parabolic barrel of 200 nm, in a straight bore. By the trapezium rule at each mm."""
    z = np.arange(31.0)
    r = 10 + 200e-6 * (1 - (z / 15 - 1) ** 2)
    weight = (10.001 - r) ** -3 * np.where(z % 30, 1, 0.5)
    return np.pi * 10 * (np.average(r + 10.001, weights=weight) - 10)


@pytest.mark.parametrize("case", ["reversal", "repeat-traces", "end-circles"])
def test_the_cases_give_the_barrels_area(case):
    assert barrel_area() == printed("314.19522")
    assert area(CASES / case / "job.toml").value == printed("314.19522")


@pytest.mark.parametrize(("job", "table"), [("job.toml", "s.csv"), ("signed.toml", "s-signed.csv")])
def test_a_trace_without_an_angle_is_asked_for_it(tmp_path, job, table):
    folder = shutil.copytree(CASES / "trace-without-angle", tmp_path / "case")
    trace = pd.read_csv(folder / table, skiprows=1)
    trace.to_csv(folder / table, index=False)
    assert "Add a column `angle (deg)`" in refused(area, folder / job)
    trace.assign(**{"angle (deg)": 0}).to_csv(folder / table, index=False)
    result = dimarea.effective_area(folder / job)
    assert result.A0.value == printed("314.19522")
    assert any("is taken to hold all round" in warning for warning in result.warnings)


def export(folder, mode, angle, deviations):
    """A ROUNDPAK straightness export, from deviations in mm."""
    path = folder / f"{len(list(folder.iterdir()))}.txt"
    head = [
        "-" * 60,
        "Extracted line,Filter Setting,Z Position,Angle Pos",
        f"Linear-{mode}<LN_1>,Gaussian-50%Low[0.8 mm],0.0000 mm,{angle:.2f} °",
        "Curve No.,Point No.,ZPos (mm),Extracted line (µm),Profile (µm),LSD (µm),Delete Flag",
    ]
    rows = [f"1,{i + 1},{Z[i]},{y:.7f},{y:.7f},0,0" for i, y in enumerate(deviations * 1e3)]
    path.write_text("\n".join(head + rows), encoding="latin-1")
    return str(path)


def with_lines(name, files):
    """One round part with these lines, and the other with its true radii."""
    diameters = {"height (mm)": [0.0, 40.0], "diameter (mm)": 2 * SURFACES[name].mean(np.array([0.0, 40.0]))}
    job = {other: part(Z, surface.mean(Z)) for other, surface in SURFACES.items()}
    return job | {name: {"diameters": diameters, "straightness": files}, "quadrature": "spline"}


def form(name):
    return SURFACES[name].mean(Z) - SURFACES[name].size


@pytest.mark.parametrize(("name", "near", "far"), [("piston", "Outer", "Inner"), ("cylinder", "Inner", "Outer")])
def test_one_reversal_frees_every_line_of_the_guide(tmp_path, name, near, far):
    files = [export(tmp_path, near, angle, GUIDE + form(name)) for angle in (359.9, 90, 180.1, 270)]
    assert area(with_lines(name, files)).value != pytest.approx(true_area(), rel=1e-6)
    files.append(export(tmp_path, far, 179.7, GUIDE - form(name)))
    result = dimarea.effective_area(with_lines(name, files))
    assert result.A0.value == pytest.approx(true_area(), rel=0.01e-6)
    assert f"guide's straightness as {np.ptp(GUIDE) * 1e6:.0f} nm" in str(result)
    assert not any("bow of the guide" in warning for warning in result.warnings)
    guide = result._area.model.surfaces[name].guide
    assert guide.positions * 1e3 == pytest.approx(Z)
    assert guide.deviations * 1e9 == pytest.approx((GUIDE - GUIDE.mean()) * 1e6, abs=0.01)


def test_broken_reversals_are_named(tmp_path):
    def warnings(*files):
        return " ".join(dimarea.effective_area(with_lines("piston", list(files))).warnings)

    near = [export(tmp_path, "Outer", angle, GUIDE + form("piston")) for angle in (0, 180)]
    far = [export(tmp_path, "Inner", angle, guide - form("piston")) for angle, guide in ((180, GUIDE), (0, -2 * GUIDE))]
    assert "Add the Outer trace at 180°" in refused(warnings, near[0], far[1])
    assert "a piston is an outer surface" in warnings(*far)
    assert "guides that differ" in warnings(*near, *far)


def test_a_guide_that_changes_between_traces_is_covered(tmp_path):
    """With a bow of its own in each trace, the mean line's bow is as uncertain as the mean guide's: s/√n."""
    bows = np.random.default_rng(1).normal(0, 5e-6, (2, 4))
    files = [export(tmp_path, "Outer", 90 * i, bow * BOW + form("piston")) for i, bow in enumerate(bows[0])]
    files += [export(tmp_path, "Inner", 90 * i + 180, bow * BOW - form("piston")) for i, bow in enumerate(bows[1])]
    found = lines(area(with_lines("piston", files)))["piston trace repeatability"]
    bowed = true_area(lambda z: PISTON.mean(z) + bows.mean(axis=0).std(ddof=1) / 2 * (1 - (z / 20 - 1) ** 2))
    assert found == pytest.approx(bowed - true_area(), rel=0.01)


def test_the_scatter_of_repeats_is_that_of_their_own_areas(tmp_path):
    """GUM 4.2.3: s/√n with n − 1 degrees of freedom, from the area of each run alone."""
    angles, bows = (359.9, 0.1, 0.0, 359.85), (4e-6, -7e-6, 1e-6, 9e-6)
    runs = [export(tmp_path, "Outer", a, form("piston") + bow * BOW) for a, bow in zip(angles, bows, strict=True)]
    each = [area(with_lines("piston", [run])).value for run in runs]
    found = area(with_lines("piston", runs))
    line = next(line for line in found.budget if line.name == "piston trace repeatability")
    assert found.value == pytest.approx(np.mean(each), rel=0.005e-6)
    assert line.contribution == pytest.approx(np.std(each, ddof=1) / 2, rel=0.01)
    assert line.dof == pytest.approx(3)


def test_a_copy_is_no_repeat_and_a_flipped_run_is_named(tmp_path):
    first, copy, flipped = (export(tmp_path, "Inner", 0, sign * form("cylinder")) for sign in (1, 1, -1))
    assert lines(area(with_lines("cylinder", [first, copy]))) == lines(area(with_lines("cylinder", [first])))
    assert "2 runs of the" in " ".join(dimarea.effective_area(with_lines("cylinder", [first, flipped])).warnings)


def noisy(seed):
    rng = np.random.default_rng(seed)
    return {name: measure(surface, rng, noise=5e-6) for name, surface in SURFACES.items()}


def test_sound_repeats_of_circles_and_lines_draw_no_warning():
    job, again = noisy(1), noisy(2)
    for name in SURFACES:
        for kind in ("roundness", "straightness"):
            job[name][kind] = [job[name][kind], again[name][kind]]
    result = dimarea.effective_area(job | {"component": [error("8 nm", correlation="random", of="diameter")]})
    assert not result.warnings
    assert result.A0.value == pytest.approx(true_area(), rel=0.1e-6)


def short_lines(short):
    rng, ends = np.random.default_rng(1), (0, 20, 40)
    job = {name: measure(surface, rng, circles=ends, diameters=ends, along=801) for name, surface in SURFACES.items()}
    for keys in job.values():
        keys["straightness"] = keys["straightness"][keys["straightness"]["height (mm)"].between(short, 40 - short)]
    return job


def test_lines_are_continued_to_circles_just_beyond_them():
    result = dimarea.effective_area(short_lines(0.65))
    doubt = np.hypot(*(lines(result.A0)[f"{name} line ends"] for name in SURFACES))
    assert abs(result.A0.value - true_area()) < doubt < 0.2e-6 * true_area()
    assert len(result.warnings) == 1  # that no uncertainty was stated
    assert "lines were continued by up to 0.7 mm" in str(result)
    assert "cannot fix its taper" in refused(area, short_lines(1.5))
