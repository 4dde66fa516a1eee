"""What an adjustment of several units says."""

from typing import TYPE_CHECKING

import numpy as np

from dimarea.crossfloat.network import Network
from dimarea.report.common import at_temperature, budget_section, chi2_text, stated
from dimarea.report.document import Document, Plot, table
from dimarea.report.plotting import points_with_bars
from dimarea.uncertainty.budget import Coverage, summarised

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_IN_FULL = 20
_TOO_MANY = f"With more than {_MOST_IN_FULL} units, correlations and budgets are only in the saved result."
_RESIDUALS = "Each residual is the observed minus the adjusted value. U is that of the residual, at k = 2."


def document(name: str, result: Network, temperature: float, operating: bool, coverage: Coverage) -> Document:
    areas, labels = result.areas.scaled(1e6), [each.label for each in result.observations]
    statement = [
        stated(f"{unit}: A0", area, "mm^2", coverage, at_temperature(temperature))
        for unit, area in zip(result.units, summarised(areas), strict=True)
    ]
    if operating:
        statement.append("These are operating areas, for a gas in absolute mode, as the cross-floats were.")
    few = result.units if len(result.units) <= _MOST_IN_FULL else ()
    residuals = {
        "area or ratio": labels,
        "observed": ([float(o.value) * (1 if o.over else 1e6) for o in result.observations], "#.10g"),
        "u (ppm)": ([o.value.u[0] / float(o.value) * 1e6 for o in result.observations], ".2f"),
        "less adjusted (ppm)": (result.residuals.value * 1e6, "+.2f"),
        "U (ppm)": (result.residuals.u * 2e6, ".2f"),
        "En": (result.normalised, "+.2f"),
    }
    correlation = areas.covariance() / np.outer(areas.u, areas.u)
    adjusted = {
        "unit": list(result.units),
        "A0 (mm²)": (areas.value, "#.10g"),
        "u (ppm)": (areas.u / areas.value * 1e6, ".2f"),
        **{f"r with {unit}": (column, "+.3f") for unit, column in zip(few, correlation, strict=False)},
    }

    def draw(made: "Figure") -> None:
        axes = made.subplots()
        axes.axhline(0, color="black", lw=0.8)
        solid = [not each.over for each in result.observations]
        points_with_bars(axes, labels, result.residuals.value * 1e6, result.residuals.u * 2e6, solid)
        axes.set_ylabel("observed less adjusted (ppm)")

    return Document(
        f"Adjusted areas: {name}",
        [*statement, chi2_text(result.test) + "."],
        [
            table("areas", "Adjusted areas and their correlations", adjusted, "" if few else _TOO_MANY),
            table("residuals", "Observations and residuals", residuals, _RESIDUALS),
            *(
                budget_section(f"budget_{i + 1}", f"Budget of {unit}", areas[i], "mm^2", False)
                for i, unit in enumerate(few)
            ),
        ],
        [Plot("residuals", "Residuals of the areas (solid) and ratios (open), with U at k = 2.", draw)],
        ["ln Aᵢ = aᵢ,    ln (Aᵢ/Aⱼ) = aᵢ − aⱼ,    χ² = rᵀ V⁻¹ r = minimum"],
        [
            "Areas and ratios are adjusted by generalised least squares. Every error that they share is carried "
            "through to the result. When the weights are chosen, an error counts as shared only as far as it changes "
            "the areas equally."
        ],
        front=["areas", "residuals", "figure:residuals", *(f"budget_{i + 1}" for i in range(len(few)))],
    )
