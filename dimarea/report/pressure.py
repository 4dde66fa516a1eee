"""What a pressure result says."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimarea.crossfloat.generation import Generated, has_uncertain_area
from dimarea.crossfloat.rig import PressureUnit
from dimarea.report import gauge
from dimarea.report.balances import (
    EQUATIONS,
    METHOD,
    budget_by_pressure,
    formula_text,
    left_out,
    loads_columns,
    pressure_unit,
    procedure_columns,
    relative_budget,
)
from dimarea.report.common import budget_section, monte_carlo_section, stated
from dimarea.report.document import Document, Plot, table
from dimarea.report.folding import folded_pieces
from dimarea.report.plotting import DARK, DASHES, MID, label, monte_carlo_plot
from dimarea.report.rounding import decimals, fixed, ppm, significant
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.uncertain import Uncertain

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FRONT = ("pressures", "monte_carlo", "budget", "figure:uncertainty")
_FRONT_OF_GAUGE = ("gauge", "figure:gauge", "monte_carlo", "gauge_budget", "budget")


def document(name: str, result: Generated, notes: Sequence[str], coverage: Coverage) -> Document:
    x, shown = result.pressure, pressure_unit(result.rig, result.pressure.value)
    unit, scale = shown
    half_widths = coverage.expanded(x)
    places = decimals(half_widths.min() / scale) if half_widths.min() > 1e-11 * x.value.max() else 7
    form = partial(fixed, places=places)
    columns = {
        "point": np.arange(1, len(x) + 1),
        f"pressure ({unit})": (x.value / scale, form),
        f"U ({unit})": (half_widths / scale, significant),
        "U (ppm)": (half_widths / x.value * 1e6, ".1f"),
        **loads_columns(result.rig.balance.loading),
        **procedure_columns(result.rig.procedure),
    }
    top = int(np.argmax(x.value))
    mode = "absolute" if result.rig.absolute else "gauge"
    statement = [
        stated("p", x[top].scaled(1 / scale), unit, coverage, f" {mode}")
        + (f", the highest of {len(x)}" if len(x) > 1 else ""),
        f"u = {ppm(x.u[top], x.value[top])}, U = {ppm(half_widths[top], x.value[top])}",
        *([] if has_uncertain_area(result.rig) else ["No uncertainty was stated for A0, so U is incomplete."]),
        *(
            f"For the balance alone, {each}" if result.gauge else each
            for each in formula_text(result.formula, shown, coverage)
        ),
        *left_out(result.rig),
        *notes,
    ]
    sections = [
        folded_pieces(table("pressures", "Pressures and their loads", columns)),
        budget_section("budget", f"Budget at {x.value[top] / scale:.6g} {unit}", x[top], "Pa"),
        budget_by_pressure("budget_by_pressure", "Budget against pressure", x.value, x, shown),
    ]
    plots = []
    if x.u.any():
        caption = "Relative standard uncertainty against pressure: combined, and from the largest sources."
        plots.append(Plot("uncertainty", caption, partial(_by_source, x, shown), 3.4))
    if result.gauge:
        statement.insert(0, gauge.statement(result.gauge, shown, coverage))
        sections[:0] = gauge.sections(result, result.gauge, shown, coverage)
        plots.insert(0, gauge.plot(result, result.gauge, shown, coverage))
    if result.monte_carlo:
        checked = result.monte_carlo[top]
        sections.append(
            monte_carlo_section("monte_carlo", "Monte Carlo of the highest pressure", checked, x[top], "Pa")
        )
        plots += monte_carlo_plot("monte_carlo", checked, x[top], "the highest pressure")
    front = _FRONT_OF_GAUGE if result.gauge else _FRONT
    return Document(f"Pressure: {name}", statement, sections, plots, EQUATIONS, [METHOD], front=front)


def _by_source(x: Uncertain, shown: PressureUnit, made: "Figure") -> None:
    axes, (unit, scale), order = made.subplots(), shown, np.argsort(x.value)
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
