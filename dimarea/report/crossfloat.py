"""What a cross-float says."""

from collections.abc import Sequence

import numpy as np

from dimarea.crossfloat.calibration import Calibration
from dimarea.crossfloat.cg3 import MethodA, TechnicalData
from dimarea.crossfloat.prior import Update
from dimarea.crossfloat.rig import Rig
from dimarea.report import cg3, crossfloat_plots
from dimarea.report.balances import (
    EQUATIONS,
    METHOD,
    formula_text,
    left_out,
    pressure_unit,
)
from dimarea.report.common import (
    area_statement,
    at_temperature,
    budget_section,
    chi2_text,
    monte_carlo_section,
    stated,
)
from dimarea.report.document import Document, Section, table
from dimarea.report.rounding import ppm, significant
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.uncertain import Uncertain

_ESTIMATORS = {
    "gls": "Areas are fitted against pressure with weights from the errors that are new at each point.",
    "ols": "Areas are fitted with equal weights. The type A is that of a single measurement (cg-3, Appendix A).",
    "wls": "Areas are weighted by the errors that scatter them. The type A is that of a single measurement (cg-3).",
    "wtls": "Areas are fitted against pressure with errors in both, weighted as if independent (Ramnath 2011).",
    "ratio": "The ratio of the two areas is fitted against pressure with errors in both (Ramnath 2011).",
    "load": "The loads are fitted by least squares, as in NPL's report on the P- and ΔP-methods.",
    "load-tare": "The loads are fitted by least squares, with the tare as one more unknown.",
    "p": "The P-method: the ratio of the loads is fitted with equal weights.",
    "p-linearised": "The P-method, with the ratio of the areas taken as a straight line.",
    "delta-p": "The ΔP-method: differences from the pivot are fitted, so that the tare drops out.",
    "gdr": "Generalised distance regression of loads against pressures, with errors in both.",
}
_FRONT = (
    "budget",
    "monte_carlo",
    "figure:area",
    "lambda_budget",
    "lambda_monte_carlo",
    "technical_data",
    "prior",
    "figure:residuals",
    "series",
    "method_b",
)
_FRONT_OF_METHOD_A = ("method_a", "figure:method_a", "method_a_budget", "technical_data")


def document(
    name: str,
    rig: Rig[Uncertain],
    result: Calibration | None,
    method_a: MethodA | None,
    data: TechnicalData,
    notes: Sequence[str],
    coverage: Coverage,
) -> Document:
    title, generated = f"Cross-float: {name}", cg3.method_a(rig, method_a) if method_a else []
    plots, technical = crossfloat_plots.plots(rig, result, method_a), cg3.technical_data(rig, data, result)
    notes = [*left_out(rig), *notes]
    if result is None:
        statement = [
            "Generated pressures by cg-3's Method A",
            "The test unit's loads are not given, so there is no area.",
        ]
        sections = [*generated, technical]
        return Document(title, [*statement, *notes], sections, plots, EQUATIONS, [METHOD], front=_FRONT_OF_METHOD_A)
    area, distortion = (result.fit.parameters[i].scaled(1e6) for i in range(2))
    sections = [budget_section("budget", "Budget of A0", area, "mm^2")]
    if distortion.u[0]:
        sections.append(budget_section("lambda_budget", "Budget of λ", distortion, "1/MPa", in_summary=False))
    for checked, key, of, x, unit in zip(
        result.monte_carlo,
        ("monte_carlo", "lambda_monte_carlo"),
        ("A0", "λ"),
        (area, distortion),
        ("mm^2", "1/MPa"),
        strict=False,
    ):
        sections.append(monte_carlo_section(key, f"Monte Carlo of {of}", checked, x, unit))
    if result.update:
        sections.append(_prior(result, result.update))
    sections += [technical, *_procedure(result), _estimators(result), *cg3.method_b(result), *generated]
    method = [
        METHOD,
        f"{_ESTIMATORS[result.fit.estimator]} The estimator fixes only the weights: every input's error is carried "
        "through it, and scatter that the stated errors do not explain is added as type A.",
    ]
    return Document(title, [*_statement(result, coverage), *notes], sections, plots, EQUATIONS, method, front=_FRONT)


