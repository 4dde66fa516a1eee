"""Whole commands, each in a fresh interpreter, against their start-up."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import ROOT, best, command, peak_memory, python, seconds, show

import dimarea

DATA = ROOT / "data"


def area():
    imports = python("-c", "import pandas")
    plain, floor, gas = best(
        command("area", DATA / "dh350/job.toml"), imports, command("area", DATA / "gas/job.toml"), repeats=9
    )
    what = "`dimarea area` on DH350: time over importing pandas"
    show(what, plain / floor, "≤ 1.8", seconds(plain, floor))
    show("Rarefied DH350 with its budget: time over plain DH350", gas / plain, "≤ 3", seconds(gas, plain))
    plain, simulated = best(
        command("area", DATA / "dh350/job.toml"),
        command("area", DATA / "gas/job.toml", "--monte-carlo", "auto", "--seed", 1),
    )
    show("… with `--monte-carlo auto`", simulated / plain, "≤ 3", seconds(simulated, plain))


def surface():
    jobs = ("dh350/job.toml", "traces/surface.toml", "traces/job.toml")
    plain, whole, preview = best(*(command("area", DATA / job) for job in jobs), repeats=5)
    what = 'The traces example with `form = "surface"`, eccentricity and tilt: time over plain DH350'
    show(what, whole / plain, "≤ 3", seconds(whole, plain))
    show("… without the key, showing what it would give", preview / plain, None, seconds(preview, plain))


def distortion():
    """The controlled-clearance example, whose uncertain seal and jacket need the most elements."""
    job = DATA / "distortion/jacket.toml"
    whole, plain = best(command("area", job), command("area", DATA / "dh350/job.toml"))
    what = "Finite elements with their budget and ten pressures: time over plain DH350"
    show(what, whole / plain, "≤ 6", seconds(whole, plain))
    show("… peak MB", peak_memory("import dimarea", f"str(dimarea.effective_area({str(job)!r}))")[1], "< 500")


def subset(folder):
    """The slowest of several comparisons. Mild discrepancies and correlation leave the most to search."""
    slowest, labs = 0.0, [f"L{i}" for i in range(30)]
    for seed, offset, rho in [(seed, offset, rho) for seed in range(3) for offset in (3, 4, 8) for rho in (0, 0.5)]:
        rng = np.random.default_rng(seed)
        u, correlation = rng.uniform(0.7, 1.4, 30), rho ** np.abs(np.subtract.outer(range(30), range(30)))
        values = u * (np.linalg.cholesky(correlation) @ rng.standard_normal(30))
        odd = rng.permutation(30)[:8]
        values[odd] = u[odd] * offset * rng.choice([-1, 1], 8) * rng.uniform(1, 1.3, 8)
        pd.DataFrame({"lab": labs, "value": values, "u": u}).to_csv(folder / "labs.csv", index=False)
        matrix = pd.DataFrame(correlation, labs, labs)
        search = best(
            lambda m=matrix: dimarea.compare(folder / "labs.csv", reference="largest-subset", correlation=m), repeats=2
        )
        slowest = max(slowest, search[0])
    show("Largest subset of 30 laboratories, 8 discrepant: seconds beyond start-up", slowest, "< 1", "slowest of 18")


def comparison(folder):
    """Two laboratories are discrepant, and the pilot measures three times. Start-up is the same command on two rows."""
    rng, rows = np.random.default_rng(0), []
    u = rng.uniform(5, 15, 30)
    errors = rng.normal(0, u) + 50 * np.isin(range(30), (7, 19))
    for i, lab in enumerate([*range(15), 0, *range(15, 30), 0]):
        day = np.datetime64("2024-01-15") + 30 * i
        for pressure in range(5, 101, 5):
            value = 9.8 * (1 + 1e-6 * (0.85 * pressure + 0.3 * i + errors[lab] + rng.normal(0, 2)))
            rows.append([f"L{lab}", pressure, day, round(value, 7), round(u[lab], 1), 2])
    header = ["lab", "pressure (MPa)", "date", "value (mm^2)", "u (ppm)", "u repeatability (ppm)"]
    pd.DataFrame(rows, columns=header).to_csv(folder / "thirty.csv", index=False)
    (folder / "two.csv").write_text("lab,value (mm^2),u (ppm)\nA,9.8,5\nB,9.80001,5\n")
    whole, floor = best(
        command("compare", folder / "thirty.csv", "--drift", "linear"), command("compare", folder / "two.csv")
    )
    what = "Comparison of 30 laboratories at 20 pressures, with a drift: time added, over start-up"
    show(what, whole / floor - 1, "≤ 1", seconds(whole, floor))


def cross_float(folder):
    rng = np.random.default_rng(0)
    masses = rng.uniform(1, 5, 30).round(6)
    pieces = {"piece": range(1, 31), "mass (kg)": masses, "u mass (mg)": 2, "density (kg/m^3)": 7920}
    pd.DataFrame(pieces | {"u density (kg/m^3)": 20}).to_csv(folder / "masses.csv", index=False)
    loads = [" ".join(map(str, rng.permutation(30)[: 3 + i % 27] + 1)) for i in range(100)]
    pd.DataFrame(
        {
            "reference pieces": loads, "test pieces": loads, "test trim (mg)": rng.uniform(0, 50, 100),
            "reference temperature (degC)": rng.normal(20, 0.1, 100),
            "test temperature (degC)": rng.normal(20, 0.1, 100),
            "air pressure (kPa)": 100, "air temperature (degC)": 20, "humidity (%)": 50,
        }
    ).to_csv(folder / "observations.csv", index=False)  # fmt: skip
    text = (DATA / "oil-500mpa/job.toml").read_text()
    (folder / "job.toml").write_text(text.replace("reference-masses", "masses").replace("test-masses", "masses"))
    start = python("-c", "import dimarea.cli, dimarea.api.crossfloat, scipy.special, pint")
    whole, floor = best(command("crossfloat", folder / "job.toml"), start, repeats=7)
    show(
        "Cross-float of 100 points, 30 pieces a side: time added, over start-up",
        whole / floor - 1,
        "≤ 0.5",
        seconds(whole, floor),
    )


def adjust(folder):
    """Each unit has an area, and a ratio to the one before it."""
    for count in (2, 200):
        lines = []
        for i in range(count):
            lines.append(f'[[unit]]\nname = "u{i}"\nA0 = {{ value = "{100 + i} mm^2", u = "{3 + i % 5} ppm" }}')
            if i:
                value = (100 + i) / (99 + i) * (1 + 1e-6 * (-1) ** i)
                lines.append(f'[[ratio]]\ntest = "u{i}"\nreference = "u{i - 1}"\nvalue = {value!r}\nu = "1 ppm"')
        (folder / f"{count}.toml").write_text("\n".join(lines))
    floor, whole, saved = best(
        *(command("adjust", folder / f"{n}.toml", *flags) for n, flags in ((2, ()), (200, ()), (200, ["--json"])))
    )
    show("`dimarea adjust` on 200 units: time over that on two", whole / floor, "≤ 2", seconds(whole, floor))
    show("… with `--json`", saved / floor, None, seconds(saved, floor))


def run():
    area()
    surface()
    distortion()
    with tempfile.TemporaryDirectory() as folder:
        subset(Path(folder))
        comparison(Path(folder))
        cross_float(Path(folder))
        adjust(Path(folder))
