"""Remake the synthetic tables of the example `key-comparison`. Run it in a checkout."""

from datetime import date, timedelta

import numpy as np
import pandas as pd
from make_synthetic import write

AREA, DISTORTION = 9.80493, 0.85  # mm², and ppm/MPa
DRIFT, INSTABILITY, EARLIER_REFERENCE = 6.0, 1.5, 4.0  # ppm a year, ppm, and the u of that value in ppm
PRESSURES = np.arange(10, 101, 10)
ROUTES = {"1": "PABPCDP", "2": "PEFPGHP"}
# Each laboratory's lasting u at zero pressure in ppm, its u of λ in ppm/MPa, and its repeatability in ppm.
LABS = {
    "P": (6, 0.04, 1.0), "A": (8, 0.06, 2.0), "B": (7, 0.05, 1.5), "C": (8, 0.05, 2.0), "D": (12, 0.08, 3.0),
    "E": (9, 0.06, 2.0), "F": (8, 0.06, 2.0), "G": (14, 0.10, 3.0), "H": (10, 0.07, 2.5),
}  # fmt: skip
FAULTS = {"C": 0.36 * PRESSURES, "F": -38.0}  # ppm that the laboratories do not know of


def comparison(rng):
    lasting = {lab: np.hypot(u, slope * PRESSURES) for lab, (u, slope, _) in LABS.items()}
    errors = {lab: rng.normal(0, u) + rng.normal(0, slope) * PRESSURES for lab, (u, slope, _) in LABS.items()}
    visits = [(loop, lab) for loop, route in ROUTES.items() for lab in route]
    frames = []
    for i, (loop, lab) in enumerate(visits):
        days, repeatability = 55 * i + int(rng.integers(20)), LABS[lab][2]
        ppm = DISTORTION * PRESSURES + DRIFT * days / 365.25 + errors[lab] + FAULTS.get(lab, 0)
        ppm += rng.normal(0, INSTABILITY) + rng.normal(0, repeatability, len(PRESSURES))
        columns = {
            "artefact": "Synthetic unit", "lab": lab, "loop": loop, "date": date(2024, 1, 15) + timedelta(days),
            "pressure (MPa)": PRESSURES,
            "value (mm^2)": AREA * (1 + 1e-6 * ppm), "u (ppm)": np.hypot(lasting[lab], repeatability),
            "u repeatability (ppm)": repeatability, "include": "no" if lab == "F" else "yes",
        }  # fmt: skip
        frames.append(pd.DataFrame(columns).head(7 if lab == "D" else None))
    write(pd.concat(frames), "key-comparison/results.csv", {"value (mm^2)": 6, "u (ppm)": 1})

    # P and B had the same lasting errors in an earlier comparison, and were not in its reference value.
    reference, frames = rng.normal(0, EARLIER_REFERENCE), []
    for lab in "PB":
        d = errors[lab] + rng.normal(0, LABS[lab][2], len(PRESSURES)) - reference
        u = np.sqrt(lasting[lab] ** 2 + LABS[lab][2] ** 2 + EARLIER_REFERENCE**2)
        frames.append({"lab": lab, "pressure (MPa)": PRESSURES, "d (ppm)": d, "u (ppm)": u, "include": "no"})
    frames.append(frames[0] | {"lab": "KCRV", "d (ppm)": 0.0, "u (ppm)": EARLIER_REFERENCE, "include": "yes"})
    write(pd.concat(map(pd.DataFrame, frames)), "key-comparison/earlier.csv", 1)


if __name__ == "__main__":
    comparison(np.random.default_rng(1))
