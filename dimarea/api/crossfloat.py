"""Cross-floats, generated pressures, and the adjustment of several units."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from dimarea.api import result as common
from dimarea.api.quantity import Quantity
from dimarea.api.result import Progress, Result, Trials, finished, quantity_fields
from dimarea.crossfloat import certificate, generation, network
from dimarea.crossfloat.calibration import Calibration, calibrate
from dimarea.errors import located
from dimarea.io import crossfloat_job
from dimarea.io.inputs import PathLike
from dimarea.io.job import Job
from dimarea.io.units import GRAVITY
from dimarea.report import crossfloat as crossfloat_report
from dimarea.report import network as network_report
from dimarea.report import pressure as pressure_report
from dimarea.uncertainty.least_squares import Consistency
from dimarea.uncertainty.uncertain import Uncertain, linearise

JobLike: TypeAlias = PathLike | Mapping[str, Any]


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
    if result.fit.curve.per_kilogram is not None:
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


def _test_fields(test: Consistency | None) -> dict[str, Any]:
    return {"chi2": test and test.chi2, "dof": test and test.dof, "p_value": test and test.p_value}


def _fit_fields(result: Calibration, quantities: Mapping[str, Quantity]) -> dict[str, Any]:
    task, fit, tables = result.task, result.fit, result.method_b
    scales = [1e6, 1e6, 1e12]
    fields: dict[str, Any] = {
        "complete": result.complete,
        "budget": common.budget_fields(quantities["A0"]),
        "estimator": fit.estimator,
        "model": result.request.model,
        "covariance": fit.parameters[:3].scaled(np.array(scales)).covariance(),
        **_test_fields(fit.test),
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
        fields["prior_check"] = check | _test_fields(result.update.test)
        fields["posterior"] = {
            key.split()[1]: quantity_fields(q) for key, q in quantities.items() if key.startswith("posterior")
        }
    return fields


def generated_pressure(
    job: JobLike,
    *,
    monte_carlo: Trials | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """The pressure for each load, or the load for each wanted pressure (EURAMET cg-3, Appendix C).

    The result's `quantities` are "pressure 1", "pressure 2" and so on, in Pa.
    """
    opened = Job(job, crossfloat_job.PRESSURE_KEYS, {"monte_carlo": monte_carlo, "seed": seed})
    name, coverage, settings = opened.name, opened.coverage, common.read_settings(opened, threads, progress)
    rig, known = crossfloat_job.read_pressure(opened)
    with located(opened.origin):
        result = generation.generate(rig, known.pressure_range, settings)
    fingerprint, balance = opened.fingerprint(), rig.balances["balance"]
    quantities = {f"pressure {i + 1}": finished(result.pressure[i], "Pa", fingerprint) for i in range(len(rig.rows))}
    points = []
    for i, quantity in enumerate(quantities.values()):
        point = {
            "pressure": quantity_fields(quantity),
            "coverage": common.coverage_fields(quantity, coverage),
            "budget": common.budget_fields(quantity),
            **{
                f"{k}_kg": rig.inputs[f"balance {k}"].value[i] for k in ("load", "trim") if f"balance {k}" in rig.inputs
            },
        }
        if balance.loaded is not None:
            point["pieces"] = np.array(balance.pieces)[balance.loaded[i] > 0]
        if result.monte_carlo:
            point["monte_carlo"] = common.monte_carlo_fields(result.monte_carlo[i])
        points.append(point)
    fields = {"mode": "absolute" if rig.absolute else "gauge", "points": points}
    return Result(
        "pressure", name, opened.inputs, quantities, fields,
        lambda: pressure_report.document(name, result, [known.note] if known.note else [], coverage), result.warnings,
        result.monte_carlo[0].seed if result.monte_carlo else None,
    )  # fmt: skip


def adjust_areas(job: JobLike) -> Result:
    """Several units' areas and the ratios between them, adjusted by generalised least squares.

    The result's `quantities` are "A0 NAME" for each unit, in mm².
    """
    opened = Job(job, crossfloat_job.ADJUST_KEYS, {})
    name, coverage, temperature = opened.name, opened.coverage, opened.reference_temperature
    units, observations, warnings = crossfloat_job.read_network(opened)
    with located(opened.origin):
        result = network.adjust(units, observations)
    quantities = {f"A0 {unit}": finished(result.areas[i], "mm^2", opened.fingerprint()) for i, unit in enumerate(units)}
    fields = {
        "reference_temperature": common.temperature_fields(temperature),
        "units": [{"name": unit, "A0": quantity_fields(quantities[f"A0 {unit}"])} for unit in units],
        **_test_fields(result.test),
        "residuals": [
            {"name": each.label, "d_ppm": d * 1e6, "U_ppm": u * 2e6, "En": en}
            for each, d, u, en in zip(
                observations, result.residuals.value, result.residuals.u, result.normalised, strict=True
            )
        ],
    }
    return Result(
        "adjust", name, opened.inputs, quantities, fields,
        lambda: network_report.document(name, result, temperature, coverage), (*warnings, *result.warnings),
    )  # fmt: skip
