"""What a comparison of laboratories says."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.equivalence import Equivalence, normalised
from dimarea.comparison.reference import RANDOM_EFFECTS
from dimarea.errors import listing
from dimarea.report.common import chi2_text
from dimarea.report.document import Document, Plot, Section, table
from dimarea.report.plotting import PALE, label, legend, points_with_bars
from dimarea.report.rounding import decimals, fixed, interval, significant, unit_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_METHODS = {
    "weighted-mean": "The weights are those of generalised least squares, w = V⁻¹1 / 1ᵀV⁻¹1.",
    "mean": "The included results have equal weights.",
    "median": "The reference is the median. Its uncertainty and each U(d) come from Monte Carlo with normal draws.",
    "dersimonian-laird": "V gains τ² on its diagonal, with τ by the method of moments. U(d) includes τ.",
    "paule-mandel": "V gains τ² on its diagonal, with τ such that χ² equals its degrees of freedom. U(d) includes τ.",
    "largest-subset": "The reference is the weighted mean of the largest subset that passes the χ² test at 5 %.",
}


def document(
    name: str,
    results: Sequence[Equivalence],
    *,
    bilateral: bool = False,
    assumptions: Sequence[str] = (),
    extra: Sequence[Section] = (),
) -> Document:
    method = results[0].reference.method
    statement, sections, plots = [], [], []
    for i, result in enumerate(results, 1):
        suffix = f"_{i}" if len(results) > 1 else ""
        reference, artefact = result.reference, result.artefact
        u = float(reference.value.u[0])
        value = interval(float(reference.value), 2 * u, artefact.unit)
        statement.append(f"{artefact.name}: reference value {value}{' (k = 2)' if u > 0 else ''}, by {method}")
        sections += _sections(result, suffix)
        bars = " Bars are U(d) at k = 2, and the band is U of the reference value." if reference.test else ""
        hollow = "" if reference.included.all() else " Open markers are not included in it."
        caption = f"{artefact.name}: degrees of equivalence.{bars}{hollow}"
        plots.append(Plot(f"equivalence{suffix}", caption, partial(_equivalence, result), 2.6))
        if reference.test:
            caption = f"{artefact.name}: bilateral En, row less column. Darker is larger; beyond 1 is bold."
            height = min(1.3 + 0.28 * len(artefact.labs), 6.0)
            plots.append(Plot(f"bilateral{suffix}", caption, partial(_bilateral, result), height))
    equation = ["reference = wᵀx,    d = C x,    cov(d) = C V Cᵀ,    C = I − 1wᵀ,    En = d / U(d)"]
    text = [
        _METHODS.get(method, "One laboratory's result is the reference."),
        "V is the full covariance of the results, so one formula serves included, excluded and correlated "
        "laboratories. χ² is that of the included results about their generalised weighted mean.",
    ]
    return Document(f"Comparison: {name}", statement, [*sections, *extra], plots, equation, [*text, *assumptions])


def _rounded(sizes: Array, sign: str = "") -> Callable[[float], str]:
    """To two digits of the smallest of these sizes that is not zero."""
    usable = np.abs(sizes[np.abs(sizes) > 0])
    places = decimals(max(usable.min(), usable.max() / 1e3)) if len(usable) else 2
    return lambda value: (sign if value > 0 else "") + fixed(value, places)


def _sections(result: Equivalence, suffix: str) -> list[Section]:
    artefact, reference, x = result.artefact, result.reference, result.artefact.results
    unit = f" ({unit_text(artefact.unit)})" if unit_text(artefact.unit) else ""
    sizes = np.append(x.u, 2 * reference.u_d) if reference.test else reference.d
    plain, signed = _rounded(sizes), _rounded(sizes, "+")
    columns: dict[str, object] = {"lab": list(artefact.labs), f"value{unit}": (x.value, plain)}
    if reference.test:
        columns[f"u{unit}"] = (x.u, plain)
    columns |= {"included": reference.included, f"d{unit}": (reference.d, signed)}
    if reference.test:
        columns |= {f"U(d){unit}": (2 * reference.u_d, plain), "En": (normalised(reference.d, reference.u_d), "+.2f")}
    if np.isfinite(result.per_million):
        columns["d (ppm)"] = (reference.d * result.per_million, _rounded(sizes * result.per_million, "+"))
        if reference.test:
            columns["U(d) (ppm)"] = (2 * reference.u_d * abs(result.per_million), _rounded(sizes * result.per_million))
    notes = []
    if reference.test:
        role = "included in U" if reference.method in RANDOM_EFFECTS else "by DerSimonian–Laird, not used"
        notes += [
            chi2_text(reference.test) + ".",
            f"τ = {significant(reference.tau, 3)} {unit_text(artefact.unit)} ({role}).",
        ]
    sections = [table(f"equivalence{suffix}", f"{artefact.name}: degrees of equivalence", columns, *notes)]

    values = np.array([float(other.value) for other in result.others.values()])
    moves: dict[str, object] = {"method": list(result.others), f"reference{unit}": (values, plain)}
    if reference.test:
        moves[f"u{unit}"] = ([other.value.u[0] for other in result.others.values()], plain)
    moves[f"difference{unit}"] = (values - float(reference.value), signed)
    sections.append(table(f"methods{suffix}", f"{artefact.name}: the reference value by each method", moves))
    if reference.subsets and len(reference.subsets.chi2) > 1:
        labs = np.array(reference.subset_labs)
        ties = {
            "leaves out": [listing(labs[~members], 40) for members in reference.subsets.members[:1000]],
            "χ²": (reference.subsets.chi2[:1000], ".4f"),
        }
        sections.append(table(f"ties{suffix}", f"{artefact.name}: consistent subsets that tie for size", ties))
    i, j = np.triu_indices(len(x), 1)
    pairs: dict[str, object] = {
        "lab": np.array(artefact.labs)[i],
        "less": np.array(artefact.labs)[j],
        f"d{unit}": (result.bilateral[i, j], signed),
    }
    if reference.test:
        pairs[f"U(d){unit}"] = (2 * result.u_bilateral[i, j], plain)
        pairs["En"] = (normalised(result.bilateral, result.u_bilateral)[i, j], "+.2f")
    title = f"{artefact.name}: bilateral degrees of equivalence"
    sections.append(table(f"bilateral{suffix}", title, pairs, in_summary=len(x) <= 3))
    if reference.test and 3 < len(x) <= 12:
        matrix = normalised(result.bilateral, result.u_bilateral)
        by_lab = {lab: (column, "+.2f") for lab, column in zip(artefact.labs, matrix.T, strict=True)}
        title = f"{artefact.name}: bilateral En, row less column"
        sections.append(table(f"bilateral_en{suffix}", title, {" ": list(artefact.labs), **by_lab}))
    return sections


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
