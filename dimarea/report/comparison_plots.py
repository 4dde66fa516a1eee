"""A comparison's plots."""

import math
from datetime import date
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from dimarea.comparison.design import YEAR
from dimarea.comparison.equivalence import Equivalence, normalised
from dimarea.report.comparison_series import Series, discrepant
from dimarea.report.document import Plot
from dimarea.report.plotting import DARK, MID, PALE, label, legend, points_with_bars
from dimarea.report.rounding import unit_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ACROSS = 5
_EPOCH = date(1970, 1, 1).toordinal()


def at_one_pressure(result: Equivalence, suffix: str) -> list[Plot]:
    reference = result.reference
    bars = " Bars are U(d) at k = 2, and the band is U of the reference value." if reference.test else ""
    hollow = "" if reference.included.all() else " Open markers are not included in it."
    caption = f"{result.name}: degrees of equivalence.{bars}{hollow}"
    plots = [Plot(f"equivalence{suffix}", caption, partial(_equivalence, result), 2.6)]
    if reference.test:
        caption = f"{result.name}: bilateral En, row less column. Darker is larger; beyond 1 is bold."
        height = min(1.3 + 0.28 * len(result.artefact.labs), 6.0)
        plots.append(Plot(f"bilateral{suffix}", caption, partial(_bilateral, result), height))
    return plots


def against_pressure(series: Series, suffix: str) -> Plot:
    caption = f"{series.name}: each laboratory's deviation from the reference value, against pressure."
    if series.tested:
        caption += " Bars are U(d) at k = 2, and the band is U of the reference value. Diamonds are discrepant."
    if not all(result.reference.included.all() for result in series.results):
        caption += " Open markers are not included in the reference value."
    rows = math.ceil(len(series.participants) / _ACROSS)
    height = min(0.5 + 1.25 * rows, 8.5) if rows > 1 else 2.4
    return Plot(f"deviations{suffix}", caption, partial(_deviations, series), height)


def _deviations(series: Series, made: "Figure") -> None:
    """A panel for each laboratory, since the bars of many at one pressure would hide each other."""
    count = len(series.participants)
    rows = math.ceil(count / _ACROSS)
    panels = made.subplots(rows, math.ceil(count / rows), sharey=True, squeeze=False).ravel()
    x, d = series.axis, series.grid(lambda r: r.reference.d * series.scale(r))
    bars = series.grid(lambda r: 2 * r.reference.u_d * series.scale(r))
    included, odd = series.grid(lambda r: r.reference.included) == 1, series.grid(discrepant) == 1
    for i, (axes, (lab, loop)) in enumerate(zip(panels, series.participants, strict=False)):
        if series.tested:
            band = series.along(lambda r: 2 * r.reference.value.u[0] * series.scale(r), loop)
            axes.fill_between(x, -band, band, color=PALE, lw=0)
            axes.vlines(x, d[i] - bars[i], d[i] + bars[i], np.where(odd[i], MID, DARK).tolist(), lw=0.8)
        axes.axhline(0, color="black", lw=0.6)
        for kind, marker, colour in ((~odd[i], "o", DARK), (odd[i], "D", MID)):
            for some, face in ((kind & included[i], colour), (kind & ~included[i], "white")):
                axes.plot(x[some], d[i, some], marker, color=colour, mfc=face, ms=3.2)
        axes.set_title(label(lab, 14) + (f", loop {label(loop, 8)}" if loop else ""), fontsize=8, pad=2)
        if x[0] > 0 and x[-1] > 30 * x[0]:
            axes.set_xscale("log")
            axes.set_xlim(x[0] / 1.5, x[-1] * 1.5)
        else:
            axes.set_xlim(x[0] - 0.08 * np.ptp(x), x[-1] + 0.08 * np.ptp(x))
        axes.tick_params(labelsize=7)
    for axes in panels[count:]:
        axes.remove()
    if series.tested:
        _cut_vast_bars(panels[0], d, bars)
    made.supxlabel(label(series.pressure_heading), fontsize=8.5)
    made.supylabel(label(f"d{series.in_unit}"), fontsize=8.5)


def _cut_vast_bars(axes: "Axes", values: Any, bars: Any) -> None:
    """One vast uncertainty would flatten all the rest."""
    usual = max(np.nanmedian(bars), np.nanmax(np.abs(values)))
    if np.nanmax(bars) > 10 * usual > 0:
        axes.set_ylim(-3 * usual, 3 * usual)


