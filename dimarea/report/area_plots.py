"""The plots of an area result."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimarea.dimensional.area import Area
from dimarea.dimensional.integral.quadrature import Rule, grids
from dimarea.dimensional.measured.parts import PARTS
from dimarea.dimensional.operation.result import OperatingResult
from dimarea.report import traces, whole_gap
from dimarea.report.document import Plot
from dimarea.report.plotting import DARK, MID, PALE, budget_plot, legend, monte_carlo_plot, thinned
from dimarea.uncertainty.uncertain import stack

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plots(result: Area) -> list[Plot]:
    figures = [
        Plot(
            "profiles",
            "Piston and bore with the gap between them. Any markers are measured heights.",
            partial(_profiles, result),
            3.0,
        ),
        Plot(
            "weight", "Where the area is decided: the weight h⁻³ along the engagement.", partial(_weight, result), 2.2
        ),
        *budget_plot(result.area, "A0"),
        Plot(
            "rules",
            "The rules side by side. The mean-radius model is for comparison only.",
            partial(_rules, result),
            2.0,
        ),
    ]
    if any(result.model.radii(name).terms for name in PARTS):
        caption = "Correlation between the errors of the radii at different heights, within and between the parts."
        figures.append(Plot("correlation", caption, partial(_correlation, result), 2.9))
    figures += traces.plots(result) + whole_gap.plots(result)
    figures += monte_carlo_plot("monte_carlo", result.monte_carlo, result.area.scaled(1e6), "A0")
    if operating := result.operating:
        caption = "The operating area against the inlet pressure and against the piston's floating position."
        figures += [
            Plot("gap_pressure", "Pressure along the gap.", partial(_pressure, operating), 2.2),
            Plot("operating_area", caption, partial(_sweeps, result, operating), 2.3),
            *monte_carlo_plot(
                "operating_monte_carlo", operating.monte_carlo, operating.area.scaled(1e6), "the operating area"
            ),
        ]
    return figures


def _walls(result: Area) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Heights, and both radii as the chosen rule joins them."""
    shape, name = result.shape, result.model.unit.rule
    grid = next(grids(shape, Rule(name, 2, np.linspace(*shape.span(), 300))))
    return grid.z, *grid.radii(shape.curves(name))


