"""What a pressure result says, and the budget against pressure that cross-floats show too."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.generation import Generated, has_uncertain_area
from dimarea.crossfloat.rig import Loading
from dimarea.report.common import budget_section, expanded, monte_carlo_section, stated
from dimarea.report.document import Document, Plot, Section, table
from dimarea.report.plotting import DARK, DASHES, MID, label, monte_carlo_plot
from dimarea.report.rounding import decimals, fixed, ppm, significant
from dimarea.uncertainty.budget import Coverage, contributions
from dimarea.uncertainty.uncertain import Uncertain

if TYPE_CHECKING:
    from matplotlib.figure import Figure

EQUATIONS = (
    "P = F / [A0 (1 + λP + λ₂P²)(1 + α(t − t₀))]",
    "F = [(Σ m (1 − ρₐ/ρ) + tare − V (ρ′ − ρₐ)) g + σ C] cos Θ",
)
METHOD = (
    "The pressure equation is that of EURAMET cg-3, Calibration of Pressure Balances (2011), solved for the pressure "
    "difference P across the piston. The densities ρ, ρₐ and ρ′ are those of the masses, the air and the fluid; V is "
    "the submerged volume, C the circumference and Θ the tilt. The head (ρ′ − ρₐ) g Δh and any residual pressure are "
    "added. Every input's error is carried through to all points together."
)


def pressure_unit(pressure: Array) -> tuple[str, float]:
    return ("MPa", 1e6) if pressure.max() >= 5e6 else ("kPa", 1e3)


def relative_budget(x: Uncertain) -> dict[str, Array]:
    """Each line's contribution in ppm at each pressure, largest first."""
    lines = {name: sizes / np.abs(x.value) * 1e6 for name, sizes in contributions(x).items()}
    return dict(sorted(lines.items(), key=lambda line: -line[1].max()))


def budget_by_pressure(key: str, title: str, pressure: Array, x: Uncertain, in_summary: bool) -> Section:
    unit, scale = pressure_unit(pressure)
    lines = relative_budget(x) | {"combined": x.u / np.abs(x.value) * 1e6}
    order = np.argsort(pressure)
    columns: dict[str, object] = {"component": list(lines)}
    for i in order[np.unique(np.linspace(0, len(order) - 1, 6).round().astype(int))]:
        columns[f"{pressure[i] / scale:.4g} {unit}"] = ([sizes[i] for sizes in lines.values()], ".2f")
    return table(key, f"{title} (ppm, k = 1)", columns, in_summary=in_summary)


def loads_columns(loading: Loading[Uncertain] | None) -> dict[str, object]:
    """What is on a balance at each point."""
    columns: dict[str, object] = {}
    if loading and loading.pieces:
        columns["pieces"] = [" ".join(np.array(loading.pieces.names)[row > 0]) for row in loading.pieces.loaded]
    if loading and loading.load:
        columns["load (kg)"] = (loading.load.value, ".7f")
    if loading and loading.trim:
        columns["trim (g)"] = (loading.trim.value * 1e3, ".4f")
    return columns


def document(name: str, result: Generated, notes: Sequence[str], coverage: Coverage) -> Document:
    x, (unit, scale) = result.pressure, pressure_unit(result.pressure.value)
    half_widths = np.array([expanded(x[i], coverage)[1] for i in range(len(x))])
    places = decimals(half_widths.min() / scale) if half_widths.min() > 1e-11 * x.value.max() else 7
    form = partial(fixed, places=places)
    columns = {
        "point": np.arange(1, len(x) + 1),
        f"pressure ({unit})": (x.value / scale, form),
        f"U ({unit})": (half_widths / scale, significant),
        "U (ppm)": (half_widths / x.value * 1e6, ".1f"),
        **loads_columns(result.rig.balance.loading),
    }
    top = int(np.argmax(x.value))
    mode = "absolute" if result.rig.absolute else "gauge"
    statement = [
        stated("p", x[top].scaled(1 / scale), unit, coverage, f" {mode}")
        + (f", the highest of {len(x)}" if len(x) > 1 else ""),
        f"u = {ppm(x.u[top], x.value[top])}, U = {ppm(half_widths[top], x.value[top])}",
        *([] if has_uncertain_area(result.rig) else ["No uncertainty was stated for A0, so U is incomplete."]),
        *notes,
    ]
    sections = [
        table("pressures", "Pressures and their loads", columns),
        budget_section("budget", f"Budget at {x.value[top] / scale:.4g} {unit}", x[top], "Pa"),
        budget_by_pressure("budget_by_pressure", "Budget against pressure", x.value, x, in_summary=False),
    ]
    plots = []
    if x.u.any():
        caption = "Relative standard uncertainty against pressure: combined, and from the largest sources."
        plots.append(Plot("uncertainty", caption, partial(_by_source, x), 3.4))
    if result.monte_carlo:
        checked = result.monte_carlo[top]
        sections.append(
            monte_carlo_section("monte_carlo", "Monte Carlo of the highest pressure", checked, x[top], "Pa")
        )
        plots += monte_carlo_plot("monte_carlo", checked, x[top], "the highest pressure")
    return Document(f"Pressure: {name}", statement, sections, plots, EQUATIONS, [METHOD])


def _by_source(x: Uncertain, made: "Figure") -> None:
    axes, (unit, scale), order = made.subplots(), pressure_unit(x.value), np.argsort(x.value)
    pressure, lines = x.value[order] / scale, list(relative_budget(x).items())
    if len(lines) > 8:
        lines[7:] = [("all others", np.sqrt(sum(sizes**2 for _, sizes in lines[7:])))]
    every = len(x) // 20 + 1
    handles = axes.plot(pressure, (x.u / x.value)[order] * 1e6, "o-", color="black", lw=2, markevery=every)
    for i, (_, sizes) in enumerate(lines):
        colour, marker, dash = (DARK, MID)[i % 2], "s^vDxP*<"[i], DASHES[i // 2]
        handles += axes.plot(pressure, sizes[order], c=colour, marker=marker, ls=dash, mfc="w", lw=1, markevery=every)
    axes.set(xlabel=f"pressure ({unit})", ylabel="u(p)/p (ppm)", ylim=(0, None))
    names = ["combined", *(label(name, 40) for name, _ in lines)]
    axes.legend(handles, names, loc="upper left", bbox_to_anchor=(1, 1), fontsize=7.5)