def _statement(result: Calibration, coverage: Coverage) -> list[str]:
    fit, powers = result.fit, result.problem.powers
    parameters, temperature = fit.parameters, at_temperature(result.rig.reference_temperature)
    lines = area_statement("A0", parameters[0], coverage, temperature)
    if not result.complete:
        lines.append("No uncertainty was stated for the reference, so this uncertainty is incomplete.")
    for power, symbol, unit in ((1, "λ", "1/MPa"), (2, "λ₂", "1/MPa^2")):
        if power in powers or parameters.value[power]:
            fixed = "" if power in powers else ", held fixed in the fit"
            lines.append(stated(symbol, parameters[power].scaled(1e6**power), unit, coverage) + fixed)
    u = parameters.u
    if u[0] and u[1]:
        lines.append(f"The correlation between A0 and λ is {parameters.covariance()[0, 1] / u[0] / u[1]:+.3f}.")
    if fit.curve.per_kilogram is not None:
        lines.append(stated("Tare", parameters[3], "kg", coverage))
    unit, scale = shown = pressure_unit(result.rig, result.problem.pressure)
    low, high = result.problem.pressure.min() / scale, result.problem.pressure.max() / scale
    lines.append(
        f"The {fit.estimator} estimator fitted a {result.options.model} model to {len(result.problem.pressure)} points "
        f"from {low:.6g} to {high:.6g} {unit}."
    )
    if fit.test and np.isfinite(fit.test.chi2):
        lines.append(f"{chi2_text(fit.test)}.")
    else:
        lines.append("There is no χ², as no random error of the points was stated. Their scatter is taken as type A.")
    if fit.own is not None:
        what = "cg-3's type A" if fit.estimator in ("ols", "wls") else "For independent points, the fit's own figure"
        of_lambda = f" and u(λ) = {fit.own[1] * 1e6:.1e} /MPa" if 1 in powers else ""
        lines.append(f"{what} is u(A0) = {ppm(fit.own[0], parameters.value[0])}{of_lambda}.")
    lines += [f"From this calibration alone, {text}" for text in formula_text(result.formula, shown, coverage)]
    if result.update:
        lines.append(stated("With the prior, A0", result.update.posterior[0].scaled(1e6), "mm^2", coverage))
    return lines


def _procedure(result: Calibration) -> list[Section]:
    scatter, names = result.fit.scatter, result.rig.procedure.in_use().series
    notes = []
    if scatter.hysteresis is not None:
        change = f"{scatter.hysteresis * 1e6:+.2f} ppm"
        notes.append(f"Hysteresis, which is the area at falling pressure minus that at rising pressure, is {change}.")
    if names is None or scatter.series is None:
        return [Section("series", "Directions", notes=notes)] if notes else []
    series, counts = np.unique(names, return_counts=True)
    columns = {
        "series": list(map(str, series)),
        "n": counts,
        "mean residual (ppm)": (scatter.series.means * 1e6, "+.2f"),
    }
    between = f"The standard deviation between series is {np.std(scatter.series.means, ddof=1) * 1e6:.2f} ppm."
    return [table("series", "Series", columns, between, *notes)]


def _estimators(result: Calibration) -> Section:
    fits, chosen = list(result.others.values()), result.fit.parameters.value[0]
    values, u = np.array([f.parameters.value for f in fits]), np.array([f.parameters.u for f in fits])
    columns = {
        "estimator": [f"{f.estimator} (used)" if f is result.fit else f.estimator for f in fits],
        "A0 (mm²)": (values[:, 0] * 1e6, "#.10g"),
        "difference (ppm)": ((values[:, 0] / chosen - 1) * 1e6, "+.2f"),
        "u (ppm)": (u[:, 0] / chosen * 1e6, ".2f"),
        "own u (ppm)": ([np.nan if f.own is None else f.own[0] / chosen * 1e6 for f in fits], ".2f"),
        "λ (1e-6/MPa)": (values[:, 1] * 1e12, ".5f"),
        "u(λ) (1e-6/MPa)": (u[:, 1] * 1e12, ".5f"),
    }
    note = (
        "'Own u' is the uncertainty as the estimator's publication defines it. It is for comparison only, because it "
        "leaves some errors out or lets shared errors average away."
    )
    return table("estimators", "The estimators side by side", columns, note)


def _prior(result: Calibration, update: Update) -> Section:
    own, prior, posterior = result.fit.parameters, update.prior, update.posterior
    areas = [prior.area, own[0], posterior[0]]
    columns = {
        "": ["prior", "cross-float", "posterior"],
        "A0 (mm²)": ([float(x) * 1e6 for x in areas], "#.10g"),
        "u (ppm)": ([x.u[0] / float(x) * 1e6 for x in areas], ".2f"),
    }
    if own.u[1]:
        distortions = [prior.distortion, own[1], posterior[1]]
        columns["λ (1e-6/MPa)"] = ([float(x) * 1e12 if x else np.nan for x in distortions], ".4f")
        columns["u(λ) (1e-6/MPa)"] = ([x.u[0] * 1e12 if x else np.nan for x in distortions], ".4f")
    difference, u = update.differences.value, update.differences.u
    notes = [
        f"The cross-float's A0 minus the prior's is {ppm(difference[0], float(prior.area))}, with "
        f"u = {ppm(u[0], float(prior.area))}" + (f" and En = {difference[0] / u[0] / 2:+.2f}." if u[0] else ".")
    ]
    if len(u) > 1 and u[1]:
        notes.append(
            f"The difference in λ is {significant(difference[1] * 1e12)}e-6 /MPa, with "
            f"En = {difference[1] / u[1] / 2:+.2f}. For A0 and λ together, {chi2_text(update.test)}."
        )
    return table(
        "prior", "Prior, cross-float and posterior", {name or "result": c for name, c in columns.items()}, *notes
    )