def _profiles(result: Area, made: "Figure") -> None:
    axes, shape = made.subplots(), result.shape
    z, piston, cylinder = _walls(result)
    base = round(shape.nominal + float(piston.mean()), 7)
    shift = shape.nominal - base
    every = slice(None, None, len(z) // 600 + 1)
    axes.fill_between(
        z[every] * 1e3, (piston[every] + shift) * 1e9, (cylinder[every] + shift) * 1e9, color=PALE, lw=0, label="gap"
    )
    for name, radii, profile, colour, marker, dash in (
        ("bore", cylinder, shape.cylinder, DARK, "o", "-"),
        ("piston", piston, shape.piston, MID, "s", "--"),
    ):
        axes.plot(*thinned(z * 1e3, (radii + shift) * 1e9), color=colour, ls=dash, label=name)
        if len(profile.x) <= 100:
            axes.plot(profile.x * 1e3, (profile.y + shift) * 1e9, marker, color=colour)
    at = np.argmin(np.abs(z - result.gap.height))
    ends = np.array([piston[at] + shift, cylinder[at] + shift]) * 1e9
    axes.plot([z[at] * 1e3] * 2, ends, color="black", lw=0.8, marker="_")
    side = -1 if at > 0.75 * len(z) else 1
    axes.annotate(
        f"smallest gap {result.gap.smallest * 1e9:.0f} nm",
        (z[at] * 1e3, ends.mean()),
        (4 * side, 0),
        textcoords="offset points",
        va="center",
        ha="left" if side > 0 else "right",
    )
    axes.set(xlabel="height (mm)", ylabel=f"radius − {base * 1e3:.4f} mm (nm)")
    legend(axes)


def _weight(result: Area, made: "Figure") -> None:
    axes = made.subplots()
    z, piston, cylinder = _walls(result)
    weight = (cylinder - piston) ** -3
    x, density = thinned(z * 1e3, 100 * weight / np.trapezoid(weight, z * 1e3))
    axes.fill_between(x, density, color=PALE, lw=0)
    axes.plot(x, density, color=DARK)
    axes.set(xlabel="height (mm)", ylabel="weight (% per mm)", ylim=(0, None))


def _rules(result: Area, made: "Figure") -> None:
    axes, value = made.subplots(), float(result.area)
    areas = {**result.methods, "mean-radius": result.mean_radius.area}
    if result.complete:
        u = result.area.u[0] / value * 1e6
        axes.axvspan(-u, u, color=PALE, label="± u")
        legend(axes)
    for i, (name, area) in enumerate(areas.items()):
        change = 0.0 if area is None else (area / value - 1) * 1e6
        if area is not None:
            axes.plot(change, i, "o", color=DARK, mfc="white" if name == "mean-radius" else DARK)
        text = "no result" if area is None else f"{round(change, 2) + 0.0:+.2f}"
        axes.annotate(text, (change, i), (7, 0), textcoords="offset points", va="center")
    axes.set_yticks(range(len(areas)), list(areas))
    axes.margins(x=0.12)
    axes.set(ylim=(len(areas) - 0.4, -0.6), xlabel=f"difference from the {result.model.unit.rule} rule (ppm)")


def _correlation(result: Area, made: "Figure") -> None:
    axes = made.subplots()
    profiles = (result.shape.piston, result.shape.cylinder)
    chosen = [np.unique(np.linspace(0, len(p.x) - 1, 60).round().astype(int)) for p in profiles]
    radii = stack([result.model.radii(name)[rows] for name, rows in zip(PARTS, chosen, strict=True)])
    u = np.where(radii.u > 0, radii.u, np.nan)
    correlation = radii.covariance() / np.outer(u, u)
    lowest = -1 if np.nanmin(correlation, initial=0) < -0.01 else 0
    image = axes.imshow(
        correlation, vmin=lowest, vmax=1, cmap="cividis", origin="lower", interpolation="none", aspect="auto"
    )
    ticks, names, start = [], [], 0
    for name, profile, rows in zip(PARTS, profiles, chosen, strict=True):
        for i in sorted({len(rows) // 6, len(rows) // 2, len(rows) - 1 - len(rows) // 6}):
            ticks.append(start + i)
            names.append((name, f"{profile.x[rows[i]] * 1e3:.3g}"))
        start += len(rows)
    axes.set_xticks(ticks, [height for _, height in names])
    axes.set_yticks(ticks, [f"{name} {height}" for name, height in names])
    for divide in (axes.axhline, axes.axvline):
        divide(len(chosen[0]) - 0.5, color="white", lw=1.5)
    axes.grid(False)
    axes.set(xlabel="height (mm): piston, then cylinder", ylabel="height (mm)")
    made.colorbar(image, label="correlation coefficient", pad=0.02)


def _pressure(operating: OperatingResult, made: "Figure") -> None:
    axes = made.subplots()
    z, pressure = operating.sweeps.pressure
    axes.plot(*thinned(z * 1e3, pressure / 1e3), color=DARK)
    axes.set(xlabel="height (mm)", ylabel="absolute pressure (kPa)")


def _sweeps(result: Area, operating: OperatingResult, made: "Figure") -> None:
    left, right = made.subplots(1, 2, sharey=True)
    for axes, (x, areas), scale, name in (
        (left, operating.sweeps.by_pressure, 1e-3, "inlet pressure (kPa)"),
        (right, operating.sweeps.by_position, 1e3, "piston raised (mm)"),
    ):
        order = np.argsort(x)
        axes.plot(x[order] * scale, (areas[order] / float(result.area) - 1) * 1e6, "o-", color=DARK)
        axes.set_xlabel(name)
        axes.locator_params(axis="x", nbins=4)  # six-digit pressures need the room
    left.set_ylabel("operating area − A0 (ppm)")
