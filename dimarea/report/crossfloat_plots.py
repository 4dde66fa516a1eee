"""The plots of a cross-float."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimarea.crossfloat.calibration import Calibration
from dimarea.crossfloat.cg3 import MethodA, fitted_area
from dimarea.crossfloat.prior import Update
from dimarea.crossfloat.rig import Rig
from dimarea.report.balances import pressure_unit
from dimarea.report.document import Plot
from dimarea.report.plotting import DARK, MID, PALE, budget_plot, legend, monte_carlo_plot, points_with_bars
from dimarea.uncertainty.uncertain import Uncertain

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plots(rig: Rig[Uncertain], result: Calibration | None, method_a: MethodA | None) -> list[Plot]:
    figures = []
    if result:
        area = result.fit.parameters[0]
        caption = "Residuals about the fitted curve. Bars are twice the stated random errors."
        figures += [
            Plot("area", "Area against pressure, with the fitted curve and its band at k = 2.", partial(_area, result)),
            Plot("residuals", caption, partial(_residuals, result), 2.2),
        ]
        if result.update:
            caption = "Prior, cross-float and posterior, with their expanded uncertainties (k = 2)."
            figures.append(Plot("prior", caption, partial(_prior, result, result.update), 2.3))
        figures += budget_plot(area, "A0")
        figures += monte_carlo_plot("monte_carlo", next(iter(result.monte_carlo), None), area.scaled(1e6), "A0")
    if method_a:
        caption = "Indicated less reference pressure (Method A), with its expanded uncertainty (k = 2)."
        figures.append(Plot("method_a", caption, partial(_generated, rig, method_a), 2.3))
    return figures


def _area(result: Calibration, made: "Figure") -> None:
    axes, pressure, zero = made.subplots(), result.problem.pressure, result.fit.parameters.value[0]
    unit, scale = pressure_unit(result.rig, pressure)
    grid = np.linspace(0, pressure.max(), 60)
    curve = fitted_area(result.fit, grid)
    middle, band = (curve.value / zero - 1) * 1e6, 2e6 * curve.u / zero
    axes.fill_between(grid / scale, middle - band, middle + band, color=PALE, lw=0, label="± U")
    axes.plot(grid / scale, middle, color=DARK, label=f"{result.fit.estimator} fit")
    areas = fitted_area(result.fit, pressure).value + result.points.residuals[result.rig.procedure.included]
    axes.plot(pressure / scale, (areas / zero - 1) * 1e6, "o", color="black", mfc="white", label="points")
    axes.set(xlabel=f"pressure ({unit})", ylabel="area − A0 (ppm)")
    legend(axes)


def _residuals(result: Calibration, made: "Figure") -> None:
    axes, problem = made.subplots(), result.problem
    unit, scale = pressure_unit(result.rig, problem.pressure)
    bars = 2e6 * problem.stated_scatter / problem.area
    axes.axhline(0, color="black", lw=0.8)
    pressure, residuals = result.points.pressure / scale, result.points.residuals / result.points.area * 1e6
    included, direction = result.rig.procedure.included, problem.direction
    ways = (
        [(np.full(len(bars), True), "o", "")]
        if direction is None
        else [(direction > 0, "^", "up"), (direction < 0, "v", "down")]
    )
    for chosen, marker, name in ways:
        x, y, bar = pressure[included][chosen], residuals[included][chosen], bars[chosen] if bars.any() else None
        axes.errorbar(
            x, y, bar, fmt=marker, color=DARK, mfc="white" if name == "down" else DARK, elinewidth=0.8, label=name
        )
    if not included.all():  # drawn at the edge if they are far off, so that the others stay readable
        reach = 1.5 * max(abs(limit) for limit in axes.get_ylim())
        axes.plot(
            pressure[~included],
            np.clip(residuals[~included], -reach, reach),
            "x",
            color=MID,
            ms=6,
            label="left out (at the edge if beyond it)",
        )
    if direction is not None or not included.all():
        legend(axes)
    axes.set(xlabel=f"pressure ({unit})", ylabel="residual (ppm)")


def _prior(result: Calibration, update: Update, made: "Figure") -> None:
    own, zero = result.fit.parameters, result.fit.parameters.value[0]
    panels = [([update.prior.area, own[0], update.posterior[0]], zero, 1e6 / zero, "A0 − cross-float's (ppm)")]
    if len(update.differences) > 1 and update.prior.distortion is not None:
        panels.append(([update.prior.distortion, own[1], update.posterior[1]], 0.0, 1e12, "λ (10⁻⁶/MPa)"))
    for axes, (items, centre, scale, name) in zip(made.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
        values, bars = np.array([[float(x) - centre, 2 * x.u[0]] for x in items]).T * scale
        points_with_bars(axes, ["prior", "cross-float", "posterior"], values, bars, [False, False, True])
        axes.set_ylabel(name)


def _generated(rig: Rig[Uncertain], tables: MethodA, made: "Figure") -> None:
    axes, (unit, scale) = made.subplots(), pressure_unit(rig, tables.indicated)
    difference, bars = (
        (tables.indicated / tables.reference.value - 1) * 1e6,
        2e6 * tables.reference.u / tables.indicated,
    )
    axes.axhline(0, color="black", lw=0.8)
    axes.errorbar(tables.indicated / scale, difference, bars, fmt="o", color=DARK)
    axes.set(xlabel=f"indicated pressure ({unit})", ylabel="difference (ppm)")
