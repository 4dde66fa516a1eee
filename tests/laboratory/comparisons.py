"""Comparisons whose truth is known: `python -m laboratory.comparisons 1000` prints the table of docs/validation.md.

The errors are drawn here as laboratories would make them, without the product's design matrix.
"""

import sys
from datetime import date, timedelta

import numpy as np
import pandas as pd

import dimarea

# Laboratory, loop and day. P and B take part in both loops. The two artefacts differ, and drift alike.
VISITS = [("P", 1, 0), ("A", 1, 70), ("B", 1, 160), ("C", 1, 250), ("P", 1, 330)]
VISITS += [("P", 2, 400), ("D", 2, 480), ("B", 2, 560), ("E", 2, 650), ("P", 2, 740)]
LASTING = {"P": 2.0, "A": 4.0, "B": 3.0, "C": 6.0, "D": 3.5, "E": 5.0}
REPEATABILITY, INSTABILITY = 0.8, 1.0


def circulation(random):
    """This comparison's table, and the published table of an earlier one in which P and B took part."""
    bias = {lab: random.normal(0, u) for lab, u in LASTING.items()}
    rows = []
    for lab, loop, day in VISITS:
        artefact = 40 * loop + 0.012 * day + random.uniform(-1, 1) * INSTABILITY * 3**0.5
        value = artefact + bias[lab] + random.normal(0, REPEATABILITY)
        when = (date(2024, 1, 1) + timedelta(day)).isoformat()
        rows.append((lab, loop, when, value, np.hypot(LASTING[lab], REPEATABILITY), REPEATABILITY))
    table = pd.DataFrame(rows, columns=["lab", "loop", "date", "value (nm)", "u (nm)", "u repeatability (nm)"])
    lasting = np.array([LASTING["P"], LASTING["B"], 2.5, 3.0])
    x = np.array([bias["P"], bias["B"], *random.normal(0, lasting[2:])]) + random.normal(0, REPEATABILITY, 4)
    weights = 1 / (lasting**2 + REPEATABILITY**2)
    reference, variance = weights @ x / weights.sum(), 1 / weights.sum()
    earlier = {
        "lab": ["P", "B", "Y", "Z", "KCRV"],
        "D (nm)": [*(x - reference), 0.0],
        "u (nm)": [*np.sqrt(1 / weights - variance), variance**0.5],
    }
    return table, earlier


def circulations(repeats, instability, seed=16):
    """How often |d| ≤ U(d), and the same for the linked d. Every laboratory is sound, so each true d is zero."""
    random, own, linked = np.random.default_rng(seed), [], []
    for _ in range(repeats):
        table, earlier = circulation(random)
        result = dimarea.compare(table, drift="linear", instability=instability, link=earlier)
        labs = [lab for entry in result.to_dict()["artefacts"] for lab in entry["labs"]]
        own += [abs(lab["d"]) <= lab["U"] for lab in labs]
        linked += [abs(lab["linked_d"]) <= lab["linked_U"] for lab in labs if lab["lab"] not in "PB"]
    return np.mean(own), np.mean(linked)


def few_labs(repeats, count, method, seed=16):
    """How often the 95 % interval holds the true value, where unstated errors are twice the stated ones."""
    random, covered = np.random.default_rng(seed), 0
    for _ in range(repeats):
        u = random.uniform(0.6, 1.4, count)
        table = {"lab": list("ABCDE"[:count]), "value (nm)": random.normal(0, np.hypot(u, 2)), "u (nm)": u}
        reference = dimarea.compare(table, reference=method).artefacts[0].reference
        covered += abs(reference.value) <= reference.expanded(0.95)
    return covered / repeats


if __name__ == "__main__":
    total = int(sys.argv[1])
    for stated in (f"{INSTABILITY} nm", "pilot"):
        print(f"instability {stated}: d, linked d", *(f"{100 * each:.1f}" for each in circulations(total, stated)))
    for name in ("dersimonian-laird", "paule-mandel"):
        print(name, "3, 4, 5 laboratories", *(f"{100 * few_labs(total, n, name):.1f}" for n in (3, 4, 5)))
