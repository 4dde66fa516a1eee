"""Synthetic cross-floats with known answers, for testing other software."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from dimarea.crossfloat import synthetic
from dimarea.crossfloat.synthetic import GRAVITY, KINDS, PRESSURE_PER_MASS, REFERENCE, TEST
from dimarea.errors import InputError, suggest


@dataclass(frozen=True, eq=False)
class SimulatedCrossFloat:
    """`job` is ready for `cross_float` and holds the observations. The truth is in mm², 1/MPa and kg."""

    job: dict[str, Any]
    observations: pd.DataFrame
    A0: float
    distortion: float
    tare: float
    _data: synthetic.Simulated = field(repr=False)

    def measures(self, A0: float, distortion: float, tare: float | None = None) -> tuple[float, float]:
        """NPL's E_A in mm² and E_m in kg, for estimates of A0 in mm², λ in 1/MPa and perhaps the tare in kg."""
        estimate = replace(TEST, area=A0 / 1e6, distortion=distortion / 1e6, tare=TEST.tare if tare is None else tare)
        in_area, in_load = synthetic.measures(self._data, estimate)
        return in_area * 1e6, in_load


def simulate_cross_float(
    kind: str = "exact",
    *,
    pressures: Sequence[float] | None = None,
    load_error: float = 25e-6,
    temperature_spread: float = 0.0,
    rng: np.random.Generator | int | None = None,
) -> SimulatedCrossFloat:
    """Synthetic observations for the two balances of NPL's report on the P- and ΔP-methods, section 5.

    `kind` is "exact", "random" (normal errors in the test loads), "null-space" (errors for which `load`
    returns the truth), "null-space-gdr" (likewise for `gdr`, with errors in pressure too) or "systematic"
    (that, and 1 g too much on the upper half of the loads). `pressures` are in MPa, `load_error` is the
    errors' root sum of squares over n in kg, and `temperature_spread` a standard deviation in K.

    >>> simulate_cross_float("null-space", rng=1).measures(30.6, 3.93e-6)[0] < 1e-12
    True
    """
    if kind not in KINDS:
        raise InputError(f"'{kind}' is not a kind of simulated data. {suggest(kind, KINDS)}")
    pressure = synthetic.PRESSURES if pressures is None else np.array(pressures, dtype=float) * 1e6
    if len(np.unique(pressure)) < 4 or not np.all(pressure > 0) or not load_error > 0:
        raise InputError("give four or more different pressures above zero, and a load error above zero.")
    data = synthetic.generate(kind, pressure, load_error, temperature_spread, np.random.default_rng(rng))
    observations = pd.DataFrame(
        {
            "reference load (kg)": data.reference_load,
            "reference temperature (degC)": 20 + data.reference_warmer,
            "test load (kg)": data.test_load,
            "test temperature (degC)": 20 + data.test_warmer,
        }
    )
    u = load_error * len(pressure) ** 0.5
    errors = {"test load": f"{u:.15g} kg", "reference pressure": f"{u * PRESSURE_PER_MASS:.15g} Pa"}
    stated = list(errors.items())[: 0 if kind == "exact" else 1 if kind in ("random", "null-space") else 2]
    job = {
        "name": f"Synthetic cross-float ({kind})",
        "gravity": f"{GRAVITY} m/s^2",
        "air_density": "0 kg/m^3",
        "observations": observations,
        "reference": {
            "A0": f"{REFERENCE.area * 1e6:.12g} mm^2",
            "lambda": f"{REFERENCE.distortion * 1e6:.12g} /MPa",
            "expansion": f"{REFERENCE.expansion} /K",
            "tare": f"{REFERENCE.tare} kg",
        },
        "test": {"expansion": f"{TEST.expansion} /K", "tare": f"{TEST.tare} kg"},
        "component": [{"name": of, "of": of, "u": size, "correlation": "random"} for of, size in stated],
    }
    return SimulatedCrossFloat(job, observations, TEST.area * 1e6, TEST.distortion * 1e6, TEST.tare, data)
