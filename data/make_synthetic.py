"""Remake the synthetic tables of the examples `traces` and `cmm-to-pressure`. Run it in a checkout."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

DATA = Path(__file__).parent
sys.path.insert(0, str(DATA.parent / "tests"))
from surfaces import CYLINDER, PISTON, Surface, measure, true_area  # noqa: E402


def write(frame, name, places):
    table = frame.round(places).to_csv(index=False, lineterminator="\n")
    (DATA / name).write_bytes(f"# SYNTHETIC\n{table}".encode())


def traces(rng):
    for name, surface in (("piston", PISTON), ("cylinder", CYLINDER)):
        part = measure(surface, rng, lines=(0, 90, 180, 270), around=120, along=120, noise=2e-6, diameter_noise=8e-6)
        for kind, frame in part.items():
            write(
                frame,
                f"traces/{name}-{kind}.csv",
                {"height (mm)": 4, "angle (deg)": 3, "deviation (um)": 4, "diameter (mm)": 6},
            )


def cross_float(rng):
    piston, cylinder = Surface(12.4903, -3e-5, -2e-5, ()), Surface(12.4910, 5e-5, 4e-4, ())
    z = np.linspace(0, 40, 21)
    radii = {"piston radius (mm)": piston.mean(z), "cylinder radius (mm)": cylinder.mean(z)}
    radii = {name: values + rng.normal(0, 15e-6, len(z)) for name, values in radii.items()}
    write(pd.DataFrame({"height (mm)": z, **radii}), "cmm-to-pressure/test-radii.csv", 6)

    # Area in m², λ per Pa and the piston's mass. The reference has PTB's area for DH350.
    units = {
        "reference": (980.52712e-6, 2.3e-12, 0.98),
        "test": (true_area(piston.mean, cylinder.mean) / 1e6, 3.2e-12, 0.5),
    }
    nominal = {"reference": [2, 2, 2, 2, 5, 5, 5, 5, 5, 1], "test": [1, 1, 1, 1, 2.5, 2.5, 2.5, 2.5, 2.5, 0.5]}
    masses = {}
    for name, sizes in nominal.items():
        values = (np.array([units[name][2], *sizes]) * (1 + rng.normal(0, 5e-6, 11))).round(7)
        masses[name] = dict(zip(["P", *map(str, range(1, 11))], values, strict=True))
        columns = {
            "piece": list(masses[name]),
            "mass (kg)": values,
            "u mass (mg)": values * 0.8,
            "density (kg/m^3)": 7920,
        }
        write(pd.DataFrame(columns), f"cmm-to-pressure/{name}-masses.csv", {"u mass (mg)": 2})

    rows, g, air = [], 9.81242, 1.19735  # CIPM-2007 at the conditions below
    for last in [1, 3, 5, 6, 7, 9] * 3:
        warmer = dict(zip(units, rng.normal(0.3, 0.05, 2).round(2), strict=True))
        on = {name: sum(masses[name][p] for p in ["P", *map(str, range(1, last + 1))]) for name in units}
        area, distortion, _ = units["test"]
        pressure = 0.0
        for _ in range(5):
            pressure = (
                on["test"] * (1 - air / 7920) * g / (area * (1 + distortion * pressure) * (1 + 9e-6 * warmer["test"]))
            )
        higher = pressure - ((pressure + 101200) * 0.0280134 / (8.314462618 * 293.45) - air) * g * 0.012
        area, distortion, _ = units["reference"]
        needed = higher * area * (1 + distortion * higher) * (1 + 9e-6 * warmer["reference"]) / g
        trim = (needed - on["reference"] * (1 - air / 7920)) / (1 - air / 8000) + rng.normal(0, 3e-6)
        pieces = f"P 1-{last}" if last > 1 else "P 1"
        indicated = round(on["test"] * 20, 1)
        rows.append(
            [pieces, trim * 1e3, 20 + warmer["reference"], pieces, 20 + warmer["test"], indicated, 101.2, 20.4, 45]
        )
    columns = [
        "reference pieces", "reference trim (g)", "reference temperature (degC)", "test pieces",
        "test temperature (degC)", "indicated pressure (kPa)", "air pressure (kPa)",
        "air temperature (degC)", "humidity (%)",
    ]  # fmt: skip
    write(pd.DataFrame(rows, columns=columns), "cmm-to-pressure/observations.csv", 3)


if __name__ == "__main__":
    traces(np.random.default_rng(1))
    cross_float(np.random.default_rng(2))
