"""One plot style that survives grey-scale printing, and the plots that several reports share."""

import io
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from dimarea.arrays import Array
from dimarea.report.document import Plot, printable
from dimarea.report.folding import NEGLIGIBLE
from dimarea.uncertainty.budget import budget
from dimarea.uncertainty.uncertain import Uncertain
from dimarea.uncertainty.validation import MonteCarlo

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Series differ in dash, marker or lightness, never in hue alone.
DARK, MID, PALE = "#14365c", "#c8691c", "#d5dde6"
DASHES = ("-", "--", "-.", ":")
_STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-7, 9),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e8e8e8",
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "errorbar.capsize": 2.5,
    "legend.frameon": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "dimarea",
    "font.sans-serif": ["DejaVu Sans", "Arial"],
}


@contextmanager
def _style() -> Iterator[None]:
    """Our settings, for the moment only, whatever the user's own are."""
    import matplotlib.style

    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser has fonts for users' names
        yield


def figure(plot: Plot) -> "Figure":
    from matplotlib.figure import Figure

    with _style():
        made = Figure(figsize=(7.0, plot.height), layout="constrained")
        plot.draw(made)
    return made


def svg(plot: Plot) -> bytes:
    stream = io.BytesIO()
    with _style():
        figure(plot).savefig(stream, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return stream.getvalue()


def png(plot: Plot) -> bytes:
    stream = io.BytesIO()
    with _style():
        figure(plot).savefig(stream, format="png", dpi=160)
    return stream.getvalue()


def label(text: str, most: int = 44) -> str:
    """A user's name as literal text: two dollar signs would otherwise start mathematics."""
    text = printable(text)
    return (text if len(text) <= most else text[: most - 1] + "…").replace("$", r"\$")


def thinned(x: Array, y: Array, bins: int = 400) -> tuple[Array, Array]:
    """A long curve cut to the extremes of each stretch, so that spikes still show."""
    if len(x) <= 2 * bins:
        return x, y
    size = len(x) // bins
    starts = np.arange(len(x) // size) * size
    blocks = y[: len(starts) * size].reshape(-1, size)
    keep = np.unique([0, len(x) - 1, *(starts + blocks.argmin(axis=1)), *(starts + blocks.argmax(axis=1))])
    return x[keep], y[keep]


def legend(axes: "Axes", columns: int = 4) -> None:
    """Above the plot, where it cannot hide data."""
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=columns, borderaxespad=0.2, columnspacing=1.2)


def points_with_bars(axes: "Axes", names: Sequence[str], values: Array, bars: Array, filled: Sequence[bool]) -> None:
    for i, (value, bar, solid) in enumerate(zip(values, bars, filled, strict=True)):
        face = DARK if solid else "white"
        axes.errorbar(i, value, None if np.isnan(bar) else bar, fmt="o", color=DARK, mfc=face, ms=5)
    slanted = len(names) > 6 and sum(map(len, names)) > 60
    texts = [label(name, 24) if slanted else "\n".join(map(label, textwrap.wrap(name, 18))) for name in names]
    axes.set_xticks(range(len(names)), texts, rotation=45 * slanted, ha="right" if slanted else "center")
    axes.set_xlim(-0.6, len(names) - 0.4)


def budget_plot(x: Uncertain, of: str) -> list[Plot]:
    every = budget(x)
    lines = [line for line in every if line.share >= NEGLIGIBLE][:15]

    def draw(made: "Figure") -> None:
        axes = made.subplots()
        bars = axes.barh(range(len(lines)), [line.contribution / float(x) * 1e6 for line in lines], color=DARK)
        axes.bar_label(bars, [f"{line.share:.1%}" for line in lines], padding=3)
        axes.set_yticks(range(len(lines)), [label(line.name) for line in lines])
        axes.invert_yaxis()
        axes.margins(x=0.12)
        axes.grid(False, axis="y")
        axes.set_xlabel(f"contribution to u({of}) (ppm)")

    which = "The largest lines of the budget" if len(every) > len(lines) else "The budget"
    caption = f"{which}, with each line's share of u²."
    return [Plot("budget", caption, draw, 0.8 + 0.22 * len(lines))] if x.u[0] > 1e-12 * abs(float(x)) else []


def monte_carlo_plot(key: str, result: MonteCarlo | None, x: Uncertain, of: str) -> list[Plot]:
    """x is in the unit of the Monte Carlo figures."""
    if result is None or not x.u[0]:
        return []

    def draw(made: "Figure") -> None:
        axes = made.subplots()
        edges, density = result._histogram
        scale, u = float(x) * 1e-6, float(x.u[0]) / float(x) * 1e6
        axes.stairs(density * scale, (edges - float(x)) / scale, fill=True, color=PALE, label="Monte Carlo")
        grid = (np.linspace(edges[0], edges[-1], 200) - float(x)) / scale
        axes.plot(grid, np.exp(-0.5 * (grid / u) ** 2) / (u * np.sqrt(2 * np.pi)), color=DARK, label="first order")
        for ends, dash, name in ((result.interval, "--", "Monte Carlo"), (result.first_order, ":", "first-order")):
            for i, end in enumerate(ends):
                axes.axvline(
                    (end - float(x)) / scale, ls=dash, color="black", lw=1, label=None if i else f"{name} interval"
                )
        axes.set(xlabel=f"deviation from {of} (ppm)", ylabel="probability density (1/ppm)")
        legend(axes)

    caption = f"Monte Carlo's distribution of {of} against the first-order curve"
    return [Plot(key, f"{caption}, with their {result.probability * 100:g} % intervals.", draw)]