def against_time(series: Series, suffix: str) -> list[Plot]:
    dated = [result for result in series.results if result.visits]
    if len({day for result in dated if result.visits for day in result.visits.days}) < 2:
        return []
    # The pressure with the most results stands for the rest; of ties, the highest.
    counts = np.bincount([series.column(r) for r in dated if r.visits for _ in r.visits.days])
    chosen = {r.loop: r for r in sorted(dated, key=lambda r: (counts[series.column(r)], series.column(r)))}
    shown = [chosen[loop] for loop in series.loops if loop in chosen]
    caption = f"{series.name}: the results as reported, less their loop's reference value, against time."
    caption += " Bars are 2u." if series.tested else ""
    caption += " The line is the drift, and its band is U of the reference value then." if dated[0].drift else ""
    caption += " The pressure with the most results is shown." if len(series.pressures) > 1 else ""
    height = 0.5 + 1.8 * math.ceil(len(shown) / 2)
    return [Plot(f"time{suffix}", caption, partial(_time, series, shown), min(height, 8.5))]


def _dates(days: Any) -> Any:
    return (np.round(days) - _EPOCH).astype("int64").astype("datetime64[D]")


def _time(series: Series, shown: list[Equivalence], made: "Figure") -> None:
    from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

    panels = made.subplots(math.ceil(len(shown) / 2), min(len(shown), 2), sharey=True, squeeze=False).ravel()
    for axes, result in zip(panels, shown, strict=False):
        _visits(axes, result, series.scale(result))
        locator = AutoDateLocator(minticks=3, maxticks=7)  # type: ignore[no-untyped-call]
        axes.xaxis.set(major_locator=locator, major_formatter=ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
        axes.set_title(label(result.name))
        axes.margins(x=0.1)
    drawn = [np.array([r.visits.values - float(r.reference.value), 2 * r.visits.u]) for r in shown if r.visits]
    _cut_vast_bars(panels[0], *np.hstack(drawn) * series.scale(shown[0]))
    for axes in panels[len(shown) :]:
        axes.remove()
    made.supylabel(label(f"x − reference{series.in_unit}"), fontsize=8.5)


def _visits(axes: "Axes", result: Equivalence, scale: float) -> None:
    visits, value = result.visits, result.reference.value
    assert visits is not None and result.epoch is not None
    days = np.linspace(visits.days.min(), visits.days.max(), 30).round()
    line = value.mapped(np.ones((len(days), 1)))
    if result.drift:
        line += result.drift.mapped((days[:, None] - result.epoch) / YEAR)
    middle, band = (line.value - float(value)) * scale, 2 * line.u * scale
    axes.fill_between(_dates(days), middle - band, middle + band, color=PALE, lw=0, zorder=0.8)
    axes.plot(_dates(days), middle, color=MID)
    x, y = _dates(visits.days), (visits.values - float(value)) * scale
    axes.vlines(x, y - 2 * visits.u * scale, y + 2 * visits.u * scale, DARK, lw=0.8)
    for some, face in ((visits.included, DARK), (~visits.included, "white")):
        axes.plot(x[some], y[some], "o", color=DARK, mfc=face)
    for lab, *place in zip(visits.labs, x, y, strict=True):
        axes.annotate(label(lab, 10), (place[0], place[1]), (3, 3), textcoords="offset points", fontsize=7)


def _equivalence(result: Equivalence, made: "Figure") -> None:
    axes, reference = made.subplots(), result.reference
    in_ppm = abs(result.per_million) * np.abs(reference.d).max() < 1e4
    scale, unit = (abs(result.per_million), "ppm") if in_ppm else (1.0, unit_text(result.artefact.unit))
    if reference.test:
        band = 2 * reference.value.u[0] * scale
        axes.axhspan(-band, band, color=PALE, label="reference value ± U")
        legend(axes)
    axes.axhline(0, color="black", lw=0.8)
    points_with_bars(
        axes, result.artefact.labs, reference.d * scale, 2 * reference.u_d * scale, list(reference.included)
    )
    axes.set_ylabel(label(f"d ({unit})" if unit else "d"))


def _bilateral(result: Equivalence, made: "Figure") -> None:
    axes, labs = made.subplots(), [label(lab, 20) for lab in result.artefact.labs]
    en = normalised(result.bilateral, result.u_bilateral)
    image = axes.imshow(np.abs(en), cmap="Blues", vmin=0, vmax=2, interpolation="none", aspect="auto")
    if len(labs) <= 14:
        for i, j in np.argwhere(~np.isnan(en)):
            size = abs(en[i, j])
            style = {"color": "white" if size > 1.2 else "black", "weight": "bold" if size > 1 else "normal"}
            axes.text(j, i, f"{en[i, j]:+.2f}", style, ha="center", va="center", fontsize=7)
    step, small = len(labs) // 40 + 1, 8 if len(labs) <= 20 else 6
    axes.set_xticks(range(0, len(labs), step), labs[::step], rotation=45, ha="right", fontsize=small)
    axes.set_yticks(range(0, len(labs), step), labs[::step], fontsize=small)
    axes.grid(False)
    made.colorbar(image, label="|En|", extend="max")
