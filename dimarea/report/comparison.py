"""What a comparison of laboratories says."""

from collections.abc import Sequence

from dimarea.comparison.equivalence import Equivalence
from dimarea.report import comparison_findings as findings
from dimarea.report import comparison_plots as plots
from dimarea.report import comparison_pressures as by_pressure
from dimarea.report import comparison_tables as tables
from dimarea.report.comparison_series import Series
from dimarea.report.document import Document, Plot, Section

_METHODS = {
    "weighted-mean": "The weights are those of generalised least squares, w = V⁻¹1 / 1ᵀV⁻¹1.",
    "mean": "The included results have equal weights.",
    "median": "The reference is the median. Its uncertainty and each U(d) come from Monte Carlo with normal draws.",
    "dersimonian-laird": "The method of moments gives τ, and τ² is added to the diagonal of V. U(d) includes τ.",
    "paule-mandel": "τ² is added to the diagonal of V until χ² equals its degrees of freedom. U(d) includes τ.",
    "largest-subset": "The reference is the weighted mean of the largest subset that passes the χ² test at 5 %.",
}
_FRONT = (
    "equivalence",
    "deviations",
    "figure:equivalence",
    "figure:deviations",
    "references",
    "joint",
    "assumptions",
    "linked",
    "claims",
    "bilateral",
    "ties",
    "methods",
)


def document(
    name: str,
    results: Sequence[Equivalence],
    *,
    bilateral: bool = False,
    assumptions: Sequence[str] = (),
    extra: Sequence[Section] = (),
) -> Document:
    """An artefact with several pressures is shown as a whole, and gives its bilateral tables only on request."""
    groups: dict[tuple[str, str, bool], list[Equivalence]] = {}
    for result in results:
        artefact = result.artefact
        groups.setdefault((artefact.name, artefact.unit, artefact.pressure is None), []).append(result)
    suffixes = {id(result): f"_{i}" if len(results) > 1 else "" for i, result in enumerate(results, 1)}
    statement: list[str] = []
    sections: list[Section] = []
    requested: list[Section] = []
    figures: list[Plot] = []
    for i, group in enumerate(groups.values(), 1):
        series, suffix = Series(tuple(group)), f"_{i}" if len(groups) > 1 else ""
        if len(series.pressures) > 1:
            statement += findings.over_pressures(series)
            sections += by_pressure.sections(series, suffix)
            figures.append(plots.against_pressure(series, suffix))
            if bilateral:
                requested += [s for r in group for s in tables.bilateral(r, suffixes[id(r)], in_summary=False)]
        else:
            for result in group:
                statement += findings.at_one_pressure(result)
                sections += tables.sections(result, suffixes[id(result)])
                figures += plots.at_one_pressure(result, suffixes[id(result)])
            statement += findings.circumstances(series)
        figures += plots.against_time(series, suffix)
    equation, text = _method(results)
    every = [*sections, *extra, *requested]
    if assumptions:
        every.append(Section("assumptions", "What is assumed", notes=assumptions))
    front = _front(every, figures)
    return Document(f"Comparison: {name}", statement, every, figures, equation, text, front=front)


def _front(sections: Sequence[Section], figures: Sequence[Plot]) -> list[str]:
    """Every artefact's degrees of equivalence come before the details of any."""
    shown = [s.key for s in sections if s.in_summary or s.key.startswith(("deviations", "linked"))]
    keys = [*shown, *(f"figure:{plot.key}" for plot in figures)]
    return [key for kind in _FRONT for key in keys if key.rstrip("_0123456789") == kind]


def _method(results: Sequence[Equivalence]) -> tuple[list[str], list[str]]:
    reference = results[0].reference
    equation = ["reference = wᵀx,    d = C x,    cov(d) = C V Cᵀ,    C = I − 1wᵀ,    En = d / U(d)"]
    text = [
        _METHODS.get(reference.method, "One laboratory's result is the reference."),
        "V is the full covariance of the results, so one formula serves included, excluded and correlated "
        "laboratories. χ² is that of the included results about their generalised weighted mean.",
    ]
    if any(result.loop or result.visits for result in results):
        equation = ["x = Xβ + e,    β = K x,    d = C x,    cov(d) = C V Cᵀ,    C = I − X K,    En = d / U(d)"]
        text[1] = (
            "β holds each loop's reference value and any drift. The drift and the offsets between loops come from "
            "generalised least squares with V, the full covariance of the results, and χ² is that of this fit. "
            "A laboratory's d is averaged over its results in a loop."
        )
    if reference.test:
        text.append(
            "A claimed uncertainty is supported if |d| ≤ U(d) without τ. If it is not, the smallest u that would be "
            "supported is √(u² + d²/4 − u²(d)), with the reference value left as it is."
        )
    if reference.knapp_hartung:
        text.append(
            "The modified Knapp–Hartung interval allows for τ being poorly known. It is u times Student's t, and times "
            "the Birge ratio at the estimated τ if that exceeds 1."
        )
    if any(result.instability for result in results):
        text.append(
            "The instability is an independent error in every result. A result is inconclusive where the instability "
            "exceeds twice its u, since the artefact cannot then test it."
        )
    if any(result.link for result in results):
        text.append(
            "The link does not change the earlier reference value. Its offset is the generalised mean, over the "
            "linking laboratories, of the published d minus the d found here."
        )
    return equation, text
