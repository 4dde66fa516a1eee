"""Calibration by cross-float."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dimarea.api import result as common
from dimarea.api.quantity import Quantity
from dimarea.api.result import Progress, Result, Trials, finished, quantity_fields
from dimarea.crossfloat import certificate
from dimarea.crossfloat.calibration import Calibration, calibrate
from dimarea.errors import located
from dimarea.io.jobs import crossfloat as crossfloat_job
from dimarea.io.jobs.job import Job, JobLike
from dimarea.io.text.units import GRAVITY
from dimarea.report import crossfloat as crossfloat_report
from dimarea.uncertainty.uncertain import Uncertain, linearise


def cross_float(
    job: JobLike,
    *,
    estimator: str | None = None,
    model: str | None = None,
    pivot: int | None = None,
    monte_carlo: Trials | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """A0 in mm² and λ in 1/MPa of a test unit, A = A0 (1 + λP + λ₂P²), from a cross-float job.

    The result's `quantities` are "A0" and "lambda", from the cross-float alone, and where they apply
    "lambda2", "tare", "ratio", "posterior A0" and "posterior lambda".

    Sources: EURAMET cg-3 (2011); V. Ramnath (2011); NPL's report on the P- and ΔP-methods.
    """
    flags = {"estimator": estimator, "model": model, "pivot": pivot, "monte_carlo": monte_carlo, "seed": seed}
    opened = Job(job, crossfloat_job.CROSSFLOAT_KEYS, flags)
    name, coverage, settings = opened.name, opened.coverage, common.read_settings(opened, threads, progress)
    rig, request, notes = crossfloat_job.read_crossfloat(opened)
    gravity = opened.value("certificate_gravity", GRAVITY, certificate.STANDARD_GRAVITY, positive=True)
    with located(opened.origin):
        result = calibrate(rig, request, settings) if request else None
    method_a = certificate.method_a(rig, gravity) if "indicated pressure" in rig.inputs else None
    fields: dict[str, Any] = {
        "artefact": opened.text("artefact") or None,
        "lab": opened.text("lab") or None,
        "mode": "absolute" if rig.absolute else "gauge",
        "reference_temperature": common.temperature_fields(rig.reference_temperature),
        "A0": None,
        "lambda": None,
        "budget": [],
    }
    quantities = _quantities(result, opened.fingerprint()) if result else {}
    if result:
        fields |= {key: quantity_fields(q) for key, q in quantities.items() if not key.startswith("posterior")}
        fields |= {"coverage": common.coverage_fields(quantities["A0"], coverage), **_fit_fields(result, quantities)}
    if method_a:
        fields["method_a"] = {
            "gravity": method_a.gravity,
            "indicated_Pa": method_a.indicated,
            "reference_Pa": method_a.reference.value,
            "s_Pa": method_a.deviation,
            "U_Pa": 2 * method_a.reference.u,
        }
    return Result(
        "crossfloat", name, opened.inputs, quantities, fields,
        lambda: crossfloat_report.document(name, result, method_a, notes, coverage),
        result.warnings if result else rig.warnings,
        result.monte_carlo[0].seed if result and result.monte_carlo else None,
    )  # fmt: skip


def _quantities(result: Calibration, fingerprint: str) -> dict[str, Quantity]:
    inputs, own = result.rig.inputs, result.fit.parameters
    wanted = [(0, "A0", "mm^2"), (1, "lambda", "1/MPa")]
    if own.value[2]:
        wanted.append((2, "lambda2", "1/MPa^2"))
    if own.value[3]:
        wanted.append((3, "tare", "kg"))
    found: dict[str, tuple[Uncertain, str]] = {name: (own[i], unit) for i, name, unit in wanted}
    if result.update:
        found |= {f"posterior {name}": (result.update.posterior[i], unit) for i, name, unit in wanted}
    if "reference A0" in inputs:
        areas = {"test": own[0], "reference": inputs["reference A0"]}
        found["ratio"] = linearise(lambda x: x["test"] / x["reference"], areas), "1"
    if float(inputs["test expansion"]):
        found["expansion"] = inputs["test expansion"], "1/K"
    return {name: finished(x, unit, fingerprint) for name, (x, unit) in found.items()}


def _fit_fields(result: Calibration, quantities: Mapping[str, Quantity]) -> dict[str, Any]:
    task, fit, tables = result.task, result.fit, result.method_b
    scales = [1e6, 1e6, 1e12]
    fields: dict[str, Any] = {
        "complete": result.complete,
        "budget": common.budget_fields(quantities["A0"]),
        "estimator": fit.estimator,
        "model": result.request.model,
        "covariance": fit.parameters[:3].scaled(np.array(scales)).covariance(),
        **common.chi2_fields(fit.test),
        "submerged_volume": bool(float(result.rig.inputs.get("test submerged volume", 0.0))),
        "pressure_range_Pa": [task.pressure.min(), task.pressure.max()],
        "points": {"pressure_Pa": task.pressure, "area": task.area * 1e6, "residual": tables.residuals * 1e6},
        "method_b": {"pressure_Pa": tables.pressure, "area": tables.area.value * 1e6, "U": tables.area.u * 2e6},
        "estimators": {
            name: {
                "A0": each.parameters.value[0] * 1e6,
                "u_A0": each.parameters.u[0] * 1e6,
                "lambda": each.parameters.value[1] * 1e6,
                "u_lambda": each.parameters.u[1] * 1e6,
                "own_u_A0": None if each.own is None else each.own[0] * 1e6,
                "own_u_lambda": None if each.own is None else each.own[1] * 1e6,
            }
            for name, each in result.others.items()
        },
    }
    for key, checked in zip(("monte_carlo", "lambda_monte_carlo"), result.monte_carlo, strict=False):
        fields[key] = common.monte_carlo_fields(checked)
    if result.update:
        difference, u = result.update.differences.value[0] * 1e6, result.update.differences.u[0] * 1e6
        check = {"difference": difference, "u": u, "En": difference / u / 2 if u else None}
        fields["prior_check"] = check | common.chi2_fields(result.update.test)
        fields["posterior"] = {
            key.split()[1]: quantity_fields(q) for key, q in quantities.items() if key.startswith("posterior")
        }
    return fields
