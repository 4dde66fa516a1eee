"""What a comparison of methods says."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from dimarea.report.document import Document, Plot, Section
from dimarea.report.plotting import DARK, points_with_bars
from dimarea.uncertainty.uncertain import Uncertain

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def document(against: str, rows: Sequence[tuple[str, Mapping[str, tuple[Uncertain, float, float]]]]) -> Document:
    """`rows` has for each unit, by method: A0 in mm², and its deviation and U in ppm."""
    records = [(unit, method, float(x), x.u[0], d, big) for unit, each in rows for method, (x, d, big) in each.items()]
    frame = pd.DataFrame(records, columns=["unit", "method", "A0 (mm²)", "u (mm²)", "d (ppm)", "U(d) (ppm)"])
    formats = {"A0 (mm²)": "#.10g", "u (mm²)": ".2g", "d (ppm)": "+.2f", "U(d) (ppm)": ".2f"}
    note = (
        "U(d) is at k = 2. Both methods use the same measurements, so an error of those measurements cancels in d "
        "as far as it changes both areas equally."
    )

    def draw(each: Mapping[str, tuple[Uncertain, float, float]], made: "Figure") -> None:
        axes = made.subplots()
        axes.axhline(0, color=DARK, lw=0.8)
        d, big = np.array([entry[1:] for entry in each.values()]).T
        points_with_bars(axes, list(each), d, big, [method != "mean-radius" for method in each])
        axes.set_ylabel("deviation (ppm)")

    plots = [
        Plot(f"deviations_{i}", f"{unit}: deviations from {against}, with U(d).", partial(draw, each), 2.2)
        for i, (unit, each) in enumerate(rows, 1)
    ]
    units = "One unit was" if len(rows) == 1 else f"{len(rows)} units were"
    return Document(
        "Comparison of methods",
        [f"{units} evaluated by every rule and by the mean-radius model, and compared with {against}."],
        [Section("deviations", f"Deviations from {against}", frame, formats, [note])],
        plots,
        ["d = (A0 − A0′) / A0′,    u²(A0 − A0′) = (C − C′) V (C − C′)ᵀ"],
        ["Each job's measurements are evaluated by every method, as in EUROMET Project 740. " + note],
        front=["deviations", *(f"figure:{plot.key}" for plot in plots[:2])],
    )
