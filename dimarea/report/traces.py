"""What a metrologist checks after a link: discrepancies, form, and the spread over generatrices."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimarea.dimensional.area import Area
from dimarea.dimensional.measured.parts import PARTS, Part
from dimarea.dimensional.measured.traces import TURN, Form
from dimarea.dimensional.model.generatrices import Pairs
from dimarea.dimensional.surface.link import Surface
from dimarea.dimensional.whole_gap.relief import lacking, relief
from dimarea.report.document import Plot, Section, table
from dimarea.report.plotting import DARK, thinned
from dimarea.report.whole_gap import unrolled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

METHOD = (
    "Traces carry no size, centre or tilt. Each roundness trace gets a + b cos φ + c sin φ and each straightness "
    "trace d + e z, fitted by weighted least squares to the crossings and the diameters."
)
SPREAD = (
    "A0 is that of the profiles averaged over angle, and the standard deviation of A0 over pairs of generatrices is "
    "the budget's form line."
)
_MOST_MARKED = 30  # traces; more would hide the surface
_UNTESTED = {
    "noise": "the traces' noise",
    "guide": "the guide",
    "spindle": "the spindle",
    "roundness sign": "the sign of the circles",
    "straightness sign": "the sign of the lines",
}


def sections(result: Area) -> list[Section]:
    if not result.pairs:
        return []
    unit, surfaces = result.model.unit, result.model.surfaces
    linked = [(part, surfaces[part.name]) for part in (unit.piston, unit.cylinder) if part.name in surfaces]
    deviations = (result.pairs.areas / float(result.area) - 1) * 1e6

    def largest(values: list[np.ndarray] | list[float]) -> tuple[list[float], str]:
        return [np.abs(each).max() * 1e9 if np.size(each) else np.nan for each in values], ".1f"

    spread = _spread(result.pairs, float(result.area), deviations)
    if result.whole_gap:
        spread += " That spread is not in the budget."
    overview = {
        "part": [part.name for part, _ in linked],
        "circles": [len(s.circles) for _, s in linked],
        "lines": [len(s.lines) for _, s in linked],
        "diameters": [len(s.used) for _, s in linked],
        "worst crossing (nm)": largest([s.crossings for _, s in linked]),
        "worst diameter (nm)": largest([s.misfits for _, s in linked]),
        "cylindricity (nm)": largest([s.cylindricity for _, s in linked]),
    }
    angles = [np.degrees(surfaces[name].angles) if name in surfaces else np.array([np.nan]) for name in PARTS]
    pairs = {
        "piston angle (deg)": np.repeat(angles[0], len(angles[1])),
        "cylinder angle (deg)": np.tile(angles[1], len(angles[0])),
        "A0 (mm²)": (result.pairs.areas.ravel() * 1e6, "#.10g"),
        "difference (ppm)": (deviations.ravel(), "+.2f"),
    }
    return [
        table("link", "The link", overview, spread, *_treatment(linked)),
        *(section for part, surface in linked for section in _details(part, surface)),
        table("generatrices", "A0 for each pair of generatrices", pairs, in_summary=False),
    ]


def _spread(pairs: Pairs, area: float, deviations: np.ndarray) -> str:
    if deviations.size == 1 and not pairs.touching:
        return "One pair of generatrices cannot show how A0 depends on their direction."
    if pairs.touching >= deviations.size:
        return "No pair of generatrices leaves a gap."
    return (
        f"Over {deviations.size} pairs of generatrices A0 ranges from {np.nanmin(deviations):+.2f} to "
        f"{np.nanmax(deviations):+.2f} ppm, with a standard deviation of {pairs.spread / area * 1e6:.2f} ppm."
    )


def _treatment(linked: list[tuple[Part, Surface]]) -> list[str]:
    """What was done to the traces, and what the link could not test."""
    filters = dict.fromkeys(
        f"The {part.name}'s {t.kind} traces are Gaussian-filtered at "
        + (f"{TURN / t.cutoff:g} undulations per revolution." if t.closed else f"{t.cutoff * 1e3:g} mm.")
        for part, _ in linked
        for t in part.traces
        if t.cutoff
    )
    unchecked = [
        f"The {part.name} has too few overlapping measurements for the link to test "
        f"{' or '.join(_UNTESTED[name] for name in sorted(untested))}."
        for part, surface in linked
        if (untested := surface.redundancy.untested)
    ]
    guides = [
        f"Reversal gave the guide's straightness as {np.ptp(surface.guide.deviations) * 1e9:.0f} nm, and it was "
        f"removed from the {part.name}'s lines."
        for part, surface in linked
        if surface.guide
    ]
    repeats = [
        f"The {part.name}'s {len(part.traces)} traces include repeats, which were merged where they share a place. "
        "The table of its traces gives the number of runs."
        for part, surface in linked
        if any(form.runs > 1 for form in (*surface.circles, *surface.lines))
    ]
    continued = [
        f"The {part.name}'s lines were continued by up to {surface.continued * 1e3:.2g} mm, to reach its outermost "
        "circles or diameters."
        for part, surface in linked
        if surface.continued
    ]
    return [*filters, *repeats, *guides, *continued, *unchecked]


def _details(part: Part, surface: Surface) -> list[Section]:
    forms, crossings = (*surface.circles, *surface.lines), np.abs(surface.crossings) * 1e9
    worst = [*crossings.max(axis=1), *crossings.max(axis=0)] if crossings.size else [np.nan] * len(forms)
    each = {
        "trace": [form.trace.label for form in forms],
        **({"runs": [form.runs for form in forms]} if any(form.runs > 1 for form in forms) else {}),
        "points": [len(form.positions) for form in forms],
        "peak to valley (nm)": ([np.ptp(form.deviations) * 1e9 for form in forms], ".1f"),
        "worst crossing (nm)": (worst, ".1f"),
    }
    sizes = part.sizes
    diameters = {
        "height (mm)": sizes.heights[surface.used] * 1e3,
        "angle (deg)": np.nan if sizes.angles is None else np.degrees(sizes.angles[surface.used]),
        "measured (mm)": (sizes.values[surface.used] * 2e3, ".7f"),
        "linked less measured (nm)": (surface.misfits * 1e9, "+.1f"),
    }
    tables = [
        table(f"{part.name}_traces", f"Roundness and straightness of the {part.name}'s traces", each),
        table(f"{part.name}_diameters", f"Discrepancy at the {part.name}'s diameters", diameters, in_summary=False),
    ]
    if crossings.size:
        columns: dict[str, object] = {"height (mm)": [circle.trace.at * 1e3 for circle in surface.circles]}
        for line, values in zip(surface.lines, surface.crossings.T, strict=True):
            columns[f"{np.degrees(line.trace.at):g}°"] = (values * 1e9, "+.1f")
        title = f"Discrepancy at the {part.name}'s crossings, circle less line (nm)"
        tables.append(table(f"{part.name}_crossings", title, columns, in_summary=False))
    if surface.guide:
        heights = np.linspace(surface.guide.positions[0], surface.guide.positions[-1], 41)
        guide = {
            "height (mm)": heights * 1e3,
            "deviation (nm)": (surface.guide.curve(heights) * 1e9, "+.1f"),
        }
        title = f"The guide, from the {part.name}'s reversal"
        tables.append(table(f"{part.name}_guide", title, guide, in_summary=False))
    return tables


def plots(result: Area) -> list[Plot]:
    figures = []
    for name, surface in result.model.surfaces.items():
        if surface.circles:
            some = "" if len(surface.circles) <= 10 else f" Ten of its {len(surface.circles)} traces are shown."
            rings = f"The rings are {_ring(surface):g} nm apart, and the middle one is that circle."
            caption = f"Roundness of the {name} about each least-squares circle. {rings}{some}"
            height = 1.75 if len(surface.circles) <= 5 else 3.4
            figures.append(Plot(f"{name}_roundness", caption, partial(_polar, surface), height))
        if lacking(surface):
            caption, draw = f"The {name} unrolled: linked radius less its mean, along each generatrix.", _stripes
        else:
            caption = (
                f"The {name} unrolled: its radius less the mean at each height. Any dotted lines are the traces, and "
                "the rest is interpolated."
            )
            draw = _whole
        figures.append(Plot(f"{name}_surface", caption, partial(draw, surface), 2.6))
        if surface.guide:
            caption = f"The form tester's guide, from the {name}'s reversal."
            figures.append(Plot(f"{name}_guide", caption, partial(_guide, surface.guide), 1.75))
    return figures


def _guide(guide: Form, made: "Figure") -> None:
    axes = made.subplots()
    axes.plot(*thinned(guide.positions * 1e3, guide.deviations * 1e9, 480), color=DARK, lw=0.8)
    axes.set(xlabel="height (mm)", ylabel="deviation (nm)")


def _ring(surface: Surface) -> float:
    """A round number of nm near the largest deviation from a circle."""
    return float(f"{max(1.0, *(np.abs(circle.deviations).max() * 1e9 for circle in surface.circles)):.1g}")


def _polar(surface: Surface, made: "Figure") -> None:
    chosen = np.unique(np.linspace(0, len(surface.circles) - 1, 10).round().astype(int))
    circles = [surface.circles[i] for i in chosen]
    ring = _ring(surface)
    for i, circle in enumerate(circles):
        axes = made.add_subplot((len(circles) + 4) // 5, min(len(circles), 5), i + 1, projection="polar")
        angle, deviation = thinned(circle.positions, circle.deviations * 1e9, 240)
        axes.plot(np.append(angle, angle[0] + TURN), np.append(deviation, deviation[0]), color=DARK, lw=0.8)
        axes.set_yticks([-ring, 0, ring], ["", "", ""])
        axes.set_ylim(-3.5 * ring, 1.6 * ring)
        axes.set_xticks(np.radians([0, 90, 180, 270]), ["0°", "", "", ""], fontsize=6)
        axes.tick_params(pad=-3)
        axes.grid(color="#bbbbbb", lw=0.5)
        axes.set_title(f"{circle.trace.at * 1e3:g} mm", fontsize=8)


def _whole(surface: Surface, made: "Figure") -> None:
    z = np.linspace(surface.heights[0], surface.heights[-1], 240)
    axes = unrolled(z, relief(surface, z, 180) * 1e9, "deviation (nm)", made, signed=True)
    if len(surface.circles) + len(surface.lines) <= _MOST_MARKED:
        axes.vlines([circle.trace.at * 1e3 for circle in surface.circles], 0, 360, "black", ":", linewidth=0.5)
        axes.hlines(np.degrees(surface.angles), z[0] * 1e3, z[-1] * 1e3, "black", ":", linewidth=0.5)


def _stripes(surface: Surface, made: "Figure") -> None:
    axes = made.subplots()
    heights = np.linspace(surface.heights[0], surface.heights[-1], 240)
    along = np.array([np.interp(heights, surface.heights, radii) for radii in surface.generatrices])
    # Each direction shows its nearest generatrix, so that the picture invents no form between them.
    turn = np.radians(np.arange(0.5, 360, 2))
    nearest = np.argmax(np.cos(turn[:, None] - surface.angles), axis=1)
    extent = (heights[0] * 1e3, heights[-1] * 1e3, 0, 360)
    image = axes.imshow(
        (along[nearest] - along.mean()) * 1e9,
        origin="lower",
        extent=extent,
        aspect="auto",
        cmap="cividis",
        interpolation="none",
    )
    axes.grid(False)
    axes.set(xlabel="height (mm)", ylabel="angle (deg)", yticks=range(0, 361, 90))
    made.colorbar(image, label="deviation (nm)")
