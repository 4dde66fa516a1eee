"""Jobs that many tests start from."""

import tomllib
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import dimarea

ROOT = Path(__file__).parent.parent
DATA = ROOT / "data"
FAULTS = ROOT / "tests/faults"
DH350 = pd.read_csv(DATA / "dh350/radii.csv").to_numpy().T  # height, piston and cylinder radius in mm
TAPER = pd.read_csv(DATA / "euromet-740/taper.csv").to_numpy().T
RULES = ("trapezium", "linear", "spline", "pchip")


def part(z, radii, **keys):
    return {"radii": {"height (mm)": np.asarray(z, float), "radius (mm)": np.asarray(radii, float)}, **keys}


def unit(z, piston, cylinder, *components, **keys):
    """An area job. Discretisation is off, so that the budget holds the stated components alone."""
    parts = {"piston": part(z, piston), "cylinder": part(z, cylinder)}
    return {**parts, "component": list(components), "discretisation": False, **keys}


def error(u, on="both", correlation="systematic", of="radius", name=None, **keys):
    return {"name": name or f"{on} {of} {correlation}", "on": on, "of": of, "u": u, "correlation": correlation, **keys}


def nmi(correlation):
    """NMi's 50 nm on the piston and 75 nm on the cylinder."""
    return error("50 nm", "piston", correlation), error("75 nm", "cylinder", correlation)


def gas(flow, inlet, outlet, /, **keys):
    pressures = {"inlet_pressure": f"{inlet!r} Pa", "outlet_pressure": f"{outlet!r} Pa"}
    return {"fluid": "nitrogen", "flow": flow, "viscosity": "17.6 uPa s", **pressures, **keys}


def example(name):
    """An example's job as a mapping that can be changed, with its tables' full paths."""

    def resolved(value):
        if isinstance(value, dict):
            return {key: resolved(item) for key, item in value.items()}
        return (DATA / name).parent / value if str(value).endswith(".csv") else value

    return resolved(tomllib.loads((DATA / name).read_text(encoding="utf-8")))


def area(job, **flags):
    return dimarea.effective_area(job, **flags).A0


def lines(quantity):
    return {line.name: line.contribution for line in quantity.budget}


def ppm(quantity):
    return quantity.u / quantity.value * 1e6


def printed(text):
    """A published number, to half a unit of its last printed digit."""
    digits, _, exponent = text.partition("e")
    return pytest.approx(float(text), abs=0.5000001 * 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2])))


def refused(function, *arguments, **flags):
    with pytest.raises(dimarea.InputError) as caught:
        function(*arguments, **flags)
    return str(caught.value)
