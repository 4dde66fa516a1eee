"""What a cross-float saves."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from dimarea.crossfloat.calibration import Calibration
from dimarea.crossfloat.cg3 import MethodA, TechnicalData
from dimarea.crossfloat.rig import Rig
from dimarea.io.saved.conditions import condition_fields, condition_quantities
from dimarea.io.saved.fields import (
    budget_fields,
    chi2_fields,
    coverage_fields,
    formula_fields,
    monte_carlo_fields,
    procedure_fields,
    quantity_fields,
    scaled,
    temperature_fields,
)
from dimarea.io.saved.writer import Content, Labels, Stated, finished
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.uncertain import Uncertain


def crossfloat_content(
    rig: Rig[Uncertain], result: Calibration | None, method_a: MethodA | None, data: TechnicalData, labels: Labels
) -> Content:
    fields: dict[str, Any] = {
        "artefact": labels.artefact,
        "lab": labels.lab,
        "mode": "absolute" if rig.absolute else "gauge",
        "reference_temperature": temperature_fields(rig.reference_temperature),
        "A0": None,
        "lambda": None,
        "budget": [],
    }
    quantities = _quantities(result, labels.fingerprints) if result else {}
    if result:
        fields |= {
            key: quantity_fields(q) for key, q in quantities.items() if " " not in key and key != "circumference"
        }
        fields |= {"coverage": coverage_fields(quantities["A0"], labels.coverage), **_fit_fields(result, quantities)}
        fields["calibration"] = condition_fields(rig, result.options.reference) | {
            "reference_level": data.reference_level or None,
            "expansion_source": data.expansion_source or None,
        }
    if method_a:
        fields["method_a"] = {
            "gravity": method_a.gravity,
            "indicated_Pa": method_a.indicated,
            "reference_Pa": method_a.reference.value,
            "s_Pa": method_a.deviation,
            "U_Pa": 2 * method_a.reference.u,
        }
    return Content("crossfloat", quantities, fields)


def _quantities(result: Calibration, fingerprints: Sequence[str]) -> dict[str, Stated]:
    rig, own = result.rig, result.fit.parameters
    wanted = [(0, "A0", "mm^2"), (1, "lambda", "1/MPa")]
    if own.value[2]:
        wanted.append((2, "lambda2", "1/MPa^2"))
    if own.value[3] or own.u[3]:
        wanted.append((3, "tare", "kg"))
    quantities: dict[str, tuple[Uncertain, str]] = {name: (own[i], unit) for i, name, unit in wanted}
    if result.update:
        quantities |= {f"posterior {name}": (result.update.posterior[i], unit) for i, name, unit in wanted}
    if rig.reference and rig.reference.area:
        quantities["ratio"] = linearise(lambda areas: areas[0] / areas[1], (own[0], rig.reference.area.A0)), "1"
    if float(rig.balance.expansion):
        quantities["expansion"] = rig.balance.expansion, "1/K"
    quantities |= condition_quantities(rig)
    return {name: finished(x, unit, fingerprints) for name, (x, unit) in quantities.items()}


def _fit_fields(result: Calibration, quantities: Mapping[str, Stated]) -> dict[str, Any]:
    problem, fit, tables = result.problem, result.fit, result.method_b
    loading = result.rig.balance.loading
    scales = [1e6, 1e6, 1e12]
    fields: dict[str, Any] = {
        "complete": result.complete,
        "budget": budget_fields(quantities["A0"]),
        "estimator": fit.estimator,
        "model": result.options.model,
        "fitted": [("A0", "lambda", "lambda2")[power] for power in sorted({0, *problem.powers})]
        + ([] if fit.curve.per_kilogram is None else ["tare"]),
        "covariance": fit.parameters[:3].scaled(np.array(scales)).covariance(),
        **chi2_fields(fit.test),
        "submerged_volume": bool(loading and loading.submerged_volume and float(loading.submerged_volume)),
        "pressure_range_Pa": [problem.pressure.min(), problem.pressure.max()],
        "points": {
            "pressure_Pa": result.points.pressure,
            "area": result.points.area * 1e6,
            "residual": result.points.residuals * 1e6,
            "row": result.rig.rows,
            **procedure_fields(result.rig.procedure),
        },
        "hysteresis_ppm": scaled(fit.scatter.hysteresis, 1e6),
        "series": _series(result),
        "formula": formula_fields(result.formula),
        "method_b": {
            "pressure_Pa": tables.pressure,
            "area": tables.area.value * 1e6,
            "U": tables.area.u * 2e6,
            "hysteresis_Pa": tables.hysteresis,
        },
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
        fields[key] = monte_carlo_fields(checked)
    if result.update:
        difference, u = result.update.differences.value[0] * 1e6, result.update.differences.u[0] * 1e6
        check = {"difference": difference, "u": u, "En": difference / u / 2 if u else None}
        fields["prior_check"] = check | chi2_fields(result.update.test)
        fields["posterior"] = {
            key.split()[1]: quantity_fields(q) for key, q in quantities.items() if key.startswith("posterior")
        }
    return fields


def _series(result: Calibration) -> dict[str, Any] | None:
    names, series = result.rig.procedure.in_use().series, result.fit.scatter.series
    if names is None or series is None:
        return None
    means = series.means
    return {"name": np.unique(names), "mean_residual_ppm": means * 1e6, "s_ppm": np.std(means, ddof=1) * 1e6}
